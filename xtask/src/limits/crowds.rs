//! Very many small things in one item, where a few bytes kept for each would outgrow the input.
//!
//! These cases must also stay within the memory that the manual allows.

use nanwire::preferred::Head;
use nanwire_testkit::__private::hex;

use super::case::Outcome::{Answer, Refusal};
use super::case::{CONVERT, Case, MILLION, each, readers, text};
use super::items::{array_of, byte_string};

pub(super) fn cases() -> Vec<Case> {
    let references = [hex("d90100 82 63616263"), array_of(MILLION, "d81900")].concat();
    let shared_values = array_of(MILLION / 2, "82 d81c80 d81d00");
    let embedded_items = array_of(MILLION / 2, "d818 42 9fff");
    let in_tag_24 = |item: Vec<u8>| [hex("d818"), byte_string(&item)].concat();
    let nested_embedding = (0..400).fold(byte_string(&vec![0; MILLION]), |item, _| in_tag_24(item));
    vec![
        repeated_keys(),
        distinct_keys(),
        already_dcbor("a million string references", references),
        already_dcbor("half a million shared values", shared_values),
        already_dcbor("half a million embedded items", embedded_items),
        already_dcbor("a megabyte embedded 400 times over", nested_embedding),
        Case(
            "two million arrays of indefinite length",
            array_of(2 * MILLION, "9fff"),
            readers("", &[(CONVERT, Answer(array_of(2 * MILLION, "80")))]),
        ),
    ]
}

fn already_dcbor(name: &'static str, input: Vec<u8>) -> Case {
    let runs = readers("", &[(CONVERT, Answer(input.clone()))]);
    Case(name, input, runs)
}

fn repeated_keys() -> Case {
    let input = [Head::map(2 * MILLION as u64).encode().to_vec(), vec![0; 4 * MILLION]].concat();
    let runs = [
        // It prints a line for each entry.
        each(&["check", "check --profile dcbor"], "-o /dev/null", Refusal("violations")),
        each(&["convert --profile valid", CONVERT], "", Refusal("duplicate key")),
        // Without a profile, keys are not checked.
        each(&["convert"], "--nan tag", Answer(input.clone())),
        each(&["json"], "", Refusal("collides")),
    ];
    Case("two million equal keys", input, runs.concat())
}

/// Every key of three characters from a set of 90, in descending order.
fn distinct_keys() -> Case {
    let characters = || b'!'..b'!' + 90;
    let pairs = characters().flat_map(|first| characters().map(move |second| (first, second)));
    let mut entries: Vec<[u8; 5]> = pairs
        .flat_map(|(first, second)| characters().map(move |third| [0x63, first, second, third, 0]))
        .collect();
    let head = Head::map(entries.len() as u64).encode();
    let sorted = [&head, entries.as_flattened()].concat();
    entries.reverse();
    Case(
        "729,000 short keys",
        [&head, entries.as_flattened()].concat(),
        readers("", &[(CONVERT, Answer(sorted)), ("json", text(r#"{"zzz":0,"zzy":0,"#))]),
    )
}
