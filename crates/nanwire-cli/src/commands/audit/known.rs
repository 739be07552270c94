//! The list of cases that are known to fail, as `--failures` prints it.

use std::collections::BTreeSet;
use std::path::Path;

use crate::failure::{Failure, Result, name_of};

/// The lines of the file, without comments, and spelt as the cases are.
pub(super) fn read(path: &Path) -> Result<BTreeSet<String>> {
    let bytes =
        std::fs::read(path).map_err(|error| Failure::unreadable("read", &name_of(path), &error))?;
    // A byte order mark wins, since PowerShell's `>` writes UTF-16.
    let text = encoding_rs::UTF_8.decode(&bytes).0;
    let case_in = |line: &str| {
        let words = line.split('#').next().unwrap_or(line).split_whitespace();
        words.collect::<Vec<_>>().join(" ").to_lowercase()
    };
    Ok(text.split(['\n', '\r']).map(case_in).filter(|case| !case.is_empty()).collect())
}
