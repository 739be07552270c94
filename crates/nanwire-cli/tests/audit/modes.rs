//! Each mode passes a right codec, and one of them catches each planted fault.

use std::collections::BTreeMap;
use std::panic::catch_unwind;

use nanwire_testkit::__private::{hex, to_hex};

use crate::planted::{Fault, Slip};
use crate::{Run, Tests, audit, audit_codec};

pub(crate) const TESTS: Tests = &[
    ("a_right_codec_passes_each_mode", a_right_codec_passes_each_mode),
    ("each_planted_fault_is_caught", each_planted_fault_is_caught),
    ("every_one_bit_slip_is_caught", every_one_bit_slip_is_caught),
    ("wrong_items_are_wrong_in_their_groups_way", wrong_items_are_wrong_in_their_groups_way),
    ("skips_and_junk", skips_and_junk),
];

/// A fault, the mode and the group that show it, and a case that fails.
const FAULTS: [(Fault, &str, &str, &str); 24] = [
    (Fault::NanLosesSign, "encode", "nans", "f64 fff8000000000000"),
    (Fault::PayloadIsReplaced, "encode", "nans", "f32 7fc02000"),
    (Fault::NanBecomesInfinity, "encode", "nans", "f64 7ff0000000000001"),
    (Fault::TopBinadeIsRounded, "encode", "boundaries", "f32 477ff000"),
    (Fault::TopBinadeIsLong, "encode", "boundaries", "f32 47000000"),
    (Fault::SubnormalIsCut, "encode", "boundaries", "f32 33000000"),
    (Fault::ZeroIsLong, "encode", "zeros", "f32 80000000"),
    (Fault::IntegerIsLong, "encode", "integers", "u16 65535"),
    (Fault::SwapsDoubles, "encode", "boundaries", "f64 3ff0000000000001"),
    (Fault::WideningQuiets, "decode", "nans", "f64 f97d00"),
    (Fault::RoundsTwice, "decode", "boundaries", "f16 fb3ff0020000000001"),
    (Fault::NarrowingCuts, "decode", "integers", "f32 fb41dfffffffffffff"),
    (Fault::OverflowTurnsNegative, "decode", "integers", "f16 fa4f000000"),
    (Fault::TakesOnlyItsWidth, "decode", "zeros", "f64 f90000"),
    (Fault::FloatMustFillItsHead, "decode", "subnormals", "f32 f90001"),
    (Fault::NegativeWraps, "decode", "integers", "i64 3bffffffffffffffff"),
    (Fault::IntegerWraps, "decode", "integers", "u8 190100"),
    (Fault::FractionIsDropped, "decode", "boundaries", "u8 f93e00"),
    (Fault::Tag3IsOffByOne, "decode", "bignums", "i64 c34101"),
    (Fault::LaterChunksAreDropped, "decode", "bignums", "u16 c25f41014100ff"),
    (Fault::RefusesAll, "decode", "zeros", "u8 00"),
    (Fault::BignumContentIsUnchecked, "reject", "invalid", "c28105"),
    (Fault::PadsWhatIsCutOff, "reject", "malformed", "f93e"),
    (Fault::TakesReservedHeads, "reject", "malformed", "1c"),
];

/// What a driver for the planted codec answers. The `args` are the mode and the fault's name.
pub(crate) fn answer(args: &[String], line: &str) -> String {
    let mut faults = FAULTS.iter().map(|row| row.0).chain([Fault::None, Fault::PanicsWhenCutOff]);
    let fault = faults.find(|fault| format!("{fault:?}") == args[1]).unwrap();
    let (ty, text) = line.split_once(' ').unwrap_or(("f64", line));
    let size: u32 = ty[1..].parse().unwrap();
    let least = if ty.starts_with('i') { -(1 << (size - 1)) } else { 0 };
    let answer = catch_unwind(|| match (args[0].as_str(), ty.starts_with('f')) {
        ("encode", true) => {
            Some(to_hex(fault.write_float(size, u128::from_str_radix(text, 16).unwrap())))
        }
        ("encode", false) => Some(to_hex(fault.write_integer(text.parse().unwrap()))),
        (_, true) => {
            let bits = fault.read_float(size, &hex(text))?;
            Some(format!("{bits:0digits$X}", digits = size as usize / 4))
        }
        (_, false) => fault.read_integer(least, size, &hex(text)).map(|value| value.to_string()),
    });
    answer.map_or("panic".into(), |answer| answer.unwrap_or("error".into()))
}

fn audit_planted(mode: &str, flags: &[&str], fault: Fault) -> Run {
    let profile: &[_] = if mode == "encode" { &["--profile", "preferred"] } else { &[] };
    let flags = [&["--mode", mode], profile, flags].concat();
    audit_codec(&flags, &["planted", mode, &format!("{fault:?}")])
}

fn a_right_codec_passes_each_mode() {
    for mode in ["decode", "encode", "reject"] {
        let run = audit_planted(mode, &["--json"], Fault::None);
        assert_eq!((run.code, run.err.as_str()), (Some(0), ""), "{}", run.out);
        assert!(run.json_lines().iter().all(|group| group["failed"] == 0));
    }
}

fn each_planted_fault_is_caught() {
    let panic = (Fault::PanicsWhenCutOff, "reject", "malformed", "1901");
    for (fault, mode, group, case) in FAULTS.into_iter().chain([panic]) {
        let run = audit_planted(mode, &["--failures", "--only", group], fault);
        assert_eq!(run.code, Some(1), "{fault:?}: {}", run.err);
        assert!(run.out.lines().any(|line| line == case), "{fault:?}: {:.200}", run.out);
    }
}

/// One run plays all slips, each in the first case that shows it.
fn every_one_bit_slip_is_caught() {
    let floats: Vec<_> = (audit(&["--list"]).json_lines().iter())
        .filter(|case| case["group"] != "tag-102")
        .filter_map(|case| {
            Some((case["hex"].as_str()?.to_owned(), case["bits"].as_str()?.to_owned()))
        })
        .map(|(item, bits)| (item, 4 * bits.len() as u32, u128::from_str_radix(&bits, 16).unwrap()))
        .collect();
    let mut wrong = BTreeMap::new();
    for slip in Slip::all() {
        let mut of_width = floats.iter().filter(|(_, width, _)| *width == slip.width);
        let first = of_width.find_map(|(item, _, bits)| Some((item, slip.wrong_item(*bits)?)));
        let (item, answer) = first.unwrap_or_else(|| panic!("no case shows {slip:?}"));
        wrong.insert(item.as_str(), to_hex(answer));
    }
    let pairs = wrong.iter().flat_map(|(item, answer)| [*item, answer]);
    let run =
        audit_codec(&["--failures"], &["replace"].into_iter().chain(pairs).collect::<Vec<_>>());
    let mut failures: Vec<_> = run.out.lines().collect();
    failures.sort_unstable();
    assert_eq!(failures, wrong.into_keys().collect::<Vec<_>>());
}

/// The items are written from the specifications, so the walker and `check` give a second opinion.
fn wrong_items_are_wrong_in_their_groups_way() {
    let valid = nanwire_profile::Rules::new(nanwire_profile::Profile::Valid);
    for case in audit(&["--list", "--mode", "reject"]).json_lines() {
        let item = hex(case["line"].as_str().unwrap());
        let is_well_formed = nanwire_walk::Walker::new(&item[..]).skip_item().is_ok();
        assert_eq!(is_well_formed, case["group"] == "invalid", "{case}");
        assert!(valid.check(&item).is_err(), "{case}");
    }
}

fn skips_and_junk() {
    let always = |mode, answer| {
        audit_codec(&["--mode", mode, "--only", "zeros", "--json"], &["always", answer])
    };
    let run = always("encode", "skip");
    assert!(run.code == Some(1) && run.err.contains("no case came back"), "{}", run.err);
    let group = &run.json_lines()[0];
    assert!(group["skipped"] == group["cases"] && group["failed"] == 0, "{group}");
    for (answer, why) in [("0.0", "is not 16 hex digits"), ("0000", "is not 16 hex digits")] {
        let run = always("decode", answer);
        assert!(run.code == Some(2) && run.err.contains(why), "{}", run.err);
    }
}
