use nanwire_bulk::__private::cast_mut;
use nanwire_bulk::{Backend, ByteOrder, as_bytes};
use nanwire_preferred::__private::TagKind;
use nanwire_preferred::{self as preferred, ByteString, Encode, Head, Reader, Type, Width};

use crate::element::RESERVED_TAG;
use crate::read::{self, sealed::Sealed};
use crate::typed_convert::convert_elements;
use crate::{Element, ElementType, Error, ErrorKind, Float, Integer, Number};

/// An RFC 8746 typed array (tags 64 to 87), borrowed from the input or from a slice, at any alignment.
///
/// ```
/// use nanwire_numbers::{ByteOrder, Encode, TypedArray, decode};
///
/// let mut buffer = [0; 16];
/// let len = TypedArray::from_slice(&[1_u16, 2]).with_byte_order(ByteOrder::Big).encode_into(&mut buffer)?;
/// assert_eq!(buffer[..len], [0xd8, 0x41, 0x44, 0, 1, 0, 2]);
///
/// let mut values = [0_u16; 2];
/// decode::<TypedArray>(&buffer[..len])?.copy_into(&mut values)?;
/// assert_eq!(values, [1, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct TypedArray<'a> {
    element: ElementType,
    data: ByteString<'a>,
    /// The order of `data`.
    stored: ByteOrder,
    /// The order to write in.
    order: ByteOrder,
}

impl<'a> TypedArray<'a> {
    /// The array of `values`, to be written little-endian on every processor.
    pub fn from_slice<T: Element>(values: &'a [T]) -> Self {
        Self {
            element: T::TYPE,
            data: as_bytes(values).into(),
            stored: ByteOrder::NATIVE,
            order: ByteOrder::Little,
        }
    }

    /// The array that `tag` makes of `content`, for codecs that have read both already.
    ///
    /// # Errors
    /// [`ErrorKind::WrongTag`], [`ErrorKind::ReservedTag`] or [`ErrorKind::Ragged`].
    pub fn from_tagged(tag: u64, content: impl Into<ByteString<'a>>) -> Result<Self, ErrorKind> {
        let unknown =
            if tag == RESERVED_TAG { ErrorKind::ReservedTag } else { ErrorKind::WrongTag(tag) };
        let (element, order) = ElementType::from_tag(tag).ok_or(unknown)?;
        let data = content.into();
        if data.len() % element.size() != 0 {
            return Err(ErrorKind::Ragged { len: data.len(), element });
        }
        Ok(Self { element, data, stored: order, order })
    }

    /// Whether `tag` is in the range of typed arrays, the reserved 76 included.
    pub const fn is_tag(tag: u64) -> bool {
        TagKind::of(tag).is_typed_array()
    }

    /// The same values, to be written in `order`.
    #[must_use]
    pub const fn with_byte_order(self, order: ByteOrder) -> Self {
        Self { order, ..self }
    }

    /// The order on the wire.
    pub const fn byte_order(&self) -> ByteOrder {
        self.order
    }

    /// What the array holds.
    pub const fn element_type(&self) -> ElementType {
        self.element
    }

    /// The tag on the wire.
    pub const fn tag(&self) -> u64 {
        self.element.tag(self.order)
    }

    /// The number of elements.
    pub const fn len(&self) -> usize {
        self.data.len() / self.element.size()
    }

    /// Whether there are no elements.
    pub const fn is_empty(&self) -> bool {
        self.data.is_empty()
    }

    /// The elements, as integers or as floats at their own width.
    pub fn numbers(&self) -> impl Iterator<Item = Number<'static>> + use<'a> {
        let element = self.element;
        self.elements_in(ByteOrder::Big).map(move |prefix| number_in(prefix, element))
    }

    /// Copies the elements to the start of `values`, and returns their number.
    ///
    /// Their own type takes them bit for bit. Any other takes them if it holds each one exactly.
    ///
    /// # Errors
    /// [`ErrorKind::WrongElement`], or `TooLong` in [`ErrorKind::Cbor`] if `values` is too short.
    /// `values` is then unchanged.
    pub fn copy_into<T: Element>(&self, values: &mut [T]) -> Result<usize, ErrorKind> {
        if !self.holds::<T>() && self.converted::<T>().count() < self.len() {
            return Err(ErrorKind::WrongElement { expected: T::TYPE, found: self.element });
        }
        if values.len() < self.len() {
            return Err(preferred::ErrorKind::TooLong(values.len()).into());
        }
        Ok(self.copy_while_exact(values))
    }

    /// Fills `values` with the first elements, up to one that `T` cannot hold. Returns how many.
    #[doc(hidden)]
    pub fn copy_while_exact<T: Element>(&self, values: &mut [T]) -> usize {
        let backend = Backend::best();
        match (self.data.as_slice(), self.holds::<T>()) {
            (Some(bytes), true) => backend.copy_from_bytes(bytes, self.stored, values),
            (Some(bytes), false) => {
                let done = match (self.element, T::TYPE) {
                    (ElementType::Float(Width::F32), ElementType::Float(Width::F64)) => {
                        backend.widen_from_bytes(bytes, self.stored, cast_mut(values))
                    }
                    _ => 0,
                };
                let rest = &bytes[done * self.element.size()..];
                done + convert_elements(rest, self.element, self.stored, &mut values[done..])
            }
            // A chunk may end within an element.
            (None, true) => {
                let pairs = values.chunks_mut(1).zip(self.elements_in(ByteOrder::NATIVE));
                pairs
                    .map(|(slot, bytes)| backend.copy_from_bytes(&bytes, ByteOrder::NATIVE, slot))
                    .sum()
            }
            (None, false) => {
                values.iter_mut().zip(self.converted()).map(|(slot, value)| *slot = value).count()
            }
        }
    }

    /// The elements in a new `Vec`, as [`copy_into`](Self::copy_into) gives them.
    ///
    /// # Errors
    /// [`ErrorKind::WrongElement`].
    #[cfg(feature = "alloc")]
    pub fn to_vec<T: Element>(&self) -> Result<alloc::vec::Vec<T>, ErrorKind> {
        let mut values = alloc::vec![T::default(); self.len()];
        if self.copy_while_exact(&mut values) < self.len() {
            return Err(ErrorKind::WrongElement { expected: T::TYPE, found: self.element });
        }
        Ok(values)
    }

    /// Hands the content of the byte string to `sink`, in the order on the wire.
    ///
    /// # Errors
    /// The first error of `sink`.
    pub fn write_content<E>(&self, sink: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        if self.stored == self.order {
            return self.data.chunks().try_for_each(sink);
        }
        let Some(bytes) = self.data.as_slice() else {
            return self
                .elements_in(self.order)
                .try_for_each(|bytes| sink(&bytes[..self.element.size()]));
        };
        match self.element.size() {
            1 => sink(bytes),
            2 => write_swapped::<u16, E>(bytes, sink),
            4 => write_swapped::<u32, E>(bytes, sink),
            8 => write_swapped::<u64, E>(bytes, sink),
            _ => write_swapped::<preferred::Binary128, E>(bytes, sink),
        }
    }

    fn holds<T: Element>(&self) -> bool {
        T::TYPE == self.element
            || (T::TYPE, self.element) == (ElementType::U8, ElementType::U8Clamped)
    }

    /// The elements as `T`, up to the first that it cannot hold.
    fn converted<T: Element>(&self) -> impl Iterator<Item = T> {
        self.numbers().map_while(T::exactly_from)
    }

    /// Each element's bytes in `order`, followed by zeros.
    fn elements_in(&self, order: ByteOrder) -> impl Iterator<Item = [u8; 16]> + use<'a> {
        let size = self.element.size();
        let swap = order != self.stored;
        let mut bytes = self.data.bytes();
        (0..self.len()).map(move |_| {
            let mut prefix = [0; 16];
            prefix[..size].fill_with(|| bytes.next().unwrap_or(0));
            if swap {
                prefix[..size].reverse();
            }
            prefix
        })
    }
}

fn write_swapped<T: Element, E>(
    bytes: &[u8],
    sink: &mut impl FnMut(&[u8]) -> Result<(), E>,
) -> Result<(), E> {
    let foreign =
        if ByteOrder::NATIVE == ByteOrder::Big { ByteOrder::Little } else { ByteOrder::Big };
    let backend = Backend::best();
    let mut buffer = [T::default(); 64];
    bytes.chunks(size_of_val(&buffer)).try_for_each(|batch| {
        let count = backend.copy_from_bytes(batch, foreign, &mut buffer);
        sink(as_bytes(&buffer[..count]))
    })
}

impl<'a> Sealed<'a> for TypedArray<'a> {
    fn read_from(reader: &mut Reader<'a>) -> Result<Self, Error> {
        let tag = read::tag(reader, |tag| Self::is_tag(tag).then_some(tag))?;
        let offset = reader.offset();
        let head = reader.read_head_of(Type::Bytes)?;
        Self::from_tagged(tag, reader.read_content(head)?).map_err(|kind| kind.at(offset))
    }
}

impl Encode for TypedArray<'_> {
    fn write_with<E>(&self, sink: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        sink(&Head::tag(self.tag()).encode())?;
        sink(&Head::bytes(self.data.len() as u64).encode())?;
        self.write_content(sink)
    }
}

/// The element whose big-endian bytes start `prefix`.
fn number_in(prefix: [u8; 16], element: ElementType) -> Number<'static> {
    // Shifting a signed integer back to the right copies its sign.
    let unused = 128 - 8 * element.size();
    match element {
        ElementType::Float(width) => Float::from_be_prefix(width, prefix).into(),
        _ if element.is_signed() => Integer::from(i128::from_be_bytes(prefix) >> unused).into(),
        _ => Integer::from(u128::from_be_bytes(prefix) >> unused).into(),
    }
}
