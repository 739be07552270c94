//! The two inputs of `diff`.

use std::path::{Path, PathBuf};

use crate::args::{Diff, From, Given, Input};
use crate::failure::{Failure, Result, name_of};
use crate::items::Items;
use crate::output::Output;

/// One of the two inputs.
pub(super) struct Operand {
    input: Input,
    pub(super) name: String,
}

impl Diff {
    pub(super) fn operands(&self) -> Result<[Operand; 2]> {
        let usage = |message: &str| Err(Failure::Usage(message.into()));
        let [before, after] = &self.sides.0[..] else {
            return usage("diff takes two inputs, each a file, `-` or -x HEX");
        };
        if before.is_standard_input() && after.is_standard_input() {
            return usage("only one of the two inputs can be standard input");
        }
        let forms = match self.from[..] {
            [] => [From::Auto; 2],
            [both] => [both; 2],
            [first, second] => [first, second],
            _ => return usage("--from can be given once for both inputs, or once for each"),
        };
        Ok([before.operand(forms[0], "first"), after.operand(forms[1], "second")])
    }
}

impl Given {
    fn is_standard_input(&self) -> bool {
        matches!(self, Self::File(path) if path == Path::new("-"))
    }

    fn operand(&self, from: From, ordinal: &str) -> Operand {
        let (files, hex, name) = match self {
            Self::Hex(text) => (vec![], Some(text.clone()), format!("the {ordinal} input")),
            _ if self.is_standard_input() => (vec![], None, "standard input".into()),
            Self::File(path) => (vec![path.clone()], None, name_of(path)),
        };
        Operand { input: Input { files, hex, from }, name }
    }
}

impl Operand {
    pub(super) fn open(&self, output: &Output) -> Result<Items> {
        Items::open(&self.input, self.input.files.first().map(PathBuf::as_path), output)
    }
}

/// Exit code 1 says that the data differs, so bad input must not get it.
pub(super) fn trouble(failure: Failure, name: &str) -> Failure {
    match failure {
        Failure::Data(message) => Failure::Unreadable(format!("{name}: {message}")),
        other => other,
    }
}
