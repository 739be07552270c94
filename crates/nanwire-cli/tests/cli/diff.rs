//! `diff`.

use std::io::{BufRead, BufReader, Write};

use nanwire_testkit::__private::hex;

use crate::{Run, command, run, run_with};

#[track_caller]
fn differs(run: &Run, lines: &str, summary: &str) {
    assert_eq!(run.fails(1, &[summary]).out, lines);
}

#[test]
fn encodings_are_counted_unless_asked_for() {
    assert_eq!(run("diff -x 01 -x 01").prints("").err, "");
    assert!(run("diff -x 8101 -x 9f1801ff").prints("").err.contains("2 differences in encoding"));
    run("diff --encoding -x 8101 -x 9f1801ff")
        .prints("at $[0], item 0: encoding: 1 -> 1_0\nat $, item 0: encoding: [1] -> [_ 1_0]\n");
}

#[test]
fn sequences_are_matched_item_by_item_in_the_order_given() {
    let lines = "at $, item 1: type: 10.0 -> 10\nat $, item 2: added: null\n";
    differs(
        &run_with(&["diff", "-", "-x", "000af6"], hex("00f94900")),
        lines,
        "1 in type, 1 added",
    );
    let lines = "at $, item 1: type: 10 -> 10.0\nat $, item 2: removed: null\n";
    differs(&run_with(&["diff", "-x", "000af6", "-"], "00f94900"), lines, "1 in type, 1 removed");
    run("diff --from base64 --from dec -x GGQ= -x 24,100").prints("");
}

#[test]
fn json_has_whole_values_and_text_cuts_them() {
    // {"\"": -0.0, 1: 2} and {"\"": 0}
    let lines = r#"{"item":0,"path":"$[\"\\\"\"]","change":"value","before":"-0.0","after":"0","losses":["sign lost"]}
{"item":0,"path":"$[1]","change":"removed","before":"2","after":null,"losses":[]}
"#;
    differs(&run("diff --json -x a26122f980000102 -x a1612200"), lines, "1 in value, 1 removed");
    let long = format!("diff -x 00 -x 591000{}", "ab".repeat(4096));
    assert!(run(&long).out.ends_with(&format!("0 -> h'{}…\n", "ab".repeat(99))));
    assert!(run(&(long + " --json")).out.contains(&format!("\"h'{}'\"", "ab".repeat(4096))));
}

#[test]
fn trouble_exits_with_2_and_names_the_side() {
    run("diff -x 8201 -x 8201").fails(2, &["the first input", "offset 0", "lacks"]);
    run("diff -x 00 -x 0081ff").fails(2, &["the second input", "offset 2", "break", "read as hex"]);
    run("diff -x zz -x 00").fails(2, &["the first input"]);
    run("diff -x 00 -x 00zz").fails(2, &["the second input"]);
    run("diff -x 80 -x 81d81d00").fails(2, &["the second input", "offset 1", "tag 29"]);
    run("diff -x 00 -x 818100 --max-depth 1").fails(2, &["the second input", "--max-depth"]);
    run("diff -x 00 missing.cbor").fails(2, &["cannot open missing.cbor"]);
    run("diff -x 00").fails(2, &["two inputs"]);
    run("diff - -").fails(2, &["only one"]);
}

#[test]
fn the_nan_tag_can_be_chosen() {
    run("diff -x f97e00 -x c7427e00 --nan-tag 7").fails(1, &["1 in type"]);
    run("diff -x f97e00 -x d866427e00 --nan-tag none").fails(1, &["1 in value"]);
}

#[test]
fn a_difference_is_printed_before_the_input_ends() {
    for args in [["diff", "-", "-x", "f6f6"], ["diff", "-x", "f6f6", "-"]] {
        let mut child = command(&args).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        stdin.write_all(&[0x81, 0x00]).unwrap();
        let mut line = String::new();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
        assert!(line.starts_with("at $, item 0: value"), "{line}");
        // The pipe is closed by now, which must not hide that the data differs.
        drop(stdin);
        assert_eq!(child.wait().unwrap().code(), Some(1));
    }
}

/// JavaScript has one type of number, and some of its libraries write -0 as the integer 0.
#[test]
fn two_lost_signs_of_zero_are_found_in_5000_records() {
    let (mut before, mut after) = (hex("991388"), hex("991388"));
    for id in 0..5000_u16 {
        let is_zero = [1234, 4321].contains(&id);
        let level = if is_zero { -0.0 } else { f32::from(id) + 0.5 };
        // {"id": id, "level": level}, and then with the other key first and another width.
        before.extend(hex(&format!("a2 626964 19{id:04x} 656c6576656c fa{:08x}", level.to_bits())));
        let level =
            if is_zero { "00".into() } else { format!("fb{:016x}", f64::from(level).to_bits()) };
        after.extend(hex(&format!("a2 656c6576656c {level} 626964 19{id:04x}")));
    }
    let folder = tempfile::TempDir::new().unwrap();
    let [first, report] = ["a.cbor", "report"].map(|name| folder.path().join(name));
    std::fs::write(&first, before).unwrap();
    run_with(&["diff", first.to_str().unwrap(), "-", "-o", report.to_str().unwrap()], after)
        .fails(1, &["2 in value, 9998 in encoding"]);
    assert_eq!(
        std::fs::read_to_string(report).unwrap(),
        "at $[1234].level, item 0: value, sign lost: -0.0_2 -> 0\n\
         at $[4321].level, item 0: value, sign lost: -0.0_2 -> 0\n"
    );
}

#[test]
fn json_has_whole_keys() {
    let [first, second] = ["a", "b"].map(|end| "k".repeat(100) + end);
    let map = |value: &str| {
        let text = format!(r#"{{"{first}": {value}, "{second}": {value}}}"#);
        run_with(&["encode", "--to", "hex"], text).out.trim().to_owned()
    };
    let (before, after) = (map("NaN"), map("0"));
    for command in
        [format!("diff --json -x {before} -x {after}"), format!("scan --json -x {before}")]
    {
        let lines = run(&command).out;
        let paths = lines
            .lines()
            .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap()["path"].clone());
        assert!(paths.eq([&first, &second].map(|key| format!(r#"$["{key}"]"#))), "{lines}");
    }
}
