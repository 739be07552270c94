//! Lines without their comments, joined while a bracket is open or a comma asks for more.

use super::length::{self, Held};
use super::list::{List, Radix};
use super::problem::{Place, Problem};
use super::{literal, wrapper};

#[derive(Default)]
pub(super) struct Statements {
    /// The statement so far, with blanks in place of its comments, and where it starts.
    code: String,
    place: Place,
    open_brackets: usize,
    in_comment: bool,
    /// Whether the latest line with any code on it ends in `,` or `=`.
    goes_on: bool,
    given_radix: Option<Radix>,
    /// The radix that the latest list to show one has shown.
    earlier_radix: Option<Radix>,
    /// The left side of the declaration that was read, and what it held.
    declared: Option<(String, Held)>,
    pub(super) saw_hex_in_literal: bool,
}

impl Statements {
    pub(super) fn new(given_radix: Option<Radix>) -> Self {
        Self { given_radix, ..Self::default() }
    }

    pub(super) fn push(
        &mut self,
        lines: &str,
        is_last: bool,
        out: &mut Vec<u8>,
    ) -> Result<(), Problem> {
        for line in lines.split_inclusive('\n') {
            self.add_line(line);
            if self.open_brackets == 0 && !self.in_comment && !self.goes_on {
                self.end(out)?;
            }
        }
        match (is_last, self.in_comment) {
            (true, true) => {
                Err(Problem::Other(self.place.after(&self.code), "a comment lacks its `*/`"))
            }
            (true, false) => self.end(out),
            (false, _) => Ok(()),
        }
    }

    fn add_line(&mut self, line: &str) {
        // Most lines have no comment, bracket or literal, and can be taken whole.
        let is_special = |byte| {
            matches!(byte, b'#' | b'/' | b'[' | b']' | b'{' | b'}' | b'(' | b')' | b'\'' | b'"')
        };
        if !self.in_comment && !line.bytes().any(is_special) {
            self.goes_on = line
                .trim_end()
                .chars()
                .last()
                .map_or(self.goes_on, |last| matches!(last, ',' | '='));
            return self.code.push_str(line);
        }
        let mut rest = line.trim_end_matches('\n');
        while !rest.is_empty() {
            let len = self.comment_len(rest);
            self.code.extend(rest[..len].chars().map(|_| ' '));
            rest = if len > 0 { &rest[len..] } else { self.add_code(rest) };
        }
        if line.ends_with('\n') {
            self.code.push('\n');
        }
    }

    /// How much of the start of `rest` is a comment.
    fn comment_len(&mut self, rest: &str) -> usize {
        if self.in_comment {
            let end = rest.find("*/");
            self.in_comment = end.is_none();
            end.map_or(rest.len(), |at| at + 2)
        } else if rest.starts_with("/*") {
            self.in_comment = true;
            2
        } else if rest.starts_with('#') || rest.starts_with("//") {
            rest.len()
        } else {
            0
        }
    }

    /// Takes a literal, a word or one other character, and returns the rest.
    fn add_code<'a>(&mut self, text: &'a str) -> &'a str {
        let mut characters = text.chars();
        let rest = match characters.next() {
            // A bracket or a `#` in a literal is a byte like any other.
            _ if literal::starts(text) => literal::read_one(text, &mut Vec::new()).unwrap_or(""),
            Some(first) if first.is_ascii_alphanumeric() => {
                text.trim_start_matches(|c: char| c.is_ascii_alphanumeric())
            }
            _ => characters.as_str(),
        };
        let code = &text[..text.len() - rest.len()];
        match code {
            "[" | "{" | "(" => self.open_brackets += 1,
            "]" | "}" | ")" => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        if !code.starts_with(char::is_whitespace) {
            self.goes_on = matches!(code, "," | "=");
        }
        self.code.push_str(code);
        rest
    }

    fn end(&mut self, out: &mut Vec<u8>) -> Result<(), Problem> {
        let code = std::mem::take(&mut self.code);
        if !code.trim().is_empty() {
            self.read(&code, out)?;
        }
        self.place = self.place.after(&code);
        Ok(())
    }

    fn read(&mut self, code: &str, out: &mut Vec<u8>) -> Result<(), Problem> {
        let statement = code.trim();
        let start_of_code = self.place;
        let place_of = |part| start_of_code.after(before(code, part));
        if let Some((left_side, held)) = &self.declared {
            // `xxd -i` goes on to declare the length.
            if !statement.ends_with(';') || statement.contains(['[', '{', '\'', '"']) {
                return Err(Problem::Other(self.place, "only one array is read"));
            }
            let stated = length::in_later_statement(statement, left_side);
            return stated.map_or(Ok(()), |stated| held.check(stated, place_of(statement)));
        }
        let (left_side, value) = wrapper::declaration(statement).unzip();
        let value = value.unwrap_or(statement);
        let (inside, wrapper_radix) = wrapper::unwrap(value);
        let start = out.len();
        let held = self.read_bytes(inside, wrapper_radix, place_of(inside), out)?;
        let opening = wrapper_radix.map(|_| before(value, inside));
        let lengths =
            [left_side.and_then(length::in_declaration), opening.and_then(length::in_wrapper)];
        for stated in lengths.into_iter().flatten() {
            held.check(stated, place_of(statement)).inspect_err(|_| out.truncate(start))?;
        }
        self.declared = left_side.map(|left_side| (left_side.to_owned(), held));
        Ok(())
    }

    /// Reads the literal or the list that is `inside` a wrapper, or without one.
    fn read_bytes(
        &mut self,
        inside: &str,
        wrapper_radix: Option<Radix>,
        place: Place,
        out: &mut Vec<u8>,
    ) -> Result<Held, Problem> {
        let start = out.len();
        if literal::starts(inside) {
            literal::read(inside, place, out)?;
            self.saw_hex_in_literal |= looks_like_hex(&out[start..]);
            return Ok(Held { bytes: out.len() - start, values: out.len() - start });
        }
        let list = List::new(inside, place)?;
        let known_radix = match self.given_radix {
            None => list.own_radix(wrapper_radix)?,
            given => given,
        };
        self.earlier_radix = known_radix.or(self.earlier_radix);
        list.read(known_radix, self.earlier_radix, out)?;
        Ok(Held { bytes: out.len() - start, values: list.count })
    }
}

/// What stands in `text` before `part`, which is a slice of it.
fn before<'a>(text: &'a str, part: &str) -> &'a str {
    &text[..part.as_ptr().addr() - text.as_ptr().addr()]
}

/// Two digits are too few to tell: `aa` is the text "a".
fn looks_like_hex(bytes: &[u8]) -> bool {
    let digits = bytes.trim_ascii();
    digits.len() > 2 && digits.len().is_multiple_of(2) && digits.iter().all(u8::is_ascii_hexdigit)
}
