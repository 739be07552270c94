//! Rewriting: the validator's findings are applied, and maps are sorted.

mod converted;
mod converter;
mod references;
mod rope;
mod shared;
mod sort;
mod table;
mod verbatim;

pub use converted::{Changes, Converted};
use nanwire_diag::Path;
use nanwire_walk::__private::{Halt, Stack};
use nanwire_walk::Document;

use self::converter::Converter;
use self::verbatim::{Start, first_change};
use crate::inspection::Inspection;
use crate::validator::{Action, Context, Finding, Purpose};
use crate::{Rule, Rules, Violation};

impl Rules {
    /// Rewrites a CBOR sequence so that it passes [`check`](Self::check).
    ///
    /// Valid CBOR stays valid, and CBOR that is embedded in tag 24 or 63 stays as it is.
    ///
    /// ```
    /// use nanwire_profile::{Profile, Rules};
    ///
    /// // {2: 0, 1: 0}
    /// let sorted = Rules::new(Profile::Cde).convert(&[0xa2, 2, 0, 1, 0])?;
    /// assert_eq!(sorted.into_bytes(), [0xa2, 1, 0, 2, 0]);
    /// # Ok::<(), nanwire_profile::Violation>(())
    /// ```
    ///
    /// # Errors
    /// A violation that no rewriting mends without dropping data or changing its meaning:
    /// malformed or invalid input, a value that the profile cannot hold, keys or members of a set that
    /// would collide, or a [reference](Rule::Reference) that would stand for something else.
    pub fn convert<'a>(&self, document: impl Into<Document<'a>>) -> Result<Converted, Violation> {
        convert(self.with_embedded(false), document.into())
    }

    /// Converts the next `item` of a sequence that comes item by item. No item may change after
    /// bundled strings, so `bundle` keeps the offset of their tag from one call to the next.
    ///
    /// # Errors
    /// As for [`convert`](Self::convert).
    #[doc(hidden)]
    #[inline]
    pub fn convert_next(
        &self,
        item: Document<'_>,
        bundle: &mut Option<usize>,
    ) -> Result<Converted, Violation> {
        let converted = self.convert(item)?;
        if let Some(tag) = *bundle
            && let Some(position) = first_change(Start::default(), item.bytes(), &converted.rope)
        {
            let offset = item.offset_of(position);
            return Err(Violation::new(Rule::Reference(tag), offset, Path::at(item, offset)));
        }
        *bundle = bundle.or(converted.bundle.map(|tag| item.offset_of(tag)));
        Ok(converted)
    }
}

fn convert(rules: Rules, document: Document<'_>) -> Result<Converted, Violation> {
    let input = document.bytes();
    if rules.lacks_item(document) {
        return Err(Violation::new(Rule::NoItem, document.offset_of(0), Path::default()));
    }
    let mut stack = Stack::new(0, document.max_depth(), Context::top(rules));
    let mut converter = Converter::new(rules, document);
    loop {
        match stack.run(input, &mut converter) {
            Halt::Stopped => {}
            Halt::End => {
                if let Err(finding) = converter.end_sequence(input) {
                    examine(finding, &stack, rules, document)?;
                }
                return Ok(converter.finish());
            }
            Halt::Malformed(error) => {
                let path = Path::from_iter(stack.steps_to(input, error.offset()));
                let offset = document.offset_of(error.offset());
                return Err(Violation::new(Rule::Cbor(error.kind()), offset, path));
            }
        }
        if let Some(finding) = converter.obstacle.take() {
            examine(finding, &stack, rules, document)?;
        }
    }
}

/// Gives the violation for a finding that no rewriting mends, unless it is valid embedded CBOR.
fn examine(
    Finding { position, action }: Finding,
    stack: &Stack<Context>,
    rules: Rules,
    document: Document<'_>,
) -> Result<(), Violation> {
    let offset = document.offset_of(position);
    let path_here = || Path::from_iter(stack.steps(document.bytes()));
    match action {
        Action::Embedded { end, context } => {
            let string = document.slice(offset, document.offset_of(end));
            let string = string.with_max_depth(document.max_depth() - stack.depth());
            // The string's own encoding was checked already.
            let context = Context { is_embedded: true, ..context };
            let mut inspection = Inspection::within(context, rules, Purpose::Check, string);
            let Some(fault) = inspection.next_fault() else { return Ok(()) };
            Err(inspection.violation_under(path_here(), fault, document.max_depth()))
        }
        Action::Refuse(rule) | Action::Rewrite { rule, .. } => {
            // The item to rewrite may lie far before the reference that forbids it.
            let is_earlier = matches!(rule, Rule::Reference(_));
            let path = if is_earlier { Path::at(document, offset) } else { path_here() };
            Err(Violation::new(rule.placed(|other| document.offset_of(other)), offset, path))
        }
    }
}
