//! The verdict on each item. `check` reports it and `convert` applies it, so the two cannot disagree.

use alloc::string::String;
use alloc::vec::Vec;

use nanwire_numbers::{Decode, TypedArray};
use nanwire_preferred::{
    Encode, Encoded, Float, Head, Integer, Nan, Profile, Type, encode_float, encode_float_at,
};
use nanwire_tag102::{NanForm, NanPolicy};
use nanwire_walk::{Document, Error, Event, Role, Walker};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::lengths::Lengths;
use crate::{Rule, Rules, tags};

#[derive(Clone, Copy)]
pub(crate) enum Verdict {
    Fine,
    /// What the walker read from the event's offset on should be [`Judge::replacement`].
    Rewrite(Rule),
    /// No other bytes in this place would do.
    Refuse(Rule),
}

/// A verdict, and whether the walker is now past the whole item or only past its head.
pub(crate) type Ruling = (Verdict, bool);

pub(crate) struct Judge<'a> {
    rules: Rules,
    lengths: Lengths<'a>,
    pub(crate) replacement: Vec<u8>,
    /// Where the content of the latest tag 1 starts.
    epoch_time: Option<usize>,
}

impl<'a> Judge<'a> {
    pub(crate) const fn new(rules: Rules, document: Document<'a>) -> Self {
        Self { rules, lengths: Lengths::new(document), replacement: Vec::new(), epoch_time: None }
    }

    /// Judges the item that `event` starts. Bignums, tagged NaNs and chunked strings may be taken whole.
    #[inline(always)]
    pub(crate) fn judge(
        &mut self,
        event: &Event<'a>,
        walker: &mut Walker<'a>,
    ) -> Result<Ruling, Error> {
        let (head, profile) = (event.head, self.rules.profile);
        let verdict = match head.ty() {
            Type::Tag => return self.tag(event, walker),
            Type::Bytes | Type::Text if head.is_indefinite() => return self.chunks(event, walker),
            Type::Text if !event.content.is_ascii() => self.text(head, event.content),
            Type::Float => head.to_float().map_or(Verdict::Fine, |value| self.float(value, event)),
            Type::Negative
                if !profile
                    .allows_integer(Integer::from_argument(true, head.argument().into())) =>
            {
                Verdict::Refuse(Rule::IntegerNotAllowed)
            }
            Type::Simple if profile == Profile::Dcbor && !(20..=22).contains(&head.argument()) => {
                Verdict::Refuse(Rule::SimpleNotAllowed)
            }
            _ if head.is_preferred() => Verdict::Fine,
            _ => self.loose_head(event),
        };
        Ok((verdict, event.completes()))
    }

    fn rewrite(&mut self, rule: Rule, start: &impl Encode, rest: &[u8]) -> Verdict {
        self.replacement.clear();
        start.append_to(&mut self.replacement);
        self.replacement.extend_from_slice(rest);
        Verdict::Rewrite(rule)
    }

    fn loose_head(&mut self, &Event { head, offset, content, .. }: &Event<'a>) -> Verdict {
        if !head.is_indefinite() {
            return self.shorten(head, content);
        }
        match self.rules.profile.requires_definite().then(|| self.lengths.of(head, offset)) {
            Some(Some(len)) => {
                self.rewrite(Rule::IndefiniteLength, &head.with_argument(len).encode(), &[])
            }
            _ => Verdict::Fine,
        }
    }

    fn shorten(&mut self, head: Head, content: &[u8]) -> Verdict {
        if head.is_preferred() || !self.rules.profile.requires_shortest() {
            return Verdict::Fine;
        }
        self.rewrite(Rule::LongHead, &head.with_argument(head.argument()).encode(), content)
    }

    fn text(&mut self, head: Head, content: &[u8]) -> Verdict {
        match str::from_utf8(content) {
            Err(_) if self.rules.validates => Verdict::Refuse(Rule::InvalidText),
            Ok(text) if self.rules.profile == Profile::Dcbor && !is_nfc(text) => {
                let normal: String = text.nfc().collect();
                self.rewrite(
                    Rule::NotNfc,
                    &Head::text(normal.len() as u64).encode(),
                    normal.as_bytes(),
                )
            }
            _ => self.shorten(head, content),
        }
    }

    fn chunks(&mut self, event: &Event<'a>, walker: &mut Walker<'a>) -> Result<Ruling, Error> {
        if !self.rules.profile.requires_definite() {
            return Ok((Verdict::Fine, false));
        }
        let mut reader = walker.document().tail(walker.offset()).reader();
        walker.finish_item(event)?;
        let string = reader.read_content(event.head)?;
        let (head, joined) = (event.head.with_argument(string.len() as u64), string.to_cow());
        let verdict = match head.ty() {
            // Each chunk must be UTF-8 by itself (RFC 8949 3.2.3).
            Type::Text if string.chunks().any(|chunk| str::from_utf8(chunk).is_err()) => {
                Verdict::Refuse(Rule::InvalidText)
            }
            Type::Text => self.text(head, &joined),
            _ => Verdict::Fine,
        };
        Ok(match verdict {
            Verdict::Fine => (self.rewrite(Rule::IndefiniteLength, &head.encode(), &joined), true),
            other => (other, true),
        })
    }

    #[inline]
    fn float(&mut self, value: Float, event: &Event<'a>) -> Verdict {
        let profile = self.rules.profile;
        if let Ok(nan) = Nan::new(value) {
            return self.nan(NanForm::Float(nan), &event.head.encode(), event.offset);
        }
        match profile.requires_shortest().then(|| profile.encode_float(value)) {
            // Equal initial bytes mean equal widths, and so equal bytes.
            Some(Ok(right)) if right.first() != event.head.encode().first() => {
                let is_float = right.first().is_some_and(|&initial| initial >= 0xf9);
                self.rewrite(if is_float { Rule::LongFloat } else { Rule::WholeFloat }, &right, &[])
            }
            _ => Verdict::Fine,
        }
    }

    fn nan(&mut self, form: NanForm, found: &[u8], offset: usize) -> Verdict {
        match self.right_nan(form, offset) {
            Ok((_, right)) if right == *found => Verdict::Fine,
            Ok((Some(rule), right)) => self.rewrite(rule, &right, &[]),
            Ok((None, _)) => Verdict::Fine,
            Err(rule) => Verdict::Refuse(rule),
        }
    }

    /// The right bytes for a NaN, and the rule that asks for them if they differ.
    fn right_nan(&self, form: NanForm, offset: usize) -> Result<(Option<Rule>, Encoded), Rule> {
        let Rules { profile, policy, validates, nan_tag, .. } = self.rules;
        let (rule, nan) = match (form, policy.apply(form).ok_or(Rule::NanRejected)?) {
            (NanForm::Float(_), NanForm::Tagged(_))
                if validates && self.epoch_time == Some(offset) =>
            {
                return Err(Rule::EpochTime);
            }
            (before, NanForm::Tagged(nan)) => {
                let rule = matches!(before, NanForm::Float(_)).then_some(Rule::NanToTag);
                return Ok((rule, nan_tag.ok_or(Rule::NanNotAllowed)?.encode(nan)));
            }
            (NanForm::Tagged(_), NanForm::Float(nan)) => (Rule::NanToUntag, nan),
            (NanForm::Float(before), NanForm::Float(nan)) if policy.loses(before) => {
                (Rule::NanNotCanonical, nan)
            }
            (NanForm::Float(_), NanForm::Float(nan)) => (Rule::LongFloat, nan),
        };
        let right = match (profile.allows_nan(nan), profile.requires_shortest()) {
            (false, _) => return Err(Rule::NanNotAllowed),
            (true, true) => encode_float(nan),
            (true, false) => encode_float_at(nan, nan.width()),
        };
        Ok((Some(rule), right.map_err(|_| Rule::NanNotAllowed)?))
    }

    fn tag(&mut self, event: &Event<'a>, walker: &mut Walker<'a>) -> Result<Ruling, Error> {
        let (number, rules) = (event.head.argument(), self.rules);
        let mut reader = walker.document().tail(event.offset).reader();
        if let Some(tag) = rules.nan_tag.filter(|tag| tag.number() == number) {
            match tags::tagged_nan(tag, &mut reader, !rules.validates) {
                Err(rule) => return Ok((Verdict::Refuse(rule), false)),
                Ok(nan) => match nan.map(|nan| self.nan(NanForm::Tagged(nan), &[], event.offset)) {
                    // A NaN that stays in its tag is judged head by head, like any other tag.
                    None | Some(Verdict::Fine) => {
                        return Ok((self.shorten(event.head, &[]), false));
                    }
                    Some(verdict) => return walker.finish_item(event).map(|_| (verdict, true)),
                },
            }
        }
        if rules.validates
            && let Err(rule) = tags::check(number, reader.clone(), &mut self.lengths)
        {
            return Ok((Verdict::Refuse(rule), false));
        }
        match number {
            1 => self.epoch_time = Some(walker.offset()),
            2 | 3 if rules.profile.requires_shortest() => {
                walker.finish_item(event)?;
                let is_preferred = reader.clone().strict().read::<Integer<'_>>().is_ok();
                let verdict = match reader.read::<Integer<'_>>()? {
                    integer if !rules.profile.allows_integer(integer) => {
                        Verdict::Refuse(Rule::IntegerNotAllowed)
                    }
                    _ if is_preferred => Verdict::Fine,
                    integer => self.rewrite(Rule::LongBignum, &integer, &[]),
                };
                return Ok((verdict, true));
            }
            _ if rules.policy == NanPolicy::Reject
                && TypedArray::read(&mut reader)
                    .is_ok_and(|array| array.numbers().any(|n| n.to_nan().is_some())) =>
            {
                return Ok((Verdict::Refuse(Rule::NanRejected), false));
            }
            _ => {}
        }
        Ok((self.shorten(event.head, &[]), false))
    }
}

/// Whether this completes a key. `whole` is from the [`Ruling`], or true for an end.
#[inline]
pub(crate) fn ends_key(event: &Event<'_>, whole: bool) -> bool {
    whole && event.role == Role::Key
}

impl Rule {
    /// Whether mending this can change which keys are equal.
    pub(crate) const fn changes_value(self) -> bool {
        !matches!(self, Self::LongHead | Self::LongFloat | Self::IndefiniteLength)
    }
}
