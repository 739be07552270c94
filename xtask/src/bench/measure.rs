//! Runs criterion in short rounds, and keeps the best time of each library in each job.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use xshell::{Shell, cmd};

use super::rows::Row;
use crate::tools::work_dir;

/// Only the best sample counts, so criterion's statistics get the least work that it accepts.
const CRITERION_OPTIONS: &str =
    "--warm-up-time 0.01 --measurement-time 0.04 --sample-size 10 --nresamples 1001 --noplot";

/// Tells the benchmarks of further documents, as a JSON array of paths.
const FILES_VARIABLE: &str = "NANWIRE_BENCH_FILES";

/// The least nanoseconds for an element, by job and by who does it.
#[derive(Default)]
pub(super) struct Times(BTreeMap<(String, String), f64>);

impl Times {
    pub(super) fn of(&self, job: &str, who: &str) -> Result<f64> {
        let time = self.0.get(&(job.to_owned(), who.to_owned()));
        time.copied().with_context(|| format!("{job}/{who} was not measured"))
    }

    fn keep_least(&mut self, job: &str, who: &str, nanoseconds: f64) {
        let least = self.0.entry((job.to_owned(), who.to_owned())).or_insert(nanoseconds);
        *least = least.min(nanoseconds);
    }
}

/// Times what `rows` show. Many short rounds give everyone the same chance of a quiet moment.
pub(super) fn run(sh: &Shell, rows: &[Row], files: &[PathBuf], rounds: u32) -> Result<Times> {
    let results = work_dir(sh, "criterion")?;
    let _inside = sh.push_dir("benches");
    let filter = filter_for(rows);
    let mut times = Times::default();
    for _ in 0..rounds {
        sh.remove_path(&results)?;
        let output = cmd!(sh, "cargo bench --quiet --bench peers -- {filter}")
            .args(CRITERION_OPTIONS.split(' '))
            .env("CRITERION_HOME", &results)
            .env(FILES_VARIABLE, serde_json::to_string(files)?)
            .ignore_status()
            .output()?;
        ensure!(output.status.success(), "{}", failure_in(&output.stderr));
        for job_folder in sh.read_dir(&results)? {
            for library_folder in sh.read_dir(job_folder)? {
                read_result(sh, &library_folder.join("new"), &mut times)?;
            }
        }
    }
    Ok(times)
}

/// A regular expression for criterion's names, `job/who`, of all that `rows` show.
fn filter_for(rows: &[Row]) -> String {
    let mut choices = Vec::new();
    for row in rows {
        let libraries = format!("{}|{}", row.ours, row.peers.join("|"));
        choices.push(format!("{}/({libraries})", escape_for_regex(&row.job)));
    }
    format!("^({})$", choices.join("|"))
}

/// A job may be named after a file, and so hold any character.
fn escape_for_regex(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if r"\.+*?()|[]{}^$".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

/// The failure itself, without criterion's notes on the jobs that ran before it.
fn failure_in(stderr: &[u8]) -> String {
    let text = String::from_utf8_lossy(stderr);
    let start = text.find("thread 'main'").unwrap_or(0);
    text[start..].to_owned()
}

fn read_result(sh: &Shell, folder: &Path, times: &mut Times) -> Result<()> {
    let about: Value = serde_json::from_str(&sh.read_file(folder.join("benchmark.json"))?)?;
    let job = about["group_id"].as_str().context("no job name")?;
    let who = about["function_id"].as_str().context("no library name")?;
    let elements = about["throughput"]["Elements"].as_f64().context("no element count")?;

    let samples: Value = serde_json::from_str(&sh.read_file(folder.join("sample.json"))?)?;
    let durations: Vec<f64> = serde_json::from_value(samples["times"].clone())?;
    let repeats: Vec<f64> = serde_json::from_value(samples["iters"].clone())?;
    for (duration, repeats) in durations.iter().zip(repeats) {
        times.keep_least(job, who, duration / repeats / elements);
    }
    Ok(())
}
