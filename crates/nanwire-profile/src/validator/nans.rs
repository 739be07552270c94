//! The rules for NaNs: a replacement, or else the policy, then the profile, then the enclosing tag.

use nanwire_ieee::__private::nan_to_bytes;
use nanwire_preferred::__private::{Floats, Tags};
use nanwire_preferred::{Encoded, Float, Head, Nan, encode_float, encode_float_at};
use nanwire_tag102::NanForm;
use nanwire_walk::__private::Item;

use super::{Action, Allows, Context, Validator};
use crate::{Nonfinite, Rule, Rules};

impl Validator {
    /// For a NaN or an infinity that ends at `end` and is to be replaced (cbor-numbers 3.2.1).
    pub(super) fn replace(
        &mut self,
        value: Float,
        way: Nonfinite,
        end: usize,
        context: &Context,
    ) -> Action {
        if context.is_embedded || context.keeps_nonfinite {
            return Action::Refuse(Rule::NotReplaceable);
        }
        let (rule, simple) = match (Nan::new(value), way) {
            (Ok(nan), Nonfinite::Bytes) => {
                let (bytes, len) = nan_to_bytes(nan);
                let head = Head::bytes(len as u64).encode();
                return self.rewrite(Rule::NanToReplace, end, &head, &bytes[..len]);
            }
            (Ok(_), _) => (Rule::NanToReplace, Head::NULL),
            (Err(_), Nonfinite::Null) => (Rule::InfinityToReplace, Head::NULL),
            (Err(_), _) => (Rule::InfinityToReplace, Head::bool(!value.is_negative())),
        };
        self.rewrite(rule, end, &simple.encode(), &[])
    }

    /// For the float or the tag that `item` starts and that ends at `end`.
    pub(super) fn check_nan(
        &mut self,
        form: NanForm,
        item: &Item<'_>,
        end: usize,
        context: &Context,
    ) -> Option<Action> {
        let rules = self.rules_in(context);
        let Some(new_form) = rules.policy.apply(form) else {
            return Some(Action::Refuse(Rule::NanRejected));
        };
        let (rule, right) = match (form, new_form) {
            (NanForm::Tagged(_), NanForm::Tagged(_)) => return None,
            (NanForm::Float(_), NanForm::Tagged(nan)) => {
                (Rule::NanToTag, as_tag(nan, rules, context.allows(item.role)))
            }
            (NanForm::Tagged(_), NanForm::Float(nan)) => (Rule::NanToUntag, as_float(nan, rules)),
            (NanForm::Float(before), NanForm::Float(nan)) if rules.policy.loses(before) => {
                (Rule::NanNotCanonical, as_float(nan, rules))
            }
            (NanForm::Float(_), NanForm::Float(nan)) => {
                (rules.float_width.map_or(Rule::LongFloat, Rule::OtherWidth), as_float(nan, rules))
            }
        };
        match right {
            Ok(right) if right == item.input[item.start..end] => None,
            Ok(right) => Some(self.rewrite(rule, end, &right, &[])),
            Err(rule) => Some(Action::Refuse(rule)),
        }
    }
}

/// Even without a profile, a tag is never written where that would make valid CBOR invalid.
fn as_tag(nan: Nan, rules: Rules, allows: Allows) -> Result<Encoded, Rule> {
    match (allows, rules.nan_tag) {
        (Allows::Time, _) => Err(Rule::EpochTime),
        (Allows::TimeValue, _) => Err(Rule::TimeValue),
        (_, None) => Err(Rule::NanNotAllowed),
        (_, Some(tag)) if rules.profile.row().tags != Tags::Any => {
            Err(Rule::TagNotAllowed(tag.number()))
        }
        (_, Some(tag)) if tag.has_other_meaning() => Err(Rule::NanTagTaken(tag.number())),
        (_, Some(tag)) => Ok(tag.encode(nan)),
    }
}

fn as_float(nan: Nan, rules: Rules) -> Result<Encoded, Rule> {
    if !rules.profile.allows_nan(nan) {
        let has_some_nan = rules.profile.allows_nan(Nan::DEFAULT);
        return Err(if has_some_nan { Rule::NanNotAllowed } else { Rule::NotFinite });
    }
    if let Some(width) = rules.float_width {
        return encode_float_at(nan, width).map_err(|_| Rule::NanTooWide(width));
    }
    let encoded = match rules.profile.row().floats {
        Floats::OwnWidth => encode_float_at(nan, nan.width()),
        _ => encode_float(nan),
    };
    encoded.map_err(|_| Rule::NanNotAllowed)
}
