//! Small changes to the code that decides what a number or a tag becomes, which the tests must notice.

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::tools::{need_cargo_tool, work_dir};

/// Each crate, and which of its source files are changed.
const SUBJECTS: [(&str, &str); 5] = [
    ("nanwire-ieee", "*"),
    ("nanwire-preferred", "*"),
    ("nanwire-tag102", "*"),
    ("nanwire-numbers", "{convert,exact,nearest,read}"),
    ("nanwire-cbor", "{half,de/numbers}"),
];

pub(crate) fn run(sh: &Shell) -> Result<()> {
    need_cargo_tool(sh, "mutants")?;
    for (name, files) in SUBJECTS {
        let output = work_dir(sh, &format!("mutants/{name}"))?;
        let files = format!("crates/{name}/src/{files}.rs");
        let command = cmd!(sh, "cargo mutants --package {name} --file {files} --output {output}");
        let status = std::process::Command::from(command).status()?;
        // 2 and 3 say that some changes went unnoticed or hung, and the tool has listed them.
        ensure!(matches!(status.code(), Some(0 | 2 | 3)), "cargo mutants failed on {name}");
    }
    println!("mutants: compare those that were missed with the list in docs/assurance.md");
    Ok(())
}
