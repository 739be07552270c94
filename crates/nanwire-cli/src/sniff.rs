//! What `--from auto` makes of the start of the input.

use nanwire_walk::Walker;

use crate::paste::{Decoder, Problem, TextDecoder};

/// Whether `start` is hex text. Unless it `is_all` there is to go by, `None` asks for more.
pub(crate) fn is_hex(start: &[u8], is_all: bool) -> Option<bool> {
    let (mut decoder, mut bytes) = (Decoder::hex(), Vec::new());
    let (text, is_text) = text_of(start);
    // Odd digits or a doubtful list still make hex text, with a fault of its own.
    let pushed = decoder.push(start, &mut bytes);
    let is_settled = is_all || pushed.is_err() || !bytes.is_empty();
    let ended = pushed.and_then(|()| decoder.push(&[], &mut bytes));
    let is_foreign =
        matches!(ended, Err(Problem::Character(_, stray, _)) if stray != '\n' || is_all);
    let code = || text.lines().flat_map(|line| line.split(['#', '/']).next());
    match code().any(|code| code.contains(|character: char| character.is_ascii_hexdigit())) {
        _ if !is_all && matches!(start, [0xfe | 0xff] | [0xef] | [0xef, 0xbb]) => None,
        _ if is_foreign || !is_text || start.len() < 4 && start.contains(&0) => Some(false),
        true => is_settled.then_some(true),
        false => is_all.then_some(false),
    }
}

fn text_of(start: &[u8]) -> (String, bool) {
    let mut text = TextDecoder::lossy().push(start).0.to_owned();
    // A lone byte is held back for the encoding's sake.
    if let [byte] = *start {
        text.push(byte.into());
    }
    // Lines in an old code page are text too.
    let is_text = (text.contains('\n') || !text.contains(char::REPLACEMENT_CHARACTER))
        && text.chars().all(|c| !c.is_control() || matches!(c, '\t' | '\n'));
    (text, is_text && !matches!(start, [0x80..=0xff]))
}

/// What to do instead, if the input looks like another kind of text than it was read as.
pub(crate) fn advice(start: &[u8], read_as_hex: bool) -> Option<&'static str> {
    let (text, true) = text_of(start) else { return None };
    if read_as_hex {
        return kind_of_text(&text).filter(|_| is_hex(start, true) == Some(false));
    }
    Some(match kind_of_text(&text) {
        Some(advice) => advice,
        None if is_hex(start, true) == Some(true) => "it looks like hex: pass --from hex",
        None => {
            "it looks like text: use `nanwire encode` for diagnostic notation or JSON, and --from hex or --from base64 for those"
        }
    })
}

fn kind_of_text(text: &str) -> Option<&'static str> {
    let (mut decoder, mut bytes) = (Decoder::base64(), Vec::new());
    let is_base64 =
        [text.as_bytes(), &[]].iter().all(|piece| decoder.push(piece, &mut bytes).is_ok());
    if nanwire_diag::parse(text).is_ok_and(|cbor| !cbor.is_empty()) {
        Some("it looks like diagnostic notation or JSON: use `nanwire encode`")
    } else {
        (is_base64 && count_items(&bytes) > Some(0))
            .then_some("it looks like base64: pass --from base64")
    }
}

/// Whether this is surely text. Most characters are small CBOR items too, so `1.5` would pass
/// for three integers.
pub(crate) fn is_other_text(start: &[u8]) -> bool {
    let (text, is_text) = text_of(start);
    is_text
        && count_items(start) > Some(1)
        && text.len() > 2
        && kind_of_text(&text).is_some()
        && (text.ends_with('\n') || nanwire_diag::parse(&text).is_ok())
}

fn count_items(sequence: &[u8]) -> Option<usize> {
    let (mut walker, mut count) = (Walker::new(sequence), 0);
    while walker.offset() < sequence.len() {
        walker.skip_item().ok()?;
        count += 1;
    }
    Some(count)
}
