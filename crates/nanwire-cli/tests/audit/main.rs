//! Drives `nanwire audit`. This program is also the codec under audit, which is why it has its
//! own `main`: the usual one prints to standard output.

mod cases;
mod codec;
mod flags;
mod modes;
#[path = "../../../nanwire-testkit/tests/suite/planted/codec.rs"]
mod planted;
mod trouble;
mod verdicts;

use std::process::{Command, ExitCode};

use libtest_mimic::{Arguments, Trial};
use serde_json::Value;

/// Each test's name and function.
type Tests = &'static [(&'static str, fn())];

const AS_CODEC: &str = "--as-codec";

fn main() -> ExitCode {
    let args: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, behaviour, rest @ ..] = &args[..]
        && flag == AS_CODEC
    {
        return codec::run(behaviour, rest);
    }
    let trials = [cases::TESTS, verdicts::TESTS, modes::TESTS, flags::TESTS, trouble::TESTS]
        .concat()
        .into_iter()
        .map(|(name, test)| {
            Trial::test(name, move || {
                test();
                Ok(())
            })
        });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit_code()
}

struct Run {
    code: Option<i32>,
    out: String,
    err: String,
}

impl Run {
    fn json_lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

fn audit(args: &[&str]) -> Run {
    let output =
        Command::new(env!("CARGO_BIN_EXE_nanwire")).arg("audit").args(args).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

/// Audits this program, which behaves as `codec::run` says.
fn audit_codec(flags: &[&str], behaviour: &[&str]) -> Run {
    let this = std::env::current_exe().unwrap();
    audit(&[flags, &["--", this.to_str().unwrap(), AS_CODEC], behaviour].concat())
}
