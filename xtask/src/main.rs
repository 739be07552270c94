//! The project's checks and measurements. Each task has a file.

#![forbid(unsafe_code)]

mod fuzz;
mod tools;

use clap::Parser;
use xshell::Shell;

/// nanwire's checks and measurements
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Fuzz one target, or all of them
    Fuzz {
        target: Option<String>,
        /// How long to run each target
        #[arg(long, default_value_t = 300)]
        seconds: u32,
    },
}

fn main() -> anyhow::Result<()> {
    let (task, sh) = (Task::parse(), &Shell::new()?);
    sh.change_dir(tools::root());
    match task {
        Task::Fuzz { target, seconds } => fuzz::run(sh, target.as_deref(), seconds),
    }
}
