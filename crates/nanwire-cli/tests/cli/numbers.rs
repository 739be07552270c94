//! Decimals, extended numbers and chosen widths on the command line.

use crate::{run, run_with};

#[test]
fn explain_reads_text_at_the_width_that_is_asked_for() {
    for (line, bits, is_rounded) in [
        ("0.1 --width 128", "0x3ffb999999999999999999999999999a", true),
        ("1e4000 --width 128", "0x73e6a3750647fcab18c21ab905450cc3", true),
        (
            "0x1.0000000000000000000000000001p0 --width 128",
            "0x3fff0000000000000000000000000001",
            false,
        ),
        ("1.00000005960464477539062500000001 --width 32", "0x3f800001", true),
        ("0.1 --width 64", "0x3fb999999999999a", true),
        ("-0.0 --width 16", "0x8000", false),
        ("-0 --width 16", "0x8000", false),
        ("0x1e --width 16", "0x4f80", false),
    ] {
        let out = run(&format!("explain -e {line}")).out;
        assert!(out.contains(bits) && !out.contains("binary64 first"), "{out}");
        assert_eq!(out.contains("Rounded"), is_rounded, "{out}");
    }
}

#[test]
fn explain_says_when_the_float_is_not_what_was_typed() {
    let rounded = |width, text| format!("Rounded: binary{width} cannot hold {text} exactly.\n");
    let to_zero = |zero| format!("Underflow: it is too close to zero, and becomes {zero}.\n");
    let to_infinity = |infinity| format!("Overflow: it is too large, and becomes {infinity}.\n");
    let subnormal = "Underflow: it is subnormal, and so keeps fewer digits.\n";
    for (line, expected) in [
        ("-e 1e-400", rounded(64, "1e-400") + &to_zero("0.0")),
        ("-1e-400", rounded(64, "-1e-400") + &to_zero("-0.0")),
        ("-e 0x1p-1075", rounded(64, "0x1p-1075") + &to_zero("0.0")),
        ("-e 1e-99999999999999999999", rounded(64, "1e-99999999999999999999") + &to_zero("0.0")),
        ("-e 41([1e-400,0.5])", rounded(64, "1e-400") + &to_zero("0.0")),
        ("-e 1e-10 --width 16", rounded(16, "1e-10") + &to_zero("0.0")),
        ("5e-324", rounded(64, "5e-324") + subnormal),
        ("-e 1e400 --width 64", rounded(64, "1e400") + &to_infinity("Infinity")),
        ("-e -65520 --width 16", rounded(16, "-65520") + &to_infinity("-Infinity")),
        ("0.1", rounded(64, "0.1")),
        ("-e /a/0.1_3,", rounded(64, "0.1")),
        ("-e 0.1_3 --width 128", rounded(64, "0.1")),
        ("9007199254740993.0", rounded(64, "9007199254740993.0")),
        ("0x1.00000000000008p0", rounded(64, "0x1.00000000000008p0")),
        ("-e dt'1970-01-01T00:00:01.1Z'", rounded(64, "dt'1970-01-01T00:00:01.1Z'")),
        ("-e dt'1969-12-31T23:59:58.25Z'", String::new()),
        ("-e dt'1969-12-31T23:59:58.0Z'", String::new()),
        ("-e 0x1p-1074", String::new()),
        ("-e 0e-400", String::new()),
        ("-e 1.5/0.1/", String::new()),
        ("-e float'7e99'", String::new()),
        ("-e 9007199254740993", String::new()),
        ("-e Infinity", String::new()),
    ] {
        let run = run(&format!("explain {line}"));
        // The rows of the explanation are indented under its title.
        let notes = run.out.split_inclusive('\n').skip(1).filter(|line| !line.starts_with(' '));
        assert_eq!((run.code, notes.collect::<String>()), (Some(0), expected), "{line}");
    }
    run("explain -e 1e400").fails(1, &["beyond the range of binary64"]);
}

#[test]
fn encode_keeps_decimals() {
    run_with(&["encode", "--decimals", "--to", "hex"], "[19.90, 2]").prints("82c482211907c602\n");
}

#[test]
fn convert_writes_one_width() {
    run("convert --float-width 32 -x 82f93e00f97d00").prints("82fa3fc00000fa7fa00000\n");
    let tenth = "-x 8201fb3fb999999999999a";
    run(&format!("convert --float-width 32 {tenth}")).fails(1, &["$[1], offset 2", "--round"]);
    let rounded = run(&format!("convert --float-width 32 --round {tenth}"));
    assert_eq!(rounded.prints("8201fa3dcccccd\n").err, "nanwire: 1 float rounded\n");
    run("convert --float-width 16 --round -x fa47800000").fails(1, &["beyond the range"]);
    run("convert --float-width 32 --round -x fb7ff00000000007a2")
        .fails(1, &["payload", "--nan tag"]);
    run("convert --float-width 64 --profile valid -x f93e00").prints("fb3ff8000000000000\n");
    run("convert --float-width 64 --profile cde -x 00").fails(2, &["fixes widths"]);
    run("convert --float-width 128 -x 00").fails(2, &["16, 32, 64"]);
    run("convert --round -x 00").fails(2, &["--float-width"]);
}

#[test]
fn extended_nans_are_listed_and_rejected() {
    let nan = "-x 81d9010c83001907a207";
    run(&format!("scan {nan}"))
        .prints("at $[0], offset 1: negative signaling NaN, payload 0x7a2, in tag 268\n");
    run(&format!("scan --json {nan}")).prints(concat!(
        r#"{"item":0,"offset":1,"path":"$[0]","carrier":"extended","width":0,"bits":"","#,
        r#""sign":"negative","kind":"signaling","payload":"0x7a2","meanings":[],"tag":268}"#,
        "\n"
    ));
    run(&format!("convert --nan reject {nan}")).fails(1, &["$[0]", "rejects"]);
    assert!(run("scan --json -x d9010e83000104").out.contains(r#""payload":"0x0""#));
}

#[test]
fn json_writes_values_on_request() {
    assert_eq!(run("json --values -x c48221196ab3").prints("273.15\n").err, "");
    run("json -x c48221196ab3").prints("[-2,27315]\n");
    assert!(
        run("json --values -x d81e820103")
            .prints("[1,3]\n")
            .err
            .contains("1 rational left as a pair")
    );
    run("json --values -x 81c5821b800000000000000001").fails(1, &["$[0], offset 1", "limit"]);
    run("json --pretty --bytes hex -x a161618142abcd")
        .prints("{\n  \"a\": [\n    \"abcd\"\n  ]\n}\n");
}

#[test]
fn the_items_of_a_sequence_share_the_limit_on_values() {
    // {5([-8000, 1]): 0}
    let maps = "a1c582391f3f0100".repeat(200);
    run(&format!("json --values -x {maps}")).fails(1, &["outgrow", "without --values"]);
    run(&format!("json -x {maps}")).prints(&"{\"[-8000, 1]\":0}\n".repeat(200));
}

#[test]
fn a_zero_with_a_minus_keeps_it_or_gets_a_note() {
    for zero in ["-0", "-00", "-0.0"] {
        assert!(
            run(&format!("explain --width 64 -e {zero}")).out.contains("8000000000000000"),
            "{zero}"
        );
    }
    for zero in ["-0", "-0_0", "4([1,-0])"] {
        assert!(run(&format!("explain -e {zero}")).out.contains("-0 is the integer 0"), "{zero}");
    }
    assert!(!run("explain -e -1").out.contains("-0 is the integer 0"));
    let encoded = run_with(&["encode", "--to", "hex"], r#"{"dz": -0}"#);
    assert!(encoded.prints("a162647a00\n").err.contains("-0 is the integer 0"));
    assert_eq!(
        run_with(&["encode", "--to", "hex"], "[-0.0, 0, -1]").prints("83f980000020\n").err,
        ""
    );
}
