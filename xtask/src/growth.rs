//! Each command's time and memory on 10 MB and on 100 MB.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use nanwire::preferred::Head;
use nanwire_testkit::Rng;
use xshell::{Shell, cmd};

use crate::tools::{build_cli, need_debian_packages, work_dir};

const MB: f64 = 1e6;
/// What a run on empty input may take.
const BASE_MEMORY: f64 = 8.0 * MB;
/// Ten times the input, with room for sorting and for caches that it outgrows.
const MOST_SLOWDOWN: f64 = 25.0;

/// Each command, and the multiple of an item's size that it may hold in memory.
const COMMANDS: [(&str, f64); 9] = [
    ("diag", 2.0),
    ("diag --pretty", 2.0),
    ("diag --annotate", 2.0),
    ("scan", 2.0),
    ("json", 2.0),
    ("check", 4.0),
    ("check --profile dcbor", 4.0),
    ("convert --profile dcbor", 4.0),
    ("encode", 4.0),
];

fn document(shape: &str, size: usize) -> Vec<u8> {
    let (mut rng, mut bytes) = (Rng::with_seed(7), Vec::with_capacity(size + 100));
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

/// Seconds of processor time, and the peak of resident bytes.
fn measure(sh: &Shell, nanwire: &Path, line: &str, file: &Path) -> Result<(f64, f64)> {
    let (args, format) = (line.split(' '), "%U %S %M %x");
    let log = cmd!(sh, "/usr/bin/time -f {format} {nanwire} {args...} {file} -o /dev/null")
        .ignore_status()
        .read_stderr()?;
    let figures: Vec<f64> = log
        .lines()
        .last()
        .context("no figures")?
        .split(' ')
        .map(str::parse)
        .collect::<Result<_, _>>()?;
    ensure!(figures[3] < 1.0 || log.contains("violations of the profile"), "{line}: {log}");
    Ok((figures[0] + figures[1], figures[2] * 1024.0))
}

pub(crate) fn run(sh: &Shell) -> Result<()> {
    need_debian_packages(sh, &["time"])?;
    let (nanwire, folder, mut failures) = (build_cli(sh)?, work_dir(sh, "growth")?, 0);
    println!(
        "| Input | Command | 10 MB | 100 MB | Memory at 10 MB | Memory at 100 MB |\n| --- | --- | --: | --: | --: | --: |"
    );
    for shape in ["flat array", "one map", "nested maps", "sequence"] {
        for size in [10, 100] {
            let file = folder.join(format!("{size}.cbor"));
            sh.write_file(&file, document(shape, size * MB as usize))?;
            cmd!(sh, "{nanwire} diag {file} -o").arg(file.with_extension("edn")).quiet().run()?;
        }
        for (line, multiple) in COMMANDS {
            let end = if line == "encode" { "edn" } else { "cbor" };
            let on = |size| measure(sh, &nanwire, line, &folder.join(format!("{size}.{end}")));
            let ((small_time, small_memory), (time, memory)) = (on(10)?, on(100)?);
            let allowed = |size: f64| {
                BASE_MEMORY + if shape == "sequence" { 0.0 } else { multiple * size * MB }
            };
            let is_fine = time <= MOST_SLOWDOWN * small_time.max(0.05)
                && small_memory <= allowed(10.0)
                && memory <= allowed(100.0);
            failures += u32::from(!is_fine);
            let (small_memory, memory, verdict) =
                (small_memory / MB, memory / MB, if is_fine { "" } else { " too much" });
            println!(
                "| {shape} | `{line}` | {small_time:.2} s | {time:.2} s | {small_memory:.0} MB | {memory:.0} MB |{verdict}"
            );
        }
    }
    sh.remove_path(folder)?;
    ensure!(failures == 0, "{failures} runs grow too fast");
    Ok(())
}
