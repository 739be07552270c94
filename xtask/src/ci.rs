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

pub(crate) fn run(sh: &Shell) -> Result<()> {
    for workspace in
        [".", "benches", "fuzz", "xtask", probes::FOLDER, prove::FOLDER, survey::FOLDER]
    {
        let _inside = sh.push_dir(workspace);
        cmd!(sh, "cargo fmt --check").run()?;
        cmd!(sh, "cargo clippy --quiet --locked --workspace --all-targets -- -D warnings").run()?;
    }
    cmd!(sh, "cargo clippy --quiet --workspace --all-targets --all-features -- -D warnings")
        .run()?;
    cmd!(sh, "cargo check --quiet --workspace --all-features").run()?;
    cmd!(sh, "cargo doc --quiet --no-deps --all-features")
        .env("RUSTDOCFLAGS", "-D warnings")
        .run()?;
    // nanwire-test-support chooses its features itself, so `cargo test` has run it as it would run here.
    cmd!(sh, "cargo test --quiet --workspace --exclude nanwire-test-support --all-features")
        .run()?;
    // Optimisers have lost NaN bits that debug builds kept.
    cmd!(sh, "cargo test --quiet --profile xtask --tests -p nanwire-ieee -p nanwire-preferred -p nanwire-tag102 -p nanwire-bulk").run()?;
    for example in EXAMPLES {
        cmd!(sh, "cargo run --quiet --all-features --example {example}").run()?;
    }
    features::run(sh)?;
    weight::run(sh)?;
    probes::no_panic(sh)?;
    probes::fp_flags(sh)?;
    limits::run(sh)?;
    survey::build_c_driver(sh)?;
    // These wait for downloads and for single-threaded tools, so they share the cores well.
    let lanes: [fn(&Shell) -> Result<()>; 4] = [
        |sh| prove::lint(sh).and_then(|()| prove::run_quick_claim(sh)),
        |sh| cross::run(sh, BARE_METAL),
        |sh| interop::lint(sh).and_then(|()| interop::run(sh)),
        fuzz::replay_all,
    ];
    in_parallel(lanes.into_iter(), |lane| {
        let sh = Shell::new()?;
        sh.change_dir(root());
        lane(&sh)
    })
}
