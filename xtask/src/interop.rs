//! Documents exchanged with other implementations. Each peer reports the bits that it saw.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use nanwire::numbers::{self, NumberBuf};
use nanwire::preferred::{Binary64, Encode, Head, Reader};
use nanwire::tag102::NanTag;
use nanwire_testkit::__private::{hex, items, to_hex};
use nanwire_testkit::floats;
use xshell::{Cmd, Shell, cmd};

use crate::python;
use crate::tools::{build_cli, root, work_dir};

/// Installs the peers and their linters, and returns the folder with them and the scripts.
pub(crate) fn install(sh: &Shell) -> Result<PathBuf> {
    let folder = work_dir(sh, "interop")?;
    for file in sh.read_dir(root().join("xtask/peers"))? {
        sh.copy_file(file, &folder)?;
    }
    let _inside = sh.push_dir(&folder);
    python::install(sh, &folder, &folder)?;
    cmd!(sh, "npm install --silent --no-audit --no-fund").quiet().run()?;
    Ok(folder)
}

pub(crate) fn lint(sh: &Shell) -> Result<()> {
    let folder = install(sh)?;
    let _inside = sh.push_dir(&folder);
    python::lint(sh, &folder, &folder)?;
    cmd!(sh, "npm run --silent lint").run()?;
    Ok(())
}

pub(crate) fn run(sh: &Shell) -> Result<()> {
    let nanwire = build_cli(sh)?;
    let folder = install(sh)?;
    let nans = floats::nan_set();
    let mut doubles = Vec::new();
    Head::array(nans.len() as u64).encode().append_to(&mut doubles);
    nans.iter().for_each(|bits| doubles.extend([0xfb].into_iter().chain(bits.to_be_bytes())));
    let convert = |flags: &str| {
        let flags = flags.split(' ');
        cmd!(sh, "{nanwire} convert {flags...}").stdin(to_hex(&doubles)).ignore_stderr().read()
    };
    let as_floats = convert("--profile preferred")?;
    let as_tags = convert("--profile dcbor")?;

    let python = || cmd!(sh, "{folder}/venv/bin/python {folder}/peer.py");
    let node = || cmd!(sh, "node {folder}/peer.mjs nans");
    for (peer, form, command, document) in [
        ("Python cbor2", "floats", python(), &as_floats),
        ("Python cbor2", "tag 102", python(), &as_tags),
        ("npm cbor2", "floats", node(), &as_floats),
        ("npm cbor2", "tag 102", node(), &as_tags),
    ] {
        let (seen, returned) = exchange(command, document, &nans)?;
        println!(
            "{peer}, {form}: of {} NaNs it reads {seen} and writes back {returned} unchanged",
            nans.len()
        );
        // Python's cbor2 flattens float NaNs, which is why the tag exists.
        let is_lossy = (peer, form) == ("Python cbor2", "floats");
        ensure!(is_lossy || (seen, returned) == (nans.len(), nans.len()), "NaNs were lost");
    }
    exact_numbers(sh, &nanwire, &folder)?;
    references(sh, &nanwire, &folder)?;
    notation(sh, &nanwire, &folder)?;
    cmd!(sh, "node {folder}/dag.mjs {nanwire}").quiet().run()?;
    Ok(cmd!(sh, "cargo test --quiet --manifest-path benches/Cargo.toml --test dcbor").run()?)
}

/// The peer prints the binary64 bits of each value, then the values as it encodes them.
fn exchange(peer: Cmd<'_>, document: &str, nans: &[u64]) -> Result<(usize, usize)> {
    let answer = peer.stdin(document).read()?;
    let seen =
        answer.lines().zip(nans).filter(|(line, bits)| *line == format!("{bits:016x}")).count();
    let encoded = hex(answer.lines().last().unwrap_or(""));
    let mut reader = Reader::new(&encoded);
    let mut returned = 0;
    reader.read_head()?;
    for &bits in nans {
        returned +=
            usize::from(NanTag::DEFAULT.read_float::<Binary64>(&mut reader)? == Binary64(bits));
    }
    Ok((seen, returned))
}

/// The library prints what Python encoded and encodes what Python printed, and Python checks both.
fn exact_numbers(sh: &Shell, nanwire: &Path, folder: &Path) -> Result<()> {
    let python = || cmd!(sh, "{folder}/venv/bin/python {folder}/exact.py").quiet();
    let mut answers = String::new();
    for line in python().arg("texts").read()?.lines() {
        let (text, encoded) = line.split_once(' ').context("expected text and bytes")?;
        let printed = numbers::decode::<NumberBuf>(&hex(encoded))?;
        let parsed = text.parse::<NumberBuf>()?;
        answers += &format!("{printed} {}\n", to_hex(parsed.to_cbor()));
    }
    python().arg("library").stdin(answers).run()?;
    Ok(python().arg("command").arg(nanwire).run()?)
}

/// Converts what Python's cbor2 writes with references. If `NANWIRE_BASELINE` is the path of a
/// command that ignores references, the refusals that it shows to be needless are counted too.
fn references(sh: &Shell, nanwire: &Path, folder: &Path) -> Result<()> {
    let baseline = sh.var_os("NANWIRE_BASELINE");
    cmd!(sh, "{folder}/venv/bin/python {folder}/references.py {nanwire} {baseline...}")
        .quiet()
        .run()?;
    Ok(())
}

fn notation(sh: &Shell, nanwire: &Path, folder: &Path) -> Result<()> {
    let mut texts = Vec::new();
    let mut expected = Vec::new();
    let mut dropped = 0;
    for seed in 0..400 {
        let item = to_hex(items::item(seed).bytes);
        for view in [None, Some("--pretty")] {
            let text = cmd!(sh, "{nanwire} diag {view...} -x {item}").read()?;
            // cbor-edn lacks this literal.
            if text.contains("float'") {
                continue;
            }
            let short = without_hex_indicators(&text);
            dropped += usize::from(short != text);
            expected.push(if short == text {
                item.clone()
            } else {
                to_hex(nanwire::diag::parse(&short)?)
            });
            texts.push(text);
        }
    }
    let answer =
        cmd!(sh, "node {folder}/peer.mjs notation").stdin(serde_json::to_string(&texts)?).read()?;
    let mut wrong = String::new();
    for (index, (text, item)) in texts.iter().zip(&expected).enumerate() {
        let theirs = answer.lines().nth(index).unwrap_or("nothing");
        if theirs != item {
            wrong += &format!("{text}\n  is {item}, but it makes {theirs}\n");
        }
    }
    ensure!(wrong.is_empty(), "cbor-edn disagrees:\n{wrong}");
    let same = texts.len() - dropped;
    println!(
        "npm cbor-edn: {same} texts give the same bytes, and {dropped} more do but for indicators on h'…'"
    );
    Ok(())
}

/// cbor-edn reads an indicator on `h'…'` and then ignores it.
fn without_hex_indicators(text: &str) -> String {
    let strip = |after_opening: &str| match after_opening.split_once('\'') {
        Some((digits, rest)) if rest.starts_with('_') => format!("{digits}'{}", &rest[2..]),
        _ => after_opening.to_owned(),
    };
    let (first, others) =
        text.split_once("h'").map_or((text, None), |(first, rest)| (first, Some(rest)));
    others
        .into_iter()
        .flat_map(|rest| rest.split("h'"))
        .fold(first.to_owned(), |all, part| all + "h'" + &strip(part))
}
