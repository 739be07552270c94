//! CBOR to JSON (RFC 8949 6.1).

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::ops::AddAssign;

use nanwire_diag::{Diag, Digits};
use nanwire_ieee::{Float, Nan, Width};
use nanwire_numbers::{NanTag, Number};
use nanwire_walk::{Document, Event, Role, Type, Walker};

use crate::keys::{self, Keys};
use crate::leaf::{Alphabet, Leaf};
use crate::{Error, ErrorKind, Nonfinite, Replacement};

/// Converts CBOR sequences to JSON, one line an item.
///
/// | CBOR | JSON |
/// | --- | --- |
/// | integer, bignum | a number with all its digits |
/// | finite float | a number with its binary64 digits, or its own if it is a binary128 |
/// | NaN (also in the tag), infinity | as [`Nonfinite`] says |
/// | byte string | base64url, or what tag 21, 22 or 23 asks for |
/// | typed array | an array of numbers |
/// | any other tag | its content |
/// | any simple value but `false` and `true` | `null` |
/// | key that is no text | its string or digits if it has any, and otherwise its diagnostic notation |
///
/// ```
/// use nanwire_json::{Converter, Nonfinite};
///
/// // {1: 102(h'7e01')}
/// let converter = Converter::new().with_nonfinite(Nonfinite::Hex);
/// assert_eq!(converter.convert(&[0xa1, 0x01, 0xd8, 0x66, 0x42, 0x7e, 0x01])?.0, "{\"1\":\"4020\"}\n");
/// # Ok::<(), nanwire_json::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Converter {
    nonfinite: Nonfinite,
    nan_tag: Option<NanTag>,
}

/// The floats that a conversion wrote as `null`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Losses {
    /// NaNs that became `null`.
    pub null_nans: u64,
    /// Those among them that lost a sign, a quiet bit or a payload.
    pub flattened_nans: u64,
    /// Infinities that became `null`.
    pub null_infinities: u64,
}

impl AddAssign for Losses {
    fn add_assign(&mut self, other: Self) {
        self.null_nans += other.null_nans;
        self.flattened_nans += other.flattened_nans;
        self.null_infinities += other.null_infinities;
    }
}

impl Default for Converter {
    fn default() -> Self {
        Self::new()
    }
}

impl Converter {
    /// A converter that writes `null` for NaNs and infinities.
    pub const fn new() -> Self {
        Self { nonfinite: Nonfinite::Null, nan_tag: Some(NanTag::DEFAULT) }
    }

    /// Sets what stands for NaNs and infinities.
    #[must_use]
    pub const fn with_nonfinite(self, nonfinite: Nonfinite) -> Self {
        Self { nonfinite, ..self }
    }

    /// Sets the NaN tag. With `None`, tag 102 is dropped like any other.
    #[must_use]
    pub const fn with_nan_tag(self, nan_tag: Option<NanTag>) -> Self {
        Self { nan_tag, ..self }
    }

    /// The JSON of `document`, and what it lost.
    ///
    /// # Errors
    /// Those of [`write`](Self::write).
    pub fn convert<'a>(
        &self,
        document: impl Into<Document<'a>>,
    ) -> Result<(String, Losses), Error> {
        let mut json = String::new();
        self.write(document, &mut json).map(|losses| (json, losses))
    }

    /// Writes the JSON of `document` to `out` as it goes, and returns what it lost.
    ///
    /// # Errors
    /// See [`ErrorKind`]. The line of the item at fault is left unfinished.
    pub fn write<'a>(
        &self,
        document: impl Into<Document<'a>>,
        out: &mut impl Write,
    ) -> Result<Losses, Error> {
        let mut walker = Walker::new(document);
        let mut run = Run {
            options: *self,
            out,
            losses: Losses::default(),
            keys: Keys::new(walker.document()),
            open: Vec::new(),
            is_first: true,
        };
        while let Some(event) = walker.next_event()? {
            if event.is_end { run.end(&event) } else { run.start(&event, &mut walker) }?;
            if walker.depth() == 0 {
                written(run.out.write_char('\n'), &event)?;
            }
        }
        Ok(run.losses)
    }
}

fn written(result: fmt::Result, event: &Event<'_>) -> Result<(), Error> {
    result.map_err(|error| ErrorKind::Write(error).at(event.offset))
}

struct Run<'o, 'a, W> {
    options: Converter,
    out: &'o mut W,
    losses: Losses,
    keys: Keys<'a>,
    /// For each open array, map and tag: the alphabet inside, and where its keys start.
    open: Vec<(Alphabet, usize)>,
    /// Whether the innermost array or map is still empty.
    is_first: bool,
}

impl<'a, W: Write> Run<'_, 'a, W> {
    fn start(&mut self, event: &Event<'a>, walker: &mut Walker<'a>) -> Result<(), Error> {
        let alphabet = self.open.last().map(|open| open.0).unwrap_or_default();
        if !core::mem::take(&mut self.is_first) && matches!(event.role, Role::Element | Role::Key) {
            written(self.out.write_char(','), event)?;
        }
        if event.role == Role::Key {
            walker.finish_item(event)?;
            let key = walker.document().tail(event.offset);
            let string = keys::string_of(key, alphabet, self.options.nan_tag)?;
            self.keys.push(event.offset, &string);
            return written(write!(self.out, "{}:", Diag(&*string)), event);
        }
        if let Some(leaf) = Leaf::read(event, walker, self.options.nan_tag)? {
            return written(self.leaf(leaf, alphabet), event);
        }
        self.open.push((alphabet.within(event), self.keys.len()));
        self.is_first = true;
        written(self.out.write_str(brackets(event)[0]), event)
    }

    fn end(&mut self, event: &Event<'a>) -> Result<(), Error> {
        let ((alphabet, first_key), nan_tag) =
            (self.open.pop().unwrap_or_default(), self.options.nan_tag);
        self.keys.close_map(first_key, |key| keys::string_of(key, alphabet, nan_tag))?;
        self.is_first = false;
        written(self.out.write_str(brackets(event)[1]), event)
    }

    fn leaf(&mut self, leaf: Leaf<'_>, alphabet: Alphabet) -> fmt::Result {
        match leaf {
            Leaf::Number(number) => self.number(number),
            Leaf::Text(text) => write!(self.out, "{}", Diag(&*text)),
            Leaf::Bytes(bytes) => {
                write!(self.out, "\"{}\"", alphabet.encoding().encode_display(&bytes))
            }
            Leaf::Simple(20) => self.out.write_str("false"),
            Leaf::Simple(21) => self.out.write_str("true"),
            Leaf::Simple(_) => self.out.write_str("null"),
            Leaf::Typed(array) => {
                self.out.write_char('[')?;
                for (index, number) in array.numbers().enumerate() {
                    self.out.write_str(if index == 0 { "" } else { "," })?;
                    self.number(number)?;
                }
                self.out.write_char(']')
            }
        }
    }

    fn number(&mut self, number: Number<'_>) -> fmt::Result {
        match number {
            Number::Integer(integer) => write!(self.out, "{}", Digits(integer)),
            Number::Float(value) => self.float(value),
            other => other.to_nan().map_or(Err(fmt::Error), |nan| self.float(nan.into())),
        }
    }

    fn float(&mut self, value: Float) -> fmt::Result {
        let Some(replacement) = self.options.nonfinite.replace(value) else {
            return match value.width() {
                Width::F128 => write!(self.out, "{}", Digits(value)),
                _ => write!(self.out, "{}", Diag(value.shortest())),
            };
        };
        match (replacement, Nan::new(value)) {
            (Replacement::Null, Ok(nan)) => {
                self.losses.null_nans += 1;
                self.losses.flattened_nans += u64::from(!nan.is_default());
            }
            (Replacement::Null, Err(_)) => self.losses.null_infinities += 1,
            _ => {}
        }
        write!(self.out, "{replacement}")
    }
}

fn brackets(event: &Event<'_>) -> [&'static str; 2] {
    match event.head.ty() {
        Type::Array => ["[", "]"],
        Type::Map => ["{", "}"],
        _ => ["", ""],
    }
}
