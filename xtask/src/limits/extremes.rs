//! Depths, lengths and numbers at and beyond the documented limits.

use nanwire_testkit::__private::hex;

use super::case::Outcome::{Answer, Refusal};
use super::case::{CONVERT, Case, MILLION, READERS, each, readers, text};

pub(super) fn cases() -> Vec<Case> {
    let nested = |head: u8| [vec![head; MILLION], vec![0]].concat();
    let in_text = |open: &str, close: &str| {
        format!("{}0{}", open.repeat(MILLION), close.repeat(MILLION)).into_bytes()
    };
    let too_deep = Refusal("depth limit of 1024");
    let deep = "--max-depth 1000000";
    let nesting = |head, open: &str| {
        let answers = [("diag", text(&open.repeat(MILLION))), (CONVERT, Answer(nested(head)))];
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
    let maps_in_keys = [vec![0xa1; MILLION / 2], vec![0; MILLION / 2 + 1]].concat();
    vec![
        Case("a million nested arrays", nested(0x81), nesting(0x81, "[")),
        Case("a million nested tags", nested(0xc6), nesting(0xc6, "6(")),
        Case(
            "half a million maps, each the key of the next",
            maps_in_keys.clone(),
            readers(deep, &[(CONVERT, Answer(maps_in_keys))]),
        ),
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
            readers("", &[(CONVERT, Answer(hex("40"))), ("json", text("\"\"\n"))]),
        ),
        Case(
            "a million empty chunks in a NaN",
            chunks("d8665f", "427e01ff"),
            readers("", &[(CONVERT, Answer(hex("d866427e01")))]),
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
                &[("check", Refusal("overflows 64 bits")), (CONVERT, Refusal("overflows 64 bits"))],
            ),
        ),
    ]
}
