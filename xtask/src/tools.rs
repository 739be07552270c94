//! Finding the workspace, installing what a task lacks, and using every core.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use anyhow::{Context, Result};
use serde_json::Value;
use xshell::{Cmd, Shell, cmd};

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is in the workspace")
}

/// Where a task keeps its files.
pub(crate) fn work_dir(sh: &Shell, name: &str) -> Result<PathBuf> {
    Ok(sh.create_dir(root().join("target/xtask-work").join(name))?)
}

pub(crate) fn succeeds(command: Cmd<'_>) -> bool {
    command.quiet().ignore_stdout().ignore_stderr().run().is_ok()
}

pub(crate) fn need_cargo_tool(sh: &Shell, name: &str) -> Result<()> {
    if !succeeds(cmd!(sh, "cargo {name} --version")) {
        // They only drive cargo, so optimising them would cost more time than it saves.
        // cargo-semver-checks asks for optimised dependencies even in a debug build.
        let unoptimised = r#"profile.dev.package."*".opt-level=0"#;
        cmd!(sh, "cargo install --locked --debug --config {unoptimised} cargo-{name}").run()?;
    }
    Ok(())
}

pub(crate) fn need_debian_packages(sh: &Shell, packages: &[&str]) -> Result<()> {
    if succeeds(cmd!(sh, "dpkg --status {packages...}")) {
        return Ok(());
    }
    let sudo = if cmd!(sh, "id -u").read()? == "0" { "env" } else { "sudo" };
    cmd!(sh, "{sudo} apt-get update -qq")
        .run()
        .and_then(|()| {
            cmd!(sh, "{sudo} apt-get install -qq -y --no-install-recommends {packages...}").run()
        })
        .with_context(|| format!("cannot install {}", packages.join(", ")))
}

/// Builds the command with optimisation, and returns its path.
pub(crate) fn build_cli(sh: &Shell) -> Result<PathBuf> {
    let target = root().join("target");
    cmd!(sh, "cargo build --quiet --profile xtask --package nanwire-cli --target-dir {target}")
        .quiet()
        .run()?;
    Ok(target.join("xtask/nanwire"))
}

/// Works through `jobs` on every core. A thread stops at its first error.
pub(crate) fn in_parallel<T>(
    jobs: impl Iterator<Item = T> + Send,
    work: impl Fn(T) -> Result<()> + Sync,
) -> Result<()> {
    let jobs = Mutex::new(jobs);
    let next = || jobs.lock().ok()?.next();
    std::thread::scope(|scope| {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let threads: Vec<_> = (0..cores)
            .map(|_| scope.spawn(|| std::iter::from_fn(next).try_for_each(&work)))
            .collect();
        threads.into_iter().try_for_each(|thread| thread.join().ok().context("a check panicked")?)
    })
}

/// What `cargo metadata` says of each crate that is published.
pub(crate) fn published_packages(sh: &Shell) -> Result<Vec<Value>> {
    let metadata: Value =
        serde_json::from_str(&cmd!(sh, "cargo metadata --no-deps --format-version 1").read()?)?;
    let packages = metadata["packages"].as_array().context("no packages")?;
    Ok(packages.iter().filter(|package| package["publish"].is_null()).cloned().collect())
}

/// The name and the features of each crate that is published.
pub(crate) fn published_crates(sh: &Shell) -> Result<Vec<(String, Vec<String>)>> {
    let describe = |package: &Value| {
        let features = package["features"].as_object()?.keys().cloned().collect();
        Some((package["name"].as_str()?.to_owned(), features))
    };
    Ok(published_packages(sh)?.iter().filter_map(describe).collect())
}

/// The names of all that `package` depends on, along these kinds of edge.
pub(crate) fn dependencies(sh: &Shell, package: &str, edges: &str) -> Result<BTreeSet<String>> {
    let tree =
        cmd!(sh, "cargo tree --quiet --package {package} --edges {edges} --prefix none").read()?;
    Ok(tree.lines().skip(1).filter_map(|line| line.split(' ').next()).map(String::from).collect())
}
