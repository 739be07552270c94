//! One line of the tables of rows: what is compared, and what is asked of the ratio.
//!
//! A ratio is the peer's time divided by ours. A *target* is what the design aims for. A *floor*
//! only guards against getting slower: it lies about a quarter below the measured ratio, since runs
//! differ by up to a fifth, and never above the target. `--check` holds a row to its floor if it
//! has one, and otherwise to its target.

/// In `job`, `ours` is held against the fastest of `peers`.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) title: &'static str,
    pub(super) job: &'static str,
    pub(super) ours: Ours,
    pub(super) peers: &'static [&'static str],
    pub(super) target: Option<f64>,
    pub(super) floor: Option<f64>,
    /// Where the entry gives a row for each document or shape: the floors of some, by name.
    pub(super) floors_by_input: &'static [(&'static str, f64)],
}

/// Which of nanwire's times in a job is meant.
#[derive(Clone, Copy)]
pub(super) enum Ours {
    Named(&'static str),
    /// One bulk back end. A processor that lacks it gets no row.
    Backend(&'static str),
}

pub(super) const NANWIRE: Ours = Ours::Named("nanwire");

pub(super) const fn entry(
    title: &'static str,
    job: &'static str,
    ours: Ours,
    peers: &'static [&'static str],
    target: Option<f64>,
) -> Entry {
    Entry { title, job, ours, peers, target, floor: None, floors_by_input: &[] }
}

impl Entry {
    pub(super) const fn floor(self, floor: f64) -> Self {
        Self { floor: Some(floor), ..self }
    }

    pub(super) const fn floors(self, floors_by_input: &'static [(&'static str, f64)]) -> Self {
        Self { floors_by_input, ..self }
    }
}
