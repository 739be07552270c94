//! The counts and the first examples for each group, as a table or as JSON.

use nanwire_diag::{Diag, Hex, Printer};

use super::answer::{Answer, Criteria, Reply, check_one_item};
use super::cases::Case;
use super::outcome::Outcome;
use crate::args::Mode;

/// What is counted, with its key in JSON and its heading in the table.
#[derive(Clone, Copy)]
pub(super) struct Column {
    /// `None` counts the failures, whatever their outcome.
    outcome: Option<Outcome>,
    key: &'static str,
    heading: &'static str,
}

impl Column {
    fn has_example(self) -> bool {
        use Outcome::{Accepted, OffProfile, Refused, Type, Value};
        matches!(self.outcome, Some(OffProfile | Type | Value | Accepted | Refused))
    }
}

pub(super) fn columns(criteria: &Criteria) -> Vec<Column> {
    let mode = criteria.mode;
    let has_items = matches!(mode, Mode::RoundTrip | Mode::Encode);
    let has_values = mode != Mode::Reject;
    let outcomes = [
        (true, Outcome::Kept, "kept", if has_items { "kept" } else { "right" }),
        (has_items, Outcome::Encoding, "encoding", "re-encoded"),
        (mode == Mode::Decode, Outcome::Rounded, "rounded", "rounded"),
        (has_items && criteria.profile.is_some(), Outcome::OffProfile, "profile", "off profile"),
        (has_items, Outcome::Type, "type", "type changed"),
        (has_values, Outcome::Value, "value", "value changed"),
        (!has_values, Outcome::Accepted, "accepted", "accepted"),
        (has_values, Outcome::Refused, "refused", "refused"),
        (mode != Mode::RoundTrip, Outcome::Skipped, "skipped", "skipped"),
    ];
    let shown = outcomes.into_iter().filter(|&(is_shown, ..)| is_shown);
    let mut columns: Vec<_> = shown
        .map(|(_, outcome, key, heading)| Column { outcome: Some(outcome), key, heading })
        .collect();
    // Otherwise the failures are just the changed values.
    if mode != Mode::RoundTrip || criteria.profile.is_some() || criteria.is_strict {
        columns.push(Column { outcome: None, key: "failed", heading: "failed" });
    }
    columns
}

pub(super) struct Group<'a> {
    name: &'static str,
    results: Vec<(&'a Case, &'a Answer)>,
}

impl Group<'_> {
    fn with(&self, column: Column) -> impl Iterator<Item = (&Case, &Answer)> {
        self.results.iter().copied().filter(move |(_, answer)| {
            column.outcome.map_or(answer.is_failure, |outcome| answer.outcome == outcome)
        })
    }

    /// The first case in the column that fails, or else its first.
    fn example(&self, column: Column) -> Option<(&Case, &Answer)> {
        let first = self.with(column).min_by_key(|(_, answer)| !answer.is_failure);
        first.filter(|_| column.has_example())
    }
}

pub(super) fn by_group<'a>(cases: &'a [Case], answers: &'a [Answer]) -> Vec<Group<'a>> {
    let results: Vec<_> = cases.iter().zip(answers).collect();
    let runs = results.chunk_by(|(one, _), (next, _)| one.group == next.group);
    runs.map(|run| Group { name: run[0].0.group, results: run.to_vec() }).collect()
}

pub(super) fn as_table(groups: &[Group<'_>], columns: &[Column]) -> Vec<String> {
    let all = Group {
        name: "all",
        results: groups.iter().flat_map(|group| group.results.clone()).collect(),
    };
    let row = |name: &str, cases: &str, cell: &dyn Fn(Column) -> String| {
        let cells = columns
            .iter()
            .map(|&column| format!(" {:>width$}", cell(column), width = column.heading.len() + 1));
        format!("{name:<12}  {cases:>5}{}", cells.collect::<String>())
    };
    let mut lines = vec![row("group", "cases", &|column| column.heading.into())];
    for group in groups.iter().chain([&all]) {
        let count = |column| group.with(column).count().to_string();
        lines.push(row(group.name, &group.results.len().to_string(), &count));
    }
    for group in groups {
        for &column in columns {
            let Some((case, answer)) = group.example(column) else { continue };
            let reply = match &answer.reply {
                Reply::Item(bytes) => format!("{}  {}", Hex(bytes), notation(bytes)),
                Reply::Text(line) | Reply::Refusal(line) => line.clone(),
                Reply::Skip => continue,
            };
            let (name, heading) = (group.name, column.heading);
            let sent = format!("{}  {}", case.line, notation(&case.bytes));
            lines.push(format!("\n{name}, {heading}:\n  sent  {sent}\n  got   {reply}"));
            let decoded = case.target.zip(case.value.as_ref());
            lines.extend(decoded.map(|(ty, value)| format!("  right {}", ty.expected(value))));
        }
    }
    lines
}

pub(super) fn as_json(groups: &[Group<'_>], columns: &[Column], mode: Mode) -> Vec<String> {
    let line = |group: &Group<'_>| {
        let count =
            |&column: &Column| format!(r#""{}":{}"#, column.key, group.with(column).count());
        let examples = columns.iter().filter_map(|&column| {
            let (case, answer) = group.example(column)?;
            let reply = match &answer.reply {
                Reply::Item(bytes) => item_as_json(bytes),
                Reply::Text(line) => format!(r#""line":{}"#, Diag(line.as_str())),
                Reply::Refusal(line) => format!(r#""error":{}"#, Diag(line.as_str())),
                Reply::Skip => return None,
            };
            let sent = case_as_json(case, mode);
            Some(format!(r#""{}":{{"sent":{{{sent}}},"got":{{{reply}}}}}"#, column.key))
        });
        format!(
            r#"{{"group":"{}","cases":{},{},"examples":{{{}}}}}"#,
            group.name,
            group.results.len(),
            columns.iter().map(count).collect::<Vec<_>>().join(","),
            examples.collect::<Vec<_>>().join(","),
        )
    };
    groups.iter().map(line).collect()
}

/// The entries of an object, without its braces.
pub(super) fn case_as_json(case: &Case, mode: Mode) -> String {
    match mode {
        Mode::RoundTrip => item_as_json(&case.bytes),
        _ => format!(r#""line":"{}",{}"#, case.line, item_as_json(&case.bytes)),
    }
}

fn item_as_json(item: &[u8]) -> String {
    format!(r#""hex":"{}","notation":{}"#, Hex(item), Diag(notation(item).as_str()))
}

/// Bytes that are not one item have no notation, and neither has text that is not UTF-8.
fn notation(item: &[u8]) -> String {
    let print = |()| Printer::new().print(item).map_err(|error| error.to_string());
    match check_one_item(item.into()).and_then(print) {
        Ok(text) => text.trim_end().to_owned(),
        Err(why) => format!("/ {why} /"),
    }
}
