//! The profiles of IPFS, Bluesky and WebAuthn, and the rule of one item.

use crate::run;

#[test]
fn each_has_its_own_float_rule() {
    // {"bb": 1.5_2, "c": 1_0}
    let document = "-x a2626262fa3fc0000061631801";
    for profile in ["dag-cbor", "DAG-CBOR", "Drisl"] {
        run(&format!("convert --profile {profile} {document}"))
            .prints("a2616301626262fb3ff8000000000000\n");
    }
    run(&format!("convert --profile ctap2 {document}")).prints("a2616301626262fa3fc00000\n");
    run("convert --profile ctap2 --float-width 16 -x fa3fc00000").prints("f93e00\n");
    run("convert --profile drisl --float-width 64 -x 00").fails(2, &["fixes widths"]);
}

#[test]
fn what_a_profile_cannot_hold_is_named_with_its_place() {
    for (line, words) in [
        ("dag-cbor -x a1616181f97e00", ["$.a[0], offset 4", "no NaN"]),
        ("dag-cbor -x 81c249010000000000000000", ["$[0], offset 1", "beyond 64 bits"]),
        ("dag-cbor -x a10102", ["${0}, offset 1", "no key but text"]),
        ("dag-cbor -x d82a4100", ["$, offset 0", "whole CID"]),
        ("dag-cbor -x 0102", ["$, offset 1", "second item"]),
        ("dag-cbor", ["$, offset 0", "no item"]),
        ("drisl -x 81f98000", ["$[0], offset 1", "-0.0"]),
        ("ctap2 -x 81c100", ["$[0], offset 1", "no tag 1"]),
    ] {
        run(&format!("convert --profile {line}")).fails(1, &words);
        let check = run(&format!("check --profile {line}"));
        assert!(words.iter().all(|word| check.fails(1, &[]).out.contains(word)), "{}", check.out);
    }
}

#[test]
fn ctap2_keeps_its_own_key_order() {
    // {[1000]: 0, [1, 2]: 0}: the second key is shorter, but later in bytewise order.
    let sorted = "a282010200811903e800";
    let bytewise = "a2811903e80082010200";
    assert_eq!(
        run(&format!("convert --profile ctap2 -x {bytewise}")).prints(&format!("{sorted}\n")).err,
        ""
    );
    let other = run(&format!("convert --profile ctap2 --key-order bytewise -x {sorted}"));
    assert!(other.prints(&format!("{bytewise}\n")).err.contains("warning"));
    assert_eq!(run("check --profile dag-cbor --key-order length-first -x a0").prints("").err, "");
}

#[test]
fn check_can_demand_one_item() {
    run("check --one -x 820102").prints("");
    let three = run("check --one -x 81010203");
    assert_eq!(
        three.fails(1, &["1 violation", "--one"]).out,
        "at $, offset 2: a second item, where there must be exactly one\n"
    );
    assert!(run("check --one").fails(1, &[]).out.contains("no item"));
}

#[test]
fn a_note_names_the_policy_that_gives_equal_nans_equal_bytes() {
    for (nan, by_default, is_noted) in [
        ("f9fe00", "d86642fe00\n", false),
        ("faffc00000", "d86644ffc00000\n", true),
        ("fbfff8000000000000", "d86648fff8000000000000\n", true),
    ] {
        let default = run(&format!("convert --profile dcbor -x {nan}"));
        assert_eq!(default.prints(by_default).err.contains("--nan tag-shortest"), is_noted);
        let shortest = run(&format!("convert --profile dcbor --nan tag-shortest -x {nan}"));
        assert_eq!(shortest.prints("d86642fe00\n").err, "nanwire: 1 NaN tagged\n");
        let check = run(&format!("check --profile dcbor --nan tag-shortest -x {nan}"));
        assert!(check.fails(1, &[]).out.contains("should be d86642fe00"), "{}", check.out);
    }
    // Without a profile, no float is shortened.
    assert_eq!(run("convert --nan tag -x faffc00000").err, "nanwire: 1 NaN tagged\n");
    // In the tag, the width is part of the value.
    let tagged = "--profile dcbor --nan tag-shortest -x d86644ffc00000";
    assert_eq!(run(&format!("convert {tagged}")).prints("d86644ffc00000\n").err, "");
    run(&format!("check {tagged}")).prints("");
    run("convert --nan tag-shortest --nan-tag none").fails(2, &["needs a tag"]);
}

#[test]
fn no_item_after_bundled_strings_is_rewritten() {
    // 57337([11, 15(1)]), and then the strings.
    let bundle = "d9dff9820bcf01";
    let refused = run(&format!("convert --profile dcbor -x {bundle}606365cc81"));
    refused.fails(1, &["offset 8", "the reference at offset 0"]);
    run(&format!("convert --profile cde -x 00{bundle}7800")).fails(1, &["offset 8", "at offset 1"]);
    run(&format!("convert --profile cde -x 1801{bundle}6161"))
        .prints(&format!("01\n{bundle}\n6161\n"));
}
