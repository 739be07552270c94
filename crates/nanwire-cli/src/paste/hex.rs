//! Hex in runs or in lists, with the prefixes, punctuation and comments of source code.

use super::{Place, Problem};

/// A run of decimal digits longer than this is no number in a list.
const LONGEST_DECIMAL: u64 = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Prefix {
    None,
    /// `0x`.
    Number,
    /// `\x`, which takes exactly two digits.
    Escape,
}

/// A run of digits.
#[derive(Clone, Copy)]
struct Run {
    start: Place,
    prefix: Prefix,
    len: u64,
    /// The latest digit.
    digit: u8,
    /// Whether it could be a decimal number: no letter and no leading zero.
    is_decimal: bool,
}

/// Text that holds no data.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Skipped {
    Line,
    Block {
        after_star: bool,
    },
    /// What follows a declared array, such as the length that `xxd -i` adds.
    Code,
}

/// What a line, or a list over several lines, has shown so far.
#[derive(Clone, Copy, Default)]
struct List {
    start: Option<Place>,
    runs: u64,
    has_list_marks: bool,
    /// Where a byte was written as a single digit without a prefix.
    single_digit: Option<Place>,
    /// Where three decimal digits stand, which only a decimal list explains.
    three_digits: Option<Place>,
    has_long_run: bool,
    has_0x: bool,
    has_escape: bool,
    /// Where a run without a prefix stands, and where one that has another value in decimal does.
    bare: Option<Place>,
    bare_decimal: Option<Place>,
}

pub(super) struct Hex {
    place: Place,
    run: Option<Run>,
    /// What must come next, after `\`, `h` or `/`.
    awaited: Option<char>,
    skipped: Option<Skipped>,
    is_declared: bool,
    open_brackets: u64,
    after_comma: bool,
    list: List,
    /// Whether anything was seen that a decimal list cannot hold.
    is_hex: bool,
    /// Bytes that wait for that to be known.
    held: Vec<u8>,
}

impl Hex {
    pub(super) fn new() -> Self {
        Self {
            place: Place::START,
            run: None,
            awaited: None,
            skipped: None,
            is_declared: false,
            open_brackets: 0,
            after_comma: false,
            list: List::default(),
            is_hex: false,
            held: Vec::new(),
        }
    }

    pub(super) fn after_declaration(name: &str) -> Self {
        let mut hex = Self { is_declared: true, ..Self::new() };
        name.chars().for_each(|character| hex.place.pass(character));
        hex
    }

    pub(super) fn push(
        &mut self,
        text: &str,
        is_last: bool,
        out: &mut Vec<u8>,
    ) -> Result<(), Problem> {
        for character in text.chars() {
            self.take(character, out)?;
            self.place.pass(character);
        }
        if is_last {
            self.take('\n', out)?;
            if let Some(Skipped::Block { .. }) = self.skipped {
                return Err(Problem::Other(self.place, "a comment lacks its `*/`"));
            }
            self.end_list(out)?;
        }
        Ok(())
    }

    #[inline]
    fn take(&mut self, character: char, out: &mut Vec<u8>) -> Result<(), Problem> {
        let (place, stray) = (self.place, Problem::Character(self.place, character, "hex"));
        if let Some(skipped) = self.skipped {
            self.skipped = match (skipped, character) {
                (Skipped::Line, '\n') | (Skipped::Block { after_star: true }, '/') => None,
                (Skipped::Block { .. }, _) => Some(Skipped::Block { after_star: character == '*' }),
                (Skipped::Code, '[' | '{') => {
                    return Err(Problem::Other(place, "only one array is read"));
                }
                _ => Some(skipped),
            };
            if (skipped, character) != (Skipped::Line, '\n') {
                return Ok(());
            }
        }
        let begin = |prefix| Some(Run { start: place, prefix, len: 0, digit: 0, is_decimal: true });
        match (self.awaited.take(), character) {
            (Some('x'), 'x') => (self.run, self.is_hex) = (begin(Prefix::Escape), true),
            (Some('\''), '\'') => self.is_hex = true,
            (Some('/'), '/') => self.skipped = Some(Skipped::Line),
            (Some('/'), '*') => self.skipped = Some(Skipped::Block { after_star: false }),
            (Some(_), _) => return Err(stray),
            (None, 'x' | 'X') => match self.run {
                Some(run @ Run { prefix: Prefix::None, len: 1, digit: 0, .. }) => {
                    (self.run, self.is_hex) =
                        (Some(Run { prefix: Prefix::Number, len: 0, ..run }), true);
                }
                _ => return Err(stray),
            },
            (None, _) => match character.to_digit(16) {
                Some(digit) => {
                    self.run = self.run.or(begin(Prefix::None));
                    self.digit(digit as u8, out);
                }
                None => return self.punctuation(character, out),
            },
        }
        Ok(())
    }

    #[inline]
    fn digit(&mut self, digit: u8, out: &mut Vec<u8>) {
        let Some(run) = &mut self.run else { return };
        let has_leading_zero = run.len == 1 && run.digit == 0;
        run.is_decimal &= digit <= 9 && !has_leading_zero && run.len <= LONGEST_DECIMAL;
        self.is_hex |= !run.is_decimal;
        let high = std::mem::replace(&mut run.digit, digit);
        run.len += 1;
        if run.len % 2 == 0 {
            self.byte((high << 4) + digit, out);
        }
    }

    /// A single digit is held back as well: what follows may show that it is a slip.
    #[inline]
    fn byte(&mut self, byte: u8, out: &mut Vec<u8>) {
        if self.is_hex && self.list.single_digit.is_none() && self.list.three_digits.is_none() {
            out.append(&mut self.held);
            out.push(byte);
        } else {
            self.held.push(byte);
        }
    }

    fn punctuation(&mut self, character: char, out: &mut Vec<u8>) -> Result<(), Problem> {
        // Within brackets, some of these would mean JSON, diagnostic notation or `[0; 16]`.
        let is_outside = self.open_brackets == 0;
        match character {
            '\\' => self.awaited = Some('x'),
            'h' if is_outside && self.run.is_none() => self.awaited = Some('\''),
            '/' => self.awaited = Some('/'),
            '#' => self.skipped = Some(Skipped::Line),
            '[' | '{' => self.open_brackets += 1,
            ']' | '}' => {
                self.open_brackets = self.open_brackets.saturating_sub(1);
                self.skipped =
                    (self.is_declared && self.open_brackets == 0).then_some(Skipped::Code);
            }
            ',' | '\'' => {}
            ':' | ';' | '&' | '"' if is_outside => {}
            '-' if is_outside && self.run.is_some_and(|run| run.len == 2) => {}
            _ if character.is_whitespace() => {}
            _ => return Err(Problem::Character(self.place, character, "hex")),
        }
        self.end_run(out)?;
        self.list.has_list_marks |= matches!(character, ',' | '[' | '{');
        self.after_comma |= character == ',';

        if character == '\n' && self.open_brackets == 0 && !self.after_comma {
            self.end_list(out)?;
        }
        Ok(())
    }

    fn end_run(&mut self, out: &mut Vec<u8>) -> Result<(), Problem> {
        let Some(Run { start, prefix, len, digit, is_decimal }) = self.run.take() else {
            return Ok(());
        };
        self.after_comma = false;
        self.list.start.get_or_insert(start);
        self.list.runs += 1;
        self.list.has_long_run |= len > 2;
        self.list.has_0x |= prefix == Prefix::Number;
        self.list.has_escape |= prefix == Prefix::Escape;
        let bare = (prefix == Prefix::None).then_some(start);
        self.list.bare = self.list.bare.or(bare);
        self.list.bare_decimal = self.list.bare_decimal.or(bare.filter(|_| is_decimal && len > 1));
        match (prefix, len) {
            (Prefix::Escape, _) if len != 2 => {
                return Err(Problem::Other(start, "\\x takes exactly two hex digits"));
            }
            (_, 0) => return Err(Problem::Other(start, "0x lacks its digits")),
            (Prefix::Number, 1) => self.byte(digit, out),
            (Prefix::None, 1) => {
                self.list.single_digit.get_or_insert(start);
                self.byte(digit, out);
            }
            (Prefix::None, 3) if !self.is_hex => {
                self.list.three_digits = self.list.three_digits.or(Some(start))
            }
            _ if len % 2 == 1 => return Err(Problem::Odd(start)),
            _ => {}
        }
        Ok(())
    }

    fn end_list(&mut self, out: &mut Vec<u8>) -> Result<(), Problem> {
        let list = std::mem::take(&mut self.list);
        let Some(start) = list.start else { return Ok(()) };
        let odd = list.three_digits.or(list.single_digit);
        if !self.is_hex && (list.has_list_marks || list.runs > 1 && odd.is_some()) {
            return Err(Problem::Decimal(start));
        }
        if let Some(place) = list.bare_decimal.filter(|_| list.has_0x && list.has_list_marks) {
            return Err(Problem::Decimal(place));
        }
        if let Some(place) = list.bare.filter(|_| list.has_escape) {
            return Err(Problem::Other(
                place,
                "beside \\x escapes, digits could be characters; b'…' reads them so",
            ));
        }
        // One digit makes a byte only among other bytes.
        match odd.filter(|_| list.has_long_run || list.runs == 1 && !list.has_list_marks) {
            Some(place) => Err(Problem::Odd(place)),
            None => {
                out.append(&mut self.held);
                Ok(())
            }
        }
    }
}
