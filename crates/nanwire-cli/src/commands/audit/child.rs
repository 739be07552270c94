//! The command under test, as a source of lines that never blocks for ever.
//!
//! Each pipe has a thread, so none can fill up and stall the others. No thread is ever joined: a
//! process that the command started may hold a pipe open long after the command has gone.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, PipeReader, Read, Write};
use std::process::{self, Command, ExitStatus};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::Duration;

/// Far above any answer, and a bound on the memory that an endless line takes.
pub(super) const MAX_LINE: usize = 1 << 16;
/// How much of the end of standard error is kept.
const MAX_COMPLAINT: usize = 2000;
/// How often a silent command is looked at.
const TICK: Duration = Duration::from_millis(10);
/// How long to wait for what is still in a pipe once the command has ended.
const GRACE: Duration = Duration::from_secs(1);

pub(super) enum Heard {
    Line(Vec<u8>),
    EndlessLine,
    /// The command has ended, and all its lines have been heard.
    Exit(ExitStatus),
    /// It has neither taken nor given a line for too long.
    Silence,
}

enum Event {
    LineSent,
    LineRead(io::Result<Vec<u8>>),
    OutputClosed,
}

/// Dropping it kills the command.
pub(super) struct Child {
    process: process::Child,
    events: Receiver<Event>,
    /// The command's end of its input, and how many bytes lay unread there at the latest look.
    input: PipeReader,
    unread: u64,
    is_output_closed: bool,
    complaint: Arc<Mutex<Vec<u8>>>,
    complaint_reader: JoinHandle<()>,
}

impl Child {
    /// Starts the program, sends it `lines`, and then closes its input.
    pub(super) fn start(
        program: &OsString,
        args: &[OsString],
        lines: Vec<String>,
    ) -> io::Result<Self> {
        let (stdin_reader, stdin) = io::pipe()?;
        let (stdout, stdout_writer) = io::pipe()?;
        let (stderr, stderr_writer) = io::pipe()?;
        let process = Command::new(program)
            .args(args)
            .stdin(stdin_reader.try_clone()?)
            .stdout(stdout_writer)
            .stderr(stderr_writer)
            .spawn()?;

        let (sender, events) = mpsc::sync_channel(64);
        let progress = sender.clone();
        thread::spawn(move || send_lines(stdin, &lines, &progress));
        thread::spawn(move || read_lines(stdout, &sender));
        let complaint = Arc::new(Mutex::new(Vec::new()));
        let tail = Arc::clone(&complaint);
        let complaint_reader = thread::spawn(move || keep_tail(stderr, &tail));
        Ok(Self {
            process,
            events,
            input: stdin_reader,
            unread: 0,
            is_output_closed: false,
            complaint,
            complaint_reader,
        })
    }

    pub(super) fn listen(&mut self, timeout: Duration) -> io::Result<Heard> {
        // Ticks are counted in place of reading a clock, so that a suspended audit sees no hang.
        let mut silence = Duration::ZERO;
        let mut since_exit = Duration::ZERO;
        loop {
            match self.events.recv_timeout(TICK) {
                Ok(Event::LineRead(line)) => {
                    let line = line?;
                    return Ok(if line.len() > MAX_LINE {
                        Heard::EndlessLine
                    } else {
                        Heard::Line(line)
                    });
                }
                Ok(Event::LineSent) => {
                    silence = Duration::ZERO;
                    continue;
                }
                Ok(Event::OutputClosed) => self.is_output_closed = true,
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => thread::sleep(TICK),
            }
            match self.process.try_wait()? {
                Some(status) if self.is_output_closed || since_exit >= GRACE => {
                    return Ok(Heard::Exit(status));
                }
                Some(_) => since_exit += TICK,
                None if self.has_read() => silence = Duration::ZERO,
                None if silence >= timeout => return Ok(Heard::Silence),
                None => silence += TICK,
            }
        }
    }

    /// Whether the command has taken from its input since the last call. The pipe may hold all the
    /// lines at once, so the thread that sends them cannot tell.
    fn has_read(&mut self) -> bool {
        let unread = unread_bytes(&self.input);
        unread != std::mem::replace(&mut self.unread, unread)
    }

    /// Ends the command, and returns the last that it wrote to standard error.
    pub(super) fn into_complaint(mut self) -> String {
        self.kill();
        let mut waited = Duration::ZERO;
        while !self.complaint_reader.is_finished() && waited < GRACE {
            thread::sleep(TICK);
            waited += TICK;
        }
        self.complaint
            .lock()
            .map(|tail| String::from_utf8_lossy(&tail).into_owned())
            .unwrap_or_default()
    }

    fn kill(&mut self) {
        if self.process.kill().is_ok() {
            let _ = self.process.wait();
        }
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        self.kill();
    }
}

#[cfg(unix)]
fn unread_bytes(pipe: &PipeReader) -> u64 {
    rustix::io::ioctl_fionread(pipe).unwrap_or(0)
}

#[cfg(not(unix))]
fn unread_bytes(_: &PipeReader) -> u64 {
    0
}

/// A command that stops reading shows that by its missing answers, so an error here says nothing.
fn send_lines(mut stdin: impl Write, lines: &[String], events: &SyncSender<Event>) {
    for line in lines {
        if stdin.write_all(line.as_bytes()).is_err() || events.send(Event::LineSent).is_err() {
            return;
        }
    }
}

fn read_lines(stdout: impl Read, events: &SyncSender<Event>) {
    let mut stdout = BufReader::new(stdout);
    loop {
        let mut line = Vec::new();
        let event = match (&mut stdout).take(MAX_LINE as u64 + 1).read_until(b'\n', &mut line) {
            Ok(0) => break,
            result => Event::LineRead(result.map(|_| line)),
        };
        if events.send(event).is_err() {
            return;
        }
    }
    let _ = events.send(Event::OutputClosed);
}

fn keep_tail(mut stderr: impl Read, tail: &Mutex<Vec<u8>>) {
    let mut buffer = [0; 8192];
    while let Ok(len @ 1..) = stderr.read(&mut buffer) {
        let Ok(mut tail) = tail.lock() else { return };
        tail.extend_from_slice(&buffer[..len]);
        let excess = tail.len().saturating_sub(MAX_COMPLAINT);
        tail.drain(..excess);
    }
}
