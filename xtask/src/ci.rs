//! Everything that must pass before a change lands.

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::targets::BARE_METAL;
use crate::tools::{in_parallel, root};
use crate::{cross, features, fuzz, interop, limits, probes, prove, survey, weight};

const EXAMPLES: [&str; 8] = [
    "signed_token",
    "measurements",
    "telemetry",
    "ndarray",
    "r_na",
    "vm_snapshot",
    "long_double",
    "fixed_buffer",
];

/// `cargo test` has run the tests of all other crates with every feature that they depend on.
const WITH_FEATURES_TO_TEST: [&str; 2] = ["nanwire-tag102", "nanwire-testkit"];

pub(crate) fn run(sh: &Shell) -> Result<()> {
    // Much of each lane waits for a download or for one thread, so two lanes keep two cores busy.
    // Cargo locks a profile's folder, so the unoptimised builds are all in the first.
    let lanes: [fn(&Shell) -> Result<()>; 2] = [unoptimised_checks, optimised_checks];
    in_parallel(lanes.into_iter(), |lane| {
        let sh = Shell::new()?;
        sh.change_dir(root());
        lane(&sh)
    })?;
    // It measures time, so it runs alone.
    limits::run(sh)
}

fn unoptimised_checks(sh: &Shell) -> Result<()> {
    for example in EXAMPLES {
        cmd!(sh, "cargo run --quiet --example {example}").run()?;
    }
    for workspace in
        [".", "benches", "fuzz", "xtask", probes::FOLDER, prove::FOLDER, survey::FOLDER]
    {
        let _inside = sh.push_dir(workspace);
        let features = (workspace == ".").then_some("--all-features");
        cmd!(sh, "cargo fmt --check").run()?;
        cmd!(
            sh,
            "cargo clippy --quiet --locked --workspace --all-targets {features...} -- -D warnings"
        )
        .run()?;
    }
    cmd!(sh, "cargo check --quiet --workspace --all-features").run()?;
    cmd!(sh, "cargo doc --quiet --no-deps --all-features")
        .env("RUSTDOCFLAGS", "-D warnings")
        .run()?;
    let packages = WITH_FEATURES_TO_TEST.into_iter().flat_map(|name| ["--package", name]);
    cmd!(sh, "cargo test --quiet --all-features {packages...}").run()?;
    features::run(sh)?;
    weight::run(sh)?;
    fuzz::replay_all(sh)?;
    probes::no_panic(sh)?;
    probes::fp_flags(sh)
}

fn optimised_checks(sh: &Shell) -> Result<()> {
    // Optimisers have lost NaN bits that debug builds kept.
    cmd!(sh, "cargo test --quiet --profile xtask --tests -p nanwire-ieee -p nanwire-preferred -p nanwire-tag102 -p nanwire-bulk").run()?;
    interop::lint(sh)?;
    interop::run(sh)?;
    survey::build_c_driver(sh)?;
    prove::lint(sh)?;
    prove::run_quick_claim(sh)?;
    cross::run(sh, BARE_METAL)
}
