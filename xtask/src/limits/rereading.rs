//! Input that takes quadratic time if a key, a path or a token is read again and again.
//!
//! Each is large enough that such a command runs out of time, and a linear one is far from it.

use nanwire::preferred::Head;
use nanwire_testkit::__private::hex;

use super::case::Outcome::{Answer, Silence};
use super::case::{CONVERT, Case, MILLION, each, text};
use super::items::{array_of, byte_string};

const EMPTY_TYPED_ARRAY: &str = "d85540";

pub(super) fn cases() -> Vec<Case> {
    [unprinted_paths(), printed_paths(), long_tokens(), embedded(), sets(), pastes()]
        .into_iter()
        .flatten()
        .collect()
}

/// A typed array might hold a NaN. These hold none, so no path is needed.
fn unprinted_paths() -> Vec<Case> {
    let long_key = [hex("a1 c2"), byte_string(&vec![0; 400_000])].concat();
    let many_keys = [hex("a1 7828"), vec![b'k'; 40]].concat().repeat(1000);
    let scan = each(&["scan"], "", Silence);
    vec![
        Case(
            "typed arrays under a long key",
            [long_key, array_of(100_000, EMPTY_TYPED_ARRAY)].concat(),
            scan.clone(),
        ),
        Case(
            "typed arrays under a thousand keys",
            [many_keys, array_of(MILLION, EMPTY_TYPED_ARRAY)].concat(),
            scan,
        ),
    ]
}

/// The path of each NaN shows the start of the key, and should read no more of it.
fn printed_paths() -> Vec<Case> {
    let zeros = byte_string(&vec![0; MILLION]);
    let chunks = [hex("5f"), vec![0x40; MILLION], hex("ff")].concat();
    let keys = [
        ("NaNs under a long bignum", [hex("c2"), zeros.clone()].concat()),
        ("NaNs under a long decimal fraction", [hex("c4 82 00 c2"), zeros].concat()),
        ("NaNs under a bignum in chunks", [hex("c2"), chunks.clone()].concat()),
        ("NaNs under a string in chunks", chunks),
        ("NaNs under a long array", array_of(MILLION, "00")),
    ];
    let case = |(name, key)| {
        let input = [hex("a1"), key, array_of(50_000, "f97e01")].concat();
        Case(name, input, each(&["scan"], "", text("at $[")))
    };
    keys.map(case).into()
}

/// Each level of embedding, and each list around a string, has a reason to look inside.
fn embedded() -> Vec<Case> {
    let core = array_of(2 * MILLION, "00");
    let in_strings =
        (0..2000).fold(core.clone(), |inner, _| [hex("81"), byte_string(&inner)].concat());
    let in_arrays = [hex("81").repeat(1000), byte_string(&core)].concat();
    let commands = ["diag", "diag --pretty", "diag --annotate", "check --profile cde", "scan"];
    let views = each(&commands, "--embedded", text(""));
    vec![
        Case("CBOR embedded two thousand times", in_strings, views.clone()),
        Case("embedded CBOR under a thousand arrays", in_arrays, views),
    ]
}

/// Each set has a reason to look at all that is inside, since a float at the core becomes an integer.
fn sets() -> Vec<Case> {
    let core = [hex("82"), array_of(2 * MILLION, "00"), hex("f93c00")].concat();
    let convert = each(&[CONVERT], "--max-depth 1000000", Answer(hex("d90102")));
    let case = |(name, level)| {
        Case(name, [hex(level).repeat(50_000), core.clone()].concat(), convert.clone())
    };
    [("sets, each the member of the next", "d9010281"), ("set tags around each other", "d90102")]
        .map(case)
        .into()
}

/// A paste waits for the end of its line or list, and a dump for its first line.
fn pastes() -> Vec<Case> {
    let pastes = [
        ("hex on one line", "00".repeat(5 * MILLION)),
        ("a list with a line for each byte", format!("[{}]", "128,\n".repeat(3 * MILLION))),
        ("hex after many comments", "# comment\n".repeat(2 * MILLION) + "00"),
    ];
    pastes.map(|(name, paste)| Case(name, paste.into(), each(&["check"], "", Silence))).into()
}

/// Text is read in pieces, and each line holds what looks like the end of the token.
fn long_tokens() -> Vec<Case> {
    let encode = |output| each(&["encode"], "", Answer(output));
    let token = |before: &str, line: &str, count, after: &str| {
        [before, &line.repeat(count), after].concat().into_bytes()
    };
    // The padding makes each piece end with a line, where a parser is keenest to try again.
    let opening_quote = format!("{:>64}", '"');
    let letters = "a".repeat(61);
    let string_lines = 750_000;
    let string_start = format!("{letters}\"\n{letters}");
    let string_head = Head::text(63 * string_lines as u64).encode();
    vec![
        Case(
            "a string with a quote in each line",
            token(&opening_quote, &format!("{letters}\\\"\n"), string_lines, "\""),
            encode([&string_head, string_start.as_bytes()].concat()),
        ),
        Case(
            "a simple value with many comments",
            token("simple(", "#'\n", 10 * MILLION, "1)"),
            encode(hex("e1")),
        ),
        Case(
            "a comment with a star in each line",
            token("/*", "*\"\n", 20 * MILLION, "*/ 1"),
            encode(hex("01")),
        ),
        Case(
            "hex with a quote in each line's comment",
            token("h'", "ab #\\'\n", 8 * MILLION, "'"),
            encode(byte_string(&vec![0xab; 8 * MILLION])),
        ),
    ]
}
