//! Map keys as strings.

use alloc::borrow::Cow;
use alloc::string::ToString;

use nanwire_diag::{Diag, Digits, Printer};
use nanwire_numbers::Number;
use nanwire_walk::{Document, Role, Type, Walker};

use crate::alphabet::Alphabet;
use crate::leaf::Leaf;
use crate::tagged::{Value, digit_count};
use crate::{Budget, Converter, Error, ErrorKind};

/// The string for `key`, which is one well-formed item, and the tags that it leaves out.
///
/// What JSON would not write as a string or as digits is written in diagnostic notation, whose
/// size, unlike that of JSON in JSON, follows the key's.
pub(crate) fn string_of<'a>(
    key: Document<'a>,
    mut alphabet: Option<Alphabet>,
    options: Converter,
    budget: &mut Budget,
    mut drop_tag: impl FnMut(u64),
) -> Result<Cow<'a, str>, Error> {
    let mut reader = key.reader();
    loop {
        let head = reader.peek_head()?;
        return Ok(match Leaf::read(reader.clone(), options)? {
            Some(Leaf::Text(text)) => text,
            Some(Leaf::Bytes(bytes)) => options.bytes.encoding(alphabet).encode(&bytes).into(),
            Some(Leaf::Number(Number::Integer(integer))) => Digits(integer).to_string().into(),
            Some(Leaf::Number(number)) => Diag(number.preferred()).to_string().into(),
            Some(Leaf::Value(Value::Digits { decimal, item })) => {
                budget.spend_on_key(digit_count(&decimal), item)?;
                decimal.to_string().into()
            }
            None if head.ty() == Type::Tag => {
                alphabet = Alphabet::of_tag(head.argument()).or(alphabet);
                drop_tag(head.argument());
                reader.advance(head.encoded_len());
                continue;
            }
            _ => notation_of(key.tail(reader.offset()), options)?,
        });
    }
}

fn notation_of(item: Document<'_>, options: Converter) -> Result<Cow<'static, str>, Error> {
    // What is invalid in a value is so in a key too.
    // Notation has no need of a number's value, which may be long to work out.
    let options = options.with_values(false);
    let mut walker = Walker::new(item);
    while let Some(event) = walker.next_event()? {
        if !event.is_end && event.role != Role::Chunk {
            Leaf::read(item.tail(event.offset).reader(), options)?;
        }
    }
    let line =
        Printer::new().print(item).map_err(|_| ErrorKind::InvalidText.at(item.offset_of(0)))?;
    Ok(line.trim_end().to_string().into())
}
