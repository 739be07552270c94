//! The stack of a NaN-boxed VM as dCBOR: equal stacks give equal bytes, and every box survives.

use nanwire_preferred::{Binary64, Encode, Head, Reader, encode};
use nanwire_profile::{NanTag, Profile, Rules};

/// A value that is no number hides in a NaN's payload, under a type code.
const fn boxed(code: u64, payload: u64) -> Binary64 {
    Binary64(0xfff8_0000_0000_0000 + (code << 48) + payload)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let stack = [Binary64(10.0_f64.to_bits()), boxed(1, 42), boxed(2, 0x7f00_1234_5678)];

    let mut plain = Head::array(stack.len() as u64).encode().to_cbor();
    stack.iter().for_each(|&value| encode(value).append_to(&mut plain));
    // dCBOR has only one float NaN, so the boxes go in tag 102. 10.0 becomes the integer 10.
    let snapshot = Rules::new(Profile::Dcbor).convert(&plain)?.into_bytes();

    let mut reader = Reader::new(&snapshot);
    let len = reader.read_head()?.argument();
    let restored: Result<Vec<Binary64>, _> =
        (0..len).map(|_| NanTag::DEFAULT.read_float(&mut reader)).collect();
    assert_eq!(restored?, stack);
    println!("{}", nanwire_diag::Hex(&snapshot));
    Ok(())
}
