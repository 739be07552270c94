//! An input, and what each command must make of it.

use Outcome::Answer;

pub(super) const MILLION: usize = 1_000_000;
pub(super) const CONVERT: &str = "convert --profile dcbor";
pub(super) const READERS: [&str; 7] =
    ["diag", "diag --pretty", "diag --annotate", "check", CONVERT, "scan", "json"];

/// What a command must do.
#[derive(Clone)]
pub(super) enum Outcome {
    /// Exit code 0, and output that starts like this.
    Answer(Vec<u8>),
    /// Exit code 0, and no output.
    Silence,
    /// Exit code 1, and a message with these words.
    Refusal(&'static str),
    /// Exit code 2, and a message with these words.
    Trouble(&'static str),
}

/// A name, an input, and the command lines to run on it.
pub(super) struct Case(
    pub(super) &'static str,
    pub(super) Vec<u8>,
    pub(super) Vec<(String, Outcome)>,
);

pub(super) fn each(commands: &[&str], flags: &str, outcome: Outcome) -> Vec<(String, Outcome)> {
    commands.iter().map(|command| (format!("{command} {flags}"), outcome.clone())).collect()
}

/// Every reader must succeed, unless it is listed with an outcome of its own.
pub(super) fn readers(flags: &str, special: &[(&str, Outcome)]) -> Vec<(String, Outcome)> {
    let outcome = |command| {
        special
            .iter()
            .find(|listed| listed.0 == command)
            .map_or(Answer(Vec::new()), |listed| listed.1.clone())
    };
    READERS.map(|command| (format!("{command} {flags}"), outcome(command))).into()
}

pub(super) fn text(start: &str) -> Outcome {
    Answer(start.into())
}
