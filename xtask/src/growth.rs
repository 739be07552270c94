//! Each command's time and memory on 10 MB and on 100 MB.

use std::path::Path;

use anyhow::{Result, ensure};
use nanwire::preferred::Head;
use nanwire_testkit::__private::Rng;
use xshell::{Shell, cmd};

use crate::limits::usage::{MB, TIMED, Usage, allowed_memory};
use crate::tools::{build_cli, need_debian_packages, work_dir};

/// Ten times the input, with room for sorting and for caches that it outgrows.
const MOST_SLOWDOWN: f64 = 25.0;

const COMMANDS: [&str; 10] = [
    "diag",
    "diag --pretty",
    "diag --annotate",
    "scan",
    "json",
    "check",
    "check --profile dcbor",
    "convert --profile dcbor",
    "encode",
    "diff",
];

fn document(shape: &str, size: usize) -> Vec<u8> {
    let mut rng = Rng::with_seed(7);
    let mut bytes = Vec::with_capacity(size + 100);
    let mut float = |bytes: &mut Vec<u8>| {
        let value = if rng.u8(..) == 0 { f64::NAN } else { f64::from(rng.i16(..)) / 7.0 };
        bytes.extend([0xfb].into_iter().chain(value.to_bits().to_be_bytes()));
    };
    match shape {
        "flat array" => {
            bytes.extend(Head::array(size as u64 / 9).encode().iter());
            (0..size / 9).for_each(|_| float(&mut bytes));
        }
        // A million keys in 10 MB, in no order.
        "one map" => {
            bytes.extend(Head::map(size as u64 / 10).encode().iter());
            for index in 0..size as u32 / 10 {
                bytes.extend(format!("h{:08x}\x01", index.wrapping_mul(0x9e37_79b1)).bytes());
            }
        }
        // A thousand levels, each out of order.
        "nested maps" => {
            bytes.extend(b"\xa2\x61b".repeat(1000).iter().chain(&[0]));
            for _ in 0..1000 {
                bytes
                    .extend(b"\x61a".iter().chain(Head::array(size as u64 / 9000).encode().iter()));
                (0..size / 9000).for_each(|_| float(&mut bytes));
            }
        }
        _ => (0..size / 15).for_each(|_| {
            bytes.extend(b"\xa2\x61b\x01\x61a");
            float(&mut bytes);
        }),
    }
    bytes
}

fn measure(sh: &Shell, nanwire: &Path, line: &str, file: &Path) -> Result<Usage> {
    let [time, time_options @ ..] = TIMED;
    let args = line.split(' ');
    // A document and its CDE differ only in encoding, so `diff` must succeed.
    let second = (line == "diff").then(|| file.with_extension("cde"));
    let output =
        cmd!(sh, "{time} {time_options...} {nanwire} {args...} {file} {second...} -o /dev/null")
            .ignore_status()
            .output()?;
    let log = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success() || log.contains("violations of the profile"), "{line}: {log}");
    Usage::read(&log)
}

pub(crate) fn run(sh: &Shell) -> Result<()> {
    need_debian_packages(sh, &["time"])?;
    let nanwire = build_cli(sh)?;
    let folder = work_dir(sh, "growth")?;
    let mut failures = 0;
    println!(
        "| Input | Command | 10 MB | 100 MB | Memory at 10 MB | Memory at 100 MB |\n| --- | --- | --: | --: | --: | --: |"
    );
    for shape in ["flat array", "one map", "nested maps", "sequence"] {
        for size in [10, 100] {
            let file = folder.join(format!("{size}.cbor"));
            sh.write_file(&file, document(shape, size * MB as usize))?;
            cmd!(sh, "{nanwire} diag {file} -o").arg(file.with_extension("edn")).quiet().run()?;
            let cde = file.with_extension("cde");
            cmd!(sh, "{nanwire} convert --profile cde {file} -o {cde}").quiet().run()?;
        }
        for line in COMMANDS {
            let end = if line == "encode" { "edn" } else { "cbor" };
            let on = |size| measure(sh, &nanwire, line, &folder.join(format!("{size}.{end}")));
            let small = on(10)?;
            let large = on(100)?;
            // A sequence is held one small item at a time.
            let item_share = match (shape, line) {
                ("sequence", _) => 0.0,
                (_, "diff") => 2.0,
                _ => 1.0,
            };
            let is_fine = large.seconds <= MOST_SLOWDOWN * small.seconds.max(0.05)
                && small.memory <= allowed_memory(line, item_share * 10.0 * MB)
                && large.memory <= allowed_memory(line, item_share * 100.0 * MB);
            failures += u32::from(!is_fine);
            println!(
                "| {shape} | `{line}` | {:.2} s | {:.2} s | {:.0} MB | {:.0} MB |{}",
                small.seconds,
                large.seconds,
                small.memory / MB,
                large.memory / MB,
                if is_fine { "" } else { " too much" }
            );
        }
    }
    sh.remove_path(folder)?;
    ensure!(failures == 0, "{failures} runs grow too fast");
    Ok(())
}
