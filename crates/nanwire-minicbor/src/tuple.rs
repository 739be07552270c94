//! Tuples, which travel as arrays, as minicbor's own do.

use minicbor::encode::Write;
use minicbor::{Decoder, Encoder};
use nanwire_preferred::{Head, Type};
use nanwire_tag102::NanTag;

use crate::ArrayField;
use crate::error::to_minicbor;
use crate::read::arrays::{check_count, has_more, open};
use crate::read::{self, DecodeResult};
use crate::write::{self, EncodeResult, FieldStyle};

/// An array that is being read into a tuple of `len` members.
struct Members {
    len: usize,
    head: Head,
    offset: usize,
    count: usize,
}

impl Members {
    #[inline]
    fn open(decoder: &mut Decoder<'_>, len: usize) -> DecodeResult<Self> {
        let offset = decoder.position();
        Ok(Self { len, head: open(decoder, Type::Array)?, offset, count: 0 })
    }

    #[inline]
    fn next<'b, T: read::Sealed<'b>>(
        &mut self,
        decoder: &mut Decoder<'b>,
        tag: NanTag,
    ) -> DecodeResult<T> {
        if !has_more(decoder, self.head, self.count)? {
            self.check_count()?;
        }
        self.count += 1;
        T::read_field(decoder, tag)
    }

    /// Surplus elements are skipped, so that the error can say how many there are.
    #[inline]
    fn close(mut self, decoder: &mut Decoder<'_>) -> DecodeResult<()> {
        while has_more(decoder, self.head, self.count)? {
            decoder.skip()?;
            self.count += 1;
        }
        self.check_count()
    }

    #[inline]
    fn check_count(&self) -> DecodeResult<()> {
        check_count(self.len, self.count, self.offset).map_err(to_minicbor)
    }
}

/// Takes the length, and then the index and a type parameter for each member.
macro_rules! tuple {
    ($len:literal: $($index:tt $member:ident),*) => {
        impl<$($member: write::Sealed),*> write::Sealed for ($($member,)*) {
            #[inline]
            fn write_field<W: Write>(&self, style: FieldStyle, encoder: &mut Encoder<W>) -> EncodeResult<W> {
                write::array_head($len, encoder)?;
                $(self.$index.write_field(style, encoder)?;)*
                Ok(())
            }
        }

        impl<'b, $($member: read::Sealed<'b>),*> read::Sealed<'b> for ($($member,)*) {
            #[inline]
            fn read_field(decoder: &mut Decoder<'b>, tag: NanTag) -> DecodeResult<Self> {
                let mut members = Members::open(decoder, $len)?;
                let tuple = ($(members.next::<$member>(decoder, tag)?,)*);
                members.close(decoder)?;
                Ok(tuple)
            }
        }

        impl<$($member: ArrayField),*> ArrayField for ($($member,)*) {}
    };
}

tuple!(1: 0 A);
tuple!(2: 0 A, 1 B);
tuple!(3: 0 A, 1 B, 2 C);
tuple!(4: 0 A, 1 B, 2 C, 3 D);
tuple!(5: 0 A, 1 B, 2 C, 3 D, 4 E);
tuple!(6: 0 A, 1 B, 2 C, 3 D, 4 E, 5 F);
tuple!(7: 0 A, 1 B, 2 C, 3 D, 4 E, 5 F, 6 G);
tuple!(8: 0 A, 1 B, 2 C, 3 D, 4 E, 5 F, 6 G, 7 H);
tuple!(9: 0 A, 1 B, 2 C, 3 D, 4 E, 5 F, 6 G, 7 H, 8 I);
tuple!(10: 0 A, 1 B, 2 C, 3 D, 4 E, 5 F, 6 G, 7 H, 8 I, 9 J);
tuple!(11: 0 A, 1 B, 2 C, 3 D, 4 E, 5 F, 6 G, 7 H, 8 I, 9 J, 10 K);
tuple!(12: 0 A, 1 B, 2 C, 3 D, 4 E, 5 F, 6 G, 7 H, 8 I, 9 J, 10 K, 11 L);
