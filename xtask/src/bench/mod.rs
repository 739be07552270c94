//! Runs the benchmarks, and holds each ratio against its floor or its target.

mod arrays;
mod chart;
mod entry;
mod entry_points;
mod files;
mod footprint;
mod measure;
mod report;
mod rows;
mod table;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use xshell::Shell;

use crate::tools::root;

const QUICK_ROUNDS: u32 = 4;
const FULL_ROUNDS: u32 = 20;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Take a fifth of the time
    #[arg(long)]
    quick: bool,
    /// Fail where a row is below its floor or, if it has none, its target
    #[arg(long)]
    check: bool,
    /// Draw the chart of the manual's page on performance again
    #[arg(long)]
    chart: bool,
    /// Run the document jobs on each .json file in this folder too
    #[arg(long, value_name = "DIR")]
    documents: Option<PathBuf>,
    /// Run only the rows whose name holds this word, in upper or lower case
    #[arg(long, value_name = "WORD", conflicts_with = "chart")]
    only: Option<String>,
}

pub(crate) fn run(sh: &Shell, options: &Options) -> Result<()> {
    let files = match &options.documents {
        Some(folder) => files::json_files_in(folder)?,
        None => Vec::new(),
    };
    let file_names = files.iter().map(|file| files::name_of(file)).collect::<Result<Vec<_>>>()?;
    let mut rows = rows::all(&file_names);
    if let Some(word) = &options.only {
        // `door` is an alias, which scripts may use.
        let word = if word == "door" { "entry point".into() } else { word.to_lowercase() };
        rows.retain(|row| row.title.to_lowercase().contains(&word));
        ensure!(
            !rows.is_empty(),
            "no row's name holds `{word}`; try `document`, `entry point` or `bulk`"
        );
    }

    let rounds = if options.quick { QUICK_ROUNDS } else { FULL_ROUNDS };
    let times = measure::run(sh, &rows, &files, rounds)?;
    let failures = report::print(&rows, &times)?;
    if options.only.is_none() {
        footprint::print(sh)?;
    }
    if options.chart {
        chart::draw(&times, &root().join("docs/performance.svg"))?;
    }
    ensure!(
        !options.check || failures == 0,
        "rows below their floor, or their target if they have none: {failures}"
    );
    Ok(())
}
