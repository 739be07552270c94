//! The flags that choose cases, and that say what fails.

use crate::codec::TRAP;
use crate::{Tests, audit_codec};

pub(crate) const TESTS: Tests = &[
    ("a_profile_demands_its_bytes", a_profile_demands_its_bytes),
    ("strict_fails_refusals_and_changed_types", strict_fails_refusals_and_changed_types),
    ("groups_can_be_chosen", groups_can_be_chosen),
    ("known_failures_pass_and_others_do_not", known_failures_pass_and_others_do_not),
];

fn fails(flags: &[&str], case: &str, answer: &str) -> bool {
    let run = audit_codec(&[flags, &["--failures"]].concat(), &["replace", case, answer]);
    assert_ne!(run.code, Some(2), "{}", run.err);
    run.out.lines().any(|line| line == case)
}

fn a_profile_demands_its_bytes() {
    for (profile, group, case, right, wrong) in [
        ("cde", "zeros", "fa80000000", "f98000", "fa80000000"),
        ("cde", "zeros", "f90000", "f90000", "00"),
        ("cde", "nans", "f97e01", "f97e01", "f97e00"),
        ("dcbor", "zeros", "f98000", "00", "f98000"),
        ("dcbor", "nans", "f97e01", "f97e00", "f97e01"),
        ("dcbor", "nans", "f97e01", "d866427e01", "d866427e00"),
        ("ctap2", "zeros", "fa80000000", "fa80000000", "f98000"),
        ("dag-cbor", "nans", "f97e00", "error", "f97e00"),
    ] {
        let flags = ["--profile", profile, "--strict", "--only", group];
        assert!(!fails(&flags, case, right) && fails(&flags, case, wrong), "{profile} {case}");
    }
}

fn strict_fails_refusals_and_changed_types() {
    for (answer, is_failure) in [("f90000", false), ("00", true), ("error", true)] {
        assert_eq!(fails(&["--strict", "--only", "zeros"], "fa00000000", answer), is_failure);
    }
}

fn groups_can_be_chosen() {
    let run = audit_codec(
        &["--json", "--only", "zeros,nans", "--only=bignums", "--skip=nans"],
        &["echo"],
    );
    let groups: Vec<_> = run.json_lines().iter().map(|group| group["group"].clone()).collect();
    assert_eq!(groups, ["zeros", "bignums"]);
    for (flags, why) in
        [(["--only=nan", "--json"], "it has nans, "), (["--only=nans", "--skip=nans"], "no case")]
    {
        let run = audit_codec(&flags, &["echo"]);
        assert!(run.code == Some(2) && run.err.contains(why), "{}", run.err);
    }
}

fn known_failures_pass_and_others_do_not() {
    let folder = tempfile::TempDir::new().unwrap();
    let path = folder.path().join("known.txt");
    let file = path.to_str().unwrap();
    let faulty = ["replace", "f98000", "00", TRAP, "02"];
    assert_eq!(audit_codec(&["--failures", "-o", file], &faulty).code, Some(1));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), format!("f98000\n{TRAP}\n"));

    std::fs::write(&path, format!("\u{feff}# Zeros\r\nF98000 # the sign\r\n\r\n{TRAP}")).unwrap();
    let run = audit_codec(&["--known", file], &faulty[..3]);
    assert_eq!((run.code, run.err), (Some(0), format!("nanwire: now passes: {TRAP}\n")));
    let run = audit_codec(&["--known", file], &[&faulty[..], &["f90001", "00"]].concat());
    let message =
        "1 case failed beyond the known ones; the first is f90001 in the group subnormals";
    assert_eq!((run.code, run.err), (Some(1), format!("nanwire: error: {message}\n")));
}
