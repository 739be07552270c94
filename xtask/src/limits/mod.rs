//! Hostile input, under a cap on memory and time.

mod case;
mod crowds;
mod extremes;
mod items;
mod pairs;
mod rereading;
pub(crate) mod signed;
pub(crate) mod usage;
mod values;

use std::path::Path;

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use self::case::Case;
use self::case::Outcome::{Answer, Refusal, Silence, Trouble};
use self::usage::{MB, TIMED, Usage, allowed_memory};
use crate::tools::{build_cli, need_debian_packages, work_dir};

/// 256 MiB, and 10 seconds of processor time.
const CAPPED: &str = r#"ulimit -v 262144; ulimit -t 10; exec "$@""#;

/// Input that fits in the capped memory cannot keep every quadratic command busy for 10 seconds.
const QUICK_SECONDS: f64 = 3.0;

/// What is asked of a case, beyond the right outcome under the caps.
#[derive(Clone, Copy)]
enum Demand {
    Nothing,
    Quick,
    DocumentedMemory,
    QuickInDocumentedMemory,
}

impl Demand {
    fn is_met(self, usage: &Usage, line: &str, input_size: usize) -> bool {
        match self {
            Self::Nothing => true,
            Self::Quick => usage.seconds <= QUICK_SECONDS,
            Self::DocumentedMemory => usage.memory <= allowed_memory(line, input_size as f64),
            Self::QuickInDocumentedMemory => [Self::Quick, Self::DocumentedMemory]
                .iter()
                .all(|demand| demand.is_met(usage, line, input_size)),
        }
    }
}

pub(crate) fn run(sh: &Shell) -> Result<()> {
    need_debian_packages(sh, &["time"])?;
    let nanwire = build_cli(sh)?;
    let file = work_dir(sh, "limits")?.join("input.cbor");
    let mut failures = Vec::new();
    for (cases, demand) in [
        (extremes::cases(), Demand::Nothing),
        (values::cases(), Demand::Nothing),
        (values::crowds(), Demand::Nothing),
        (rereading::cases(), Demand::Quick),
        (crowds::cases(), Demand::DocumentedMemory),
    ] {
        for case in cases {
            failures.extend(try_case(sh, &nanwire, &file, None, case, demand)?);
        }
    }
    for (first, case) in pairs::cases() {
        let demand = Demand::QuickInDocumentedMemory;
        failures.extend(try_case(sh, &nanwire, &file, Some(&first), case, demand)?);
    }
    // This program reads them itself, and may be unoptimised, so only the caps apply.
    let xtask = std::env::current_exe()?;
    for case in signed::cases() {
        failures.extend(try_case(sh, &xtask, &file, None, case, Demand::Nothing)?);
    }
    ensure!(failures.is_empty(), "{}", failures.join("\n"));
    try_output_into_input(sh, &nanwire, &file)
}

/// `convert f >> f` would read what it writes, until the cap on the file's size ends it.
fn try_output_into_input(sh: &Shell, nanwire: &Path, file: &Path) -> Result<()> {
    let input = vec![0; 1 << 20];
    sh.write_file(file, &input)?;
    let script = r#"ulimit -f 20000; exec "$0" convert --profile cde "$1" >> "$1""#;
    let output = cmd!(sh, "sh -c {script} {nanwire} {file}").ignore_status().output()?;
    ensure!(
        output.status.code() == Some(2) && sh.read_binary_file(file)? == input,
        "a file that is its own output: {}",
        output.status
    );
    Ok(())
}

/// Writes the input to `file`, runs each command on it, and returns what went wrong.
/// `first` is the input that comes before it, for a command that takes two.
fn try_case(
    sh: &Shell,
    nanwire: &Path,
    file: &Path,
    first: Option<&[u8]>,
    case: Case,
    demand: Demand,
) -> Result<Vec<String>> {
    let Case(name, input, runs) = case;
    sh.write_file(file, &input)?;
    let first_file = &first.map(|_| file.with_file_name("first.cbor"));
    if let Some((path, bytes)) = first_file.as_ref().zip(first) {
        sh.write_file(path, bytes)?;
    }
    let input_size = input.len() + first.map_or(0, <[u8]>::len);
    let mut most_seconds = 0.0_f64;
    let mut most_memory = 0.0_f64;
    let mut failures = Vec::new();
    for (line, outcome) in runs {
        let args = line.split_whitespace();
        let output =
            cmd!(sh, "sh -c {CAPPED} sh {TIMED...} {nanwire} {args...} {first_file...} {file}")
                .ignore_status()
                .output()?;
        let usage = Usage::read(&String::from_utf8_lossy(&output.stderr))?;
        most_seconds = most_seconds.max(usage.seconds);
        most_memory = most_memory.max(usage.memory);

        let both_streams = [&output.stderr[..], &output.stdout].concat();
        let shown = String::from_utf8_lossy(&both_streams);
        let code = output.status.code();
        let is_right = match outcome {
            Answer(start) => code == Some(0) && output.stdout.starts_with(&start),
            Silence => code == Some(0) && output.stdout.is_empty(),
            Refusal(words) => code == Some(1) && shown.contains(words),
            Trouble(words) => code == Some(2) && shown.contains(words),
        };
        if !is_right {
            failures.push(format!("{name}: {line}: {}: {shown:.200}", output.status));
        } else if !demand.is_met(&usage, &line, input_size) {
            let megabytes = usage.memory / MB;
            failures.push(format!(
                "{name}: {line}: takes {:.2} s and {megabytes:.0} MB",
                usage.seconds
            ));
        }
    }
    println!("{name:48} at most {most_seconds:.2} s and {:.0} MB", most_memory / MB);
    Ok(failures)
}
