//! Types that mean more than they show, and say so by a private name.
//!
//! Written as they show themselves, they would become a magic map or lose a tag.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use nanwire_preferred::{Binary16, Head, Reader, Type};
use serde::ser::{Error as _, Serialize, Serializer};

use super::encoder::Encoder;
use super::output::{Fixed, Output};
use crate::error::{Error, ErrorKind, Result};
use crate::half::Half;
use crate::type_names::RawBytes;
use crate::wire::{BYTES, TAG};
use crate::{Options, nans, tokens};

const LINK_TAG: u64 = 42;

impl<O: Output> Encoder<O> {
    /// Writes a `cid::Cid`. Only a profile with links says that it goes in tag 42.
    pub(super) fn cid<T: Serialize + ?Sized>(&mut self, bytes: &T) -> Result<()> {
        if !self.has_links {
            return bytes.serialize(self);
        }
        let cid = content_of(bytes, Type::Bytes, tokens::CID)?;
        let offset = self.out.offset();
        self.head(TAG, LINK_TAG)?;
        self.head(BYTES, 1 + cid.len() as u64)?;
        self.out.write(&[0])?;
        self.out.write(&cid)?;
        if let Some(writer) = self.out.profile_writer() {
            writer.note_link(offset);
        }
        Ok(())
    }

    /// Writes a [`Raw`](crate::Raw) item as it is, or refuses it.
    pub(super) fn raw<T: Serialize + ?Sized>(&mut self, content: &T) -> Result<()> {
        let mut asking = Encoder::new(RawBytes(Vec::new()), &Options::new());
        content.serialize(&mut asking)?;
        let mut string = Reader::new(&asking.out.0);
        string.read_head_of(Type::Bytes).map_err(Error::malformed)?;
        let (item, offset) = (string.rest(), self.out.offset());

        match self.latest_tag {
            // A tag has rules for its content, such as that a bignum has no leading zeros.
            Some((tag, start)) if start == offset => {
                let head = Head::tag(tag).encode();
                self.options.check(&[&head, item].concat(), offset - head.len())?;
            }
            _ => self.options.check(item, offset)?,
        }
        if self.options.rejects_nans()
            && let Some(index) = nans::first_nan(item, self.options.nan_tag)
        {
            return Err(Error::new(ErrorKind::NanRejected, offset + index));
        }
        // The item may be a key that equals another, or hold a reference that sorting would disturb.
        if let Some(writer) = self.out.profile_writer() {
            writer.leave_to_converter();
        }
        self.out.write(item)
    }

    /// Writes a half, whose `bits` are the content of its newtype, as the float that it is.
    pub(super) fn half_as_float<T: Serialize + ?Sized>(
        &mut self,
        half: Half,
        bits: &T,
    ) -> Result<()> {
        let bits = unsigned_of(bits)?.and_then(|bits| u16::try_from(bits).ok());
        let no_half =
            || Error::custom(format_args!("a newtype named {} must hold a `u16`", half.name()));
        let bits = bits.ok_or_else(no_half)?;
        match half {
            Half::Binary16 => self.other_float(Binary16(bits)),
            Half::Bfloat16 => self.single(u32::from(bits) << u16::BITS),
        }
    }

    /// Writes the digits that serde_json's `Number` holds with the feature `arbitrary_precision`,
    /// as it would write itself without.
    pub(super) fn json_number<T: Serialize + ?Sized>(&mut self, text: &T) -> Result<()> {
        let text = content_of(text, Type::Text, tokens::JSON_NUMBER)?;
        let text = String::from_utf8_lossy(&text);
        if let Ok(unsigned) = text.parse() {
            return self.serialize_u128(unsigned);
        }
        if let Ok(negative @ ..0) = text.parse() {
            return self.serialize_i128(negative);
        }
        match text.parse() {
            Ok(double) if is_printed_as(double, &text) => self.serialize_f64(double),
            _ => Err(Error::custom(format_args!(
                "serde_json's `Number` {text} has more digits than an `f64` or 128 bits hold"
            ))),
        }
    }
}

/// The unsigned integer that `value` writes, if it writes one. serde hands it over as any value,
/// so it is encoded and read back.
pub(super) fn unsigned_of<T: Serialize + ?Sized>(value: &T) -> Result<Option<u64>> {
    // A value that writes nothing leaves a break here, which is not an integer.
    let mut buffer = [0xff; 9];
    let out = Fixed { buffer: &mut buffer, len: 0 };
    value.serialize(&mut Encoder::new(out, &Options::new()))?;
    Ok(Reader::new(&buffer).read_head_of(Type::Unsigned).ok().map(Head::argument))
}

/// The content of the string that `value` writes, inside the type with this private `name`.
fn content_of<T: Serialize + ?Sized>(value: &T, ty: Type, name: &'static str) -> Result<Vec<u8>> {
    let mut encoder = Encoder::new(Vec::new(), &Options::new());
    value.serialize(&mut encoder)?;
    let head = Reader::new(&encoder.out).read_head_of(ty);
    let head = head.map_err(|_| Error::unplaced(ErrorKind::ForeignType(name)))?;
    Ok(encoder.out.split_off(head.encoded_len()))
}

/// Whether the fewest digits of `double`, which is the nearest to `text`, have the value of `text`.
fn is_printed_as(double: f64, text: &str) -> bool {
    let fewest = significant_digits(&format!("{double:e}"));
    // Where two strings of that length are as near, printers differ. This one rounds to even.
    let even = significant_digits(&format!("{double:.*e}", fewest.len().saturating_sub(1)));
    double.is_finite() && [fewest, even].contains(&significant_digits(text))
}

fn significant_digits(number: &str) -> String {
    let mantissa = number.split(['e', 'E']).next().unwrap_or(number);
    let digits: String = mantissa.chars().filter(char::is_ascii_digit).collect();
    digits.trim_matches('0').into()
}
