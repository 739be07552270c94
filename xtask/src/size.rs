//! The flash that one float takes on a Cortex-M0, both ways, beside minicbor.

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::probes;
use crate::targets::{BARE_METAL, cargo};
use crate::tools::{need_debian_packages, work_dir};

const COMPACT_LIMIT: u64 = 2048;

struct Image {
    bytes: u64,
    has_soft_float: bool,
}

pub(crate) fn run(sh: &Shell) -> Result<()> {
    need_debian_packages(sh, &["binutils"])?;
    for (float, feature) in [("f32", ""), ("f64", "double")] {
        let compact = build(sh, feature)?;
        let general = build(sh, &format!("{feature},general"))?;
        let peer = build(sh, &format!("{feature},peer"))?;
        println!(
            "size, {float}: compact {} bytes, general {}, minicbor with half {}",
            compact.bytes, general.bytes, peer.bytes
        );
        ensure!(
            !compact.has_soft_float && !general.has_soft_float,
            "a soft-float routine is linked"
        );
        ensure!(compact.bytes <= COMPACT_LIMIT, "the compact path exceeds {COMPACT_LIMIT} bytes");
    }
    Ok(())
}

fn build(sh: &Shell, features: &str) -> Result<Image> {
    let _inside = sh.push_dir(probes::FOLDER);
    // Debian's compiler comes without a linker for this target, and rustup's has one.
    let linker = format!("{}/../bin/rust-lld", cmd!(sh, "rustc --print target-libdir").read()?);
    cargo(sh, "build", BARE_METAL, "core")?
        .args(["--profile", "small", "--bin", "size", "--features", features])
        .env("CARGO_TARGET_THUMBV6M_NONE_EABI_LINKER", linker)
        .quiet()
        .run()?;
    let image = work_dir(sh, "cross")?.join(BARE_METAL).join("small/size");
    let bytes = flash_bytes(&cmd!(sh, "size -A {image}").read()?);
    Ok(Image {
        bytes: bytes.context("cannot read the output of `size`")?,
        has_soft_float: cmd!(sh, "nm {image}").read()?.lines().any(is_soft_float),
    })
}

/// Adds up code and constants in a table with a section's name and size on each line.
fn flash_bytes(sections: &str) -> Option<u64> {
    sections
        .lines()
        .filter(|line| line.starts_with(".text") || line.starts_with(".rodata"))
        .map(|line| line.split_whitespace().nth(1)?.parse::<u64>().ok())
        .sum()
}

/// ARM's run-time ABI starts or ends the names of such routines with `d`, `f` or `h`.
fn is_soft_float(symbol: &str) -> bool {
    let name = symbol.split_once("__aeabi_").map_or("", |(_, name)| name);
    name.starts_with(['d', 'f', 'h'])
        || name.ends_with("2d")
        || name.ends_with("2f")
        || symbol.contains("builtins5float")
}
