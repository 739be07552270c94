//! Pairs each case with its line, and says what went wrong if that fails.

use std::ffi::OsString;
use std::path::Path;
use std::time::Duration;

use nanwire_diag::Visible;

use super::answer::{Answer, excerpt};
use super::cases::Case;
use super::child::{Child, Heard, MAX_LINE};
use crate::failure::{Failure, Result, name_of};

/// One answer for each case. `read_answer` reads a line, or says why it is junk.
pub(super) fn run(
    program: &OsString,
    args: &[OsString],
    cases: &[Case],
    timeout: Duration,
    read_answer: impl Fn(&Case, &[u8]) -> std::result::Result<Answer, String>,
) -> Result<Vec<Answer>> {
    let name = name_of(Path::new(program));
    let lines = cases.iter().map(|case| format!("{}\n", case.line)).collect();
    let mut child = Child::start(program, args, lines).map_err(|error| {
        Failure::Usage(format!("cannot start {name}: {error}\n  {}", place(cases, 0)))
    })?;

    let mut answers = Vec::new();
    let problem = loop {
        let heard = match child.listen(timeout) {
            Ok(heard) => heard,
            Err(error) => break format!("cannot be read: {error}"),
        };
        match (heard, cases.get(answers.len())) {
            (Heard::Line(line), Some(case)) => match read_answer(case, &line) {
                Ok(answer) => answers.push(answer),
                Err(why) => break format!("answered `{}`, which {why}", excerpt(&line)),
            },
            (Heard::Exit(status), None) if status.success() => return Ok(answers),
            (Heard::Line(line), None) => {
                break format!("wrote too many lines: `{}`", excerpt(&line));
            }
            (Heard::EndlessLine, _) => break format!("wrote a line of more than {MAX_LINE} bytes"),
            (Heard::Exit(status), _) if status.success() => {
                break "ended with too few lines".into();
            }
            (Heard::Exit(status), _) => break format!("failed ({status})"),
            (Heard::Silence, _) => {
                break format!("hung for {timeout:?} and was killed; --timeout allows more");
            }
        }
    };
    let mut message = format!("{name} {problem}\n  {}", place(cases, answers.len()));
    for line in child.into_complaint().lines() {
        message += &format!("\n  stderr: {}", Visible(line));
    }
    Err(Failure::Usage(message))
}

/// Names the first case without an answer, or else the last.
fn place(cases: &[Case], answered: usize) -> String {
    match (cases.get(answered), cases.last()) {
        (Some(case), _) => format!("at case {} of {}: {case}", answered + 1, cases.len()),
        (None, Some(last)) => format!("after the last case: {last}"),
        (None, None) => "with no case".into(),
    }
}
