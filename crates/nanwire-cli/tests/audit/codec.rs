//! Codecs, good and bad, that echo every case but those they are told of.

use std::collections::HashMap;
use std::io::{self, Read, Write};
use std::process::{Command, ExitCode, Stdio};
use std::time::Duration;

use crate::AS_CODEC;

/// The case at which a codec misbehaves: 1.0 as a binary32.
pub(crate) const TRAP: &str = "fa3f800000";

pub(crate) fn run(behaviour: &str, args: &[String]) -> ExitCode {
    // An audit that has seen enough closes the pipe.
    serve(behaviour, args).unwrap_or(ExitCode::FAILURE)
}

fn serve(behaviour: &str, args: &[String]) -> io::Result<ExitCode> {
    let mut out = io::stdout().lock();
    match behaviour {
        "buffer" => out.write_all(io::read_to_string(io::stdin())?.trim_end().as_bytes())?,
        // It takes its time over its input, and answers only then.
        "slow-reader" => {
            let mut lines = Vec::new();
            while io::stdin().take(8192).read_to_end(&mut lines)? > 0 {
                std::thread::sleep(Duration::from_millis(150));
            }
            out.write_all(&lines)?;
        }
        "deaf" => sleep(),
        // It outlives the audit, and ends when the audit's end of the pipe closes.
        "hold-pipes" => loop {
            eprint!(" ");
            std::thread::sleep(Duration::from_millis(200));
        },
        _ => {}
    }
    let replacements: HashMap<_, _> =
        args.chunks_exact(2).map(|pair| (&pair[0], &pair[1])).collect();
    for line in io::stdin().lines() {
        let line = line?;
        match (behaviour, line == TRAP) {
            ("replace", _) => writeln!(out, "{}", replacements.get(&line).unwrap_or(&&line))?,
            ("planted", _) => writeln!(out, "{}", crate::modes::answer(args, &line))?,
            ("always", _) => writeln!(out, "{}", args[0])?,
            ("untidy", _) => write!(out, " \t{} \r\n", line.to_uppercase())?,
            ("refuse", _) => writeln!(out, "error: \"no\"")?,
            ("chatter", _) => {
                io::stderr().write_all(&[b'.'; 500])?;
                writeln!(out, "{line}")?;
            }
            ("die", true) => panic!("out of cheese"),
            ("stop", true) => return Ok(ExitCode::SUCCESS),
            ("hang", true) => sleep(),
            ("abandon", true) => {
                let mut holder = Command::new(std::env::current_exe()?);
                holder.args([AS_CODEC, "hold-pipes"]).stdin(Stdio::null()).spawn()?;
                return Ok(ExitCode::from(3));
            }
            ("endless", true) => loop {
                out.write_all(&[b'0'; 4096])?;
            },
            ("binary", true) => out.write_all(b"error \xff\n")?,
            _ => writeln!(out, "{line}")?,
        }
    }
    match behaviour {
        "extra" => writeln!(out, "00")?,
        "fail" => return Ok(ExitCode::from(3)),
        "linger" => sleep(),
        _ => {}
    }
    Ok(ExitCode::SUCCESS)
}

fn sleep() -> ! {
    loop {
        std::thread::park();
    }
}
