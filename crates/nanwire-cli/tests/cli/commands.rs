//! Each command and each exit code.

use crate::{run, run_with};

#[track_caller]
fn explains(line: &str, words: &[&str]) {
    let run = run(&format!("explain {line}"));
    assert!(run.code == Some(0) && !run.out.contains('\x1b'), "{}", run.err);
    assert!(words.iter().all(|word| run.out.contains(word)), "{}", run.out);
}

#[test]
fn explain() {
    explains("7ff00000000007a2", &["signaling", "0x7a2", "R's NA", "d866487ff00000000007a2"]);
    explains("0x7fc0_0001 f93e00", &["binary32 quiet NaN", "1.5"]);
    explains("7f f0 00 00 00 00 07 a2", &["R's NA"]);
    explains("fa3fb5e354", &["1.4210000038146973", "1.421 "]);
    explains("c48221196ab3", &["273.15"]);
    explains("1864", &["binary16", "As CBOR, 1864 is 100"]);
    explains("-e -1.5", &["0xbe00"]);
    explains("-e 0.1 --width 32", &["0x3dcccccd", "Rounded"]);
    explains("-e nan:0x200000 --width 32", &["0x7fa00000"]);
    explains("-e -nan --width 16", &["0xfe00"]);
    run("explain -e nan:0x1").fails(2, &["--width"]);
    run("explain -e nan:0x400 --width 16").fails(1, &["does not fit binary16"]);
    run("explain 820102").fails(1, &["not a number", "nanwire diag"]);
    run("explain d86682188080").fails(1, &["Cardano", "--nan-tag none"]);
    run("explain 1.5.0").fails(1, &["not hex", "-e"]);
    run("explain").fails(2, &["Usage"]);
}

#[test]
fn explain_takes_numbers_that_cannot_be_hex() {
    explains("0.1", &["0x3fb999999999999a"]);
    explains("-1.5 NaN -Infinity", &["0xbe00", "0x7e00", "0xfc00"]);
    explains("1e-3", &["0x3f50624dd2f1a9fc"]);
    explains("-1e-03", &["0xbf50624dd2f1a9fc"]);
    explains("100 -1", &["1864", "20"]);
    explains("-0.1 --width 32", &["0xbdcccccd"]);
    explains("-e 1.00048828125000000001, --width 16", &["0x3c01", "Rounded"]);
    explains("--width 16 -nan", &["0xfe00"]);
    explains("f9-7e-01", &["0x7e01"]);
    explains("f9 7e 1", &["0x7e01"]);
    run("explain 0x7ff").fails(1, &["odd"]);
    run("explain 7e00 --width 32").fails(2, &["-e"]);
}

#[test]
fn explain_points_out_a_second_reading() {
    explains("1000", &["binary16", "0x1000", "-e 1000"]);
    explains("0000c07f", &["0x0000c07f", "other byte order, 7fc00000", "quiet"]);
    run("explain 99").fails(1, &["-e 99"]);
    assert!(!run("explain 3c00").out.contains("Read as hex"));
}

#[test]
fn diag() {
    run("diag -x 0102").prints("1\n2\n");
    run("diag -x d86682188080").prints("102([128, []])\n");
    run("diag -x d866423c00").prints("102(h'3c00')\n");
    run("diag --pretty -x c48221196ab3").prints("4([-2, 27315]) / 273.15 /\n");
    run("diag").prints("");
    let cut = run("diag -x 8201fa3fc0");
    assert_eq!(cut.fails(1, &["the float at offset 2 lacks 2 bytes"]).out, "[1\n");
    assert_eq!(run("diag -x 01ff").fails(1, &["offset 1", "break"]).out, "1\n");
    assert_eq!(run("diag -x 61ff02").fails(1, &["UTF-8"]).out, "\"\\xff\"\n2\n");
    run("diag --max-depth 1 -x 818100").fails(1, &["limit of 1", "--max-depth"]);
    run("diag --pretty --annotate").fails(2, &["cannot be used"]);
}

#[test]
fn each_view_reads_back() {
    let items: Vec<u8> =
        (0..300).flat_map(|seed| nanwire_testkit::__private::items::item(seed).bytes).collect();
    let print =
        |view: &[&str]| run_with(&[&["diag", "--from", "bin"], view].concat(), &items).bytes;
    assert_eq!(run_with(&["encode"], print(&[])).bytes, items);
    assert_eq!(run_with(&["encode"], print(&["--pretty"])).bytes, items);
    assert_eq!(run_with(&["convert", "--to", "bin"], print(&["--annotate"])).bytes, items);
}

#[test]
fn encode() {
    assert_eq!(run("encode -e -1.5").bytes, [0xf9, 0xbe, 0x00]);
    run_with(&["encode", "--to", "hex"], "{\"a\": 1}\n[NaN_2]").prints("a1616101\n81fa7fc00000\n");
    run_with(&["encode"], "[1,\n 24_i]").fails(1, &["line 2, column 4", " 24_i]\n   ^"]);
    run("encode --to hex -e DT'1970-01-01T00:00:00Z'").prints("c100\n");
    run("encode -e dt'1970-01-01'").fails(1, &["dt''"]);
    run("encode --max-depth 1 -e [[1]]").fails(1, &["--max-depth"]);
    run_with(&["encode"], [0x82, 1, 2]).fails(1, &["byte 0 is not valid UTF-8", "nanwire diag"]);
}

#[test]
fn check() {
    run("check -x fa7fc00000").prints("");
    run("check --profile cde --key-order length-first -x a22000186400").prints("");
    run("check --nan-tag none -x d86682188080").prints("");
    for (line, words) in [
        ("--profile cde -x 82fa7fc000001801", &["$[0], offset 1", "f97e00", "$[1], offset 6"][..]),
        ("--profile cde -x a22000186400", &["out of order"]),
        ("-x 00a2010018010000", &["offset 4", "duplicate"]),
        ("-x d86682188080", &["Cardano", "--nan-tag none"]),
        ("--nan reject -x f97e00", &["rejects"]),
        ("-x 8201", &["lacks"]),
    ] {
        let run = run(&format!("check {line}"));
        assert!(words.iter().all(|word| run.fails(1, &[]).out.contains(word)), "{}", run.out);
    }
    run("check --profile nope").fails(2, &["dcbor"]);
}

#[test]
fn convert() {
    run("convert --profile preferred -x fb7ff4000000000000").prints("f97d00\n");
    run("convert --nan tag -x fb7ff00000000007a2").prints("d866487ff00000000007a2\n");
    run("convert --nan tag-all --nan-tag 7 -x 1801f97e00").prints("1801\nc7427e00\n");
    run("convert --nan untag -x d866447fc00000").prints("fa7fc00000\n");
    run("convert -x d86682188080").prints("d86682188080\n");
    let dcbor = run("convert --profile dcbor -x a26162fb7ff00000000007a26161f94900");
    let counts = &dcbor.prints("a261610a6162d866487ff00000000007a2\n").err;
    assert!(counts.contains("1 float reduced") && counts.contains("1 NaN tagged"), "{counts}");
    assert!(
        run("convert --nan canonical -x f9fe00").prints("f97e00\n").err.contains("1 NaN flattened")
    );
    assert_eq!(run_with(&["convert"], [0xf9, 0x7e, 0x01]).bytes, [0xf9, 0x7e, 0x01]);
    run("convert --nan reject -x a1616181f97e00").fails(1, &["$.a[0], offset 4"]);
    run("convert --profile dcbor --nan keep -x f9fe00").fails(1, &["--nan tag"]);
    run("convert --profile dcbor -x a20a00f9490000").fails(1, &["collides"]);
    run("convert --profile dcbor -x 00d901028201f93c00")
        .fails(1, &["$[1], offset 6", "member", "offset 5"]);
    run("convert --profile cde -x d86682188080").fails(1, &["--nan-tag none"]);
    run("convert --nan tag --nan-tag none").fails(2, &["needs a tag"]);
    run("convert --nan-tag 2").fails(2, &["already stands for"]);
}

#[test]
fn scan_and_json() {
    run("scan -x d86682188080").prints("");
    run("scan -x d866423c00").fails(1, &["finite"]);
    let json = run("json -x 83f9fe00f97e00f97c00");
    let counts = &json.prints("[null,null,null]\n").err;
    assert!(
        counts.contains("2 NaNs became null (1 lost") && counts.contains("1 infinity"),
        "{counts}"
    );
    assert_eq!(run("json --nonfinite hex -x f9fe00").prints("\"c0\"\n").err, "");
    assert_eq!(
        run("json -x 0081a20100613100").fails(1, &["$[0]{1}, offset 5", "collides"]).out,
        "0\n"
    );
}

#[test]
fn data_cannot_steer_the_terminal() {
    // {"\e[2J\u202e*/": float'7e01'_2}
    for command in [
        "diag",
        "diag --pretty",
        "diag --annotate",
        "scan",
        "scan --json",
        "json",
        "check --profile cde",
        "convert --nan reject",
    ] {
        let run = run(&format!("{command} -x a1691b5b324ae280ae2a2ffa7fc02000"));
        let all = run.out + &run.err;
        assert!(all.contains("u001b") && !all.contains(['\x1b', '\u{202e}']), "{all}");
    }
    assert!(!run("diag \x1b[2J").fails(2, &["cannot open"]).err.contains('\x1b'));
}

#[test]
fn help_version_and_completions() {
    for command in
        ["", "explain", "diag", "encode", "check", "convert", "scan", "json", "completions"]
    {
        assert!(run(&format!("{command} --help")).out.contains("Examples:"));
    }
    run("--version").prints(concat!("nanwire ", env!("CARGO_PKG_VERSION"), "\n"));
    assert!(run("completions bash").out.contains("--nonfinite"));
    run("").fails(2, &["Usage"]);
}

#[test]
fn a_slip_gets_the_hint_that_helps() {
    assert!(!run("decode data.cbor").fails(2, &["nanwire diag"]).err.contains("encode"));
    run("encode [1,2]").fails(2, &["cannot open", "-e takes"]);
    run("diag 8101").fails(2, &["cannot open", "-x takes"]);
    assert!(!run("encode data.json").fails(2, &["cannot open"]).err.contains("-e "));
    let annotated = run("diag --annotate -x 1864").bytes;
    assert!(run_with(&["encode"], annotated).err.contains("`nanwire convert` reads it"));
    assert_eq!(run_with(&["encode", "--to", "hex"], "1 # one\n").prints("01\n").err, "");
}
