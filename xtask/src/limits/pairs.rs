//! Two inputs for `diff`, which must be quick and stay within the memory that the manual allows.

use nanwire::preferred::Head;
use nanwire_testkit::__private::hex;

use super::case::Outcome::{self, Refusal, Silence, Trouble};
use super::case::{Case, MILLION};
use super::items::{array_of, byte_string};

/// Each case has the second input, and comes after the first.
pub(super) fn cases() -> Vec<(Vec<u8>, Case)> {
    let case = |name, [before, after]: [Vec<u8>; 2], flags: &str, outcome: Outcome| {
        (before, Case(name, after, vec![(format!("diff {flags}"), outcome)]))
    };
    let around = |opening: &str, count, core: Vec<u8>, closing: &str| {
        [hex(opening).repeat(count), core, hex(closing).repeat(count)].concat()
    };
    let zeros = || array_of(2 * MILLION, "00");
    let bignum = |byte| [hex("c2"), byte_string(&vec![byte; 2 * MILLION])].concat();
    let equal_keys = |key: &str| {
        [Head::map(MILLION as u64).encode().to_vec(), hex(&format!("{key}00")).repeat(MILLION)]
            .concat()
    };
    let keys: Vec<[u8; 5]> = (0..MILLION as u32)
        .map(|key| key.to_be_bytes())
        .map(|[_, first, second, third]| [0x43, first, second, third, 0])
        .collect();
    let map_of =
        |keys: Vec<[u8; 5]>| [&Head::map(MILLION as u64).encode(), keys.as_flattened()].concat();
    let unsorted_key = [hex("a1"), around("a201", 1000, bignum(1), "0000"), hex("00")].concat();
    let embedded = |last: &str| {
        let core = [hex("82"), zeros(), hex(last)].concat();
        (0..500).fold(core, |inner, _| [hex("81"), byte_string(&inner)].concat())
    };
    vec![
        case(
            "diff: CBOR embedded 500 times",
            [embedded("00"), embedded("1800")],
            "--embedded",
            Silence,
        ),
        case(
            "diff: a thousand levels, each in another encoding",
            [around("81", 1000, zeros(), ""), around("9f", 1000, zeros(), "ff")],
            "--encoding --json -o /dev/null",
            Silence,
        ),
        case(
            "diff: a thousand maps, each in another order",
            [around("a201", 1000, zeros(), "0000"), around("a2000001", 1000, zeros(), "")],
            "",
            Silence,
        ),
        case(
            "diff: a million short keys in reverse",
            [map_of(keys.clone()), map_of(keys.into_iter().rev().collect())],
            "",
            Silence,
        ),
        case("diff: a million equal keys", [equal_keys("1800"), equal_keys("00")], "", Silence),
        case(
            "diff: huge exponents",
            ["c4821b800000000000000001", "c5821b800000000000000001"].map(|n| array_of(100_000, n)),
            "-o /dev/null",
            Refusal("100000 in value"),
        ),
        case(
            "diff: a long ratio and its integer",
            [bignum(1), [hex("d81e82"), bignum(3), hex("03")].concat()],
            "",
            Trouble("too long to be compared"),
        ),
        case(
            "diff: a thousand unsorted maps in a key",
            [unsorted_key, hex("a10000")],
            "",
            Trouble("too many unsorted maps"),
        ),
        case(
            "diff: a million nested arrays",
            [hex("00"), around("81", MILLION, hex("00"), "")],
            "",
            Trouble("depth limit of 1024"),
        ),
    ]
}
