//! The proofs about the number codec's machine code. `xtask/proof/prove.py` is where they start.

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::python;
use crate::tools::{root, work_dir};

pub(crate) const FOLDER: &str = "xtask/proof";

const CAN_RUN_HERE: bool = cfg!(all(target_arch = "x86_64", target_os = "linux"));

pub(crate) fn lint(sh: &Shell) -> Result<()> {
    let (scripts, work) = (root().join(FOLDER), work_dir(sh, "proof")?);
    python::install(sh, &scripts, &work)?;
    python::lint(sh, &scripts, &work)
}

/// Shows that the prover still works.
pub(crate) fn run_quick_claim(sh: &Shell) -> Result<()> {
    if CAN_RUN_HERE { run(sh, "encode_f64") } else { Ok(()) }
}

/// Proves the claims whose names start with `only`.
pub(crate) fn run(sh: &Shell, only: &str) -> Result<()> {
    ensure!(CAN_RUN_HERE, "the proofs are of x86-64 code for Linux, and also run it");
    let (scripts, work) = (root().join(FOLDER), work_dir(sh, "proof")?);
    python::install(sh, &scripts, &work)?;
    let _inside = sh.push_dir(&scripts);
    cmd!(sh, "cargo build --quiet --locked --release --target-dir {work}").quiet().run()?;
    cmd!(sh, "{work}/venv/bin/python -B prove.py {work}/release/libnanwire_proof.so {only}")
        .quiet()
        .run()?;
    Ok(())
}
