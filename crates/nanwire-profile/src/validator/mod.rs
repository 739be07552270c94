//! The job that finds what is wrong with each item.
//!
//! `check` reports the findings, `convert` applies them and `scan` lists those that are NaNs, so
//! the three cannot disagree. This file is the part that runs for every item. It only lets the
//! plainly right ones pass; all others go to the rules in the files beside it.

mod content;
mod context;
mod keys;
mod lengths;
mod link;
mod nans;
mod normalized_key;
mod open_map;
mod places;
mod runs;
mod sets;
mod tags;
mod values;

use alloc::collections::VecDeque;
use alloc::vec::Vec;

pub(crate) use context::{Allows, Context};
use nanwire_preferred::__private::Row;
use nanwire_preferred::{Encode, Type};
use nanwire_walk::__private::{Closed, Flow, Item, LatestTag, NumberRun, Taken, Visitor};
use nanwire_walk::Role;

pub(crate) use values::HALF_FLOAT;

use self::keys::Keys;
use self::lengths::Lengths;
use self::sets::Look;
use crate::{Rule, Rules};

/// The initial byte of a byte string of indefinite length.
const BYTES_IN_CHUNKS: u8 = 0x5f;

/// Something about the item at `position` that the caller must deal with.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Finding {
    pub(crate) position: usize,
    pub(crate) action: Action,
}

/// What is to be done about a finding.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Action {
    /// No other bytes in this place would do.
    Refuse(Rule),
    /// The bytes up to `end` should be [`Validator::replacement`].
    Rewrite { rule: Rule, end: usize },
    /// The byte string up to `end` holds CBOR that is to be checked too, and stands in `context`.
    Embedded { end: usize, context: Context },
}

/// Who asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Check,
    /// Keys that are out of order are not a finding, since they are sorted anyway.
    Convert,
    /// A typed array whose floats cannot be read is a finding too.
    Scan,
}

/// The loop is stopped whenever there are [`findings`](Self::findings), which must then be taken.
pub(crate) struct Validator {
    pub(crate) findings: VecDeque<Finding>,
    pub(crate) replacement: Vec<u8>,
    rules: Rules,
    purpose: Purpose,
    /// Copies of what `rules` say, since they are asked for each item.
    row: Row,
    checks_order: bool,
    /// How many items of the document have begun, where the profile counts them.
    top_items: u64,
    keys: Keys,
    lengths: Lengths,
    max_depth: usize,
    latest_look: Look,
    /// It is kept up only where the user asks to look into byte strings.
    latest_tag: LatestTag,
}

impl Validator {
    #[inline(always)]
    pub(crate) fn new(rules: Rules, purpose: Purpose, max_depth: usize) -> Self {
        Self {
            findings: VecDeque::new(),
            replacement: Vec::new(),
            rules,
            purpose,
            row: *rules.profile.row(),
            top_items: 0,
            checks_order: rules.profile.requires_sorted_keys() && purpose == Purpose::Check,
            keys: Keys::default(),
            lengths: Lengths::new(max_depth),
            max_depth,
            latest_look: Look::default(),
            latest_tag: LatestTag::default(),
        }
    }

    /// The rules for an item in `context`.
    fn rules_in(&self, context: &Context) -> Rules {
        if self.is_exempt(context) { self.rules.for_embedded() } else { self.rules }
    }

    /// Whether the items in `context` are embedded CBOR, which need only be valid.
    fn is_exempt(&self, context: &Context) -> bool {
        context.is_embedded && !self.rules.checks_embedded
    }

    /// A quick test that errs towards no.
    #[inline(always)]
    fn is_plainly_right(&self, item: &Item<'_>) -> bool {
        let has_right_head = !self.row.shortest_heads || item.has_preferred_head();
        match item.ty {
            Type::Unsigned | Type::Array | Type::Map => has_right_head,
            Type::Bytes => has_right_head && !self.rules.checks_embedded,
            Type::Negative => has_right_head && item.head.argument() <= i64::MAX as u64,
            Type::Text => {
                has_right_head && values::is_plain_text(item.content, self.row.normalized_text)
            }
            Type::Simple => values::FALSE_TRUE_NULL.contains(&item.head.argument()),
            Type::Float => self.is_plain_float(item),
            Type::Tag | Type::Break => false,
        }
    }

    #[inline(never)]
    fn validate_leaf(&mut self, item: Item<'_>, context: &mut Context) -> Flow {
        if context.is_settled {
            return Flow::Continue;
        }
        self.check_place(&item, context);
        let action = self.check_leaf(&item, context);
        self.record(item.start, action);
        if item.ty == Type::Bytes {
            self.note_embedded(item.start, item.end, context);
            self.note_likely_embedded(&item, context);
        }
        if context.inside(item.role).in_key && item.role != Role::Chunk {
            self.add_to_key(&item, context, action, true);
            if context.compares(item.role) {
                self.end_key(item.input, item.start..item.end, context);
            }
        }
        self.flow()
    }

    #[inline(never)]
    fn validate_open(&mut self, item: Item<'_>, inside: &mut Context) -> Flow {
        // The loop passes the context around the item, which this turns into the one inside it.
        let outside = &inside.clone();
        if outside.is_settled {
            return Flow::Continue;
        }
        *inside = outside.inside(item.role);
        self.check_place(&item, outside);
        let action = match item.ty {
            Type::Tag => self.check_tag(&item, inside, outside),
            Type::Bytes | Type::Text => self.check_chunks(&item, inside),
            _ => self.check_list(&item, outside),
        };
        if item.ty == Type::Map && outside.allows(item.role) == Allows::TimeMap {
            inside.allows = Allows::TimeEntries;
        }
        if item.ty == Type::Array && outside.allows(item.role) == Allows::Period {
            inside.allows = Allows::PeriodParts;
        }
        let is_set = item.ty == Type::Array && outside.allows == Allows::Set;
        if is_set {
            inside.allows = Allows::Members;
        }
        inside.sum_up();
        self.record(item.start, action);
        if inside.in_key {
            self.add_to_key(&item, outside, action, inside.is_settled);
        }
        if is_set {
            self.open_set(&item, inside);
        }
        self.flow()
    }

    #[inline(never)]
    fn validate_close(&mut self, item: Closed<'_>, inside: Context, context: &mut Context) -> Flow {
        if context.is_settled {
            return Flow::Continue;
        }
        if item.input[item.start] == BYTES_IN_CHUNKS {
            self.note_embedded(item.start, item.end, context);
        }
        if inside.allows == Allows::Members {
            self.close_set(&inside);
        } else {
            self.close_in_key(item.held);
        }
        if context.compares(item.role) {
            self.end_key(item.input, item.start..item.end, context);
        }
        self.flow()
    }

    fn record(&mut self, position: usize, action: Option<Action>) {
        if let Some(action) = action {
            self.findings.push_back(Finding { position, action });
            self.keys.note_fault(position);
        }
    }

    /// Finds that the bytes up to `end` should be `start` and then `rest`.
    fn rewrite(&mut self, rule: Rule, end: usize, start: &impl Encode, rest: &[u8]) -> Action {
        self.replacement.clear();
        start.append_to(&mut self.replacement);
        self.replacement.extend_from_slice(rest);
        Action::Rewrite { rule, end }
    }

    fn flow(&self) -> Flow {
        Flow::stop_if(!self.findings.is_empty())
    }
}

impl<'a> Visitor<'a> for Validator {
    type State = Context;

    const TAKES_RUNS: bool = true;

    #[inline(always)]
    fn number_run(&mut self, run: NumberRun<'a>, context: &Context) -> Taken {
        self.take_right_numbers(run, context)
    }

    #[inline(always)]
    fn leaf(&mut self, item: Item<'a>, context: &mut Context) -> Flow {
        if context.is_special || !self.is_plainly_right(&item) {
            return self.validate_leaf(item, context);
        }
        if item.role != Role::Key || context.ignores_keys {
            return Flow::Continue;
        }
        if !self.row.is_final_key(item.ty) || !item.has_preferred_head() {
            return self.validate_leaf(item, context);
        }
        self.plain_key(item.input, item.start..item.end, context)
    }

    #[inline(always)]
    fn open(&mut self, item: Item<'a>, context: &mut Context) -> Flow {
        let is_plain = matches!(item.ty, Type::Array | Type::Map)
            && !context.is_special
            && item.role != Role::Key
            && self.is_plainly_right(&item);
        let flow = if is_plain { Flow::Continue } else { self.validate_open(item, context) };
        if item.ty == Type::Map {
            self.keys.open_map(&item);
        }
        flow
    }

    #[inline(always)]
    fn close(&mut self, item: Closed<'a>, inside: Context, context: &mut Context) -> Flow {
        if inside.in_key || inside.allows == Allows::Members || item.held == Role::Chunk {
            return self.validate_close(item, inside, context);
        }
        if item.held == Role::Key {
            self.keys.close_map();
        }
        Flow::Continue
    }
}
