//! The seconds in tag 1 as a date, for comments.

use core::fmt::{self, Display, Formatter};

use nanwire_ieee::Finite;
use nanwire_preferred::{Head, Type};

use crate::date::{days_in_month, days_since_year_zero};

const SECOND: i128 = 1_000_000;
const DAY: i128 = 24 * 60 * 60 * SECOND;

/// A time in the years 0 to 9999, in microseconds since they began. Today's binary64 times are
/// finer than that by too little for more digits to mean anything.
#[derive(Clone, Copy)]
pub(crate) struct EpochTime(i128);

impl EpochTime {
    /// The time that the content of tag 1 gives, if that is an integer or a float within those years.
    pub(crate) fn of(seconds: Head) -> Option<Self> {
        let start_of = |year| i128::from(days_since_year_zero(year, 1, 1)) * DAY;
        let time = start_of(1970) + microseconds(seconds)?;
        (0..start_of(10_000)).contains(&time).then_some(Self(time))
    }
}

fn microseconds(seconds: Head) -> Option<i128> {
    let argument = i128::from(seconds.argument());
    let Finite { negative, mantissa, exponent, .. } = match seconds.ty() {
        Type::Unsigned => return Some(argument * SECOND),
        Type::Negative => return Some((-1 - argument) * SECOND),
        _ => seconds.to_float()?.to_finite()?,
    };
    // Below 2^73, since the mantissa has at most 53 bits.
    let scaled = i128::try_from(mantissa).ok()? * SECOND;
    let nearest = match exponent {
        // Far below half a microsecond, and a longer shift could overflow.
        ..-100 => 0,
        -100..0 => shift_rounding_half_up(scaled, -exponent),
        // 73 + 49 bits fit an `i128`, and 2^50 seconds are far beyond the year 9999.
        0..50 => scaled << exponent,
        _ => return None,
    };
    Some(if negative { -nearest } else { nearest })
}

/// Adds half the divisor first: 6 / 4 is (6 + 2) >> 2, or 2.
const fn shift_rounding_half_up(value: i128, bits: i64) -> i128 {
    (value + (1 << (bits - 1))) >> bits
}

impl Display for EpochTime {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let days = (self.0 / DAY) as i64;
        // No year has more than 366 days, so this starts at most some twenty years early.
        let mut year = (days / 366) as u32;
        while days_since_year_zero(year + 1, 1, 1) <= days {
            year += 1;
        }
        let mut month = 1;
        let mut day = (days - days_since_year_zero(year, 1, 1)) as u32 + 1;
        while day > days_in_month(year, month) {
            day -= days_in_month(year, month);
            month += 1;
        }
        let seconds = self.0 % DAY / SECOND;
        let hour = seconds / 3600;
        let minute = seconds / 60 % 60;
        let second = seconds % 60;
        write!(f, "{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")?;
        match self.0 % SECOND {
            0 => f.write_str("Z"),
            fraction if fraction % 1000 == 0 => write!(f, ".{:03}Z", fraction / 1000),
            fraction => write!(f, ".{fraction:06}Z"),
        }
    }
}
