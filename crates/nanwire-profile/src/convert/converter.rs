//! The job that writes the output: it applies what the validator finds, and sorts each map at its end.

use alloc::vec::Vec;

use nanwire_bulk::__private::room_for;
use nanwire_bulk::Backend;
use nanwire_preferred::__private::TagKind;
use nanwire_preferred::{Float, Head, Type};
use nanwire_tag102::NanTag;
use nanwire_walk::__private::{Closed, Flow, Item, NumberRun, Taken, Visitor};
use nanwire_walk::{Document, Role};

use super::converted::holds_wide_nan;
use super::references::{Counts, References};
use super::rope::Rope;
use super::sort::{OpenMap, Sorter};
use super::verbatim::{Start, Verbatim, check_unchanged};
use super::{Changes, Converted};
use crate::validator::{Action, Context, Finding, HALF_FLOAT, Purpose, Validator};
use crate::{Rule, Rules};

/// How many floats of a run are rewritten at once.
const BATCH: usize = 128;

pub(super) struct Converter {
    validator: Validator,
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
    verbatim: Verbatim,
    nan_tag: Option<u64>,
    /// The finding that the loop was stopped for.
    pub(super) obstacle: Option<Finding>,
}

impl Converter {
    pub(super) fn new(rules: Rules, document: Document<'_>) -> Self {
        Self {
            validator: Validator::new(rules, Purpose::Convert, document.max_depth()),
            sorts: rules.profile.requires_sorted_keys(),
            drops_breaks: rules.profile.requires_definite(),
            rope: Rope::with_capacity(document.bytes().len()),
            copied: 0,
            changes: Changes::default(),
            wide_nans: 0,
            maps: Vec::new(),
            sorter: Sorter::new(rules.key_order),
            references: References::new(rules.nan_tag),
            verbatim: Verbatim::default(),
            nan_tag: rules.nan_tag.map(NanTag::number),
            obstacle: None,
        }
    }

    /// Copies what is left of the input.
    pub(super) fn end_sequence(&mut self, input: &[u8]) -> Result<(), Finding> {
        self.copy_until(input, input.len());
        self.verbatim.at_end().map_or(Ok(()), |part| check_unchanged(part, input, &self.rope))
    }

    pub(super) fn finish(self) -> Converted {
        let bundle = self.verbatim.at_end().map(|(_, tag)| tag);
        Converted { rope: self.rope, changes: self.changes, wide_nans: self.wide_nans, bundle }
    }

    /// Where the input at `position` will be in the rope, unless it was rewritten already.
    #[inline(always)]
    fn in_rope(&self, position: usize) -> usize {
        self.rope.bytes.len() + position.saturating_sub(self.copied)
    }

    #[inline(always)]
    fn start_of(&self, item: &Item<'_>) -> Start {
        Start { input: item.start, rope: self.in_rope(item.start) }
    }

    #[inline]
    fn copy_until(&mut self, input: &[u8], position: usize) {
        self.rope.bytes.extend_from_slice(&input[self.copied..position]);
        self.copied = position;
    }

    /// Takes the numbers at the start of `run` that need no change but to a float's width.
    #[inline(never)]
    fn convert_run(&mut self, run: NumberRun<'_>, context: &Context) -> Taken {
        let mut taken = self.validator.take_right_numbers(run, context);
        if context.is_special || !run.starts_with_float() {
            return taken;
        }
        let rule = self.validator.float_rule(context);
        let mut buffer = [0; room_for(BATCH)];
        loop {
            let (start, most) = (run.start + taken.len, BATCH.min(run.most - taken.count));
            let (count, read, written) =
                Backend::best().convert_run(&run.input[start..], most, rule, &mut buffer);
            self.copy_until(run.input, start);
            self.rope.bytes.extend_from_slice(&buffer[..written]);
            self.copied += read;
            taken = Taken { count: taken.count + count, len: taken.len + read };
            if count < BATCH {
                return taken;
            }
        }
    }

    /// Rewrites the float at `start` if it needs only another width, and tells whether it did.
    /// That changes no value, so no count, key or reference has to hear of it.
    #[inline(always)]
    fn change_width(&mut self, input: &[u8], start: usize, value: Float) -> bool {
        let Some(right) = self.validator.at_right_width(value) else { return false };
        // Between the floats of a short array there is at most its head, which is not worth a `memcpy`.
        match input[self.copied..start] {
            [] => {}
            [head] => self.rope.bytes.push(head),
            _ => self.copy_until(input, start),
        }
        self.copied = start + 1 + value.width().bytes();
        // A copy of fixed size that is cut back needs no branch on the width.
        let end = self.rope.bytes.len() + 1 + right.width().bytes();
        let mut item = [HALF_FLOAT + right.width() as u8; 9];
        item[1..].copy_from_slice(&right.to_be_prefix()[..8]);
        self.rope.bytes.extend_from_slice(&item);
        self.rope.bytes.truncate(end);
        true
    }

    /// Most floats that change are doubles, so only the code for those is in the loop itself.
    #[inline(never)]
    fn change_width_of_other(&mut self, input: &[u8], start: usize, head: Head) -> bool {
        head.to_float().is_some_and(|value| self.change_width(input, start, value))
    }

    /// Applies the validator's findings, and keeps the first that is not a rewrite for the caller.
    #[inline(never)]
    fn apply_findings(&mut self, input: &[u8]) {
        while let Some(finding) = self.validator.findings.pop_front() {
            let Action::Rewrite { rule, end } = finding.action else {
                self.obstacle.get_or_insert(finding);
                continue;
            };
            let before = &input[finding.position..end];
            let entry = self.sorter.entry_count();
            let effect = self.references.rewrite(
                before,
                &self.validator.replacement,
                finding.position,
                entry,
            );
            self.stop_at(effect);
            if !matches!(
                rule,
                Rule::LongHead | Rule::LongFloat | Rule::OtherWidth(_) | Rule::IndefiniteLength
            ) {
                self.references.change_value(finding.position);
            }
            self.copy_until(input, finding.position);
            self.rope.bytes.extend_from_slice(&self.validator.replacement);
            self.copied = end;
            self.changes.count(rule);
            if rule == Rule::NanToTag && holds_wide_nan(&self.validator.replacement) {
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

    /// Notes where the entries of a map start, before the validator looks at `item`.
    #[inline(always)]
    fn begin(&mut self, item: &Item<'_>) {
        match item.role {
            Role::Key if self.sorts => self.sorter.begin_key(self.in_rope(item.start)),
            Role::Value if self.sorts => self.sorter.end_key(self.in_rope(item.start)),
            Role::Top => {
                self.references.begin_item();
                self.verbatim.item = self.start_of(item);
            }
            _ => {}
        }
    }

    #[inline(never)]
    fn sort_map(&mut self, item: Closed<'_>) -> Result<(), Finding> {
        let Some((map, counts)) = self.maps.pop() else { return Ok(()) };
        self.copy_until(item.input, item.end);
        if u32::try_from(self.rope.bytes.len()).is_err() {
            return Err(Finding { position: item.start, action: Action::Refuse(Rule::TooLarge) });
        }
        let order = self.sorter.sort(&map, &self.rope);
        let effect = self.references.close_map(map.first_entry, order, &counts, item.start);
        self.sorter.close(&map, &mut self.rope);
        effect
    }

    #[inline(never)]
    fn close_tag(&mut self, tag: Closed<'_>) {
        self.references.close_tag(tag.input, tag.start);
        if let Some(part) = self.verbatim.close_tag(tag.start) {
            self.copy_until(tag.input, tag.end);
            let result = check_unchanged(part, &tag.input[..tag.end], &self.rope);
            self.stop_at(result);
        }
    }

    #[inline(always)]
    fn flow(&self) -> Flow {
        Flow::stop_if(self.obstacle.is_some())
    }
}

impl<'a> Visitor<'a> for Converter {
    type State = Context;

    const TAKES_RUNS: bool = true;

    #[inline(always)]
    fn number_run(&mut self, run: NumberRun<'a>, context: &Context) -> Taken {
        self.convert_run(run, context)
    }

    #[inline(always)]
    fn leaf(&mut self, item: Item<'a>, context: &mut Context) -> Flow {
        self.begin(&item);
        if item.ty == Type::Float && !context.is_special && item.role != Role::Key {
            let is_done = match item.end - item.start {
                9 => {
                    let value = Float::from_bits64(item.head.argument());
                    self.validator.is_plainly_final(value)
                        || self.change_width(item.input, item.start, value)
                }
                _ if self.validator.is_plain_float(&item) => true,
                _ => self.change_width_of_other(item.input, item.start, item.head),
            };
            if is_done {
                return Flow::Continue;
            }
        }
        let mut flow = self.validator.leaf(item, context);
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
        if item.ty == Type::Tag {
            let kind = TagKind::with_nan_tag(item.head.argument(), self.nan_tag);
            self.verbatim.open_tag(kind, self.start_of(&item));
        }
        if self.validator.open(item, context) == Flow::Stop {
            self.apply_findings(item.input);
        }
        if item.ty == Type::Tag {
            let effect = self.references.open_tag(
                &item,
                self.sorter.entry_count(),
                is_in_time || context.keeps_nonfinite || context.in_key,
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
        if self.validator.close(item, inside, context) == Flow::Stop {
            self.apply_findings(item.input);
        }
        if item.held == Role::Key {
            let sorted = self.sort_map(item);
            self.stop_at(sorted);
        } else if item.held == Role::Tagged {
            self.close_tag(item);
        }
        if item.role == Role::Key
            && let Some((map, _)) = self.maps.last_mut()
        {
            map.note_key(self.sorter.latest_key(), &self.rope);
        }
        self.flow()
    }
}
