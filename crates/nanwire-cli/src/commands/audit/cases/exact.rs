//! The decimals, bigfloats and rationals among the cases.

use nanwire_testkit::oracle::integer;
use nanwire_walk::Head;

type Items = Vec<Vec<u8>>;

/// Mantissas and numerators: small ones, ones with zeros at the end, and ones that no float,
/// no 64-bit integer or no 28-digit decimal holds.
const MANTISSAS: [i128; 10] =
    [15, 1, 0, 3, 1500, 27315, (1 << 53) + 1, (1 << 64) - 1, (1 << 64) + 1, i128::MAX];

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
