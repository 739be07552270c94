//! The programs in `tests/programs`, built as a user's package outside this workspace.
//!
//! Only so can a test see the compiler's messages, or a minicbor without `half`: within a
//! workspace, cargo gives minicbor every feature that any member asks for.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

const CRATE: &str = env!("CARGO_MANIFEST_DIR");

/// Builds and runs one program, with these features of minicbor beside `derive` and `std`.
fn run(program: &str, features: &str) -> Output {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside");
    let package = scratch.join(program);
    let manifest = format!(
        r#"
        [package]
        name = "{program}"
        edition = "2024"

        [workspace]

        [[bin]]
        name = "{program}"
        path = '{CRATE}/tests/programs/{program}.rs'

        [dependencies]
        minicbor = {{ version = "2", features = ["derive", "std"] }}
        nanwire-minicbor = {{ path = '{CRATE}' }}
        "#
    );
    fs::create_dir_all(&package).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    // The workspace's versions are already downloaded, so no network is needed.
    fs::copy(Path::new(CRATE).join("../../Cargo.lock"), package.join("Cargo.lock")).unwrap();
    Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--offline", "--color=never", "--features", features])
        .arg("--target-dir")
        .arg(scratch.join("target"))
        .current_dir(package)
        .output()
        .unwrap()
}

#[test]
#[cfg_attr(not(target_arch = "x86_64"), ignore = "runs cargo, which an emulator may not")]
fn the_compiler_names_the_way_out() {
    let messages = String::from_utf8(run("unsupported", "").stderr).unwrap();
    for expected in [
        "nanwire-minicbor cannot write `VecDeque<f64>`",
        "nanwire-minicbor cannot read `VecDeque<f64>`",
        "wrap the numbers: `VecDeque<Preferred<f64>>`",
        "nanwire-minicbor cannot write `Vec<Point>`",
        "nanwire-minicbor cannot read `Vec<Point>`",
        "put the attribute on the fields that hold numbers",
        "nanwire-minicbor cannot write `Vec<[f32; 2]>` as a typed array",
        "use `preferred` or `tagged`",
        "nanwire-minicbor cannot read `&[f64]`",
        "read a `Cow<[T]>` or a `Vec<T>`",
    ] {
        assert!(messages.contains(expected), "no \"{expected}\" in:\n{messages}");
    }
}

#[test]
#[cfg_attr(not(target_arch = "x86_64"), ignore = "runs cargo, which an emulator may not")]
fn minicbor_without_half_refuses_short_floats_and_both_remedies_work() {
    let lines = |features| {
        let output = run("old_reader", features);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap().lines().map(str::to_owned).collect::<Vec<_>>()
    };
    assert_eq!(
        lines(""),
        [
            "old reads new: unexpected type f16 at position 1: expected f64",
            "old reads between: 3ff8000000000000",
            "between reads new: 3ff8000000000000",
            "new reads old: 3ff8000000000000",
        ]
    );
    assert_eq!(lines("minicbor/half")[0], "old reads new: 3ff8000000000000");
}
