//! Decimal digits that need big integers.

use alloc::string::ToString;
use core::fmt::{self, Display, Formatter};

use dashu_int::UBig;
use nanwire_ieee::Finite;
use nanwire_numbers::__private::magnitude;
use nanwire_numbers::{Decimal, Float, Integer};

use crate::Diag;

/// The largest bignum, in bytes, that nanwire converts to or from decimal: 1 MiB, or about 2.5 million digits.
///
/// The cost of that conversion grows faster than the input. [`Digits`] leaves the check to its caller.
pub const MAX_DECIMAL_BYTES: usize = nanwire_numbers::MAX_DECIMAL_BYTES;

/// Prints a plain decimal number, which JSON takes too.
///
/// An [`Integer`] is exact at any size. A finite [`Float`] gets the fewest digits that identify
/// it at its own width, binary128 included; any other prints as [`Diag`] would.
///
/// ```
/// use nanwire_diag::{Diag, Digits, Float};
///
/// let single = Float::from(1.421_f32);
/// assert_eq!(Digits(single).to_string(), "1.421");
/// assert_eq!(Diag(single).to_string(), "1.4210000038146973");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Digits<T>(pub T);

impl Display for Digits<Integer<'_>> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let integer = self.0;
        if integer.magnitude().is_some() {
            return Diag(integer).fmt(f);
        }
        let sign = if integer.is_negative() { "-" } else { "" };
        write!(f, "{sign}{}", magnitude(integer))
    }
}

impl Display for Digits<Float> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(finite) = self.0.to_finite().filter(|finite| finite.mantissa != 0) else {
            return Diag(self.0.shortest()).fmt(f);
        };
        let (digits, exponent) = fewest_digits(self.0.with_sign(false), finite);
        write_scaled(f, finite.negative, &digits.to_string(), exponent.into())
    }
}

/// The fewest decimal digits that round to `magnitude`, and the power of ten that scales them.
///
/// It starts from more digits than any width needs, and drops one at a time while that holds.
fn fewest_digits(magnitude: Float, Finite { mantissa, exponent, .. }: Finite) -> (u128, i64) {
    const LOG10_OF_2_IN_BILLIONTHS: i64 = 301_029_996;
    let power_of_two = exponent + i64::from(mantissa.ilog2());
    let power_of_ten = (power_of_two * LOG10_OF_2_IN_BILLIONTHS).div_euclid(1_000_000_000);
    // 37 or 38 digits: more than binary128 needs, and no more than `u128` holds.
    let mut scale = power_of_ten - 36;
    // A negative exponent gives 1, so each factor ends up on just one side of the division.
    let power = |base: u8, exponent: i64| UBig::from(base).pow(exponent.max(0) as usize);
    let exact = UBig::from(mantissa) * power(2, exponent) * power(10, -scale)
        / (power(2, -exponent) * power(10, scale));
    let mut truncated = u128::try_from(exact).unwrap_or(0);
    let mut best = truncated;
    while truncated >= 10 {
        let down = truncated / 10;
        let up = down + 1;
        let identifies = |&candidate: &u128| {
            let rounded = || Decimal::new(scale + 1, candidate).round_to_float(magnitude.width());
            // Dropping a zero changes no value, and needs no division.
            candidate * 10 == best || rounded().value == magnitude
        };
        let nearest_first = if truncated % 10 < 5 { [down, up] } else { [up, down] };
        let Some(shorter) = nearest_first.into_iter().find(identifies) else { break };
        best = shorter;
        truncated = down;
        scale += 1;
    }
    // A last 9 that was rounded up has two digits: 10e3 is 1e4.
    if best == 10 { (1, scale + 1) } else { (best, scale) }
}

/// Writes `digits × 10^exponent` with a point or an exponent.
pub(crate) fn write_scaled(
    f: &mut Formatter<'_>,
    negative: bool,
    digits: &str,
    exponent: i128,
) -> fmt::Result {
    f.write_str(if negative { "-" } else { "" })?;
    let before_point = digits.len() as i128 + exponent;
    match (before_point, exponent) {
        (1..=21, 0..) => write!(f, "{digits:0<0$}.0", before_point as usize),
        (1..=21, _) => {
            write!(f, "{}.{}", &digits[..before_point as usize], &digits[before_point as usize..])
        }
        (-4..=0, _) => write!(f, "0.{}{digits}", &"0000"[..-before_point as usize]),
        _ => {
            let (first, rest) = digits.split_at(1);
            let point = if rest.is_empty() { "" } else { "." };
            write!(f, "{first}{point}{rest}e{:+}", before_point - 1)
        }
    }
}
