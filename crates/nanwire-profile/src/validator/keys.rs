//! The rules for map keys: they differ, they still differ once converted, and they are in order.

use alloc::borrow::Cow;
use core::cmp::Ordering;
use core::ops::Range;

use nanwire_walk::__private::{Flow, Item, Key, KeySets};
use nanwire_walk::Role;

use super::normalized_key::{NormalizedKey, Numbers};
use super::open_map::{OpenMap, OpenMaps};
use super::{Action, Allows, Context, Validator};
use crate::Rule;

/// The key under which a time or a duration holds its seconds.
const TIME_KEY: [u8; 1] = [0x01];

#[derive(Default)]
pub(super) struct Keys {
    sets: KeySets,
    maps: OpenMaps,
    /// The key that is being read: as it is, and as it will be once converted.
    pub(super) written: NormalizedKey,
    pub(super) converted: NormalizedKey,
    pub(super) numbers: Numbers,
    /// Where the latest map and the latest item with a finding start. They tell what a key held.
    latest_map: Option<usize>,
    latest_fault: Option<usize>,
}

impl Keys {
    #[inline(always)]
    pub(super) fn open_map(&mut self, item: &Item<'_>) {
        self.latest_map = Some(item.start);
        self.open_set(item);
    }

    /// Begins comparing the items in `item`, until [`close_map`](Self::close_map).
    #[inline(always)]
    pub(super) fn open_set(&mut self, item: &Item<'_>) {
        let keys = self.sets.open(item.head, item.start);
        self.maps.push(OpenMap::new(keys, item.end, self.written.entry_count()));
    }

    /// Returns where the map's entries start in the normalized keys.
    #[inline(always)]
    pub(super) fn close_map(&mut self) -> usize {
        let map = self.maps.innermost();
        self.sets.close(&map.keys);
        let first_entry = map.first_entry;
        self.maps.pop();
        first_entry
    }

    pub(super) fn note_fault(&mut self, position: usize) {
        self.latest_fault = Some(position);
    }

    /// Adds the key that has just ended, and tells the rule that it breaks if it repeats. Where
    /// duplicates are allowed, one may still collide with a third key, and that goes first.
    pub(super) fn insert(
        &mut self,
        input: &[u8],
        key: Range<usize>,
        allows_duplicates: bool,
    ) -> Option<Rule> {
        let map = self.maps.innermost();
        map.list_keys(&mut self.sets, input);
        let map = &mut map.keys;
        let position = key.start;
        let written = self.written.key();
        let is_array_map_or_tag = matches!(written.first(), Some(0x80..0xe0));
        let earlier = if !is_array_map_or_tag && *written == input[key.clone()] {
            self.sets.insert(map, input, key)
        } else {
            self.sets.insert_normalized(map, input, written, Key { position, is_alias: false })
        };
        let converted = self.converted.key();
        let repeat = earlier.map(rule_for_repeat);
        if converted == written
            || earlier.is_some_and(|earlier| earlier.is_alias || !allows_duplicates)
        {
            return repeat;
        }
        // The first of several duplicates stands for all, so that they do not collide with each other.
        let position = earlier.map_or(position, |first| first.position);
        match self.sets.insert_normalized(map, input, converted, Key { position, is_alias: true }) {
            Some(other) if other.position != position => Some(Rule::KeyCollision(other.position)),
            _ => repeat,
        }
    }
}

const fn rule_for_repeat(earlier: Key) -> Rule {
    if earlier.is_alias {
        Rule::KeyCollision(earlier.position)
    } else {
        Rule::DuplicateKey(earlier.position)
    }
}

impl Validator {
    /// Takes a key that is right as it stands, and needs no normalizing.
    #[inline(always)]
    pub(super) fn plain_key(
        &mut self,
        input: &[u8],
        key: Range<usize>,
        context: &mut Context,
    ) -> Flow {
        let map = self.keys.maps.innermost();
        let sets = &mut self.keys.sets;
        if self.checks_order {
            if map.take_ascending(sets, self.rules.key_order, input, key.clone()) {
                return Flow::Continue;
            }
            map.list_keys(sets, input);
        }
        let earlier = sets.insert(&mut map.keys, input, key.clone());
        if earlier.is_none() && !self.checks_order {
            return Flow::Continue;
        }
        self.validate_key(input, key, earlier.map(rule_for_repeat), context);
        self.flow()
    }

    /// Adds `item` to the key that it starts or is a part of. See [`NormalizedKey::add`] for `is_whole`.
    pub(super) fn add_to_key(
        &mut self,
        item: &Item<'_>,
        around: &Context,
        action: Option<Action>,
        is_whole: bool,
    ) {
        if around.compares(item.role) {
            self.keys.written.begin_key();
            self.keys.converted.begin_key();
        }
        let written = &item.input[item.start..];
        self.keys.written.add(written, is_whole);
        match action {
            Some(Action::Rewrite { .. }) if is_whole => {
                self.keys.converted.add(&self.replacement, true);
            }
            _ => self.keys.converted.add(written, is_whole),
        }
    }

    /// Ends an item that is a key or a part of one, and whose first item had the role `held`.
    pub(super) fn close_in_key(&mut self, held: Role) {
        let first_entry = if held == Role::Key { self.keys.close_map() } else { 0 };
        let Keys { written, converted, numbers, .. } = &mut self.keys;
        for normalized in [written, converted] {
            match held {
                Role::Element => normalized.close_array(),
                Role::Key => normalized.close_map(first_entry, numbers),
                _ => {}
            }
        }
    }

    /// Takes any key or member, once it is normalized both as written and as converted.
    pub(super) fn end_key(&mut self, input: &[u8], key: Range<usize>, context: &mut Context) {
        if context.allows == Allows::Members {
            return self.end_member(input, key, context);
        }
        if matches!(context.allows, Allows::TimeEntries | Allows::TimeValue) {
            let is_time = self.keys.converted.key() == TIME_KEY;
            context.allows = if is_time { Allows::TimeValue } else { Allows::TimeEntries };
        }
        let repeat = self.keys.insert(input, key.clone(), !self.rules.validates);
        for normalized in [&mut self.keys.written, &mut self.keys.converted] {
            if !context.in_key {
                normalized.clear();
            } else if repeat.is_some() {
                normalized.merge_entry();
            }
        }
        self.validate_key(input, key, repeat, context);
    }

    /// Records that a key repeats another or, failing that, that it is out of order.
    #[inline(never)]
    fn validate_key(
        &mut self,
        input: &[u8],
        key: Range<usize>,
        repeat: Option<Rule>,
        context: &mut Context,
    ) {
        let position = key.start;
        let mut rule =
            repeat.filter(|rule| self.rules.validates || matches!(rule, Rule::KeyCollision(_)));
        if self.checks_order && !self.is_exempt(context) {
            rule = rule.or(self.order_fault(input, key));
        }
        self.keys.maps.innermost().is_irregular = true;
        self.record(position, rule.map(Action::Refuse));
    }

    /// The order is that of the right encodings. A faulty key that holds a map is left out, since
    /// converting it would repeat that work at each level.
    fn order_fault(&mut self, input: &[u8], key: Range<usize>) -> Option<Rule> {
        let is_faulty = self.keys.latest_fault >= Some(key.start);
        let is_left_out = is_faulty && self.keys.latest_map >= Some(key.start);
        let key = if is_left_out { 0..0 } else { key };
        let map = self.keys.maps.innermost();
        let previous = core::mem::replace(&mut map.previous, key.clone());
        let previous_is_faulty = core::mem::replace(&mut map.previous_is_faulty, is_faulty);
        if previous.is_empty() || key.is_empty() {
            return None;
        }
        let left = self.right_encoding(&input[previous.clone()], previous_is_faulty)?;
        let right = self.right_encoding(&input[key], is_faulty)?;
        let order = self.rules.key_order.compare_bytes(&left, &right);
        (order == Ordering::Greater).then_some(Rule::KeyOrder(previous.start))
    }

    fn right_encoding<'a>(&self, key: &'a [u8], is_faulty: bool) -> Option<Cow<'a, [u8]>> {
        if !is_faulty {
            return Some(key.into());
        }
        // This runs a second validator, and no third, since converting checks no order of keys.
        Some(self.rules.convert(key).ok()?.into_bytes().into())
    }
}
