//! Diagnostic notation, on one line or indented.

use alloc::string::String;
use core::fmt::{self, Write};

use nanwire_numbers::{Integer, NanTag};
use nanwire_preferred::__private::{TagKind, write_hex};
use nanwire_preferred::{ArgumentSize, Head, Type};
use nanwire_walk::__private::LatestTag;
use nanwire_walk::{Event, Role, Walker};

use super::budget::Budget;
use super::summary::{READABLE_BYTES, Summary};
use super::{MAX_INDENT, PrintError, Printer, View, embedded, tag_names, write_indent};
use crate::Digits;
use crate::literal::{write_float, write_integer};
use crate::text::write_quoted;

/// The most that a list may take, with its indentation, to stay on one line.
const LINE: usize = 80;

/// Writes the sequence, and returns the offset of the first text that is not UTF-8.
pub(super) fn write(
    walker: &mut Walker<'_>,
    out: &mut impl Write,
    printer: &Printer,
) -> Result<Option<usize>, PrintError> {
    let Printer { view, nan_tag, embedded } = *printer;
    let pretty = view == View::Pretty;
    let mut notation = Notation { pretty, nan_tag, embedded, ..Notation::glimpse(out, usize::MAX) };
    while !walker.document().tail(walker.offset()).bytes().is_empty() {
        let start = walker.offset();
        let result = notation.write_item(walker);
        if walker.offset() > start {
            notation.out.write_char('\n')?;
        }
        result?;
    }
    Ok(notation.invalid_text)
}

/// Adds the notation of `item` to `out`, cut off with `…` after `limit` bytes.
pub(crate) fn write_cut(out: &mut String, item: &[u8], limit: usize) {
    let mut budget = Budget { out: Some(out), left: limit };
    if Notation::glimpse(&mut budget, limit).write_item(&mut Walker::new(item)).is_err() {
        out.push('…');
    }
}

struct Notation<'o, 'a, W> {
    out: &'o mut W,
    pretty: bool,
    nan_tag: Option<NanTag>,
    embedded: bool,
    latest_tag: LatestTag,
    /// Strings are cut to this length, where the writer would refuse more anyway.
    string_limit: usize,
    /// Whether this only tries if a list fits on one line.
    trial: bool,
    /// What stands before the first item of the list that was just opened.
    before_first: Option<&'static str>,
    /// The number of open lists that have one item a line.
    level: usize,
    /// The depth of the outermost open item that stays on one line.
    flat_from: Option<usize>,
    /// A comment that waits for the end of the tag at this depth.
    comment: Option<(usize, Summary<'a>)>,
    invalid_text: Option<usize>,
}

impl<'o, 'a, W: Write> Notation<'o, 'a, W> {
    /// One line, without comments, for a writer that takes no more than `limit` bytes.
    fn glimpse(out: &'o mut W, limit: usize) -> Self {
        Self {
            out,
            pretty: false,
            nan_tag: None,
            embedded: false,
            latest_tag: LatestTag::default(),
            string_limit: limit.saturating_add(4),
            trial: false,
            before_first: None,
            level: 0,
            flat_from: None,
            comment: None,
            invalid_text: None,
        }
    }

    fn write_item(&mut self, walker: &mut Walker<'a>) -> Result<(), PrintError> {
        while let Some(event) = walker.next_event()? {
            if event.is_end {
                self.end(&event, walker.depth() + 1)?;
            } else {
                self.separate(&event, walker)?;
                self.start(&event, walker)?;
            }
            if walker.depth() == 0 {
                break;
            }
        }
        Ok(())
    }

    fn is_broken(&self) -> bool {
        self.pretty && self.flat_from.is_none()
    }

    #[inline]
    fn separate(&mut self, event: &Event<'a>, walker: &Walker<'a>) -> fmt::Result {
        match (event.role, self.before_first.take()) {
            // A later item of an embedded sequence.
            (Role::Top, None) if walker.depth() > usize::from(event.opens()) => {
                self.out.write_str(", ")
            }
            (Role::Top | Role::Tagged, _) => Ok(()),
            (Role::Value, _) => self.out.write_str(": "),
            (_, first) if self.is_broken() => {
                self.out.write_str(if first.is_some() { "\n" } else { ",\n" })?;
                write_indent(self.out, self.level)
            }
            (_, Some(space)) => write_if_any(self.out, space),
            (_, None) => self.out.write_str(", "),
        }
    }

    #[inline]
    fn start(&mut self, event: &Event<'a>, walker: &mut Walker<'a>) -> Result<(), PrintError> {
        let head = event.head;
        let content = &event.content[..event.content.len().min(self.string_limit)];
        match head.ty() {
            Type::Tag => return self.open_tag(event, walker),
            Type::Array | Type::Map => return Ok(self.open_list(event, walker)?),
            Type::Bytes | Type::Text if head.is_indefinite() => {
                return Ok(self.open_list(event, walker)?);
            }
            Type::Float => return Ok(self.float(event, walker)?),
            Type::Unsigned | Type::Negative => {
                write_integer(
                    self.out,
                    Integer::from_argument(head.ty() == Type::Negative, head.argument().into()),
                )?;
            }
            Type::Bytes if self.embedded && self.enter(event, walker) => {
                self.before_first = Some("");
                return Ok(self.out.write_str("<<")?);
            }
            Type::Bytes => {
                self.out.write_str("h'")?;
                write_hex(self.out, content)?;
                self.out.write_char('\'')?;
                if self.pretty {
                    self.out.write_str(indicator(head))?;
                    return Ok(self.comment_on_bytes(event, content)?);
                }
            }
            Type::Text => {
                if !write_quoted(self.out, content)? {
                    self.invalid_text.get_or_insert(event.offset);
                }
            }
            _ => write_simple(self.out, head)?,
        }
        Ok(write_if_any(self.out, indicator(head))?)
    }

    #[inline]
    fn float(&mut self, event: &Event<'a>, walker: &Walker<'a>) -> fmt::Result {
        let Some(value) = event.head.to_float() else { return Ok(()) };
        write_float(self.out, value)?;
        if value.is_nan() && self.pretty {
            let reader = walker.document().tail(event.offset).reader();
            self.write_comment(Summary::of(reader, None))?;
        }
        Ok(())
    }

    /// Some encoders send all their text as byte strings.
    fn comment_on_bytes(&mut self, event: &Event<'a>, content: &[u8]) -> fmt::Result {
        match self.latest_tag.around(event.offset) {
            Some(TagKind::Number(_) | TagKind::Array(_)) => Ok(()),
            _ => embedded::write_text_comment(self.out, content),
        }
    }

    fn enter(&self, event: &Event<'a>, walker: &mut Walker<'a>) -> bool {
        // Each list around a string tries it. So long a string is taken not to fit, without a look.
        let is_too_long = self.trial && event.content.len() > 4 * LINE;
        !is_too_long && embedded::enter(walker, event, self.latest_tag)
    }

    fn open_tag(&mut self, event: &Event<'a>, walker: &mut Walker<'a>) -> Result<(), PrintError> {
        let head = event.head;
        let reader = walker.document().tail(event.offset).reader();
        // The length comes first, so that a glimpse of a key does not read a million leading zeros.
        let content = walker.document().tail(walker.offset()).reader().peek_head();
        let most_bytes = READABLE_BYTES.min(self.string_limit) as u64;
        if TagKind::of(head.argument()).is_bignum()
            && content.is_ok_and(|content| content.argument() <= most_bytes)
            && let Ok(integer) = reader.clone().strict().read::<Integer<'_>>()
        {
            walker.finish_item(event)?;
            return Ok(write!(self.out, "{}", Digits(integer))?);
        }
        embedded::note_tag(&mut self.latest_tag, event, self.nan_tag);
        write!(self.out, "{}{}(", head.argument(), indicator(head))?;
        if !self.pretty {
            return Ok(());
        }
        if let Some(summary) = Summary::of(reader, self.nan_tag) {
            self.comment = Some((walker.depth(), summary));
        } else if let Some(name) = tag_names::name_of(head.argument(), self.nan_tag) {
            // The content may take pages, so the name comes before it.
            write!(self.out, "/ {name} / ")?;
        }
        Ok(())
    }

    fn open_list(&mut self, event: &Event<'a>, walker: &Walker<'a>) -> fmt::Result {
        let head = event.head;
        let item = walker.document().tail(event.offset);
        let is_empty = if head.is_indefinite() {
            item.bytes().get(1) == Some(&0xff)
        } else {
            head.argument() == 0
        };
        let has_entries = head.ty() == Type::Map && !is_empty;
        if self.trial && has_entries {
            return Err(fmt::Error);
        }
        if self.is_broken() {
            if is_empty || event.role == Role::Key || !has_entries && self.fits(Walker::new(item)) {
                self.flat_from = Some(walker.depth());
            } else {
                self.level += 1;
            }
        }
        self.out.write_str(match head.ty() {
            Type::Array => "[",
            Type::Map => "{",
            Type::Bytes if is_empty => "''",
            Type::Text if is_empty => "\"\"",
            _ => "(",
        })?;
        self.before_first = Some(if head.is_preferred() { "" } else { " " });
        write_if_any(self.out, indicator(head))
    }

    fn fits(&self, mut walker: Walker<'a>) -> bool {
        let mut budget = Budget { out: None, left: LINE - 2 * self.level.min(MAX_INDENT) };
        let trial = Notation::glimpse(&mut budget, LINE);
        let mut trial = Notation {
            pretty: true,
            nan_tag: self.nan_tag,
            embedded: self.embedded,
            trial: true,
            flat_from: Some(0),
            ..trial
        };
        trial.write_item(&mut walker).is_ok()
    }

    fn end(&mut self, event: &Event<'a>, depth: usize) -> fmt::Result {
        let ty = event.head.ty();
        let space_if_empty = self.before_first.take();
        if ty == Type::Tag {
            self.out.write_char(')')?;
            let comment = self.comment.take_if(|(at, _)| *at == depth);
            return self.write_comment(comment.map(|(_, summary)| summary));
        }
        if ty == Type::Bytes && !event.head.is_indefinite() {
            return write!(self.out, ">>{}", indicator(event.head));
        }
        if self.is_broken() {
            self.level -= 1;
            self.out.write_char('\n')?;
            write_indent(self.out, self.level)?;
        }
        self.flat_from.take_if(|from| *from == depth);
        match (ty, space_if_empty) {
            (Type::Array | Type::Map, space) => {
                write_if_any(self.out, space.unwrap_or(""))?;
                self.out.write_char(if ty == Type::Array { ']' } else { '}' })
            }
            (_, Some(_)) => Ok(()),
            (_, None) => self.out.write_char(')'),
        }
    }

    fn write_comment(&mut self, summary: Option<Summary<'_>>) -> fmt::Result {
        summary.map_or(Ok(()), |summary| write!(self.out, " / {summary} /"))
    }
}

pub(super) fn write_simple(out: &mut impl Write, head: Head) -> fmt::Result {
    match head.argument() {
        value @ 20..24 => {
            out.write_str(["false", "true", "null", "undefined"][value as usize - 20])
        }
        value => write!(out, "simple({value})"),
    }
}

/// For text that is nearly always empty: a writer would call `memcpy` even for no bytes.
#[inline]
fn write_if_any(out: &mut impl Write, text: &str) -> fmt::Result {
    if text.is_empty() { Ok(()) } else { out.write_str(text) }
}

#[inline]
fn indicator(head: Head) -> &'static str {
    match head.size() {
        _ if head.is_preferred() => "",
        ArgumentSize::Immediate => "_i",
        ArgumentSize::One => "_0",
        ArgumentSize::Two => "_1",
        ArgumentSize::Four => "_2",
        ArgumentSize::Eight => "_3",
        ArgumentSize::Indefinite => "_",
    }
}
