//! The project's checks and measurements. Each task has a file.

#![forbid(unsafe_code)]

mod bench;
mod ci;
mod conformance;
mod cross;
mod exhaustive;
mod features;
mod fuzz;
mod growth;
mod interop;
mod limits;
mod msrv;
mod mutants;
mod package;
mod probes;
mod prove;
mod python;
mod semver;
mod size;
mod survey;
mod targets;
mod tools;
mod weight;

use std::path::PathBuf;

use clap::Parser;
use xshell::Shell;

/// nanwire's checks and measurements
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Format, lints, tests, docs, examples and every quick check below
    Ci,
    /// Run the CBOR working group's vector files in a folder
    Conformance { folder: PathBuf },
    /// Exchange documents with Python's cbor2, npm's cbor2 and cbor-edn, and the dcbor crates
    Interop,
    /// Build each crate with each of its features alone
    Features,
    /// Check each crate with the oldest Rust that it declares
    Msrv,
    /// Check that each library links what the manual says
    Weight,
    /// Check at link time that the one-number functions cannot panic
    NoPanic,
    /// Check that transport ignores the floating-point mode and raises no flag
    FpFlags,
    /// Try hostile input under 256 MiB and 10 seconds
    Limits,
    /// Read a file as a verifier would; `limits` runs this under its caps
    #[command(hide = true)]
    ReadSigned { file: PathBuf },
    /// Fuzz one target, or all of them, and save what reaches new code
    Fuzz(fuzz::Options),
    /// Measure which lines of each library the fuzzers' corpus reaches
    Coverage,
    /// Test on s390x, aarch64 and i586, and build and measure for thumbv6m
    Cross {
        /// Only the target whose name starts with this
        target: Option<String>,
    },
    /// Check every binary32 pattern, and 10^8 binary128 ones, against oracles
    Exhaustive,
    /// Prove the number codec right for every input, in x86-64 machine code
    Prove {
        /// Only the claims whose names start with this, such as `encode_f64`
        only: Option<String>,
    },
    /// Measure each command's time and memory on 10 MB and on 100 MB
    Growth,
    /// Check that the tests notice changes to the code that decides what a number becomes
    Mutants,
    /// Measure nanwire beside its peers
    Bench(bench::Options),
    /// Audit other libraries, and check the manual's table of who keeps what
    Survey,
    /// Package the crates, and use the packages from outside the checkout
    Package,
    /// Compare the public API with that of a released commit
    Semver { rev: String },
}

fn main() -> anyhow::Result<()> {
    let task = Task::parse();
    let sh = &Shell::new()?;
    sh.change_dir(tools::root());
    match task {
        Task::Ci => ci::run(sh),
        Task::Conformance { folder } => conformance::run(&folder),
        Task::Interop => interop::run(sh),
        Task::Features => features::run(sh),
        Task::Msrv => msrv::run(sh),
        Task::Weight => weight::run(sh),
        Task::NoPanic => probes::no_panic(sh),
        Task::FpFlags => probes::fp_flags(sh),
        Task::Limits => limits::run(sh),
        Task::ReadSigned { file } => limits::signed::read(&file),
        Task::Fuzz(options) => fuzz::run(sh, &options),
        Task::Coverage => fuzz::coverage::run(sh),
        Task::Cross { target } => cross::run(sh, target.as_deref().unwrap_or("")),
        Task::Exhaustive => exhaustive::run(),
        Task::Prove { only } => prove::run(sh, only.as_deref().unwrap_or("")),
        Task::Growth => growth::run(sh),
        Task::Bench(options) => bench::run(sh, &options),
        Task::Package => package::run(sh),
        Task::Survey => survey::run(sh),
        Task::Mutants => mutants::run(sh),
        Task::Semver { rev } => semver::run(sh, &rev),
    }
}
