//! An array of C's `long double`, to a binary128 typed array and back.
//!
//! On x86-64 a `long double`, like NumPy's `float128`, is an 80-bit x87 float in 16 bytes. Sent as
//! they are under the tag for binary128, those bytes would be other numbers.

use nanwire_numbers::{Binary128, Encode, TypedArray, decode};

/// `{1.0L, 0.1L, -INFINITY, nanl("1954")}` in memory. The last six bytes of each may hold anything.
const LONG_DOUBLES: [[u8; 16]; 4] = [
    *b"\x00\x00\x00\x00\x00\x00\x00\x80\xff\x3f??????",
    *b"\xcd\xcc\xcc\xcc\xcc\xcc\xcc\xcc\xfb\x3f??????",
    *b"\x00\x00\x00\x00\x00\x00\x00\x80\xff\xff??????",
    *b"\xa2\x07\x00\x00\x00\x00\x00\xc0\xff\x7f??????",
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut values = Vec::new();
    for [x87 @ .., _, _, _, _, _, _] in LONG_DOUBLES {
        values.push(Binary128::from_x87_bytes(x87)?);
    }
    let cbor = TypedArray::from_slice(&values).to_cbor();
    println!("{} values in {} bytes of CBOR", values.len(), cbor.len());

    let received: Vec<Binary128> = decode::<TypedArray<'_>>(&cbor)?.to_vec()?;
    for (value, original) in received.into_iter().zip(LONG_DOUBLES) {
        println!("{value}");
        assert_eq!(value.to_x87_bytes()?, original[..10]);
    }

    // Another sender's values may have more bits than x87 does. Then rounding is your choice.
    let (_, loss) = Binary128::PI.round_to_x87_bytes();
    println!("π as a long double loses {loss:?}");
    assert!(Binary128::PI.to_x87_bytes().is_err());
    Ok(())
}
