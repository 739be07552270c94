//! The rules for tags.

use nanwire_numbers::{Decode, Extended, Number, TypedArray};
use nanwire_preferred::__private::{Annotation, ArrayTag, IndirectTag, NumberTag, TagKind, Tags};
use nanwire_preferred::{Class, Head, Integer, Profile, Type};
use nanwire_tag102::{self as tag102, NanForm, NanTag};
use nanwire_walk::__private::{Item, most_embedded_items};
use nanwire_walk::Role;

use super::content::{self, Fault};
use super::values::reader_at;
use super::{Action, Allows, Context, Finding, Purpose, Validator, link};
use crate::{Rule, Rules};

impl Validator {
    /// Checks the tag, and tells `inside` what it asks of its content.
    pub(super) fn check_tag(
        &mut self,
        item: &Item<'_>,
        inside: &mut Context,
        outside: &Context,
    ) -> Option<Action> {
        let rules = self.rules_in(outside);
        let number = item.head.argument();
        if self.rules.checks_embedded {
            let kind = TagKind::with_nan_tag(number, rules.nan_tag.map(NanTag::number));
            self.latest_tag.note(kind, item.start..item.end);
        }
        if let Some(nan_tag) = rules.nan_tag.filter(|tag| tag.number() == number) {
            return self.check_nan_tag(nan_tag, item, inside, outside);
        }
        let kind = TagKind::of(number);
        // A bignum that a head can hold needs no tag, and is dealt with below.
        if !kind.is_bignum()
            && let Some(rule) = profile_fault(item, rules.profile)
        {
            return Some(Action::Refuse(rule));
        }
        inside.allows = outside.allows(item.role).in_tag(kind);
        // A tag that gives bytes a meaning would give it to a NaN's replacement too.
        let takes_bytes = kind.is_bignum()
            || matches!(kind, TagKind::Array(ArrayTag::Integers | ArrayTag::Floats))
            || inside.allows.is_embedded();
        inside.keeps_nonfinite |=
            rules.nonfinite.is_some() && (inside.allows.is_time() || takes_bytes);
        if kind == TagKind::Annotation(Annotation::Set) && self.compares_members(item, inside) {
            inside.allows = Allows::Set;
        }
        inside.in_string_scope |= kind == TagKind::Annotation(Annotation::StringScope);

        // Where tags are validated, tag 24 or 63 has been refused for this already.
        if rules.seeks_nans()
            && !rules.validates
            && outside.allows(item.role).is_embedded()
            && is_reference(kind, outside)
        {
            return Some(Action::Refuse(Rule::FloatsElsewhere));
        }
        let holds_floats = kind == TagKind::Array(ArrayTag::Floats);
        if (rules.validates || holds_floats && self.purpose == Purpose::Scan)
            && let Err(fault) = content::check(item, &mut self.lengths)
            && !self.is_excused(&fault, item, outside)
        {
            return Some(Action::Refuse(fault.rule));
        }
        if kind.is_bignum() && rules.profile.requires_shortest() {
            let action = self.check_bignum(item, rules.profile);
            if action.is_some() {
                inside.is_settled = true;
                return action;
            }
            if let Some(rule) = profile_fault(item, rules.profile) {
                return Some(Action::Refuse(rule));
            }
        }
        if rules.seeks_nans()
            && let Some(rule) = hidden_value_fault(item, kind, rules, outside)
        {
            return Some(Action::Refuse(rule));
        }
        self.check_head(item, rules.profile)
    }

    fn check_nan_tag(
        &mut self,
        nan_tag: NanTag,
        item: &Item<'_>,
        inside: &mut Context,
        outside: &Context,
    ) -> Option<Action> {
        let rules = self.rules_in(outside);
        // Bytes in the place of a NaN here would be another NaN. An array is somebody else's.
        let content = reader_at(item.input, item.end).peek_head().map(Head::ty);
        inside.keeps_nonfinite |=
            rules.nonfinite.is_some() && matches!(content, Ok(Type::Float | Type::Tag));
        let mut reader = reader_at(item.input, item.start);
        let action = match nan_tag.read(&mut reader).map_err(|error| error.kind()) {
            Ok(nan) => {
                let action = match rules.nonfinite {
                    Some(way) => Some(self.replace(nan.into(), way, reader.offset(), outside)),
                    None => self.check_nan(NanForm::Tagged(nan), item, reader.offset(), outside),
                };
                inside.is_settled = action.is_some();
                action
            }
            // If it is malformed, the loop says so when it gets there.
            Err(tag102::ErrorKind::Cbor(_)) => None,
            // It is a NaN, wherever its bytes are.
            Err(tag102::ErrorKind::WrongContent(_))
                if is_indirect(item.input, item.end, outside) =>
            {
                let rule = rules.nonfinite.map_or(Rule::NanRejected, |_| Rule::FloatsElsewhere);
                rules.seeks_nans().then_some(Action::Refuse(rule))
            }
            // Around anything but bytes, the tag is somebody else's.
            Err(tag102::ErrorKind::WrongContent(_)) if !rules.validates => None,
            Err(kind) => Some(Action::Refuse(Rule::NanTag(kind))),
        };
        // A NaN that stays in its tag is checked head by head, like any other tag.
        action
            .or_else(|| profile_fault(item, rules.profile).map(Action::Refuse))
            .or_else(|| self.check_head(item, rules.profile))
    }

    fn check_bignum(&mut self, item: &Item<'_>, profile: Profile) -> Option<Action> {
        let mut reader = reader_at(item.input, item.start);
        let is_preferred = reader.clone().strict().read::<Integer<'_>>().is_ok();
        let integer: Integer<'_> = reader.read().ok()?;
        if !profile.allows_integer(integer) {
            let rule = if integer.head().is_some() {
                Rule::IntegerNotAllowed
            } else {
                Rule::BignumNotAllowed
            };
            return Some(Action::Refuse(rule));
        }
        (!is_preferred).then(|| self.rewrite(Rule::LongBignum, reader.offset(), &integer, &[]))
    }

    /// Whether a tag's content is at fault only because a reference, which is not followed, or a
    /// shareable value stands there. Encoders put those anywhere: `2(25(0))` is a repeated bignum.
    fn is_excused(&self, fault: &Fault, tag: &Item<'_>, context: &Context) -> bool {
        let is_embedding = Allows::Anything.in_tag(TagKind::of(tag.head.argument())).is_embedded();
        // Embedded CBOR that stands elsewhere could hide a NaN.
        if is_embedding && self.rules.seeks_nans() {
            return false;
        }
        is_indirect(tag.input, fault.position, context)
    }

    /// Checks an item that may be the value under key 1 of a time or a duration.
    pub(super) fn check_time_value(&mut self, item: &Item<'_>, context: &Context) {
        let is_wrong = context.allows(item.role) == Allows::TimeValue
            && self.rules.validates
            && !matches!(item.ty, Type::Unsigned | Type::Negative | Type::Float)
            && !is_indirect(item.input, item.start, context);
        self.record(item.start, is_wrong.then_some(Action::Refuse(Rule::TimeValue)));
    }

    /// Asks the caller to look into the byte string at `position`, if a tag says that it is CBOR.
    pub(super) fn note_embedded(&mut self, position: usize, end: usize, context: &Context) {
        let looks_inside =
            self.rules.validates || self.rules.seeks_nans() || self.rules.checks_embedded;
        if context.allows.is_embedded() && looks_inside {
            let action = Action::Embedded { end, context: *context };
            self.findings.push_back(Finding { position, action });
        }
    }

    /// Does the same where no tag says so, if the user asks to look into each string that may be CBOR.
    pub(super) fn note_likely_embedded(&mut self, string: &Item<'_>, context: &Context) {
        if !self.rules.checks_embedded || string.role == Role::Chunk || context.allows.is_embedded()
        {
            return;
        }
        if most_embedded_items(string.content, self.latest_tag.around(string.start)) > 0 {
            let action = Action::Embedded { end: string.end, context: *context };
            self.findings.push_back(Finding { position: string.start, action });
        }
    }
}

/// What a profile that has few tags or none has against this one.
fn profile_fault(tag: &Item<'_>, profile: Profile) -> Option<Rule> {
    let number = tag.head.argument();
    match (profile.row().tags, TagKind::of(number)) {
        (Tags::Any, _) => None,
        (Tags::Links, TagKind::Annotation(Annotation::Link)) => {
            let mut content = reader_at(tag.input, tag.end);
            // If it is malformed, the loop says so when it gets there.
            let head = content.read_head().ok()?;
            let is_link =
                head.ty() == Type::Bytes && link::is_link(content.read_content(head).ok()?.bytes());
            (!is_link).then_some(Rule::Link)
        }
        _ => Some(Rule::TagNotAllowed(number)),
    }
}

/// Whether a reference or a shareable value starts at `position`.
fn is_indirect(input: &[u8], position: usize, context: &Context) -> bool {
    let Ok(head) = reader_at(input, position).read_head_of(Type::Tag) else { return false };
    let kind = TagKind::of(head.argument());
    kind == TagKind::Annotation(Annotation::Shareable) || is_reference(kind, context)
}

/// Whether a tag of this `kind` stands for something earlier.
fn is_reference(kind: TagKind, context: &Context) -> bool {
    match kind {
        TagKind::Indirect(IndirectTag::SharedReference) => true,
        TagKind::Indirect(IndirectTag::StringReference) => context.in_string_scope,
        _ => false,
    }
}

/// What rules that reject or replace NaNs have against a tag other than the NaN tag.
fn hidden_value_fault(
    tag: &Item<'_>,
    kind: TagKind,
    rules: Rules,
    context: &Context,
) -> Option<Rule> {
    let fault_of = |number: Number<'_>| match rules.nonfinite {
        Some(_) => (number.is_nan() || is_infinite(number)).then_some(Rule::NotReplaceable),
        None => number.is_nan().then_some(Rule::NanRejected),
    };
    let reader = &mut reader_at(tag.input, tag.start);
    match kind {
        TagKind::Array(ArrayTag::Floats) if is_indirect(tag.input, tag.end, context) => {
            Some(Rule::FloatsElsewhere)
        }
        TagKind::Array(ArrayTag::Floats) => {
            TypedArray::read(reader).ok()?.numbers().find_map(fault_of)
        }
        TagKind::Number(NumberTag::InParts(parts)) if parts.has_option() => {
            match Extended::read(reader) {
                Ok(number) => fault_of(Number::Extended(number)),
                Err(error) => {
                    is_indirect(tag.input, error.offset(), context).then_some(Rule::FloatsElsewhere)
                }
            }
        }
        TagKind::Number(
            NumberTag::InParts(_)
            | NumberTag::UnsignedBignum
            | NumberTag::NegativeBignum
            | NumberTag::Nan,
        )
        | TagKind::Array(ArrayTag::Integers | ArrayTag::Homogeneous)
        | TagKind::Indirect(_)
        | TagKind::Annotation(_) => None,
    }
}

fn is_infinite(number: Number<'_>) -> bool {
    match number {
        Number::Extended(number) => number.class() == Class::Infinite,
        _ => number.to_float().is_some_and(|value| value.class() == Class::Infinite),
    }
}
