//! The integers, bignums, decimals, bigfloats and rationals among the cases.

use nanwire_walk::{ArgumentSize, Head};

use super::tagged_bytes;

type Items = Vec<Vec<u8>>;

/// Mantissas and numerators: small ones, ones with zeros at the end, and ones that no float,
/// no 64-bit integer or no 28-digit decimal holds.
const MANTISSAS: [i128; 10] =
    [15, 1, 0, 3, 1500, 27315, (1 << 53) + 1, (1 << 64) - 1, (1 << 64) + 1, i128::MAX];

/// The head with its argument in each size that holds it.
pub(super) fn at_every_size(head: Head) -> Items {
    use ArgumentSize::{Eight, Four, Immediate, One, Two};
    let heads = [Immediate, One, Two, Four, Eight].map(|size| head.with_size(size));
    heads.into_iter().flatten().map(|head| head.encode().to_vec()).collect()
}

/// Around the ends of each size of head and of each integer type.
pub(super) fn integers() -> Items {
    let powers = [7, 8, 15, 16, 31, 32, 53, 63, 64].map(|power| 1_i128 << power);
    let near = [0, 24].into_iter().chain(powers).flat_map(|edge| edge - 3..=edge + 3);
    let arguments = near.flat_map(u64::try_from);
    arguments.flat_map(|n| [Head::unsigned(n), Head::negative(n)]).flat_map(at_every_size).collect()
}

pub(super) fn bignums() -> Items {
    let mut contents = Vec::new();
    // Those of up to 8 bytes are not preferred, since a head would hold them.
    for len in [9, 10, 12, 15, 16, 17, 24, 32, 33, 64, 1, 2, 4, 7, 8] {
        for (first, middle, last) in
            [(1, 0, 0), (1, 0, 1), (0x7f, 0xff, 0xff), (0x80, 0, 0), (0xff, 0xff, 0xff)]
        {
            let mut content = vec![middle; len];
            content[len - 1] = last;
            content[0] = first;
            contents.push(content);
        }
    }
    let padded: Items = contents.iter().map(|content| [&[0, 0], &content[..]].concat()).collect();
    contents.extend(padded.into_iter().chain([vec![], vec![0]]));
    contents.iter().flat_map(|content| [2, 3].map(|tag| tagged_bytes(tag, content))).collect()
}

pub(super) fn decimals() -> Items {
    scaled(4, &[-1, -2, 0, 1, 3, -28, -29, 308, 309, -324, -400])
}

pub(super) fn bigfloats() -> Items {
    scaled(5, &[-1, -2, 0, 1, 3, -24, -149, 1023, 1024, -1074, -1075])
}

/// Not all are in lowest terms, which the tag allows.
pub(super) fn rationals() -> Items {
    let denominators = [2, 1, 3, 10, 1500, (1 << 53) + 1, (1 << 64) - 1, 1 << 64];
    let over = |denominator| mantissas().map(move |numerator| pair(30, numerator, denominator));
    denominators.into_iter().flat_map(over).collect()
}

fn scaled(tag: u64, exponents: &[i128]) -> Items {
    let with = |&exponent| mantissas().map(move |mantissa| pair(tag, exponent, mantissa));
    exponents.iter().flat_map(with).collect()
}

fn mantissas() -> impl Iterator<Item = i128> {
    MANTISSAS.into_iter().flat_map(|mantissa| [mantissa, -mantissa])
}

fn pair(tag: u64, first: i128, second: i128) -> Vec<u8> {
    let [tag, array] = [Head::tag(tag), Head::array(2)].map(|head| head.encode().to_vec());
    [tag, array, integer(first), integer(second)].concat()
}

/// The preferred form: a head, or else a bignum.
fn integer(value: i128) -> Vec<u8> {
    let is_negative = value < 0;
    let argument = if is_negative { -1 - value } else { value };
    match u64::try_from(argument) {
        Ok(small) if is_negative => Head::negative(small).encode().to_vec(),
        Ok(small) => Head::unsigned(small).encode().to_vec(),
        Err(_) => {
            let zero_bytes = argument.leading_zeros() as usize / 8;
            tagged_bytes(if is_negative { 3 } else { 2 }, &argument.to_be_bytes()[zero_bytes..])
        }
    }
}
