//! The job that writes the output: it applies what the judge finds, and sorts each map at its end.

use alloc::vec::Vec;

use nanwire_preferred::Type;
use nanwire_walk::engine::{Closed, Flow, Item, Visitor};
use nanwire_walk::{Document, Role};

use super::converted::holds_wide_nan;
use super::references::{Counts, References};
use super::rope::Rope;
use super::sort::{OpenMap, Sorter};
use super::{Changes, Converted};
use crate::judge::{Context, Finding, Judge, Purpose, Verdict};
use crate::{Rule, Rules};

pub(super) struct Converter {
    judge: Judge,
    sorts: bool,
    drops_breaks: bool,
    rope: Rope,
    /// The input up to here is in the rope. What needs no change is copied in long runs.
    copied: usize,
    changes: Changes,
    wide_nans: u64,
    sorter: Sorter,
    /// For each open map that is to be sorted, how things stood when it opened.
    maps: Vec<(OpenMap, Counts)>,
    references: References,
    /// The finding that the loop was stopped for.
    pub(super) obstacle: Option<Finding>,
}

impl Converter {
    pub(super) fn new(rules: Rules, document: Document<'_>) -> Self {
        Self {
            judge: Judge::new(rules, Purpose::Convert, document.max_depth()),
            sorts: rules.profile.requires_sorted_keys(),
            drops_breaks: rules.profile.requires_definite(),
            rope: Rope::with_capacity(document.bytes().len()),
            copied: 0,
            changes: Changes::default(),
            wide_nans: 0,
            maps: Vec::new(),
            sorter: Sorter::new(rules.key_order),
            references: References::new(rules.nan_tag),
            obstacle: None,
        }
    }

    pub(super) fn finish(mut self, input: &[u8]) -> Converted {
        self.copy_until(input, input.len());
        Converted { rope: self.rope, changes: self.changes, wide_nans: self.wide_nans }
    }

    /// Where the input at `position` will be in the rope, unless it was rewritten already.
    #[inline(always)]
    fn in_rope(&self, position: usize) -> usize {
        self.rope.bytes.len() + position.saturating_sub(self.copied)
    }

    #[inline]
    fn copy_until(&mut self, input: &[u8], position: usize) {
        self.rope.bytes.extend_from_slice(&input[self.copied..position]);
        self.copied = position;
    }

    /// Applies the judge's findings, and keeps the first that is no rewrite for the caller.
    #[inline(never)]
    fn apply_findings(&mut self, input: &[u8]) {
        while let Some(finding) = self.judge.findings.pop_front() {
            let Verdict::Rewrite { rule, end } = finding.verdict else {
                self.obstacle.get_or_insert(finding);
                continue;
            };
            let before = &input[finding.position..end];
            let entry = self.sorter.entry_count();
            let effect =
                self.references.rewrite(before, &self.judge.replacement, finding.position, entry);
            self.stop_at(effect);
            if !matches!(
                rule,
                Rule::LongHead | Rule::LongFloat | Rule::OtherWidth(_) | Rule::IndefiniteLength
            ) {
                self.references.change_value(finding.position);
            }
            self.copy_until(input, finding.position);
            self.rope.bytes.extend_from_slice(&self.judge.replacement);
            self.copied = end;
            self.changes.count(rule);
            if rule == Rule::NanToTag && holds_wide_nan(&self.judge.replacement) {
                self.wide_nans += 1;
            }
        }
    }

    #[inline(always)]
    fn stop_at(&mut self, result: Result<(), Finding>) {
        if let Err(finding) = result {
            self.obstacle.get_or_insert(finding);
        }
    }

    /// Notes where the entries of a map start, before the judge looks at `item`.
    #[inline(always)]
    fn begin(&mut self, item: &Item<'_>) {
        match item.role {
            Role::Key if self.sorts => self.sorter.begin_key(self.in_rope(item.start)),
            Role::Value if self.sorts => self.sorter.end_key(self.in_rope(item.start)),
            Role::Top => self.references.begin_item(),
            _ => {}
        }
    }

    #[inline(never)]
    fn sort_map(&mut self, item: Closed<'_>) -> Result<(), Finding> {
        let Some((map, counts)) = self.maps.pop() else { return Ok(()) };
        self.copy_until(item.input, item.end);
        if u32::try_from(self.rope.bytes.len()).is_err() {
            return Err(Finding { position: item.start, verdict: Verdict::Refuse(Rule::TooLarge) });
        }
        let order = self.sorter.sort(&map, &self.rope);
        let effect = self.references.close_map(map.first_entry, order, &counts, item.start);
        self.sorter.close(&map, &mut self.rope);
        effect
    }

    #[inline(always)]
    fn flow(&self) -> Flow {
        Flow::stop_if(self.obstacle.is_some())
    }
}

impl<'a> Visitor<'a> for Converter {
    type State = Context;

    #[inline(always)]
    fn leaf(&mut self, item: Item<'a>, context: &mut Context) -> Flow {
        self.begin(&item);
        let mut flow = self.judge.leaf(item, context);
        if flow == Flow::Stop {
            self.apply_findings(item.input);
            flow = self.flow();
        }
        let is_string = matches!(item.ty, Type::Bytes | Type::Text);
        if is_string && context.in_string_scope && item.role != Role::Chunk {
            self.references.string(item.content.len(), self.sorter.entry_count());
        }
        flow
    }

    #[inline(always)]
    fn open(&mut self, item: Item<'a>, context: &mut Context) -> Flow {
        self.begin(&item);
        if item.ty == Type::Map && self.sorts {
            let map = self.sorter.open(self.in_rope(item.start), &self.rope);
            self.maps.push((map, self.references.counts()));
        }
        let is_in_time = item.ty == Type::Tag && context.allows(item.role).is_time();
        if self.judge.open(item, context) == Flow::Stop {
            self.apply_findings(item.input);
        }
        if item.ty == Type::Tag {
            let effect = self.references.open_tag(
                &item,
                self.sorter.entry_count(),
                is_in_time || context.in_key,
            );
            self.stop_at(effect);
        }
        self.flow()
    }

    #[inline(always)]
    fn close(&mut self, item: Closed<'a>, inside: Context, context: &mut Context) -> Flow {
        // The break of chunks that were joined is gone already.
        if item.has_break && self.drops_breaks && self.copied < item.end {
            self.copy_until(item.input, item.end - 1);
            self.copied = item.end;
        }
        if self.judge.close(item, inside, context) == Flow::Stop {
            self.apply_findings(item.input);
        }
        if item.held == Role::Key {
            let sorted = self.sort_map(item);
            self.stop_at(sorted);
        } else if item.held == Role::Tagged {
            self.references.close_tag(item.input, item.start);
        }
        if item.role == Role::Key
            && let Some((map, _)) = self.maps.last_mut()
        {
            map.note_key(self.sorter.latest_key(), &self.rope);
        }
        self.flow()
    }
}
