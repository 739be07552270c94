//! Holds the table of dependencies in the manual against what each crate really links.

use std::collections::BTreeSet;

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::tools::published_crates;

pub(crate) fn run(sh: &Shell) -> Result<()> {
    let page = sh.read_file("docs/architecture.md")?;
    for (name, _) in published_crates(sh)? {
        if name == "nanwire-cli" {
            continue;
        }
        let listed = listed_for(&name, &page).with_context(|| format!("no row for {name}"))?;
        let linked = linked_by(sh, &name)?;
        ensure!(listed == linked, "{name} links {linked:?}, but the manual says {listed:?}");
    }
    println!("weight: each library links what the manual says");
    Ok(())
}

/// The names in the last cell of the crate's row.
fn listed_for(name: &str, page: &str) -> Option<BTreeSet<String>> {
    let row =
        page.lines().find(|line| line.starts_with('|') && line.contains(&format!("[`{name}`]")))?;
    let cell = row.trim_end_matches('|').rsplit('|').next()?;
    Some(cell.split([',', ';', ' ']).filter(|word| !word.is_empty()).map(String::from).collect())
}

/// nanwire's crates by their short names, and the others that any of them names, but for thiserror.
fn linked_by(sh: &Shell, name: &str) -> Result<BTreeSet<String>> {
    let edges = "normal,no-proc-macro";
    let tree =
        cmd!(sh, "cargo tree --quiet --package {name} --edges {edges} --prefix depth --no-dedupe");
    let mut linked = BTreeSet::new();
    // The crates from the top down to the one on the current line.
    let mut chain: Vec<String> = Vec::new();
    for line in tree.read()?.lines() {
        let name_start = line.find(|character: char| !character.is_ascii_digit()).unwrap_or(0);
        let (depth, rest) = line.split_at(name_start);
        let package = rest.split(' ').next().unwrap_or(rest);
        chain.truncate(depth.parse()?);
        if chain.last().is_some_and(|parent| parent.starts_with("nanwire"))
            && package != "thiserror"
        {
            linked.insert(
                package
                    .strip_prefix("nanwire-")
                    .map_or(package.into(), |short| format!("`{short}`")),
            );
        }
        chain.push(package.into());
    }
    Ok(linked)
}
