//! The rule for sets (tag 258): members that differ still differ once converted.
//!
//! A member is compared as a key is. Members that are equal already are not a fault, since `valid`
//! does not check this tag, and members have no order.

use core::ops::Range;

use nanwire_preferred::__private::{IndirectTag, NumberTag, TagKind};
use nanwire_preferred::Type;
use nanwire_tag102::NanTag;
use nanwire_walk::__private::{Closed, Flow, Item, Stack, Visitor};

use super::{Action, Context, Validator};
use crate::Rule;

/// What a look ahead into a set has found. It serves the sets inside too, so no byte is read often.
#[derive(Clone, Copy, Default)]
pub(super) struct Look {
    /// Where it stopped: at the set's end, or at the first value that may change.
    end: usize,
    may_change: bool,
}

impl Validator {
    /// Whether the members of the set in `tag` must be compared. In most sets no value changes,
    /// and to see that is many times quicker.
    pub(super) fn compares_members(&mut self, tag: &Item<'_>, inside: &Context) -> bool {
        if inside.is_embedded || !self.rules.changes_values() {
            return false;
        }
        // Equal keys must be normalized alike, so all sets in keys are treated alike.
        if inside.in_key {
            return true;
        }
        if tag.start >= self.latest_look.end {
            // Malformed input ends the look early, and the walk too when it gets there.
            let mut ahead =
                LookAhead { validator: self, look: Look { end: usize::MAX, may_change: true } };
            Stack::new(tag.start, self.max_depth, ()).run(tag.input, &mut ahead);
            self.latest_look = ahead.look;
        }
        self.latest_look.may_change
    }

    /// Begins the set whose members are the elements of `array`, where `inside` holds.
    pub(super) fn open_set(&mut self, array: &Item<'_>, inside: &Context) {
        self.keys.open_set(array);
        if inside.in_key {
            self.keys.written.open_set();
            self.keys.converted.open_set();
        }
    }

    pub(super) fn close_set(&mut self, inside: &Context) {
        self.keys.close_map();
        if inside.in_key {
            self.keys.written.close_set(&mut self.keys.numbers);
            self.keys.converted.close_set(&mut self.keys.numbers);
        }
    }

    /// Takes a member, once it is normalized both as written and as converted.
    pub(super) fn end_member(&mut self, input: &[u8], member: Range<usize>, context: &Context) {
        let position = member.start;
        let repeat = self.keys.insert(input, member, true);
        for normalized in [&mut self.keys.written, &mut self.keys.converted] {
            if context.in_key {
                normalized.merge_entry();
            } else {
                normalized.clear();
            }
        }
        if let Some(Rule::KeyCollision(earlier)) = repeat {
            self.record(position, Some(Action::Refuse(Rule::MemberCollision(earlier))));
        }
    }
}

struct LookAhead<'j> {
    validator: &'j Validator,
    look: Look,
}

impl LookAhead<'_> {
    #[inline(always)]
    fn stop(&mut self, end: usize, may_change: bool) -> Flow {
        self.look = Look { end, may_change };
        Flow::Stop
    }
}

impl<'a> Visitor<'a> for LookAhead<'_> {
    type State = ();

    #[inline(always)]
    fn leaf(&mut self, item: Item<'a>, (): &mut ()) -> Flow {
        if matches!(item.ty, Type::Float | Type::Text) && !self.validator.is_plainly_right(&item) {
            return self.stop(item.start, true);
        }
        Flow::Continue
    }

    #[inline(always)]
    fn open(&mut self, item: Item<'a>, (): &mut ()) -> Flow {
        if item.ty != Type::Tag {
            return Flow::Continue;
        }
        let nan_tag = self.validator.rules.nan_tag.map(NanTag::number);
        match TagKind::with_nan_tag(item.head.argument(), nan_tag) {
            // The value that a reference stands for may have changed.
            TagKind::Number(
                NumberTag::UnsignedBignum | NumberTag::NegativeBignum | NumberTag::Nan,
            )
            | TagKind::Indirect(IndirectTag::SharedReference) => self.stop(item.start, true),
            TagKind::Number(NumberTag::InParts(_))
            | TagKind::Array(_)
            | TagKind::Indirect(_)
            | TagKind::Annotation(_) => Flow::Continue,
        }
    }

    #[inline(always)]
    fn close(&mut self, item: Closed<'a>, (): (), (): &mut ()) -> Flow {
        if item.depth == 0 { self.stop(item.end, false) } else { Flow::Continue }
    }
}
