//! Links only if none of the functions below can reach a panic, whatever their arguments.

#![no_std]
#![no_main]

use core::hint::black_box;

use nanwire::ieee::{Binary16, Binary32, Binary64, Binary128, Finite, Float, Nan, Width};
use nanwire::preferred::{self, ArgumentSize, Encode, Encoded, Head, Integer, Profile, Reader};
use nanwire::tag102::{self, NanPolicy, NanTag};

// For the start-up code and `memcpy`.
#[link(name = "c")]
unsafe extern "C" {}

#[cfg(not(any(test, feature = "std")))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        /// Defined nowhere.
        safe fn a_panic_is_reachable() -> !;
    }
    a_panic_is_reachable()
}

/// Keeps each closure in the program as a function whose arguments are unknown.
macro_rules! keep {
    ($(|$($name:ident: $type:ty),*| $body:expr;)*) => {$(
        black_box((|$($name: $type),*| { let _ = black_box($body); }) as fn($($type),*));
    )*};
}

macro_rules! keep_codec {
    ($($type:ty),*) => {$(keep! {
        |input: &[u8]| (preferred::decode::<$type>(input), preferred::decode_strict::<$type>(input));
        |input: &[u8]| preferred::decode_prefix::<$type>(input);
        |reader: &mut Reader<'_>| reader.read::<$type>();
    })*};
}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    keep! {
        |width: Width, bits: u128| (Float::from_bits(width, bits), Nan::from_bits(width, bits));
        |bytes: &[u8]| (Float::from_be_bytes(bytes), Nan::from_be_bytes(bytes));
        |value: Float| (value.class(), value.exponent(), value.significand(), value.bits(), value.to_be_prefix());
        |value: Float| (value.shortest(), value.to_finite(), value.to_i128(), value.to_u128());
        |value: Float, to: Width| (value.widen(to), value.to_width(to), value.round_to_width(to));
        |left: Float, right: Float| (left.total_cmp(right), left.numeric_cmp(right));
        |width: Width, value: i128| (Float::from_i128(width, value), Float::from_u128(width, value as u128));
        |value: Finite, width: Width| value.round_to_float(width).exact();
        |width: Width, bits: u128| (Nan::quiet(width, bits), Nan::signaling(width, bits), Nan::from_significand(width, bits));
        |nan: Nan, payload: u128| (nan.payload(), nan.with_payload(payload), nan.to_quiet(), nan.is_default(), nan.shortest());

        |a: f32, b: f64, c: Binary16| (preferred::encode(a), preferred::encode(b), preferred::encode(c));
        |a: u64, b: i64, c: u128, d: i128| [preferred::encode(a), preferred::encode(b), preferred::encode(c), preferred::encode(d)];
        |value: Float, width: Width| (preferred::encode_float(value), preferred::encode_float_at(value, width));
        |head: Head, size: ArgumentSize| (head.encode(), head.with_size(size), head.is_preferred(), head.to_float());
        |value: bool, first: u8| (Head::bool(value), Head::len_from_first_byte(first));
        |item: Encoded, buffer: &mut [u8]| item.encode_into(buffer);
        |negative: bool, bytes: &[u8], buffer: &mut [u8]| Integer::from_bignum(negative, bytes).encode_into(buffer);
        |integer: Integer<'_>, exponent: i64, width: Width| integer.round_scaled(exponent, width);
        |profile: Profile, value: Float, integer: i128| (profile.encode_float(value), profile.allows_integer(integer));
        |profile: Profile, input: &[u8]| profile.check(input);

        |tag: NanTag, nan: Nan| (tag.encode(nan), tag102::encode(nan));
        |tag: NanTag, value: Float, policy: NanPolicy| (tag.encode_float(value, policy), tag102::encode_float(value, policy));
        |input: &[u8]| (tag102::decode(input), tag102::decode_strict(input), tag102::decode_prefix(input));
        |input: &[u8]| (tag102::decode_float::<f32>(input), tag102::decode_float::<f64>(input));
        |tag: NanTag, input: &[u8]| (tag.decode_compact::<f32>(input), tag.decode_compact::<f64>(input));
        |tag: NanTag, reader: &mut Reader<'_>| (tag.read(reader), tag.read_float::<Float>(reader));
    }
    keep_codec!(
        f32,
        f64,
        Binary16,
        Binary32,
        Binary64,
        Binary128,
        Float,
        Nan,
        Integer<'_>,
        u8,
        u64,
        u128,
        i8,
        i64,
        i128
    );
    #[cfg(feature = "control")]
    keep! { |bytes: &[u8]| bytes[0]; }
    0
}
