//! A Python environment for a folder of scripts, and their linters.

use std::path::Path;

use anyhow::Result;
use xshell::{Shell, cmd};

/// Installs the `requirements.txt` of `scripts` into `venv` in the folder `work`.
pub(crate) fn install(sh: &Shell, scripts: &Path, work: &Path) -> Result<()> {
    cmd!(sh, "python3 -m venv {work}/venv").quiet().run()?;
    let options = ["--quiet", "--disable-pip-version-check"];
    cmd!(sh, "{work}/venv/bin/pip install {options...} -r {scripts}/requirements.txt")
        .quiet()
        .run()?;
    Ok(())
}

pub(crate) fn lint(sh: &Shell, scripts: &Path, work: &Path) -> Result<()> {
    let _inside = sh.push_dir(scripts);
    let mut files = sh.read_dir(".")?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "py"));
    let files = &files;
    cmd!(sh, "{work}/venv/bin/ruff check --no-cache {files...}").quiet().run()?;
    cmd!(sh, "{work}/venv/bin/mypy --strict --cache-dir {work}/mypy {files...}").quiet().run()?;
    Ok(())
}
