//! Holds the API against that of a released commit.

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::tools::need_cargo_tool;

pub(crate) fn run(sh: &Shell, rev: &str) -> Result<()> {
    need_cargo_tool(sh, "semver-checks")?;
    // A crate that was not published then has nothing to be compared with.
    let released = cmd!(sh, "git ls-tree --name-only {rev}:crates").read()?;
    let mut exclusions = Vec::new();
    for folder in sh.read_dir("crates")? {
        let name = folder.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let was_published = released.lines().any(|known| known == name)
            && !cmd!(sh, "git show {rev}:crates/{name}/Cargo.toml")
                .read()?
                .contains("publish = false");
        if !was_published {
            exclusions.push(format!("--exclude={name}"));
        }
    }
    // No version number excuses a break, so every release is treated as a minor one.
    cmd!(sh, "cargo semver-checks --workspace {exclusions...} --all-features --release-type minor --baseline-rev {rev}").run()?;
    Ok(())
}
