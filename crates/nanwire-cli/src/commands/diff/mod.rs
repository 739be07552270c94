//! `diff`.

mod ahead;
mod lines;
mod operand;

use nanwire_diff::{Change, Counts, Differ, ErrorKind, Side};
use nanwire_walk::Document;

use self::ahead::Ahead;
use self::operand::{Operand, trouble};
use super::context::{Context, flag_for_cbor};
use crate::args::Diff;
use crate::failure::{Failure, Result, counted, note};
use crate::output::Output;

const NO_ITEM: &[u8] = &[];

pub(super) fn run(options: &Diff, context: &mut Context) -> Result {
    let [before, after] = options.operands()?;
    let mut comparison = Comparison {
        options,
        differ: Differ::new().with_nan_tag(context.nan_tag).with_embedded(options.embedded),
        after_name: after.name.clone(),
        after: Ahead::start(after, context.max_depth, &context.output)?,
        max_depth: context.max_depth,
        item: 0,
        counts: Counts::default(),
    };
    let result = comparison.run(&before, &mut context.output);
    let counts = comparison.counts;
    match result.and_then(|()| context.output.commit()) {
        // Exit code 0 would say that the data is the same, which may not be known yet.
        Err(Failure::ClosedPipe(_)) => {
            Err(Failure::ClosedPipe(if counts.is_same_data() { 2 } else { 1 }))
        }
        Err(failure) => Err(trouble(failure, &before.name)),
        Ok(()) => sum_up(counts, options.encoding),
    }
}

fn sum_up(counts: Counts, lists_encodings: bool) -> Result {
    let classes = [
        (Change::Value, "in value"),
        (Change::Type, "in type"),
        (Change::Added, "added"),
        (Change::Removed, "removed"),
        (Change::Encoding, "in encoding"),
    ];
    let found = classes.into_iter().filter(|&(change, _)| counts.of(change) > 0);
    let found: Vec<_> =
        found.map(|(change, words)| format!("{} {words}", counts.of(change))).collect();
    let encodings = counts.of(Change::Encoding);
    let hint = if encodings > 0 && !lists_encodings { " (--encoding lists those)" } else { "" };
    if !counts.is_same_data() {
        return Err(Failure::Data(format!("the data differs: {}{hint}", found.join(", "))));
    }
    if encodings > 0 {
        let differences = counted(encodings, "difference");
        note(format_args!("the same data, with {differences} in encoding{hint}"));
    }
    Ok(())
}

struct Comparison<'o> {
    options: &'o Diff,
    differ: Differ,
    after: Ahead,
    after_name: String,
    max_depth: usize,
    /// The index of the next two items.
    item: u64,
    counts: Counts,
}

impl Comparison<'_> {
    fn run(&mut self, before: &Operand, output: &mut Output) -> Result {
        before.open(output)?.for_each(self.max_depth, output, |item, output| {
            self.compare_with_next(item, output).map(|_| ())
        })?;
        while self.compare_with_next(NO_ITEM.into(), output)? {}
        Ok(())
    }

    /// Compares `before` with the next item of the other side, and returns whether there was one.
    fn compare_with_next(&mut self, before: Document<'_>, output: &mut Output) -> Result<bool> {
        let next = self.after.next(output)?;
        let after = next.as_ref().map_or(NO_ITEM.into(), |item| item.document(self.max_depth));
        let mut written = Ok(());
        let compared = self.differ.compare(before, after, |difference| {
            let is_listed = self.options.encoding || difference.change() != Change::Encoding;
            if is_listed && written.is_ok() {
                written = if self.options.json {
                    output.line(lines::as_json(difference, self.item))
                } else {
                    output.line(lines::in_words(difference, self.item))
                };
            }
        });
        let had_item = next.is_some();
        drop(next);
        match compared {
            Ok(counts) => self.counts += counts,
            Err(error) => return Err(self.refusal(error, output)),
        }
        self.item += 1;
        written.map(|()| had_item)
    }

    fn refusal(&mut self, error: nanwire_diff::Error, output: &mut Output) -> Failure {
        let (is_malformed, flag) = match error.kind() {
            ErrorKind::Cbor(kind) => (flag_for_cbor(kind).is_none(), flag_for_cbor(kind)),
            _ => (false, None),
        };
        let failure = Failure::data(error).with_hint(flag);
        match error.side() {
            Side::Before => failure,
            // The reader's own complaint comes next, and also says how the input was read.
            Side::After if is_malformed => {
                self.after.next(output).err().unwrap_or(trouble(failure, &self.after_name))
            }
            Side::After => trouble(failure, &self.after_name),
        }
    }
}
