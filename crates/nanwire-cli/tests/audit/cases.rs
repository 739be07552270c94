//! What `--list` prints, held against the test kit's oracle.

use std::collections::BTreeSet;
use std::process::Command;

use nanwire_testkit::__private::{hex, to_hex};
use nanwire_testkit::oracle;
use serde_json::Value;

use crate::{Tests, audit};

pub(crate) const TESTS: Tests = &[
    ("cases_are_valid_distinct_and_in_groups", cases_are_valid_distinct_and_in_groups),
    ("bits_and_preferred_agree_with_the_oracle", bits_and_preferred_agree_with_the_oracle),
    ("groups_hold_what_they_are_named_for", groups_hold_what_they_are_named_for),
    ("every_edge_has_its_neighbours", every_edge_has_its_neighbours),
    ("the_nan_tag_can_be_chosen", the_nan_tag_can_be_chosen),
];

struct Case {
    group: String,
    bytes: Vec<u8>,
    notation: String,
    /// Width and bits.
    float: Option<(u32, u128)>,
    preferred: Vec<u8>,
}

fn list(flags: &[&str]) -> Vec<Case> {
    let case = |line: &Value| {
        let text = |key: &str| line[key].as_str().unwrap();
        let bits = line.get("bits").unwrap().as_str();
        Case {
            group: text("group").into(),
            bytes: hex(text("hex")),
            notation: text("notation").into(),
            float: bits
                .map(|bits| (4 * bits.len() as u32, u128::from_str_radix(bits, 16).unwrap())),
            preferred: hex(text("preferred")),
        }
    };
    audit(&[&["--list"], flags].concat()).json_lines().iter().map(case).collect()
}

fn cases_are_valid_distinct_and_in_groups() {
    let cases = list(&[]);
    let distinct: BTreeSet<_> = cases.iter().map(|case| &case.bytes).collect();
    assert!(distinct.len() == cases.len() && cases.len() > 2000);
    let mut groups: Vec<_> = cases.iter().map(|case| case.group.as_str()).collect();
    groups.dedup();
    let names = "nans tag-102 zeros subnormals boundaries integers bignums decimals bigfloats rationals typed-arrays";
    assert_eq!(groups.join(" "), names);
    for case in &cases {
        assert_eq!(nanwire_diag::parse(&case.notation).unwrap(), case.bytes);
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, cases.iter().flat_map(|case| case.bytes.clone()).collect::<Vec<_>>())
        .unwrap();
    let mut check = Command::new(env!("CARGO_BIN_EXE_nanwire"));
    assert!(check.args(["check", "--from", "bin"]).arg(file.path()).status().unwrap().success());
}

/// The argument of the first head, and what follows the head.
fn split_head(item: &[u8]) -> (u64, &[u8]) {
    match item[0] & 31 {
        small @ ..24 => (small.into(), &item[1..]),
        size => {
            let (argument, rest) = item[1..].split_at(1 << (size - 24));
            (from_big_endian(argument), rest)
        }
    }
}

fn from_big_endian(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |value, &byte| value << 8 | u64::from(byte))
}

/// The content of a byte string.
fn joined_chunks(string: &[u8]) -> Vec<u8> {
    let [0x5f, chunks @ .., 0xff] = string else { return split_head(string).1.into() };
    let (mut rest, mut content) = (chunks, Vec::new());
    while !rest.is_empty() {
        let (len, after) = split_head(rest);
        content.extend(&after[..len as usize]);
        rest = &after[len as usize..];
    }
    content
}

/// RFC 8949 4.1.
fn shortest_head(major: u8, argument: u64) -> Vec<u8> {
    let (info, len) = match argument {
        ..24 => (argument as u8, 0),
        24..0x100 => (24, 1),
        0x100..0x1_0000 => (25, 2),
        0x1_0000..0x1_0000_0000 => (26, 4),
        _ => (27, 8),
    };
    [&[major << 5 | info], &argument.to_be_bytes()[8 - len..]].concat()
}

fn bits_and_preferred_agree_with_the_oracle() {
    for Case { bytes, float, preferred, .. } in list(&[]) {
        let expected = match (float, bytes[0]) {
            (Some((width, bits)), 0xd8) => {
                assert_eq!(bytes, oracle::tagged_item(width, bits));
                bytes.clone()
            }
            (Some((width, bits)), _) => {
                assert_eq!(bytes, oracle::float_item(width, bits));
                oracle::preferred(width, bits)
            }
            (None, first @ ..0x40) => shortest_head(first >> 5, split_head(&bytes).0),
            // RFC 8949 3.4.3.
            (None, tag @ (0xc2 | 0xc3)) => {
                let content = joined_chunks(&bytes[1..]);
                let digits: Vec<_> =
                    content.iter().copied().skip_while(|&byte| byte == 0).collect();
                match digits.len() {
                    ..=8 => shortest_head(tag - 0xc2, from_big_endian(&digits)),
                    len => [vec![tag], shortest_head(2, len as u64), digits].concat(),
                }
            }
            (None, _) => bytes.clone(),
        };
        assert_eq!(to_hex(preferred), to_hex(expected), "{}", to_hex(bytes));
    }
}

fn groups_hold_what_they_are_named_for() {
    let mut nan_kinds = BTreeSet::new();
    let mut array_tags = BTreeSet::new();
    for Case { group, bytes, float, .. } in list(&[]) {
        let (major, argument) = (bytes[0] >> 5, split_head(&bytes).0);
        let belongs = match (group.as_str(), float) {
            ("nans" | "tag-102", Some((width, bits))) => {
                let quiet_bit = bits >> (oracle::significand_bits(width) - 1) & 1;
                nan_kinds.insert((major, width, bits >> (width - 1), quiet_bit));
                oracle::is_nan(width, bits) && (major == 6) == (group == "tag-102")
            }
            ("zeros", Some((width, bits))) => bits & !(1 << (width - 1)) == 0,
            ("zeros", None) => (major, argument) == (0, 0),
            ("subnormals", Some((width, bits))) => {
                let (width, bits) = oracle::shortest(width, bits);
                bits & oracle::infinity(width) == 0 && bits & !(1 << (width - 1)) != 0
            }
            ("boundaries" | "integers", Some((width, bits))) => !oracle::is_nan(width, bits),
            ("integers", None) => major < 2,
            ("bignums", None) => matches!((major, argument), (6, 2 | 3)),
            ("decimals", None) => (major, argument) == (6, 4),
            ("bigfloats", None) => (major, argument) == (6, 5),
            ("rationals", None) => (major, argument) == (6, 30),
            ("typed-arrays", None) => {
                array_tags.insert(argument);
                major == 6
            }
            _ => false,
        };
        assert!(belongs, "{} in {group}", to_hex(bytes));
    }
    // Two signs and two kinds, at three widths as a float and at four in the tag.
    assert_eq!(nan_kinds.len(), 2 * 2 * (3 + 4));
    assert_eq!(array_tags, (64..76).chain(77..88).collect());
}

fn every_edge_has_its_neighbours() {
    let cases: BTreeSet<_> = list(&[]).into_iter().map(|case| case.bytes).collect();
    let assert_has = |item: Vec<u8>| assert!(cases.contains(&item), "{}", to_hex(&item));
    for width in [16, 32, 64] {
        for edge in [1, 1 << oracle::significand_bits(width), oracle::infinity(width) - 1] {
            for wider in [16, 32, 64].into_iter().filter(|&wider| wider >= width) {
                let bits = oracle::exact(width, edge, wider).unwrap();
                for neighbour in bits - 1..=bits + 1 {
                    assert_has(oracle::float_item(wider, neighbour));
                    assert_has(oracle::float_item(wider, neighbour | 1 << (wider - 1)));
                }
            }
        }
    }
    for edge in [1 << 53, 1 << 63, u64::MAX - 1] {
        for argument in edge - 1..=edge + 1 {
            assert_has(shortest_head(0, argument));
            assert_has(shortest_head(1, argument));
        }
    }
    // 2^64, and 1.0 as a binary32 in an array of each byte order.
    for item in ["c249010000000000000000", "fa5f800000", "d851443f800000", "d855440000803f"] {
        assert_has(hex(item));
    }
}

fn the_nan_tag_can_be_chosen() {
    let first_tagged = |tag| {
        let case = list(&["--nan-tag", tag]).into_iter().find(|case| case.group == "tag-102");
        case.map(|case| to_hex(case.bytes))
    };
    assert_eq!(first_tagged("200").as_deref(), Some("d8c8427e00"));
    assert_eq!(first_tagged("none"), None);
}
