//! The forms of a comment, which are the same between items and inside `h'…'`.

use super::{Fault, ParseErrorKind as Kind};

#[derive(Clone, Copy)]
pub(super) struct Comment {
    pub(super) opener: &'static str,
    pub(super) closer: &'static str,
}

/// In the order in which to try them: `/` is the start of two other openers.
pub(super) const COMMENTS: [Comment; 4] = [
    Comment { opener: "#", closer: "\n" },
    Comment { opener: "//", closer: "\n" },
    Comment { opener: "/*", closer: "*/" },
    Comment { opener: "/", closer: "/" },
];

impl Comment {
    pub(super) fn ends_with_line(self) -> bool {
        self.closer == "\n"
    }

    /// Checks a comment at `start` that the text ends in. Only a line comment may end so.
    pub(super) fn check_unclosed(self, start: usize) -> Result<(), Fault> {
        let unclosed = (Kind::Truncated("the end of this comment"), start);
        if self.ends_with_line() { Ok(()) } else { Err(unclosed) }
    }
}
