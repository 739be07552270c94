//! The rule for sets (tag 258): members that differ still differ once converted.
//!
//! A member is compared as a key is. Members that are equal already are no fault, since `valid`
//! does not judge this tag, and members have no order.

use core::ops::Range;

use nanwire_walk::engine::Item;

use super::{Context, Judge, Verdict};
use crate::Rule;

impl Judge {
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

    /// Takes a member, once its forms are complete.
    pub(super) fn end_member(&mut self, input: &[u8], member: Range<usize>, context: &Context) {
        let position = member.start;
        let repeat = self.keys.insert(input, member, true);
        for form in [&mut self.keys.written, &mut self.keys.converted] {
            if context.in_key {
                form.merge_entry();
            } else {
                form.clear();
            }
        }
        if let Some(Rule::KeyCollision(earlier)) = repeat {
            self.record(position, Some(Verdict::Refuse(Rule::MemberCollision(earlier))));
        }
    }
}
