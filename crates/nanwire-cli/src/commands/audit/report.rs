//! The counts and the first examples for each group, as a table or as JSON.

use nanwire_diag::{Diag, Hex};

use super::answer::{Answer, Outcome, Reply};
use super::cases::Case;
use super::notation;

/// Each outcome with its key in JSON and its heading in the table.
const COLUMNS: [(Outcome, &str, &str); 5] = [
    (Outcome::Kept, "kept", "kept"),
    (Outcome::Encoding, "encoding", "re-encoded"),
    (Outcome::Type, "type", "type changed"),
    (Outcome::Value, "value", "value changed"),
    (Outcome::Refused, "refused", "refused"),
];

/// The outcomes that get an example.
const FAULTS: &[(Outcome, &str, &str)] = COLUMNS.split_at(2).1;

pub(super) struct Group<'a> {
    name: &'static str,
    results: Vec<(&'a Case, &'a Answer)>,
}

impl Group<'_> {
    fn with(&self, outcome: Outcome) -> impl Iterator<Item = (&Case, &Answer)> {
        self.results.iter().copied().filter(move |(_, answer)| answer.outcome == outcome)
    }
}

pub(super) fn by_group<'a>(cases: &'a [Case], answers: &'a [Answer]) -> Vec<Group<'a>> {
    let results: Vec<_> = cases.iter().zip(answers).collect();
    let runs = results.chunk_by(|(one, _), (next, _)| one.group == next.group);
    runs.map(|run| Group { name: run[0].0.group, results: run.to_vec() }).collect()
}

pub(super) fn as_table(groups: &[Group<'_>]) -> Vec<String> {
    let headings = COLUMNS.map(|(.., heading)| heading).join("  ");
    let mut lines = vec![format!("group         cases  {headings}")];
    let all = Group {
        name: "all",
        results: groups.iter().flat_map(|group| group.results.clone()).collect(),
    };
    for group in groups.iter().chain([&all]) {
        let counts = COLUMNS.map(|(outcome, _, heading)| {
            format!("{:>width$}", group.with(outcome).count(), width = heading.len())
        });
        lines.push(format!(
            "{:<12}  {:>5}  {}",
            group.name,
            group.results.len(),
            counts.join("  ")
        ));
    }
    for group in groups {
        for &(outcome, _, heading) in FAULTS {
            let Some((case, answer)) = group.with(outcome).next() else { continue };
            let reply = match &answer.reply {
                Reply::Item(bytes) => in_words(bytes),
                Reply::Refusal(line) => line.clone(),
            };
            let (name, sent) = (group.name, in_words(&case.bytes));
            lines.push(format!("\n{name}, {heading}:\n  sent  {sent}\n  got   {reply}"));
        }
    }
    lines
}

fn in_words(item: &[u8]) -> String {
    format!("{}  {}", Hex(item), notation(item))
}

pub(super) fn as_json(groups: &[Group<'_>]) -> Vec<String> {
    let line = |group: &Group<'_>| {
        let counts =
            COLUMNS.map(|(outcome, key, _)| format!(r#""{key}":{}"#, group.with(outcome).count()));
        let examples = FAULTS.iter().filter_map(|&(outcome, key, _)| {
            let (case, answer) = group.with(outcome).next()?;
            let reply = match &answer.reply {
                Reply::Item(bytes) => item_as_json(bytes),
                Reply::Refusal(line) => format!(r#"{{"error":{}}}"#, Diag(line.as_str())),
            };
            Some(format!(r#""{key}":{{"sent":{},"got":{reply}}}"#, item_as_json(&case.bytes)))
        });
        format!(
            r#"{{"group":"{}","cases":{},{},"examples":{{{}}}}}"#,
            group.name,
            group.results.len(),
            counts.join(","),
            examples.collect::<Vec<_>>().join(","),
        )
    };
    groups.iter().map(line).collect()
}

fn item_as_json(item: &[u8]) -> String {
    format!(r#"{{"hex":"{}","notation":{}}}"#, Hex(item), Diag(notation(item).as_str()))
}
