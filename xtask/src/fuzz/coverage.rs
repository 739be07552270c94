//! The share of each library's lines that the saved corpus reaches.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

use super::{corpus, replay, runnable_targets};
use crate::tools::{in_parallel, succeeds, work_dir};

/// These are no libraries that a user's program links.
const LEFT_OUT: [&str; 3] = ["nanwire-cli", "nanwire-test-support", "nanwire-testkit"];

pub(crate) fn run(sh: &Shell) -> Result<()> {
    let [profdata, cov] = [llvm_tool(sh, "llvm-profdata")?, llvm_tool(sh, "llvm-cov")?];
    let folder = &work_dir(sh, "coverage")?;
    // With a named target, build scripts and macros are not instrumented.
    let host = cmd!(sh, "rustc --print host-tuple").read()?;
    cmd!(
        sh,
        "cargo build --quiet --manifest-path fuzz/Cargo.toml --target {host} --target-dir {folder}"
    )
    .envs([("RUSTFLAGS", "-Cinstrument-coverage"), ("CARGO_PROFILE_DEV_DEBUG", "false")])
    .run()?;
    let binary_of = |target: &String| folder.join(&host).join("debug").join(target);
    let counts_of = |target: &String| folder.join(format!("{target}.profraw"));
    let targets = runnable_targets(sh, None)?;
    in_parallel(targets.iter(), |target| {
        let sh = &Shell::new()?;
        sh.set_var("LLVM_PROFILE_FILE", counts_of(target));
        replay(sh, &binary_of(target), target, &corpus::load(sh, target)?)
    })?;

    let counts = targets.iter().map(counts_of);
    cmd!(sh, "{profdata} merge -sparse -o {folder}/all.profdata {counts...}").quiet().run()?;
    let objects = targets.iter().flat_map(|target| ["-object".into(), binary_of(target)]);
    let lcov = cmd!(sh, "{cov} export -format=lcov -skip-functions -instr-profile {folder}/all.profdata {objects...}")
        .ignore_stderr()
        .read()?;
    println!("| Library | Lines | Reached |\n| --- | --: | --: |");
    for (name, (lines, reached)) in by_library(&lcov) {
        println!("| `{name}` | {lines} | {}% |", 100 * reached / lines);
    }
    let report = folder.join("lcov.info");
    sh.write_file(&report, lcov)?;
    println!("\nEach line's count is in {}", report.display());
    Ok(())
}

/// How many lines each library has, and how many of them ran.
fn by_library(lcov: &str) -> BTreeMap<&str, (u32, u32)> {
    let mut totals = BTreeMap::new();
    for file in lcov.split("end_of_record") {
        let path = file.trim_start().lines().next().and_then(|line| line.rsplit_once("/crates/"));
        let name = path.and_then(|(_, path)| path.split_once("/src/")).map(|(name, _)| name);
        let Some(name) = name.filter(|name| !LEFT_OUT.contains(name)) else { continue };
        for line in file.lines().filter(|line| line.starts_with("DA:")) {
            let (lines, reached) = totals.entry(name).or_insert((0, 0));
            *lines += 1;
            *reached += u32::from(!line.ends_with(",0"));
        }
    }
    totals
}

/// The toolchain's own, or else one on the path, which must be of the compiler's LLVM version.
fn llvm_tool(sh: &Shell, name: &str) -> Result<PathBuf> {
    let libraries = cmd!(sh, "rustc --print target-libdir").read()?;
    let own = Path::new(&libraries).with_file_name("bin").join(name);
    if own.exists() || succeeds(cmd!(sh, "rustup component add llvm-tools")) {
        return Ok(own);
    }
    cmd!(sh, "{name} --version")
        .read()
        .context("rustup has no llvm-tools, and the path has none")?;
    Ok(name.into())
}
