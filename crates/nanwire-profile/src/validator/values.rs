//! The rules for heads, integers, floats and strings.

use alloc::string::String;
use core::ops::RangeInclusive;

use nanwire_numbers::Loss;
use nanwire_preferred::__private::Floats;
use nanwire_preferred::{Float, Head, Integer, Nan, Profile, Reader, Type, Width, encode_float_at};
use nanwire_tag102::NanForm;
use nanwire_walk::__private::{self as engine, Item, is_ascii};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::{Action, Context, Validator};
use crate::{Rule, Rules};

/// Whether no rule can object to this text.
#[inline(always)]
pub(super) fn is_plain_text(text: &[u8], must_be_normalized: bool) -> bool {
    is_ascii(text) || !must_be_normalized && engine::text(text).is_some()
}

/// A reader at `position`, whose offsets are positions too.
pub(super) fn reader_at(input: &[u8], position: usize) -> Reader<'_> {
    Reader::new(&input[position..]).with_origin(position)
}

pub(super) const FALSE_TRUE_NULL: RangeInclusive<u64> = 20..=22;

/// The least initial byte of a float. Those of integers are all below it.
pub(crate) const HALF_FLOAT: u8 = 0xf9;

impl Validator {
    /// Whether no rule can object to this float.
    #[inline(always)]
    pub(crate) fn is_plain_float(&self, item: &Item<'_>) -> bool {
        let Some(value) = item.to_float() else { return false };
        self.rules.float_width.is_none()
            && (self.row.is_plainly_final_float(value)
                || self.row.is_final_float(value) && !self.is_set_apart(value))
    }

    /// A quicker test, which errs towards no. It does not work out the shortest form, which a caller
    /// that goes on to change the width would then do twice.
    #[inline(always)]
    pub(crate) const fn is_plainly_final(&self, value: Float) -> bool {
        self.rules.float_width.is_none() && self.row.is_plainly_final_float(value)
    }

    /// Whether a rule beside the profile decides about `value`: the NaN policy, or a replacement.
    #[inline(always)]
    fn is_set_apart(&self, value: Float) -> bool {
        !value.is_finite() && (value.is_nan() || self.rules.nonfinite.is_some())
    }

    /// The float at the width that it should have, if no rule can object to its value.
    #[inline(always)]
    pub(crate) fn at_right_width(&self, value: Float) -> Option<Float> {
        if self.is_set_apart(value) {
            return None;
        }
        match self.rules.float_width {
            None => self.row.final_float(value),
            // Only a profile that leaves widths alone lets the user choose one.
            Some(width) => value.to_width(width).ok(),
        }
    }

    pub(super) fn check_leaf(&mut self, item: &Item<'_>, context: &Context) -> Option<Action> {
        let rules = self.rules_in(context);
        let argument = item.head.argument();
        if let Some(value) = item.head.to_float() {
            if let Some(way) = rules.nonfinite.filter(|_| !value.is_finite()) {
                return Some(self.replace(value, way, item.end, context));
            }
            return match Nan::new(value) {
                Ok(nan) => self.check_nan(NanForm::Float(nan), item, item.end, context),
                Err(_) => match rules.float_width {
                    Some(width) => self.check_width(value, item.end, width),
                    None => self.check_float(value, item, rules.profile),
                },
            };
        }
        match item.ty {
            Type::Text => self
                .check_text(item.content, item.end, rules)
                .or_else(|| self.check_head(item, rules.profile)),
            Type::Negative
                if !rules.profile.allows_integer(Integer::from_argument(true, argument.into())) =>
            {
                Some(Action::Refuse(Rule::IntegerNotAllowed))
            }
            Type::Simple
                if rules.profile.row().few_simple_values
                    && !FALSE_TRUE_NULL.contains(&argument) =>
            {
                Some(Action::Refuse(Rule::SimpleNotAllowed))
            }
            _ => self.check_head(item, rules.profile),
        }
    }

    /// For the head of an array or a map.
    pub(super) fn check_list(&mut self, item: &Item<'_>, context: &Context) -> Option<Action> {
        let profile = self.rules_in(context).profile;
        if !item.head.is_indefinite() {
            return self.check_head(item, profile);
        }
        if !profile.requires_definite() {
            return None;
        }
        let head = item.head.with_argument(self.lengths.of(item.input, item.head, item.start)?);
        Some(self.rewrite(Rule::IndefiniteLength, item.end, &head.encode(), &[]))
    }

    /// For a string in chunks. If they must be joined, it is checked as a whole.
    pub(super) fn check_chunks(&mut self, item: &Item<'_>, inside: &mut Context) -> Option<Action> {
        let rules = self.rules_in(inside);
        if !rules.profile.requires_definite() {
            return None;
        }
        inside.is_settled = true;
        let mut reader = reader_at(item.input, item.end);
        // If it is malformed, the loop says so when it gets there.
        let string = reader.read_content(item.head).ok()?;
        let joined = string.to_cow();
        if item.ty == Type::Text {
            // Each chunk must be UTF-8 by itself (RFC 8949 3.2.3).
            if string.chunks().any(|chunk| str::from_utf8(chunk).is_err()) {
                return Some(Action::Refuse(Rule::InvalidText));
            }
            if let Some(action) = self.check_text(&joined, reader.offset(), rules) {
                return Some(action);
            }
        }
        let head = item.head.with_argument(joined.len() as u64);
        Some(self.rewrite(Rule::IndefiniteLength, reader.offset(), &head.encode(), &joined))
    }

    /// For the size of a definite head.
    pub(super) fn check_head(&mut self, item: &Item<'_>, profile: Profile) -> Option<Action> {
        if item.head.is_preferred() || !profile.requires_shortest() {
            return None;
        }
        let shortest = item.head.with_argument(item.head.argument());
        Some(self.rewrite(Rule::LongHead, item.end, &shortest.encode(), item.content))
    }

    fn check_text(&mut self, content: &[u8], end: usize, rules: Rules) -> Option<Action> {
        let Some(text) = engine::text(content) else {
            return rules.validates.then_some(Action::Refuse(Rule::InvalidText));
        };
        if !rules.profile.row().normalized_text || is_nfc(text) {
            return None;
        }
        let normal: String = text.nfc().collect();
        let head = Head::text(normal.len() as u64);
        Some(self.rewrite(Rule::NotNfc, end, &head.encode(), normal.as_bytes()))
    }

    /// For a float that is not a NaN, where all are to have `width`.
    fn check_width(&mut self, value: Float, end: usize, width: Width) -> Option<Action> {
        if value.width() == width {
            return None;
        }
        let rounded = value.round_to_width(width);
        let rule = match rounded.loss {
            None => Rule::OtherWidth(width),
            Some(Loss::Overflow) => return Some(Action::Refuse(Rule::FloatOverflow(width))),
            Some(_) if self.rules.rounds => Rule::FloatToRound(width),
            Some(_) => return Some(Action::Refuse(Rule::InexactFloat(width))),
        };
        let right = encode_float_at(rounded.value, width).ok()?;
        Some(self.rewrite(rule, end, &right, &[]))
    }

    fn check_float(&mut self, value: Float, item: &Item<'_>, profile: Profile) -> Option<Action> {
        let floats = profile.row().floats;
        if floats == Floats::OwnWidth {
            return None;
        }
        let Ok(right) = profile.encode_float(value) else {
            let rule = if value.is_finite() { Rule::NegativeZero } else { Rule::NotFinite };
            return Some(Action::Refuse(rule));
        };
        // Equal initial bytes mean equal widths, and so equal bytes.
        let rule = match right[0] {
            initial if initial == item.input[item.start] => return None,
            _ if floats == Floats::Double => Rule::OtherWidth(Width::F64),
            HALF_FLOAT.. => Rule::LongFloat,
            _ => Rule::WholeFloat,
        };
        Some(self.rewrite(rule, item.end, &right, &[]))
    }
}
