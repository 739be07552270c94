//! A position in text that may still grow.

use super::comment::COMMENTS;
use super::stall::{Awaited, Stall};
use super::{Fault, ParseErrorKind, scan};

pub(super) struct Cursor<'t> {
    pub(super) text: &'t str,
    pub(super) at: usize,
    pub(super) text_may_grow: bool,
    /// Whether a carriage return ends a line comment, as a line feed does.
    pub(super) return_ends_line: bool,
    /// If set, more text could change what was just read.
    pub(super) stall: Option<Stall>,
}

impl<'t> Cursor<'t> {
    /// The start of a text that is complete.
    pub(super) const fn new(text: &'t str) -> Self {
        Self { text, at: 0, text_may_grow: false, return_ends_line: false, stall: None }
    }

    /// Notes that the text ended before `awaited`. Only the first note counts, since all that is
    /// read after it may be wrong.
    #[cold]
    pub(super) fn wait_for(&mut self, awaited: Awaited, searched: usize) {
        if self.text_may_grow {
            self.stall.get_or_insert(Stall { awaited, searched, inner_space: None });
        }
    }

    /// Fails if more text could change what was just read, so that nothing acts on it yet.
    #[inline]
    pub(super) fn check_settled(&self) -> Result<(), Fault> {
        match self.stall {
            None => Ok(()),
            Some(_) => Err((ParseErrorKind::Truncated("the end of this token"), self.at)),
        }
    }

    #[inline]
    pub(super) fn peek(&mut self, ahead: usize) -> Option<u8> {
        let byte = self.text.as_bytes().get(self.at + ahead).copied();
        if byte.is_none() {
            self.wait_for(Awaited::AnyByte, self.text.len());
        }
        byte
    }

    #[inline]
    pub(super) fn eat(&mut self, expected: &str) -> bool {
        let found =
            expected.bytes().enumerate().all(|(ahead, byte)| self.peek(ahead) == Some(byte));
        if found {
            self.at += expected.len();
        }
        found
    }

    /// `wanted` must treat all bytes beyond ASCII alike.
    #[inline]
    pub(super) fn take_while(&mut self, wanted: fn(u8) -> bool) -> &'t str {
        let start = self.at;
        match self.text.as_bytes()[start..].iter().position(|&byte| !wanted(byte)) {
            Some(len) => self.at += len,
            None => {
                self.at = self.text.len();
                self.wait_for(Awaited::EndOfRun(wanted), self.at);
            }
        }
        &self.text[start..self.at]
    }

    pub(super) fn expected(&mut self, what: &'static str) -> Fault {
        match self.peek(0) {
            Some(_) => (ParseErrorKind::Expected(what), self.at),
            None => (ParseErrorKind::Truncated(what), self.at),
        }
    }

    /// Skips blanks, and tells whether there were any.
    #[inline]
    pub(super) fn blanks(&mut self) -> bool {
        let start = self.at;
        self.at = scan::end_of_blanks(self.text.as_bytes(), start);
        self.at > start
    }

    /// Skips one comment, and tells whether there was one.
    pub(super) fn comment(&mut self) -> Result<bool, Fault> {
        let start = self.at;
        let Some(comment) = COMMENTS.into_iter().find(|comment| self.eat(comment.opener)) else {
            return Ok(false);
        };
        if self.return_ends_line && comment.ends_with_line() {
            self.take_while(|byte| !matches!(byte, b'\r' | b'\n'));
            return Ok(true);
        }
        match self.text[self.at..].find(comment.closer) {
            Some(index) => self.at += index + comment.closer.len(),
            None => {
                self.wait_for(Awaited::CommentCloser(comment.closer), self.at);
                self.at = self.text.len();
                comment.check_unclosed(start)?;
            }
        }
        Ok(true)
    }

    /// Skips all blanks and comments.
    pub(super) fn spaces(&mut self) -> Result<(), Fault> {
        loop {
            self.blanks();
            let start = self.at;
            let found_comment = self.comment();
            if let Some(stall) = &mut self.stall {
                stall.inner_space.get_or_insert(start);
            }
            if !found_comment? {
                return Ok(());
            }
        }
    }
}
