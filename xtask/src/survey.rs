//! `nanwire audit` on other libraries, as the tables in `docs/survey.md`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use xshell::{Shell, cmd};

use crate::interop;
use crate::tools::{need_debian_packages, root, work_dir};

/// The workspace of the Rust drivers. The scripts are in `xtask/peers`.
pub(crate) const FOLDER: &str = "xtask/drivers";

const PAGE: &str = "docs/survey.md";

enum Driver {
    Python(&'static str),
    Node(&'static str),
    Rust(&'static str),
}

const LIBRARIES: [(&str, Driver); 15] = [
    ("Python cbor2", Driver::Python("driver_cbor2.py")),
    ("npm cbor-x", Driver::Node("driver_cbor_x.mjs")),
    ("npm cborg", Driver::Node("driver_cborg.mjs")),
    ("npm cbor2", Driver::Node("driver_cbor2.mjs")),
    ("ciborium", Driver::Rust("ciborium")),
    ("serde_cbor", Driver::Rust("serde_cbor")),
    ("cbor4ii", Driver::Rust("cbor4ii")),
    ("minicbor", Driver::Rust("minicbor")),
    ("Rust cbor2", Driver::Rust("cbor2")),
    ("Rust cbor2, canonical", Driver::Rust("cbor2_canonical")),
    ("dcbor", Driver::Rust("dcbor")),
    ("cbor-core", Driver::Rust("cbor_core")),
    ("nanwire-cbor", Driver::Rust("nanwire_cbor")),
    ("nanwire-cbor, CDE", Driver::Rust("nanwire_cde")),
    ("nanwire-profile, dCBOR", Driver::Rust("nanwire_dcbor")),
];

pub(crate) fn run(sh: &Shell) -> Result<()> {
    let scripts = interop::install(sh)?;
    // Nothing here needs speed, so nothing is optimised.
    let _target = sh.push_env("CARGO_TARGET_DIR", root().join("target"));
    let programs = root().join("target/debug");
    cmd!(sh, "cargo build --quiet --package nanwire-cli").run()?;
    cmd!(sh, "cargo build --quiet --locked --manifest-path {FOLDER}/Cargo.toml").run()?;

    let mut table = String::new();
    for (name, driver) in LIBRARIES {
        let command = match driver {
            Driver::Python(file) => vec![scripts.join("venv/bin/python"), scripts.join(file)],
            Driver::Node(file) => vec!["node".into(), scripts.join(file)],
            Driver::Rust(program) => vec![programs.join(program)],
        };
        let groups = audit(sh, &programs, &[], &command)?;
        if table.is_empty() {
            table += &row("", &groups, |group| Some(group["group"].as_str()?.to_owned()))?;
            table += &row("---", &groups, |_| Some("--:".into()))?;
            table += &row("Cases", &groups, |group| Some(group["cases"].to_string()))?;
        }
        table += &row(name, &groups, marks)?;
    }
    let one_way = one_way_table(sh, &programs, &scripts)?;
    print!("{table}\n{one_way}");

    // Each kind of bad mark again, from the library alone.
    cmd!(sh, "cargo test --quiet --locked --manifest-path {FOLDER}/Cargo.toml --test marks")
        .run()?;
    cmd!(sh, "{scripts}/venv/bin/python {scripts}/marks.py").run()?;
    cmd!(sh, "node {scripts}/marks.mjs").run()?;
    let page = sh.read_file(PAGE)?;
    ensure!(page.contains(&table) && page.contains(&one_way), "{PAGE} does not hold these tables");
    Ok(())
}

/// The compiler's warnings and its analyzer are this driver's lints.
pub(crate) fn build_c_driver(sh: &Shell) -> Result<PathBuf> {
    need_debian_packages(sh, &["gcc", "libcbor-dev"])?;
    let program = work_dir(sh, "survey")?.join("one_way_libcbor");
    cmd!(sh, "gcc -Wall -Wextra -Wpedantic -fanalyzer -Werror -o {program} xtask/peers/one_way_libcbor.c -lcbor").run()?;
    Ok(program)
}

/// The report's groups.
fn audit(sh: &Shell, programs: &Path, flags: &[&str], command: &[PathBuf]) -> Result<Vec<Value>> {
    let audit = cmd!(sh, "{programs}/nanwire audit --json --timeout 60 {flags...} -- {command...}");
    let output = audit.ignore_status().output()?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(matches!(output.status.code(), Some(0 | 1)), "{command:?}: {complaint}");
    Ok(serde_json::Deserializer::from_slice(&output.stdout)
        .into_iter()
        .collect::<Result<_, _>>()?)
}

/// For each library and each run, how many cases fail of those that it does not skip.
fn one_way_table(sh: &Shell, programs: &Path, scripts: &Path) -> Result<String> {
    let rust = |library: &str| vec![programs.join("one_way"), library.into()];
    let libraries = [
        ("Python cbor2", vec![scripts.join("venv/bin/python"), scripts.join("one_way_cbor2.py")]),
        ("npm cborg", vec!["node".into(), scripts.join("one_way_cborg.mjs")]),
        ("libcbor", vec![build_c_driver(sh)?]),
        ("ciborium", rust("ciborium")),
        ("minicbor", rust("minicbor")),
        ("nanwire-cbor", rust("nanwire")),
    ];
    let runs: [(_, _, &[_]); 5] = [
        ("Decode", "decode", &[]),
        ("Encode", "encode", &[]),
        ("Encode as `preferred`", "encode", &["--profile", "preferred"]),
        ("Reject malformed", "reject", &["--only", "malformed"]),
        ("Reject invalid", "reject", &["--only", "invalid"]),
    ];
    let headings = runs.map(|(heading, ..)| heading).join(" | ");
    let mut table = format!("|  | {headings} |\n| --- |{}\n", " --: |".repeat(runs.len()));
    for (name, command) in libraries {
        table += &format!("| {name} |");
        for (_, mode, flags) in runs {
            let command = [&command[..], &[mode.into()]].concat();
            let groups = audit(sh, programs, &[&["--mode", mode], flags].concat(), &command)?;
            let sum = |key| groups.iter().filter_map(|group| group[key].as_u64()).sum::<u64>();
            table += &match sum("failed") {
                0 => " ✓ |".into(),
                failed => format!(" **{failed}** of {} |", sum("cases") - sum("skipped")),
            };
        }
        table += "\n";
    }
    Ok(table)
}

fn row(name: &str, groups: &[Value], cell: fn(&Value) -> Option<String>) -> Result<String> {
    let cells: Option<Vec<_>> = groups.iter().map(cell).collect();
    Ok(format!("| {name} | {} |\n", cells.context("the audit's report lacks a key")?.join(" | ")))
}

/// Changed values in bold, then changed types and refusals. A tick if there is none of these.
fn marks(group: &Value) -> Option<String> {
    let mut marks = Vec::new();
    for (key, before, after) in [("value", "**", "**"), ("type", "", "t"), ("refused", "", "r")] {
        let count = group[key].as_u64()?;
        if count > 0 {
            marks.push(format!("{before}{count}{after}"));
        }
    }
    Some(if marks.is_empty() { "✓".into() } else { marks.join(" ") })
}
