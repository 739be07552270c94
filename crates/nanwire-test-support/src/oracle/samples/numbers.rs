//! Numbers at the edges of their targets, in every carrier that can hold them.

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use nanwire_testkit::__private::be_bytes;
use nanwire_testkit::{floats, oracle};

use super::{Sampler, tagged};
use crate::oracle::number::{Finite, Number};
use crate::oracle::tags::{NAN, element_size};
use crate::oracle::tree::Item;
use crate::oracle::{Format, Target};

impl Sampler {
    pub(super) fn number(&mut self, target: &Target) -> Item {
        let (is_float, bits) = match *target {
            Target::Unsigned(bits) => (false, bits),
            Target::Signed(bits) => (false, bits - 1),
            Target::Float(width) => (true, Format::binary(width).stored + 1),
            Target::Half(format) => (true, format.stored + 1),
            _ => (true, 96),
        };
        let width = self.pick(&[16, 32, 64]);
        match self.0.u8(..if is_float { 12 } else { 24 }) {
            0 => Item::Float(width, floats::edgy(&mut self.0, width)),
            1 => self.special(),
            2 => self.odd_parts(),
            3..=5 => {
                // Around the least and the greatest exponents of each format.
                let edge = self.pick(&[0, 0, 0, 0, -24, 15, -133, -149, 127, -1074, 1023, -16494]);
                let (mantissa, twos) = (self.mantissa(bits), edge - self.0.i64(-1..4));
                let twos = if edge > 0 { twos - mantissa.bit_len() as i64 + 2 } else { twos };
                self.carrier(mantissa, twos)
            }
            _ => {
                let value = self.mantissa(bits);
                self.carrier(value, 0)
            }
        }
    }

    /// An integer that is small, or next to the limit of `bits` bits or of some other type.
    fn mantissa(&mut self, bits: u32) -> IBig {
        let other = self.pick(&[8, 16, 53, 63, 64, 113, 127, 128, 200]);
        let magnitude = match self.0.u8(..8) {
            0..=3 => self.0.u8(..4).into(),
            4 => (self.0.u128(..) >> (128 - bits)).into(),
            5 | 6 => (IBig::ONE << bits as usize) + self.0.i8(-2..2),
            _ => (IBig::ONE << other) + self.0.i8(-1..2),
        };
        if self.one_in(5) { -magnitude } else { magnitude }
    }

    fn integer(&mut self, value: impl Into<IBig>) -> Item {
        let value = value.into();
        let (tag, argument) =
            if value < IBig::ZERO { (3, -1 - &value) } else { (2, value.clone()) };
        match i128::try_from(value) {
            Ok(value) if argument.bit_len() <= 64 && !self.one_in(12) => Item::Integer(value),
            _ => {
                let zeros = vec![0; self.pick(&[0, 0, 0, 1, 20])];
                let digits = argument.unsigned_abs().to_be_bytes();
                tagged(tag, Item::Bytes([&zeros[..], &digits].concat()))
            }
        }
    }

    /// `mantissa * 2^twos` as some kind of number.
    pub(super) fn carrier(&mut self, mantissa: IBig, twos: i64) -> Item {
        let (above, below) = (twos.max(0) as usize, (-twos).max(0) as usize);
        // Parts that are not in lowest terms, and at times beyond 128 bits.
        let surplus = self.pick(&[0, 0, 0, 1, 3, 38, 40, 130]);
        let is_modest = twos.abs() < 160;
        let (plain_tags, extended_tag, first, second): (&[u64], _, _, _) = match self.0.u8(..10) {
            0..=3 if twos == 0 => return self.integer(mantissa),
            0..=5 => return self.float(mantissa, twos),
            6 | 7 if is_modest => {
                let digits = (mantissa << above) * IBig::from(5).pow(below);
                let exponent = -IBig::from(below + surplus);
                (&[4, 4, 264], 268, exponent, digits * IBig::from(10).pow(surplus))
            }
            8 if is_modest => {
                let factor = IBig::from(3).pow(surplus);
                (&[30], 270, (mantissa << above) * &factor, factor << below)
            }
            _ => (&[5, 5, 265], 269, IBig::from(twos) - surplus, mantissa << surplus),
        };
        if !self.one_in(4) {
            let parts = vec![self.integer(first), self.integer(second)];
            return tagged(self.pick(plain_tags), Item::Array(parts));
        }
        let signed = if extended_tag == 270 { &first } else { &second };
        let sign = Item::Integer((*signed < IBig::ZERO).into());
        let first = if extended_tag == 270 { first.unsigned_abs().into() } else { first };
        let parts = vec![self.integer(first), self.integer(second.unsigned_abs()), sign];
        tagged(extended_tag, Item::Array(parts))
    }

    /// A float if binary64 holds the value, and otherwise a bigfloat.
    fn float(&mut self, mantissa: IBig, twos: i64) -> Item {
        let value = Finite::new(mantissa.clone(), UBig::ONE, twos.into(), IBig::ZERO);
        match Number::Finite(value).to_float(Format::binary(64)) {
            Ok(bits) => Item::Float(64, bits),
            Err(_) => {
                tagged(5, Item::Array(vec![Item::Integer(twos.into()), self.integer(mantissa)]))
            }
        }
    }

    /// -0, an infinity or a NaN, at a width of `to`.
    fn special_bits(&mut self, to: u32) -> u128 {
        let from = self.pick(&floats::WIDTHS).min(to);
        let bits = match self.0.u8(..6) {
            0 => 1 << (from - 1),
            1 => oracle::infinity(from),
            2 => oracle::infinity(from) | 1 << (oracle::significand_bits(from) - self.0.u32(1..9)),
            _ => floats::nan(&mut self.0, from),
        };
        oracle::convert(from, bits, to).0
    }

    fn special(&mut self) -> Item {
        let width = self.pick(&floats::WIDTHS);
        let bits = self.special_bits(width);
        match self.0.u8(..3) {
            0 if width < 128 => Item::Float(width, bits),
            0 | 1 => tagged(NAN, Item::Bytes(be_bytes(width, bits))),
            _ => {
                let payload = match self.pick(&[0, 0, 0, 1, 30, 43, 51, 52, 111, 112, 130]) {
                    0 => IBig::ZERO,
                    bits => IBig::ONE << (bits - 1),
                };
                let (payload, option) = (self.integer(payload), Item::Integer(self.0.i128(1..8)));
                match self.pick(&[268, 269, 270]) {
                    270 => tagged(270, Item::Array(vec![payload, Item::Integer(1), option])),
                    tag => tagged(tag, Item::Array(vec![Item::Integer(0), payload, option])),
                }
            }
        }
    }

    /// A number tag around any few integers, which are often no binary fraction, or not valid.
    fn odd_parts(&mut self) -> Item {
        let tag = self.pick(&[4, 5, 30, 264, 265, 268, 269, 270]);
        let len = if self.one_in(6) { self.0.usize(..5) } else { 2 + usize::from(tag >= 268) };
        let parts = (0..len).map(|_| {
            let value = self.mantissa(4);
            let part = self.integer(value);
            if self.one_in(6) { self.with_tags(part) } else { part }
        });
        tagged(tag, Item::Array(parts.collect()))
    }

    pub(super) fn typed_array(&mut self, len: usize) -> Item {
        let tag = self.0.u64(64..88);
        let width = element_size(tag) as u32 * 8;
        let mut bytes = Vec::new();
        for _ in 0..len {
            let bits = match (tag, self.0.u8(..6)) {
                (..80, 0) => self.0.u128(..),
                (..80, 1) => u128::MAX,
                (..80, _) => self.0.u128(..4),
                (_, 0) => floats::edgy(&mut self.0, width),
                (_, 1) => self.special_bits(width),
                _ => oracle::parse(width, self.pick(&["0", "1", "1", "2", "1.5", "-1"])).0,
            };
            let mut element = be_bytes(width, bits);
            if tag & 4 != 0 {
                element.reverse();
            }
            bytes.extend(element);
        }
        if self.one_in(16) {
            bytes.push(0);
        }
        tagged(tag, Item::Bytes(bytes))
    }
}
