//! Runs the fuzz targets, each from its saved corpus and its seeds.

mod corpus;
pub(crate) mod coverage;
mod seeds;

use std::path::Path;
use std::sync::{Mutex, PoisonError};

use anyhow::{Result, bail, ensure};
use nanwire::bulk::Backend;
use xshell::{Shell, cmd};

use crate::tools::{in_parallel, need_cargo_tool, root, succeeds, work_dir};

#[derive(clap::Args)]
pub(crate) struct Options {
    target: Option<String>,
    /// How long to run each target
    #[arg(long, default_value_t = 300)]
    seconds: u32,
    /// Build with little optimisation and no sanitizer, which takes far less time
    #[arg(long)]
    quick: bool,
}

/// Fuzzes with optimisation, and with AddressSanitizer if there is a nightly compiler.
pub(crate) fn run(sh: &Shell, options: &Options) -> Result<()> {
    need_cargo_tool(sh, "fuzz")?;
    let only = options.target.as_deref();
    let targets = runnable_targets(sh, only)?;
    let sanitizes = !options.quick && succeeds(cmd!(sh, "rustup run nightly rustc --version"));
    let (toolchain, sanitizer) =
        if sanitizes { (Some("+nightly"), "address") } else { (None, "none") };
    let host = cmd!(sh, "rustc --print host-tuple").read()?;
    let target_dir = root().join("fuzz/target");
    let alone =
        only.into_iter().flat_map(|name| ["--no-default-features", "--features", name, name]);
    cmd!(sh, "cargo {toolchain...} fuzz build -O --debug-assertions --codegen-units 16 -s {sanitizer} --target {host} --target-dir {target_dir} {alone...}")
        .envs(options.quick.then_some(("CARGO_PROFILE_RELEASE_OPT_LEVEL", "1")))
        .run()?;
    let binaries = target_dir.join(host).join("release");
    // One target's failure should not cost the others their run.
    let failed = Mutex::new(Vec::new());
    in_parallel(targets.iter(), |target| {
        if let Err(error) = fuzz(&binaries.join(target), target, options.seconds) {
            eprintln!("{error:#}");
            failed.lock().unwrap_or_else(PoisonError::into_inner).push(target.as_str());
        }
        Ok(())
    })?;
    let failed = failed.into_inner().unwrap_or_else(PoisonError::into_inner);
    ensure!(failed.is_empty(), "these targets failed: {}", failed.join(", "));
    Ok(())
}

/// Runs each target once on each saved input and each seed. That takes minutes less than building
/// them for the fuzzer.
pub(crate) fn replay_all(sh: &Shell) -> Result<()> {
    let target_dir = root().join("target");
    cmd!(sh, "cargo build --quiet --manifest-path fuzz/Cargo.toml --target-dir {target_dir}")
        .run()?;
    for target in runnable_targets(sh, None)? {
        let inputs = [corpus::load(sh, &target)?, seeds::generated(&target)?].concat();
        replay(sh, &target_dir.join("debug").join(&target), &target, &inputs)?;
        println!("{target:14} passes {} inputs", inputs.len());
    }
    Ok(())
}

fn replay(sh: &Shell, binary: &Path, target: &str, inputs: &[Vec<u8>]) -> Result<()> {
    let files = corpus::unpack(sh, inputs, &work_dir(sh, "replay")?.join(target))?;
    // Given files and not a folder, libFuzzer runs each and mutates none.
    let output = cmd!(sh, "{binary} -runs=1 {files...}").ignore_status().output()?;
    let log = String::from_utf8_lossy(&output.stderr);
    let passed = log.lines().filter(|line| line.starts_with("Executed ")).count();
    let end = log.rfind("Running: ").unwrap_or(0);
    ensure!(output.status.success() && passed == inputs.len(), "{target} failed:\n{}", &log[end..]);
    Ok(())
}

/// All targets, or `only` that one, but none whose instructions this processor lacks.
fn runnable_targets(sh: &Shell, only: Option<&str>) -> Result<Vec<String>> {
    let files = sh.read_dir(root().join("fuzz/fuzz_targets"))?;
    let all: Vec<_> = files.iter().filter_map(|file| file.file_stem()?.to_str()).collect();
    ensure!(
        only.is_none_or(|only| all.contains(&only)),
        "no such target; there are:\n{}",
        all.join("\n")
    );
    let mut runnable = Vec::new();
    for target in all.into_iter().filter(|&target| only.is_none_or(|only| only == target)) {
        let is_lacking = |name| Backend::available().all(|backend| backend.name() != name);
        if target.strip_prefix("bulk_").is_some_and(is_lacking) {
            println!("{target:14} skipped: this processor lacks the instructions");
        } else {
            runnable.push(target.to_owned());
        }
    }
    Ok(runnable)
}

/// Fuzzes, and then saves the fewest inputs that reach all the code that any has reached.
fn fuzz(binary: &Path, target: &str, seconds: u32) -> Result<()> {
    let sh = &Shell::new()?;
    sh.change_dir(root().join("fuzz"));
    sh.create_dir(format!("artifacts/{target}"))?;
    let (found, kept) =
        (&Path::new("corpus").join(target), &work_dir(sh, "minimised")?.join(target));
    let inputs =
        [corpus::load(sh, target)?, seeds::generated(target)?, seeds::shared_cases(target)];
    corpus::unpack(sh, &inputs.concat(), found)?;

    let dictionary =
        if matches!(target, "diag_text" | "hex_input" | "number_text") { "text" } else { "cbor" };
    let seconds = seconds.to_string();
    let output = cmd!(
        sh,
        "{binary} {found} -dict={dictionary}.dict -artifact_prefix=artifacts/{target}/ -max_total_time={seconds} -max_len=2500 -timeout=60"
    );
    let output = output.ignore_status().output()?;
    let log = String::from_utf8_lossy(&output.stderr);
    let Some(done) = log.lines().find(|line| line.contains("DONE") && output.status.success())
    else {
        let lines: Vec<_> = log.lines().filter(|line| !line.starts_with(['#', '\t'])).collect();
        bail!("{target} failed:\n{}", lines.join("\n"));
    };

    sh.remove_path(kept)?;
    sh.create_dir(kept)?;
    // How often a branch was taken is left out, which would keep several times as many.
    cmd!(sh, "{binary} -set_cover_merge=1 -use_counters=0 {kept} {found}")
        .ignore_stderr()
        .quiet()
        .run()?;
    let (count, bytes) = corpus::save(sh, target, kept)?;
    sh.remove_path(found)?;
    println!("{target:14} {done}; saved {count} inputs in {bytes} bytes");
    Ok(())
}
