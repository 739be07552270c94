//! The table's entries, spelled out for this processor and for each document and shape.

use nanwire::bulk::Backend;

use super::arrays::{ARRAY_ENTRIES, KINDS, OTHER_ARRAY_ENTRIES};
use super::entry::{Entry, Ours};
use super::entry_points::ENTRY_POINT_ROWS;
use super::table::{
    ADAPTER_ENTRIES, ADAPTER_SHAPE, CEILING_ENTRIES, DOCUMENT_ENTRIES, ENTRIES, FORMAT_ENTRIES,
    GENERATED_DOCUMENTS, MESSAGE_ENTRY, MESSAGES, SHAPES,
};

/// One line of the report.
pub(super) struct Row {
    pub(super) title: String,
    pub(super) job: String,
    pub(super) ours: &'static str,
    pub(super) peers: &'static [&'static str],
    pub(super) target: Option<f64>,
    pub(super) floor: Option<f64>,
}

/// Every row, with those for the JSON files of these names.
pub(super) fn all(file_names: &[&str]) -> Vec<Row> {
    let mut rows: Vec<Row> = ENTRIES.iter().filter_map(on_this_processor).collect();
    for entry in DOCUMENT_ENTRIES {
        for document in GENERATED_DOCUMENTS.iter().chain(file_names) {
            rows.extend(on_input(entry, document, document));
        }
    }
    for entry in FORMAT_ENTRIES {
        for (shape, title) in SHAPES {
            rows.extend(on_input(entry, shape, title));
        }
    }
    rows.extend(MESSAGES.iter().filter_map(|(name, title)| on_input(&MESSAGE_ENTRY, name, title)));
    for entry in ADAPTER_ENTRIES {
        for (shape, title) in SHAPES.iter().chain([&ADAPTER_SHAPE]) {
            rows.extend(on_input(entry, shape, title));
        }
    }
    rows.extend(CEILING_ENTRIES.iter().filter_map(on_this_processor));
    for (inputs, entry) in ENTRY_POINT_ROWS {
        for (input, title) in *inputs {
            rows.extend(on_input(entry, input, title));
        }
    }
    rows.extend(Backend::available().flat_map(array_rows));
    rows.extend(OTHER_ARRAY_ENTRIES.iter().filter_map(on_this_processor));
    rows
}

fn array_rows(backend: Backend) -> Vec<Row> {
    let is_best = backend == Backend::best();
    let mut rows = Vec::new();
    for (entry, targets) in ARRAY_ENTRIES {
        for (kind, target) in KINDS.into_iter().zip(targets) {
            rows.extend(on_input(entry, kind, kind).map(|row| Row {
                title: format!("{}, {}", row.title, backend.name()),
                job: format!("{}-{}-{kind}", entry.job, backend.name()),
                target: target.filter(|_| is_best),
                floor: row.floor.filter(|_| is_best),
                ..row
            }));
        }
    }
    rows
}

/// The entry's row for one document or shape.
fn on_input(entry: &Entry, name_in_job: &str, name_in_title: &str) -> Option<Row> {
    let own_floor = entry.floors_by_input.iter().find(|(input, _)| *input == name_in_job);
    on_this_processor(entry).map(|row| Row {
        title: format!("{}, {name_in_title}", row.title),
        job: format!("{}-{name_in_job}", row.job),
        floor: own_floor.map(|&(_, floor)| floor).or(row.floor),
        ..row
    })
}

fn on_this_processor(entry: &Entry) -> Option<Row> {
    let ours = match entry.ours {
        Ours::Named(name) => name,
        Ours::Backend(name) => Backend::available().find(|backend| backend.name() == name)?.name(),
    };
    let title = match entry.ours {
        Ours::Named(_) => entry.title.to_owned(),
        Ours::Backend(_) => format!("{}, {ours}", entry.title),
    };
    let Entry { job, peers, target, floor, .. } = *entry;
    Some(Row { title, job: job.to_owned(), ours, peers, target, floor })
}
