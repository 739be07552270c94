//! Hostile input, under a cap on memory and time.

use std::time::Instant;

use anyhow::{Result, ensure};
use nanwire_testkit::hex;
use xshell::{Shell, cmd};

use crate::tools::{build_cli, work_dir};

const MILLION: usize = 1_000_000;
const CAPPED: &str = r#"ulimit -v 262144; exec timeout 10 "$@""#;
const READERS: [&str; 7] = [
    "diag",
    "diag --pretty",
    "diag --annotate",
    "check",
    "convert --profile dcbor",
    "scan",
    "json",
];

/// What a command must do.
#[derive(Clone)]
enum Outcome {
    /// Exit code 0, and output that starts like this.
    Answer(Vec<u8>),
    /// Exit code 1, and a message with these words.
    Refusal(&'static str),
}

use Outcome::{Answer, Refusal};

struct Case(&'static str, Vec<u8>, Vec<(String, Outcome)>);

fn each(commands: &[&str], flags: &str, outcome: Outcome) -> Vec<(String, Outcome)> {
    commands.iter().map(|command| (format!("{command} {flags}"), outcome.clone())).collect()
}

/// Every reader must succeed, unless it is listed with an outcome of its own.
fn readers(flags: &str, special: &[(&str, Outcome)]) -> Vec<(String, Outcome)> {
    let outcome = |command| {
        special
            .iter()
            .find(|listed| listed.0 == command)
            .map_or(Answer(Vec::new()), |listed| listed.1.clone())
    };
    READERS.map(|command| (format!("{command} {flags}"), outcome(command))).into()
}

fn text(start: &str) -> Outcome {
    Answer(start.into())
}

fn cases() -> Vec<Case> {
    let nested = |head: u8| [vec![head; MILLION], vec![0]].concat();
    let in_text = |open: &str, close: &str| {
        format!("{}0{}", open.repeat(MILLION), close.repeat(MILLION)).into_bytes()
    };
    let (too_deep, deep) = (Refusal("depth limit of 1024"), "--max-depth 1000000");
    let nesting = |head, open: &str| {
        let answers = [("diag", text(&open.repeat(MILLION))), (READERS[4], Answer(nested(head)))];
        [each(&READERS, "", too_deep.clone()), readers(deep, &answers)].concat()
    };
    let parsed = |head| {
        [each(&["encode"], "", too_deep.clone()), each(&["encode"], deep, Answer(nested(head)))]
            .concat()
    };
    let encode = |outcome| each(&["encode"], "", outcome);
    let bignum = |len: u32| {
        [&[0xc2, 0x5a][..], &len.to_be_bytes(), &[1], &vec![0; len as usize - 1]].concat()
    };
    let chunks = |before, after| [hex(before), vec![0x40; MILLION], hex(after)].concat();
    let digits = |before: &str, digit: &str, count, after: &str| {
        [before, &digit.repeat(count), after].concat().into_bytes()
    };
    vec![
        Case("a million nested arrays", nested(0x81), nesting(0x81, "[")),
        Case("a million nested tags", nested(0xc6), nesting(0xc6, "6(")),
        Case("a million nested arrays, as text", in_text("[", "]"), parsed(0x81)),
        Case("a million nested tags, as text", in_text("6(", ")"), parsed(0xc6)),
        Case(
            "a string that claims 2^64-1 bytes",
            hex("5bffffffffffffffff00"),
            each(&READERS, "", Refusal("lacks")),
        ),
        Case(
            "an array that claims 2^64-1 items",
            hex("9bffffffffffffffff00"),
            each(&READERS, "", Refusal("lacks")),
        ),
        Case(
            "a map that claims 2^64-1 entries",
            hex("bbffffffffffffffff00"),
            each(&READERS, "", Refusal("lacks")),
        ),
        Case(
            "a million empty chunks",
            chunks("5f", "ff"),
            readers("", &[(READERS[4], Answer(hex("40"))), ("json", text("\"\"\n"))]),
        ),
        Case(
            "a million empty chunks in a NaN",
            chunks("d8665f", "427e01ff"),
            readers("", &[(READERS[4], Answer(hex("d866427e01")))]),
        ),
        // 2^8388600 has 2,525,221 digits.
        Case(
            "a megabyte bignum",
            bignum(1 << 20),
            readers("", &[("diag", text("2(h'0100")), ("json", text("16658153"))]),
        ),
        Case(
            "a larger bignum",
            bignum(2 << 20),
            readers("", &[("json", Refusal("limit of 1048576 bytes"))]),
        ),
        // 10^999999 takes 415,241 bytes.
        Case(
            "a megabyte integer literal",
            digits("1", "0", MILLION - 1, ""),
            encode(Answer(hex("c25a00065609"))),
        ),
        Case(
            "a larger integer literal",
            digits("1", "0", 3 * MILLION, ""),
            encode(Refusal("limit of 1048576 bytes")),
        ),
        Case(
            "a megabyte float literal",
            digits("1.", "0", MILLION, "1"),
            encode(Answer(hex("f93c00"))),
        ),
        Case(
            "a huge exponent in text",
            digits("1e", "9", MILLION, ""),
            encode(Refusal("range of binary64")),
        ),
        Case(
            "a tiny exponent in text",
            digits("0x1p-", "9", MILLION, ""),
            encode(Answer(hex("f90000"))),
        ),
        Case(
            "huge exponents",
            hex("82 c4821b800000000000000001 c5823b7fffffffffffffff03"),
            readers(
                "",
                &[(
                    "diag --pretty",
                    text("[\n  4([9223372036854775808, 1]) / 1e+9223372036854775808 /"),
                )],
            ),
        ),
        Case(
            "dimensions that overflow",
            hex("d828 82 82 1b0000000100000000 1b0000000100000000 80"),
            readers(
                "",
                &[
                    ("check", Refusal("overflows 64 bits")),
                    (READERS[4], Refusal("overflows 64 bits")),
                ],
            ),
        ),
    ]
}

pub(crate) fn run(sh: &Shell) -> Result<()> {
    let (nanwire, file) = (build_cli(sh)?, work_dir(sh, "limits")?.join("input.cbor"));
    let mut failures = Vec::new();
    for Case(name, input, runs) in cases() {
        sh.write_file(&file, input)?;
        let mut slowest = 0.0_f64;
        for (line, outcome) in runs {
            let (args, start) = (line.split_whitespace(), Instant::now());
            let output = cmd!(sh, "sh -c {CAPPED} sh {nanwire} {args...} {file}")
                .ignore_status()
                .output()?;
            slowest = slowest.max(start.elapsed().as_secs_f64());
            let shown = [&output.stderr[..], &output.stdout].concat();
            let (code, shown) = (output.status.code(), String::from_utf8_lossy(&shown));
            let is_right = match outcome {
                Answer(start) => code == Some(0) && output.stdout.starts_with(&start),
                Refusal(words) => code == Some(1) && shown.contains(words),
            };
            if !is_right {
                failures.push(format!("{name}: {line}: {}: {:.200}", output.status, shown));
            }
        }
        println!("{name:40} at most {slowest:.2} s");
    }
    ensure!(failures.is_empty(), "{}", failures.join("\n"));
    Ok(())
}
