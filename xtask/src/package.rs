//! The packages, used as a stranger would: from outside the checkout.

use std::path::Path;

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::tools::{dependencies, published_crates, root};

pub(crate) fn run(sh: &Shell) -> Result<()> {
    let checkout = root();
    // Cargo caches the packages by this path and their version, so a reused folder would give old code.
    let build = sh.create_temp_dir()?;
    let build = build.path();
    let _shared_build = sh.push_env("CARGO_TARGET_DIR", build);
    let crates = published_crates(sh)?;
    cmd!(sh, "cargo package --quiet --workspace").run()?;

    let outside = sh.create_temp_dir()?;
    let outside = outside.path();
    let _inside = sh.push_dir(outside);
    let mut patches = String::from("[patch.crates-io]\n");
    for (name, _) in crates {
        let is_package = |file: &str| {
            file.strip_prefix(&format!("{name}-"))
                .is_some_and(|rest| rest.starts_with(char::is_numeric) && rest.ends_with(".crate"))
        };
        let files = sh.read_dir(build.join("package"))?;
        let file = files
            .iter()
            .filter(|file| file.file_name().and_then(|name| name.to_str()).is_some_and(is_package));
        sh.create_dir(&name)?;
        cmd!(sh, "tar -x --strip-components 1 -C {name} -f {file...}").quiet().run()?;
        patches += &format!("{name} = {{ path = {:?} }}\n", outside.join(&name));
    }
    sh.write_file("patches.toml", patches)?;
    let patches = outside.join("patches.toml");

    cmd!(
        sh,
        "cargo install --quiet --debug --config {patches} --root from-packages --path nanwire-cli"
    )
    .run()?;
    main_job(sh, &outside.join("from-packages"))?;
    cmd!(
        sh,
        "cargo install --quiet --debug --locked --root from-git --git file://{checkout} nanwire-cli"
    )
    .run()?;
    main_job(sh, &outside.join("from-git"))?;

    cmd!(sh, "cargo new --quiet --vcs none stranger").run()?;
    let _project = sh.push_dir("stranger");
    sh.write_file(".cargo/config.toml", sh.read_file(patches)?)?;
    sh.write_file("Cargo.toml", sh.read_file("Cargo.toml")? + "nanwire-tag102 = \"*\"\n")?;
    sh.copy_file("../nanwire-tag102/examples/fixed_buffer.rs", "src/main.rs")?;
    cmd!(sh, "cargo run --quiet").run()?;
    let linked = dependencies(sh, "stranger", "normal,no-proc-macro")?;
    ensure!(
        linked.iter().eq(["nanwire-ieee", "nanwire-preferred", "nanwire-tag102", "thiserror"]),
        "it pulls in {linked:?}"
    );
    println!(
        "package: both installs run the main job, and nanwire-tag102 pulls in only the layers below it"
    );
    Ok(())
}

fn main_job(sh: &Shell, installed: &Path) -> Result<()> {
    let printed =
        cmd!(sh, "{installed}/bin/nanwire convert --profile preferred -x fb7ff4000000000000")
            .read()?;
    ensure!(printed == "f97d00", "the installed command prints {printed}");
    Ok(())
}
