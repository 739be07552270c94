//! The validator's findings one by one, with those inside embedded CBOR, for `check` and `scan`.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use nanwire_diag::Path;
use nanwire_preferred::{Error, ErrorKind, Reader};
use nanwire_walk::__private::{Halt, Stack, count_embedded_items};
use nanwire_walk::{Document, Role, Step, Walker};

use crate::chunks::Chunks;
use crate::validator::{Action, Allows, Context, Finding, Purpose, Validator};
use crate::{Rule, Rules, Violation};

/// Embedded CBOR in chunks is joined in a copy. This bounds how many copies there are at once.
const MOST_COPIES: usize = 3;

pub(crate) struct Inspection<'a> {
    rules: Rules,
    purpose: Purpose,
    document: Document<'a>,
    layer: Layer<'a>,
    /// The layers that the current one is embedded in, each with the chunks that hold the next.
    outer: Vec<(Layer<'a>, Chunks)>,
    is_done: bool,
}

/// Bytes that are being checked: the document, or the joined chunks of a string in it.
struct Layer<'a> {
    input: Cow<'a, [u8]>,
    stack: Stack<Context>,
    validator: Validator,
    max_depth: usize,
    /// Whether the input is a sequence whose items are a step in the path.
    counts_items: bool,
}

/// A broken rule in the current layer, whose path is not yet built.
#[derive(Clone, Copy)]
pub(crate) struct Fault {
    pub(crate) rule: Rule,
    pub(crate) position: usize,
    /// Where the bytes end that should be the validator's replacement, if that would mend it.
    fix_end: Option<usize>,
    /// Whether the loop could not read the item.
    is_unread: bool,
}

impl Fault {
    pub(crate) const fn new(rule: Rule, position: usize) -> Self {
        Self { rule, position, fix_end: None, is_unread: false }
    }
}

impl<'a> Inspection<'a> {
    #[inline(always)]
    pub(crate) fn new(rules: Rules, purpose: Purpose, document: Document<'a>) -> Self {
        Self::within(Context::top(rules), rules, purpose, document)
    }

    /// For a `document` that is a part of another, and stands in `context` there.
    // Inlined, it is built in its place and not moved there, which a small document would feel.
    #[inline(always)]
    pub(crate) fn within(
        context: Context,
        rules: Rules,
        purpose: Purpose,
        document: Document<'a>,
    ) -> Self {
        let layer = Layer {
            input: document.bytes().into(),
            stack: Stack::new(0, document.max_depth(), context),
            validator: Validator::new(rules, purpose, document.max_depth()),
            max_depth: document.max_depth(),
            counts_items: false,
        };
        Self { rules, purpose, document, layer, outer: Vec::new(), is_done: false }
    }

    /// Reads on to the next fault. Until the next call, the other methods describe its place.
    pub(crate) fn next_fault(&mut self) -> Option<Fault> {
        while !self.is_done {
            if let Some(finding) = self.layer.validator.findings.pop_front() {
                match self.take(finding) {
                    Ok(()) => continue,
                    Err(fault) => {
                        self.is_done = matches!(fault.rule, Rule::Cbor(_));
                        return Some(fault);
                    }
                }
            }
            match self.layer.run() {
                Halt::Stopped => {}
                Halt::End if self.rules.lacks_item(self.document) => {
                    self.is_done = true;
                    return Some(Fault::new(Rule::NoItem, 0));
                }
                Halt::End => self.layer = self.outer.pop()?.0,
                Halt::Malformed(error) => {
                    self.is_done = true;
                    let fault = Fault::new(Rule::Cbor(error.kind()), error.offset());
                    return Some(Fault { is_unread: true, ..fault });
                }
            }
        }
        None
    }

    fn take(&mut self, Finding { position, action }: Finding) -> Result<(), Fault> {
        match action {
            Action::Refuse(rule) => Err(Fault::new(rule, position)),
            Action::Rewrite { rule, end } => {
                Err(Fault { fix_end: Some(end), ..Fault::new(rule, position) })
            }
            Action::Embedded { context, .. } => self.enter(position, &context),
        }
    }

    /// Goes into the embedded CBOR in the byte string at `position`, if that is well-formed.
    fn enter(&mut self, position: usize, context: &Context) -> Result<(), Fault> {
        let Layer { input, stack, max_depth, .. } = &mut self.layer;
        let mut reader = Reader::new(&input[position..]);
        let Ok(head) = reader.read_head() else { return Ok(()) };
        let Ok(content) = reader.read_content(head) else { return Ok(()) };
        let depth_left = max_depth.saturating_sub(stack.depth());
        if !context.allows.is_embedded() {
            // No tag says that this is CBOR, so it is not a fault if it is something else.
            if count_embedded_items(&content.to_cow(), None, depth_left).is_some() {
                stack.enter(head, 1, Role::Tagged, context.embedded());
            }
            return Ok(());
        }
        if head.is_indefinite() && self.outer.len() == MOST_COPIES {
            return Err(Fault::new(Rule::ChunksTooDeep(MOST_COPIES), position));
        }
        let content = content.to_cow();
        let is_sequence = context.allows == Allows::EmbeddedSequence;
        let count = count_items(&content, is_sequence, depth_left).map_err(|error| {
            let at = if head.is_indefinite() {
                Chunks::new(input, position).position_of(input, error.offset())
            } else {
                position + head.encoded_len() + error.offset()
            };
            match error.kind() {
                kind @ ErrorKind::TooDeep(_) => Fault::new(Rule::Cbor(kind), at),
                kind => Fault::new(Rule::Embedded(kind), at),
            }
        })?;

        let state = context.embedded();
        if !head.is_indefinite() {
            stack.enter(head, count, if is_sequence { Role::Element } else { Role::Tagged }, state);
            return Ok(());
        }
        let chunks = Chunks::new(input, position);
        let inner = Layer {
            input: content.into_owned().into(),
            stack: Stack::new(0, depth_left, state),
            validator: Validator::new(self.rules, self.purpose, depth_left),
            max_depth: depth_left,
            counts_items: is_sequence,
        };
        self.outer.push((core::mem::replace(&mut self.layer, inner), chunks));
        Ok(())
    }

    /// The bytes that positions count into.
    pub(crate) fn input(&self) -> &[u8] {
        &self.layer.input
    }

    /// Whether the latest fault is in embedded CBOR.
    pub(crate) fn is_embedded(&self) -> bool {
        self.layer.stack.state().is_embedded
    }

    /// The offset in the document of a position in the current layer.
    pub(crate) fn offset_of(&self, position: usize) -> usize {
        let outwards = self.outer.iter().rev();
        let position = outwards
            .fold(position, |position, (layer, chunks)| chunks.position_of(&layer.input, position));
        self.document.offset_of(position)
    }

    /// Calls `take` with each step on the way to `fault`.
    pub(crate) fn for_each_step(&self, fault: &Fault, mut take: impl FnMut(Step<'_>)) {
        for layer in self.outer.iter().map(|(layer, _)| layer).chain([&self.layer]) {
            if layer.counts_items {
                take(Step::Element(layer.stack.item_index()));
            }
            if fault.is_unread {
                layer.stack.steps_to(&layer.input, fault.position).for_each(&mut take);
            } else {
                layer.stack.steps(&layer.input).for_each(&mut take);
            }
        }
    }

    pub(crate) fn violation(&self, fault: Fault) -> Violation {
        self.violation_under(Path::default(), fault, self.document.max_depth())
    }

    /// The violation in a larger document, where this one has `path` and `max_depth` is the limit.
    pub(crate) fn violation_under(
        &self,
        mut path: Path,
        fault: Fault,
        max_depth: usize,
    ) -> Violation {
        self.for_each_step(&fault, |step| path.push(step));
        let rule = match fault.rule {
            Rule::Cbor(ErrorKind::TooDeep(_)) => Rule::Cbor(ErrorKind::TooDeep(max_depth)),
            rule => rule.placed(|position| self.offset_of(position)),
        };
        let violation = Violation::new(rule, self.offset_of(fault.position), path);
        match fault.fix_end {
            Some(end) => violation
                .with_fix(&self.input()[fault.position..end], &self.layer.validator.replacement),
            None => violation,
        }
    }
}

impl Layer<'_> {
    #[inline(never)]
    fn run(&mut self) -> Halt {
        self.stack.run(&self.input, &mut self.validator)
    }
}

/// Checks that embedded CBOR is well-formed, and counts its items.
fn count_items(content: &[u8], is_sequence: bool, max_depth: usize) -> Result<u64, Error> {
    let mut walker = Walker::new(Document::from(content).with_max_depth(max_depth));
    if !is_sequence {
        walker.skip_item()?;
        return walker.document().tail(walker.offset()).reader().finish().map(|()| 1);
    }
    let mut count = 0;
    while walker.offset() < content.len() {
        walker.skip_item()?;
        count += 1;
    }
    Ok(count)
}
