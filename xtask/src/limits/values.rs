//! Numbers whose decimal digits take far more work than their bytes.

use nanwire::preferred::Head;
use nanwire_testkit::__private::hex;

use super::case::Outcome::{Answer, Refusal};
use super::case::{Case, MILLION, each, text};
use super::items::{array_of, byte_string};

const TOO_MANY: &str = "limit on decimal digits";

/// 2^(8 × `len` - 8), with `last` added.
fn bignum(len: u32, last: u8) -> Vec<u8> {
    [&[0xc2, 0x5a][..], &len.to_be_bytes(), &[1], &vec![0; len as usize - 2], &[last]].concat()
}

pub(super) fn cases() -> Vec<Case> {
    let values = |outcome| each(&["json"], "--values", outcome);
    let decimals = |outcome| each(&["encode"], "--decimals", outcome);
    let in_rows = [hex("d90410 82 82 1903e8 1903e8 9a000f4240"), vec![0; MILLION]].concat();
    let ones = [hex("d828 82 9a000f4240"), vec![1; MILLION], hex("8100")].concat();
    vec![
        Case(
            "a decimal with exponent 2^63",
            hex("c4821b800000000000000001"),
            values(text("1e+9223372036854775808\n")),
        ),
        Case(
            "a bigfloat with exponent 2^63",
            hex("c5821b800000000000000001"),
            values(Refusal(TOO_MANY)),
        ),
        Case(
            "a bigfloat with exponent -2^63",
            hex("c5823b7fffffffffffffff01"),
            values(Refusal(TOO_MANY)),
        ),
        // 2^8388600 has 2,525,221 digits.
        Case(
            "a megabyte decimal",
            [hex("c48222"), bignum(1 << 20, 0)].concat(),
            values(text("16658153")),
        ),
        Case(
            "one over a megabyte power of two",
            [hex("d81e8201"), bignum(1 << 20, 0)].concat(),
            values(Refusal(TOO_MANY)),
        ),
        Case(
            "a ratio of a megabyte to half of one",
            [hex("d81e82"), bignum(1 << 20, 0), bignum(1 << 19, 1)].concat(),
            values(text("[16658153")),
        ),
        Case("a million elements by columns", in_rows, values(text("[[0,0,"))),
        Case("a million dimensions", ones, values(Refusal("depth limit"))),
        // 10^999999 takes 415,241 bytes.
        Case(
            "a megabyte decimal literal",
            ["1.", &"0".repeat(MILLION - 1)].concat().into_bytes(),
            decimals(Answer(hex("c4823a000f423e c25a00065609"))),
        ),
        Case(
            "a larger decimal literal",
            ["1.", &"0".repeat(3 * MILLION)].concat().into_bytes(),
            decimals(Refusal("limit of 1048576 bytes")),
        ),
    ]
}

/// Very many values that are each within the limits, and ordinary ones that must not be refused.
pub(super) fn crowds() -> Vec<Case> {
    let values = |outcome| each(&["json"], "--values", outcome);
    let refused = |name, input| Case(name, input, values(Refusal("outgrow the input")));
    // 5([-32000, 1])
    let long = "c582397cff01";
    let dimensions = [hex("9903e8 1a000f4240"), vec![1; 999]].concat();
    let deep_rows =
        [hex("d828 82"), dimensions, hex("d840"), byte_string(&vec![0; MILLION])].concat();
    vec![
        refused("400,000 long bigfloats as keys", bigfloat_keys(8000, 400_000)),
        refused("400,000 long bigfloats in an array", array_of(400_000, long)),
        refused("400,000 long bigfloats in a sequence", hex(long).repeat(400_000)),
        refused("a million rows, each a thousand arrays deep", deep_rows),
        Case(
            "100,000 short bigfloats as keys",
            bigfloat_keys(3, 100_000),
            values(text(r#"{"0.125":0,"0.375":0,"#)),
        ),
        // Their 22 million digits are more than the input could spend at once.
        Case(
            "30,000 times the least binary64 value",
            hex("c58239043101").repeat(30_000),
            values(text("4.9406564584124654")),
        ),
    ]
}

/// A map with the keys 5([-`places`, 2n + 1]).
fn bigfloat_keys(places: u64, count: u64) -> Vec<u8> {
    let mut map = Head::map(count).encode().to_vec();
    for n in 0..count {
        let entry = [
            Head::tag(5),
            Head::array(2),
            Head::negative(places - 1),
            Head::unsigned(2 * n + 1),
            Head::unsigned(0),
        ];
        entry.iter().for_each(|head| map.extend_from_slice(&head.encode()));
    }
    map
}
