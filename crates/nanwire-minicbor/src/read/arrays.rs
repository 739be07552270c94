//! Reading plain and typed arrays, into Rust's arrays and into `Vec`s.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use minicbor::Decoder;
use nanwire_numbers::{Decode, Element, Error, ErrorKind, TypedArray};
use nanwire_preferred::__private::{ArrayTag, TagKind};
use nanwire_preferred::{Head, Type};
use nanwire_tag102::NanTag;

use super::{DecodeResult, Sealed, advance, out_of_line, rest, with_reader};
use crate::error::to_minicbor;
use crate::wire::short_array_head;

/// The next head, unless it is malformed or cut off.
#[inline(always)]
pub(super) fn peek_head(decoder: &Decoder<'_>) -> Option<Head> {
    Head::at(rest(decoder), 0).map(|(head, _)| head)
}

/// Reads the head of an array or a map.
#[inline(always)]
pub(crate) fn open(decoder: &mut Decoder<'_>, expected: Type) -> DecodeResult<Head> {
    match Head::at(rest(decoder), 0) {
        Some((head, len)) if head.ty() == expected => {
            advance(decoder, len);
            Ok(head)
        }
        _ => with_reader(decoder, move |reader| reader.read_head_of(expected)),
    }
}

/// Reads the head of a list's plain array, which tag 41 may declare homogeneous.
#[inline(always)]
fn open_list(decoder: &mut Decoder<'_>) -> DecodeResult<Head> {
    match Head::at(rest(decoder), 0) {
        Some((head, len)) if head.ty() == Type::Array => {
            advance(decoder, len);
            Ok(head)
        }
        _ => with_reader(decoder, |reader| {
            if reader.peek_head()?.ty() == Type::Tag {
                let offset = reader.offset();
                let tag = reader.read_head()?.argument();
                if TagKind::of(tag) != TagKind::Array(ArrayTag::Homogeneous) {
                    return Err(Error::new(ErrorKind::WrongTag(tag), offset));
                }
            }
            Ok(reader.read_head_of(Type::Array)?)
        }),
    }
}

/// Whether the array or map with this `head` goes on after `count` elements or entries.
#[inline(always)]
pub(crate) fn has_more(decoder: &mut Decoder<'_>, head: Head, count: usize) -> DecodeResult<bool> {
    // The argument of an indefinite head is 0.
    if (count as u64) < head.argument() {
        return Ok(true);
    }
    if !head.is_indefinite() {
        return Ok(false);
    }
    with_reader(decoder, move |reader| reader.has_element(head, count as u64))
}

pub(crate) fn check_count(expected: usize, found: usize, offset: usize) -> Result<(), Error> {
    let kind = ErrorKind::WrongCount { expected: expected as u64, found: found as u64 };
    if expected == found { Ok(()) } else { Err(Error::new(kind, offset)) }
}

/// An array whose elements no typed array holds as they are.
#[inline]
pub(super) fn any_array<'b, T: Sealed<'b>, const N: usize>(
    decoder: &mut Decoder<'b>,
    tag: NanTag,
) -> DecodeResult<[T; N]> {
    if !is_at_typed_array(decoder) {
        return plain_array(decoder, tag);
    }
    with_reader(decoder, |reader| {
        let offset = reader.offset();
        let array = TypedArray::read(reader)?;
        check_count(N, array.len(), offset)?;
        let mut slots = [const { None }; N];
        for (slot, value) in slots.iter_mut().zip(converted(array, offset)) {
            *slot = Some(value?);
        }
        Ok::<_, Error>(slots.map(|slot| slot.expect("the count was checked")))
    })
}

/// Each element of the typed array at `offset`, as a `T`.
fn converted<'b, T: Sealed<'b>>(
    array: TypedArray<'_>,
    offset: usize,
) -> impl Iterator<Item = Result<T, Error>> {
    let at_array = move |kind| Error::new(ErrorKind::Cbor(kind), offset);
    array.numbers().map(move |number| T::from_element(number).map_err(at_array))
}

#[inline]
fn plain_array<'b, T: Sealed<'b>, const N: usize>(
    decoder: &mut Decoder<'b>,
    tag: NanTag,
) -> DecodeResult<[T; N]> {
    let offset = decoder.position();
    let head = open_list(decoder)?;
    let mut slots = [const { None }; N];
    let mut count = 0;
    // Surplus elements are read too, so that the error can say how many there are.
    while has_more(decoder, head, count)? {
        let value = T::read_field(decoder, tag)?;
        if let Some(slot) = slots.get_mut(count) {
            *slot = Some(value);
        }
        count += 1;
    }
    check_count(N, count, offset).map_err(to_minicbor)?;
    Ok(slots.map(|slot| slot.expect("the count was checked")))
}

/// An array whose elements a typed array can hold.
#[inline(always)]
pub(super) fn element_array<'b, T: Element + Sealed<'b>, const N: usize>(
    decoder: &mut Decoder<'b>,
    tag: NanTag,
) -> DecodeResult<[T; N]> {
    let is_short = short_array_head(N).is_some_and(|head| rest(decoder).first() == Some(&head));
    if !is_short {
        return out_of_line(decoder, move |decoder| plain_or_typed_array(decoder, tag));
    }
    advance(decoder, 1);
    let mut values = [T::default(); N];
    for value in &mut values {
        *value = T::read_field(decoder, tag)?;
    }
    Ok(values)
}

fn plain_or_typed_array<'b, T: Element + Sealed<'b>, const N: usize>(
    decoder: &mut Decoder<'b>,
    tag: NanTag,
) -> DecodeResult<[T; N]> {
    if !is_at_typed_array(decoder) {
        return plain_array(decoder, tag);
    }
    with_reader(decoder, |reader| {
        let offset = reader.offset();
        let array = TypedArray::read(reader)?;
        check_count(N, array.len(), offset)?;
        let mut values = [T::default(); N];
        array.copy_into(&mut values).map(|_| values).map_err(|kind| Error::new(kind, offset))
    })
}

/// A `Vec` whose elements no typed array holds as they are.
#[cfg(feature = "alloc")]
#[inline]
pub(super) fn any_vec<'b, T: Sealed<'b>>(
    decoder: &mut Decoder<'b>,
    tag: NanTag,
) -> DecodeResult<Vec<T>> {
    if !is_at_typed_array(decoder) {
        return plain_vec(decoder, tag);
    }
    with_reader(decoder, |reader| {
        let offset = reader.offset();
        converted(TypedArray::read(reader)?, offset).collect()
    })
}

#[cfg(feature = "alloc")]
#[inline]
fn plain_vec<'b, T: Sealed<'b>>(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Vec<T>> {
    // A local copy can stay in registers.
    let mut ahead = decoder.clone();
    let head = open_list(&mut ahead)?;
    // Whatever length is claimed, no more bytes are reserved than the input has left.
    let affordable = rest(&ahead).len() / size_of::<T>().max(1);
    let mut values = Vec::with_capacity(head.argument().min(affordable as u64) as usize);
    while has_more(&mut ahead, head, values.len())? {
        values.push(T::read_field(&mut ahead, tag)?);
    }
    decoder.set_position(ahead.position());
    Ok(values)
}

/// A `Vec` whose elements a typed array can hold.
#[cfg(feature = "alloc")]
#[inline]
pub(super) fn element_vec<'b, T: Element + Sealed<'b>>(
    decoder: &mut Decoder<'b>,
    tag: NanTag,
) -> DecodeResult<Vec<T>> {
    if !is_at_typed_array(decoder) {
        return plain_vec(decoder, tag);
    }
    with_reader(decoder, |reader| {
        let offset = reader.offset();
        let array = TypedArray::read(reader)?;
        let mut values = alloc::vec![T::default(); array.len()];
        array.copy_into(&mut values).map(|_| values).map_err(|kind| Error::new(kind, offset))
    })
}

#[inline]
fn is_at_typed_array(decoder: &Decoder<'_>) -> bool {
    peek_head(decoder)
        .is_some_and(|head| head.ty() == Type::Tag && TypedArray::is_tag(head.argument()))
}
