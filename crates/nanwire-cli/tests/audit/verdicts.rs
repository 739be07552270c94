//! How answers are counted, and what that makes of the exit code.

use serde_json::{Value, json};

use crate::codec::TRAP;
use crate::{Tests, audit_codec};

pub(crate) const TESTS: Tests = &[
    ("any_manner_of_echo_keeps_all", any_manner_of_echo_keeps_all),
    ("a_refusal_is_no_changed_value", a_refusal_is_no_changed_value),
    ("each_answer_has_its_class", each_answer_has_its_class),
    ("a_malformed_answer_is_a_finding", a_malformed_answer_is_a_finding),
    ("only_a_changed_value_fails", only_a_changed_value_fails),
    (
        "the_table_reaches_a_file_despite_a_changed_value",
        the_table_reaches_a_file_despite_a_changed_value,
    ),
];

fn assert_all_are(behaviour: &str, outcome: &str) -> Vec<Value> {
    let run = audit_codec(&["--json"], &[behaviour]);
    let none_back = "nanwire: error: no case came back: each was refused or skipped\n";
    let verdict = if outcome == "refused" { (Some(1), none_back) } else { (Some(0), "") };
    assert_eq!((run.code, run.err.as_str()), verdict, "{behaviour}");
    let groups = run.json_lines();
    assert_eq!(groups.len(), 11);
    assert!(groups.iter().all(|group| group[outcome] == group["cases"]), "{}", run.out);
    groups
}

fn any_manner_of_echo_keeps_all() {
    for behaviour in ["echo", "buffer", "untidy", "chatter"] {
        assert_all_are(behaviour, "kept");
    }
}

fn a_refusal_is_no_changed_value() {
    let example =
        json!({"sent": {"hex": "f97e00", "notation": "NaN"}, "got": {"error": "error: \"no\""}});
    assert_eq!(assert_all_are("refuse", "refused")[0]["examples"], json!({"refused": example}));
}

fn each_answer_has_its_class() {
    // A group, a case, its answer, and the class of that.
    let rows = [
        ("nans", "fa7fc00000", "f97e00", "encoding"),
        ("nans", "f97e00", "d866427e00", "type"),
        ("nans", "fa7f800001", "fa7fc00001", "value"),
        ("tag-102", "d866427e00", "427e00", "value"),
        ("zeros", "f90000", "00", "type"),
        ("zeros", "f98000", "00", "value"),
        ("boundaries", TRAP, "f6", "value"),
        ("integers", "1b0020000000000001", "fa5a000000", "value"),
        ("bignums", "c24101", "01", "encoding"),
        ("decimals", "c482200f", "f93e00", "type"),
        ("typed-arrays", "d8404101", "8101", "type"),
        ("typed-arrays", "d84040", "d8404100", "value"),
    ];
    let pairs = rows.iter().flat_map(|&(_, case, answer, _)| [case, answer]);
    let run = audit_codec(&["--json"], &["replace"].into_iter().chain(pairs).collect::<Vec<_>>());
    assert_eq!((run.code, run.err.as_str()), (Some(1), "nanwire: error: 6 values changed\n"));
    for group in run.json_lines() {
        for class in ["encoding", "type", "value", "refused"] {
            let row = rows.iter().find(|row| group["group"] == row.0 && row.3 == class);
            assert_eq!(group[class], usize::from(row.is_some()), "{class} in {group}");
            if let Some(&(_, case, answer, "type" | "value")) = row {
                let example = &group["examples"][class];
                assert_eq!([&example["sent"]["hex"], &example["got"]["hex"]], [case, answer]);
            }
        }
    }
}

fn only_a_changed_value_fails() {
    for (answer, code) in [("f93c00", 0), ("01", 0), ("error", 0), ("02", 1), ("61ff", 1)] {
        assert_eq!(audit_codec(&[], &["replace", TRAP, answer]).code, Some(code), "{answer}");
    }
}

fn a_malformed_answer_is_a_finding() {
    for (answer, why) in [("f93c", "lacks"), ("ff", "break"), ("f93c0000", "more follows")] {
        let run = audit_codec(&[], &["replace", TRAP, answer]);
        assert_eq!((run.code, run.err.as_str()), (Some(1), "nanwire: error: 1 value changed\n"));
        assert!(
            run.out.contains(&format!("got   {answer}  / ")) && run.out.contains(why),
            "{}",
            run.out
        );
    }
}

fn the_table_reaches_a_file_despite_a_changed_value() {
    let folder = tempfile::TempDir::new().unwrap();
    let path = folder.path().join("report.txt");
    let run = audit_codec(
        &["-o", path.to_str().unwrap()],
        &["replace", "f98000", "00", "fa80000000", "00"],
    );
    assert_eq!(run.code, Some(1));
    let report = std::fs::read_to_string(path).unwrap();
    assert!(
        report.contains(
            "\nzeros            11     9           0             0              2        0\n"
        ),
        "{report}"
    );
    assert!(
        report.ends_with("\nzeros, value changed:\n  sent  f98000  -0.0\n  got   00  0\n"),
        "{report}"
    );
}
