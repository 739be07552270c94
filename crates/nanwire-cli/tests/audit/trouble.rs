//! Commands that give no proper answer: exit code 2, and a message that names the case.

use crate::codec::TRAP;
use crate::{Run, Tests, audit, audit_codec};

pub(crate) const TESTS: Tests = &[
    ("a_command_that_cannot_start", a_command_that_cannot_start),
    ("a_command_that_ends_early", a_command_that_ends_early),
    ("a_command_that_hangs", a_command_that_hangs),
    ("a_fault_after_the_last_answer", a_fault_after_the_last_answer),
    #[cfg(unix)]
    ("a_command_that_still_reads_does_not_hang", a_command_that_still_reads_does_not_hang),
    ("junk", junk),
    ("wrong_usage", wrong_usage),
];

const AT_FIRST: &str = "f97e00 in the group nans";
const AT_TRAP: &str = "fa3f800000 in the group boundaries";
const AT_END: &str = "after the last case: d85740 in the group typed-arrays";

#[track_caller]
fn assert_trouble(run: Run, words: &[&str]) {
    assert_eq!((run.code, run.out.as_str()), (Some(2), ""), "{}", run.err);
    assert!(words.iter().all(|word| run.err.contains(word)), "{}", run.err);
}

fn a_command_that_cannot_start() {
    // A shell would run this.
    assert_trouble(audit(&["--", "echo 00"]), &["cannot start echo 00", AT_FIRST]);
}

fn a_command_that_ends_early() {
    assert_trouble(audit_codec(&[], &["die"]), &["failed", AT_TRAP, "stderr: out of cheese"]);
    assert_trouble(audit_codec(&[], &["stop"]), &["too few lines", AT_TRAP]);
    assert_trouble(audit_codec(&[], &["abandon"]), &["failed", AT_TRAP]);
}

fn a_command_that_hangs() {
    for (behaviour, place) in [("deaf", AT_FIRST), ("hang", AT_TRAP), ("linger", AT_END)] {
        assert_trouble(audit_codec(&["--timeout", "2"], &[behaviour]), &["hung for 2s", place]);
    }
}

fn a_fault_after_the_last_answer() {
    assert_trouble(audit_codec(&[], &["extra"]), &["too many lines", AT_END]);
    assert_trouble(audit_codec(&[], &["fail"]), &["failed", ": 3)", AT_END]);
}

fn junk() {
    for (answer, why) in
        [("", "is empty"), ("1.0", "is not hex"), ("f93c0", "is not hex"), ("skip", "is not hex")]
    {
        assert_trouble(audit_codec(&[], &["replace", TRAP, answer]), &[why, AT_TRAP]);
    }
    assert_trouble(audit_codec(&[], &["endless"]), &["more than 65536 bytes", AT_TRAP]);
    assert_trouble(audit_codec(&[], &["binary"]), &["is not UTF-8", AT_TRAP]);
}

fn wrong_usage() {
    assert_trouble(audit(&[]), &["COMMAND"]);
    assert_trouble(audit_codec(&["--list"], &["echo"]), &["cannot be used with"]);
    for seconds in ["--timeout=0", "--timeout=-1", "--timeout=nan", "--timeout=soon"] {
        assert_trouble(audit_codec(&[seconds], &["echo"]), &["seconds above 0"]);
    }
}

#[cfg(unix)]
fn a_command_that_still_reads_does_not_hang() {
    let run = audit_codec(&["--timeout", "0.7", "--only", "nans,tag-102"], &["slow-reader"]);
    assert_eq!(run.code, Some(0), "{}", run.err);
}
