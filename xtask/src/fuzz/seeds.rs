//! The inputs that a fuzz target starts from, beside its corpus.

use anyhow::Result;
use nanwire::diag::{Printer, View, parse};
use nanwire_test_support::oracle::documents;
use nanwire_testkit::__private::{Rng, cases, faulty_items, items};
use nanwire_testkit::{floats, oracle};

/// How many inputs each target starts from.
const SEEDS: u64 = 100;

/// What mutation alone is slow to reach. Maps above 1 KiB are sorted in another way than small ones.
const RARE_SHAPES: [&str; 15] = [
    "[55799(1003([{1: NaN, 2: ITEM}, null])), 113([[ITEM], 6(0)]), 57337([4, 15(1)])]",
    "258([1, 2.0, 258([NaN, ITEM]), 2(h'03'), {258([4.0]): 0}])",
    r#"256([{"b": "one", "a": 25(0), "c": (_ "tw", "o")}, float'7f800001', 2(h'000001'), "end", 25(1), ITEM])"#,
    r#"[28({2: 28([1]), 1: 28("x"), 3: 29(2)}), 296([28(ITEM), 29(0)]), 29(1), 57343([57344, ["a"], 1])]"#,
    "[24(<<ITEM>>), 63((_ <<ITEM>>, <<NaN>>)), {24(<<{1: 2}>>): 24((_ h'f9', h'7e01'))}]",
    "[1001({1: float'7e01', 2: ITEM}), 1002({1.0: 0}), 1(28(NaN))]",
    "{0: 0, 1: 0, 2: 0, 3: 0, 4.5: 0, [5]: 0, 6.0: 0, 'seven': 0, ITEM: 0}",
    r#"{"b": {2: "LONG", 1: ITEM}, "a": 0}"#,
    r#"{{2: "LONG", 1: 0}: ITEM, {1: 0, 2: "LONG!"}: 1}"#,
    "40([[1, 2], 80(h'7e017c00')])",
    "1040([_ [1], 41([ITEM])])",
    "1040([[2, 2], [4([-2, 1990]), 30([1, 3]), 5([-3, 18446744073709551617]), ITEM]])",
    "[264([18446744073709551616, -3]), 265([1, 1]), 268([-2, 0, 1]), 269([0, 7, 6]), 270([1, 8, 1])]",
    r#"[0("2024-04-30T23:59:60.5+01:00"), 102(h'7fff8000000000000000000000000000'), 5([-112, 1])]"#,
    r#"{"a": 42(h'0001a902000161'), "b": 42(h'001220 0102030405060708090a0b0c0d0e0f10 1112131415161718191a1b1c1d1e1f20')}"#,
];
const NUMBER_TEXTS: [&str; 10] = [
    "-nan:0x7a2",
    "inf",
    "-19.90",
    "1.00000005960464477539062500000001e0",
    "65520e-0",
    "0x1.0000000000000000000000000000801p-14",
    "-340282366920938463463374607431768211457/40",
    "7922816251426433759354395033.50",
    "-0.00e+5",
    "-Infinity",
];
const LITERALS: [&str; 3] = [
    "[DT'1969-07-21T02:56:16.25+01:00', dt'2000-02-29t00:00:60z', 1001({1: 0.5})]",
    "[IP'192.0.2.0/24', ip'2001:db8::42', IP'::ffff:10.0.0.0/104']",
    "268([-2, 1990, 1])",
];
const CLAIMS: [&str; 3] = [
    r#"{1: 7, -1: 1.5, 2: 1(0.1), "payload": [_ NaN]}"#,
    r#"{_ -1: 3, 7(1_0): 2(h'05'), "1": 0, '2': 0, 9: null, 2: 1(102(h'7e01'))}"#,
    r#"{"payload": 80(h'3c007e01'), -1: 4([-1, 5])}"#,
];
const JSON_TEXTS: [&str; 9] = [
    r#""float'7fc00001'""#,
    r#"["-Infinity", null]"#,
    r#"["19.90", "1e-30", 0.5, -7, 340282366920938463463374607431768211456]"#,
    r#""-22/7""#,
    r#""102(h'7fff8000000000000000000000000001')""#,
    "-170141183460469231731687303715884105728",
    "19.90",
    "[[1, -2], []]",
    r#"{"@@TAGGED@@": [102, [126, 1]]}"#,
];
const PASTES: [&str; 7] = [
    r"b'\xf9~\x01\n'",
    "char a[] = {0xf9, /* a NaN */ 0x7e, 1};\nint len = 3;",
    "00000000  01 01  |..|\n*\n00000008\n",
    "0030   83 01   ..\n0032   02 03   ..\n",
    "0000000 01 01\n*\n0000010 02  >.<\n0000011\n",
    "byte[] a = new byte[] {(byte) 0xf9, 126, -1};",
    "Uint8Array(2) [ 24, 100 ]\n<Buffer 18 64>\n[24 10]\nbytes.fromhex('00')",
];

/// Seeds in the form that the target reads.
pub(super) fn generated(target: &str) -> Result<Vec<Vec<u8>>> {
    (0..SEEDS).map(|seed| make_seed(target, seed)).collect()
}

/// The cases of the test kit and of `nanwire audit`, for the targets that read one number.
pub(super) fn shared_cases(target: &str) -> Vec<Vec<u8>> {
    if !matches!(target, "numbers" | "tag102" | "typed_arrays") {
        return Vec::new();
    }
    let numbers = cases::numbers(Some(102)).into_iter().map(|case| case.item);
    numbers.chain(faulty_items::malformed()).chain(faulty_items::invalid(Some(102))).collect()
}

/// One of the test kit's boundaries, or a random pattern near such a place.
fn float_item(rng: &mut Rng, width: u32) -> Vec<u8> {
    let boundaries = floats::boundaries(width);
    let bits = if rng.bool() {
        boundaries[rng.usize(..boundaries.len())]
    } else {
        floats::edgy(rng, width)
    };
    oracle::float_item(width, bits)
}

fn make_seed(target: &str, seed: u64) -> Result<Vec<u8>> {
    let mut item = items::item(seed).bytes;
    let mut rng = Rng::with_seed(seed);
    if seed >= 70 {
        let inner = Printer::new().print(&item)?;
        let padding = "x".repeat(1030);
        item = parse(
            &RARE_SHAPES[seed as usize % RARE_SHAPES.len()]
                .replace("ITEM", &inner)
                .replace("LONG", &padding),
        )?;
    }
    let print = |view| Printer::new().with_view(view).print(&item).map(String::into_bytes);
    Ok(match target {
        "number_text" if seed < 10 => NUMBER_TEXTS[seed as usize].into(),
        "number_text" if seed < 40 => {
            let tag = [4, 5, 30, 264, 265, 268, 269, 270][seed as usize % 8];
            let option = if tag < 268 { "" } else { ", 1" };
            parse(&format!("{tag}([{}, {}{option}])", rng.i8(..), rng.u128(..) >> rng.u32(..128)))?
        }
        "cbor_format" if seed < 3 => parse(CLAIMS[seed as usize])?,
        "adapters" if seed < 9 => [&[0], JSON_TEXTS[seed as usize].as_bytes()].concat(),
        "cbor_meaning" | "adapters" if seed < 70 => {
            [vec![rng.u8(..)], documents::any(seed)].concat()
        }
        "cbor_meaning" | "adapters" => [vec![rng.u8(..)], item].concat(),
        "diag_text" if seed < 3 => LITERALS[seed as usize].into(),
        // More digits than can matter for rounding.
        "diag_text" if seed == 3 => format!("0.00{}e-2", "5".repeat(800)).into(),
        "diag_text" if seed < 14 => NUMBER_TEXTS[seed as usize - 4].into(),
        "diag_text" => print(View::Pretty)?,
        "hex_input" if seed < 7 => PASTES[seed as usize].into(),
        "hex_input" => print(View::Annotated)?,
        "profiles" => [vec![rng.u8(..), rng.u8(..)], item].concat(),
        // Two bytes choose the rules. Then each number comes after a count of its repeats.
        "runs" => {
            let mut seed = vec![rng.u8(..), rng.u8(..)];
            for _ in 0..8 {
                seed.push(rng.u8(..100));
                seed.extend(match [16, 32, 64, 0][rng.usize(..4)] {
                    0 => oracle::integer((rng.i64(..) >> rng.u32(..64)).into()),
                    width => float_item(&mut rng, width),
                });
            }
            seed
        }
        // Long enough for blocks: runs of one width, and mixes.
        _ if target.starts_with("bulk_") => {
            let widths = [&[16][..], &[32], &[64], &[16, 32], &[16, 32, 64]][seed as usize % 5];
            let floats = (0..120).flat_map(|_| {
                let width = widths[rng.usize(..widths.len())];
                float_item(&mut rng, width)
            });
            [0x98, 120].into_iter().chain(floats).collect()
        }
        _ => item,
    })
}
