//! An item and its place, in the few words that an error has room for.

use alloc::format;
use alloc::string::{String, ToString};

use nanwire_numbers::Number;
use nanwire_preferred::{Head, Reader, Type};
use nanwire_tag102::NanTag;
use nanwire_walk::{Document, Step, Walker};

/// More of a string is left out.
const MOST_BYTES: usize = 40;

/// The path from the item that starts `document` to the one at `offset`, such as `$.sensors[3]`.
pub(crate) fn path(document: Document<'_>, offset: usize) -> String {
    let mut walker = Walker::new(document);
    let mut is_malformed = false;
    while walker.offset() <= offset && !is_malformed {
        is_malformed = !matches!(walker.next_event(), Ok(Some(_)));
    }
    if is_malformed { spell(walker.steps_to(offset)) } else { spell(walker.steps()) }
}

/// A violation of a profile brings a path with each key in diagnostic notation, so where there can
/// be one, all paths are spelt that way.
#[cfg(feature = "profile")]
fn spell<'a>(steps: impl Iterator<Item = Step<'a>>) -> String {
    nanwire_profile::Path::from_iter(steps).to_string()
}

#[cfg(not(feature = "profile"))]
fn spell<'a>(steps: impl Iterator<Item = Step<'a>>) -> String {
    let mut path = String::from("$");
    let write_key = |path: &mut String, key: &[u8]| path.push_str(&item(key, None));
    // Writing to a `String` cannot fail.
    steps.for_each(|step| _ = step.write_to(&mut path, write_key));
    path
}

/// `text` with control and bidirectional characters escaped, and cut after `most` characters.
pub(crate) fn safe_text(text: &str, most: usize) -> String {
    let mut safe = String::new();
    let mut characters = text.chars();
    for character in characters.by_ref().take(most) {
        let reorders_text = matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if character.is_control() || reorders_text {
            safe.extend(character.escape_debug());
        } else {
            safe.push(character);
        }
    }
    safe.extend(characters.next().map(|_| '…'));
    safe
}

/// The item that starts `input`, without what it holds if it is an array, a map or another tag.
pub(crate) fn item(input: &[u8], nan_tag: Option<NanTag>) -> String {
    if let Ok(found) = Number::read_with(&mut Reader::new(input), nan_tag) {
        return number(found);
    }
    let mut reader = Reader::new(input);
    let Ok(head) = reader.read_head() else { return "…".into() };
    match head.ty() {
        Type::Bytes | Type::Text => string(head, reader),
        Type::Array => "[…]".into(),
        Type::Map => "{…}".into(),
        Type::Tag => format!("{}(…)", head.argument()),
        Type::Simple => match head.argument() {
            20 => "false".into(),
            21 => "true".into(),
            22 => "null".into(),
            23 => "undefined".into(),
            value => format!("simple({value})"),
        },
        Type::Unsigned | Type::Negative | Type::Float | Type::Break => "…".into(),
    }
}

pub(crate) fn number(number: Number<'_>) -> String {
    // The digits of a longer one would take long to find.
    number.to_static().map_or_else(|| "a long number".into(), |short| short.to_string())
}

fn string(head: Head, mut content: Reader<'_>) -> String {
    let Ok(string) = content.read_content(head) else { return "…".into() };
    let start: alloc::vec::Vec<u8> = string.bytes().take(MOST_BYTES).collect();
    let rest = if string.len() > MOST_BYTES { "…" } else { "" };
    if head.ty() == Type::Text {
        return format!("{:?}{rest}", String::from_utf8_lossy(&start));
    }
    let digits: String = start.iter().map(|byte| format!("{byte:02x}")).collect();
    format!("h'{digits}'{rest}")
}

/// The kind of item that `head` starts, with its article.
pub(crate) fn noun(head: Head) -> &'static str {
    match (head.ty(), head.argument()) {
        (Type::Simple, 20 | 21) => "a boolean",
        (Type::Simple, 22) => "null",
        (Type::Simple, 23) => "undefined",
        (ty, _) => noun_of_type(ty),
    }
}

pub(crate) const fn noun_of_type(ty: Type) -> &'static str {
    match ty {
        Type::Unsigned => "an integer",
        Type::Negative => "a negative integer",
        Type::Bytes => "a byte string",
        Type::Text => "a text string",
        Type::Array => "an array",
        Type::Map => "a map",
        Type::Tag => "a tag",
        Type::Simple => "a simple value",
        Type::Float => "a float",
        Type::Break => "a break",
    }
}
