//! Running cargo for another processor.

use anyhow::Result;
use xshell::{Cmd, Shell, cmd};

use crate::tools::{need_debian_packages, work_dir};

pub(crate) const BARE_METAL: &str = "thumbv6m-none-eabi";

/// rustup's cargo if it has the target, and otherwise Debian's, which builds the standard library.
pub(crate) fn cargo<'a>(
    sh: &'a Shell,
    verb: &str,
    target: &str,
    std_parts: &str,
) -> Result<Cmd<'a>> {
    let installed =
        cmd!(sh, "rustup target list --installed").ignore_stderr().read().unwrap_or_default();
    let command = if installed.lines().any(|line| line == target) {
        cmd!(sh, "cargo {verb}")
    } else {
        need_debian_packages(sh, &["rustc-web", "cargo-web", "rust-web-src"])?;
        cmd!(sh, "/usr/bin/cargo {verb} -Zbuild-std={std_parts}")
            .env("RUSTC", "/usr/bin/rustc")
            .env("RUSTC_BOOTSTRAP", "1")
    };
    Ok(command.args(["--quiet", "--target", target, "--target-dir"]).arg(work_dir(sh, "cross")?))
}
