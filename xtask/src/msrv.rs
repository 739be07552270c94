//! Checks each crate with the oldest Rust that it declares.

use std::collections::BTreeMap;
use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::tools::{published_packages, root, succeeds, work_dir};

pub(crate) fn run(sh: &Shell) -> Result<()> {
    for (index, (version, crates)) in crates_by_version(sh)?.iter().enumerate() {
        let user_path = env::var_os("PATH").unwrap_or_default();
        let folders = [toolchain(sh, version)?].into_iter().chain(env::split_paths(&user_path));
        let _path = sh.push_env("PATH", env::join_paths(folders)?);
        let build = work_dir(sh, "msrv")?.join(format!("build-{version}"));
        let _build = sh.push_env("CARGO_TARGET_DIR", build);
        // The user's environment could name another compiler.
        let _compiler = sh.push_env("RUSTC", "rustc");
        let compiler = cmd!(sh, "rustc --version").read()?;
        ensure!(compiler.starts_with(&format!("rustc {version}.")), "{compiler} is not {version}");

        let packages = crates.iter().map(|name| format!("--package={name}"));
        cmd!(sh, "cargo check --quiet --locked --all-features {packages...}").quiet().run()?;
        if index == 0 {
            build_from_outside(sh, version, crates)?;
        }
        println!("msrv: {compiler} accepts {}", crates.join(", "));
    }
    Ok(())
}

/// The published crates under the version that they declare, the oldest first.
fn crates_by_version(sh: &Shell) -> Result<Vec<(String, Vec<String>)>> {
    let mut crates = BTreeMap::<String, Vec<String>>::new();
    for package in published_packages(sh)? {
        let name = package["name"].as_str().context("a package has no name")?;
        let version = package["rust_version"].as_str();
        let version = version.with_context(|| format!("{name} declares no Rust version"))?;
        crates.entry(version.into()).or_default().push(name.into());
    }
    let mut crates: Vec<_> = crates.into_iter().collect();
    // 1.100 comes after 1.99.
    crates.sort_by_key(|(version, _)| version.len());
    Ok(crates)
}

/// The folder with `cargo` and `rustc` of this version: rustup's, or else conda-forge's.
fn toolchain(sh: &Shell, version: &str) -> Result<PathBuf> {
    let installed = cmd!(sh, "rustup toolchain list").ignore_stderr().read().unwrap_or_default();
    let is_wanted =
        |name: &&str| name.strip_prefix(version).is_some_and(|rest| rest.starts_with(['.', '-']));
    if let Some(name) = installed.split_whitespace().find(is_wanted) {
        let sysroot = cmd!(sh, "rustup run {name} rustc --print sysroot").read()?;
        return Ok(Path::new(&sysroot).join("bin"));
    }

    let prefix = work_dir(sh, "msrv")?.join(format!("rust-{version}"));
    let folder = prefix.join("bin");
    if !succeeds(cmd!(sh, "{folder}/cargo --version")) {
        ensure!(
            succeeds(cmd!(sh, "micromamba --version")),
            "Rust {version} is missing: run `rustup toolchain install {version}`, or put `micromamba` on the PATH"
        );
        cmd!(
            sh,
            "micromamba create --yes --quiet --prefix {prefix} --channel conda-forge rust={version}"
        )
        .run()
        .with_context(|| format!("cannot install Rust {version} from conda-forge"))?;
    }
    Ok(folder)
}

/// A user's project does not have our lock file, so its dependencies may be other versions.
fn build_from_outside(sh: &Shell, version: &str, crates: &[String]) -> Result<()> {
    let outside = sh.create_temp_dir()?;
    let _inside = sh.push_dir(outside.path());
    let mut manifest = format!(
        "[package]\nname = \"outside\"\nedition = \"2024\"\nrust-version = \"{version}\"\n[dependencies]\n"
    );
    for name in crates {
        manifest += &format!("{name} = {{ path = {:?} }}\n", root().join("crates").join(name));
    }
    sh.write_file("Cargo.toml", manifest)?;
    sh.create_dir("src")?;
    sh.copy_file(root().join("crates/nanwire-tag102/examples/fixed_buffer.rs"), "src/main.rs")?;
    cmd!(sh, "cargo run --quiet").quiet().ignore_stdout().run()?;
    println!("msrv: a project outside the workspace builds and runs with {version}");
    Ok(())
}
