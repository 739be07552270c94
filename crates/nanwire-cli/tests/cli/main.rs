//! Drives the real binary.

mod commands;
mod diff;
mod documents;
mod files;
mod golden;
mod input;
mod numbers;
mod pastes;
mod profiles;
mod readme;
mod several;
mod streams;
#[cfg(target_os = "linux")]
mod terminal;

use std::io::Write;
use std::process::{Command, Output, Stdio};

fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_nanwire"));
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

struct Run {
    code: Option<i32>,
    bytes: Vec<u8>,
    out: String,
    err: String,
}

impl From<Output> for Run {
    fn from(Output { status, stdout, stderr }: Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self { code: status.code(), out: text(&stdout), err: text(&stderr), bytes: stdout }
    }
}

fn run_with(args: &[&str], input: impl AsRef<[u8]> + Send) -> Run {
    let mut child = command(args).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // The command may stop before it has read everything.
        scope.spawn(move || stdin.write_all(input.as_ref()));
        child.wait_with_output().unwrap().into()
    })
}

/// Runs a command line whose arguments hold no blanks.
fn run(line: &str) -> Run {
    run_with(&line.split_whitespace().collect::<Vec<_>>(), "")
}

impl Run {
    #[track_caller]
    fn prints(&self, expected: &str) -> &Self {
        assert_eq!((self.code, self.out.as_str()), (Some(0), expected), "{}", self.err);
        self
    }

    #[track_caller]
    fn fails(&self, code: i32, words: &[&str]) -> &Self {
        assert_eq!(self.code, Some(code), "{}{}", self.out, self.err);
        assert!(words.iter().all(|word| self.err.contains(word)), "{}", self.err);
        self
    }
}
