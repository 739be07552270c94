//! The library tests on other processors, and the bare-metal build.

use anyhow::{Result, ensure};
use xshell::Shell;

use crate::size;
use crate::targets::{BARE_METAL, cargo};
use crate::tools::{need_debian_packages, published_crates};

/// Rust's target, Debian's names for its tools and its architecture, QEMU's name, and the level of
/// optimisation. Unoptimised code moves the most floats through x87.
const HOSTED: [[&str; 5]; 3] = [
    ["s390x-unknown-linux-gnu", "s390x-linux-gnu", "s390x", "s390x", "1"],
    ["aarch64-unknown-linux-gnu", "aarch64-linux-gnu", "arm64", "aarch64", "1"],
    ["i586-unknown-linux-gnu", "i686-linux-gnu", "i386", "i386", "0"],
];

pub(crate) fn run(sh: &Shell, prefix: &str) -> Result<()> {
    let hosted: Vec<_> = HOSTED.iter().filter(|target| target[0].starts_with(prefix)).collect();
    ensure!(BARE_METAL.starts_with(prefix) || !hosted.is_empty(), "no target starts with {prefix}");
    if BARE_METAL.starts_with(prefix) {
        bare_metal(sh)?;
    }
    for [target, tools, architecture, qemu, level] in hosted {
        need_debian_packages(
            sh,
            &["qemu-user", &format!("gcc-{tools}"), &format!("libc6-dev-{architecture}-cross")],
        )?;
        let key = format!("CARGO_TARGET_{}", target.to_uppercase().replace('-', "_"));
        cargo(sh, "test", target, "std")?
            .args(["--tests", "--all-features", "--workspace", "--exclude", "nanwire-cli"])
            .env(format!("{key}_LINKER"), format!("{tools}-gcc"))
            .env(format!("{key}_RUNNER"), format!("qemu-{qemu} -L /usr/{tools}"))
            .env("CARGO_PROFILE_DEV_OPT_LEVEL", level)
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            .run()?;
        println!("{target}: the library tests pass");
    }
    Ok(())
}

fn bare_metal(sh: &Shell) -> Result<()> {
    let libraries: Vec<_> = published_crates(sh)?
        .into_iter()
        .map(|(name, _)| name)
        .filter(|name| name != "nanwire-cli" && name != "nanwire-testkit")
        .collect();
    let packages = |wanted: fn(&str) -> bool| {
        libraries.iter().filter(move |name| wanted(name)).map(|name| format!("--package={name}"))
    };
    let check = || {
        Ok::<_, anyhow::Error>(
            cargo(sh, "check", BARE_METAL, "core,alloc")?.arg("--no-default-features"),
        )
    };
    check()?
        .args(packages(|name| {
            !matches!(
                name,
                "nanwire-walk"
                    | "nanwire-diff"
                    | "nanwire-profile"
                    | "nanwire-cbor"
                    | "nanwire-serde"
            )
        }))
        .run()?;
    check()?
        .args(packages(|_| true))
        .arg("--features=nanwire/alloc,nanwire/half,nanwire/json,nanwire/minicbor,nanwire-cbor/profile")
        .run()?;
    println!("{BARE_METAL}: the no_std crates pass `cargo check`");
    size::run(sh)
}
