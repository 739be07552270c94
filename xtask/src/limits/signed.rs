//! Input for the serde format, under the settings of a verifier, which compare the keys of each map.

use std::path::Path;

use anyhow::Result;
use nanwire::cbor::{Options, Profile};
use nanwire::preferred::Head;
use nanwire_testkit::__private::hex;

use super::case::Outcome::{Refusal, Silence};
use super::case::{Case, MILLION, each};

/// serde buffers the whole message, with the fields that it does not know.
#[derive(serde::Deserialize)]
#[serde(tag = "t")]
enum Message {
    A {},
}

pub(crate) fn read(file: &Path) -> Result<()> {
    let options = Options::new().with_profile(Profile::Cde).with_exact_types(true);
    options.from_slice::<Message>(&std::fs::read(file)?)?;
    Ok(())
}

pub(super) fn cases() -> Vec<Case> {
    let too_deep = Refusal("keys nest too deep");
    [
        ("a megabyte in 250 keys, each inside the next", nested_keys("a1", 250, MILLION), Silence),
        ("the same, in maps with two keys", nested_keys("a2 0000", 250, MILLION), too_deep),
        ("one key of a megabyte", nested_keys("a2 0000", 1, MILLION), Silence),
    ]
    .map(|(name, input, outcome)| Case(name, input, each(&["read-signed"], "", outcome)))
    .into()
}

/// `{"t": "A", "z": …}`, with `depth` maps that start so and have the next as their last key. The
/// innermost key is `[h'', 0, 0, …]`, where the byte string could be taken for text.
fn nested_keys(start: &str, depth: usize, len: usize) -> Vec<u8> {
    let core = [&Head::array(len as u64 + 1).encode()[..], &[0x40], &vec![0; len]].concat();
    [hex("a2 6174 6141 617a"), hex(start).repeat(depth), core, vec![0; depth]].concat()
}
