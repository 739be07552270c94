//! What `--from auto` makes of the start of the input.
//!
//! Most characters are small CBOR items too, so `1.5` would pass for three integers. Printable text
//! is therefore binary only if it is one item, or items of which none is an integer.

use nanwire_walk::Walker;

use crate::paste::{Decoder, Problem, TextDecoder};

/// `auto` decides after this many bytes at the latest.
const SNIFFED: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InputKind {
    Binary,
    Paste,
    /// Any other text, and why it is not a paste, unless that is for lack of any byte.
    Text(Option<Problem>),
    /// A paste but for colour codes or a few control characters, the first of which has this index.
    SpoiltPaste(usize),
}

/// `None` asks for more input. `is_cbor_file` lets binary win where the input can be both.
pub(crate) fn kind_of(start: &[u8], is_whole: bool, is_cbor_file: bool) -> Option<InputKind> {
    let Some(text) = printable(start, is_whole) else {
        return Some(
            spoilt_paste(start, is_cbor_file).map_or(InputKind::Binary, InputKind::SpoiltPaste),
        );
    };
    let is_enough = is_whole || start.len() >= SNIFFED;
    let mut decoder = Decoder::paste(None);
    let mut bytes = Vec::new();
    let mut result = decoder.push(start, &mut bytes);
    if is_enough {
        result = result.and_then(|()| decoder.push(&[], &mut bytes));
    }
    // Odd digits or a doubtful list still make a paste, with a fault of its own.
    let is_paste = match result {
        Ok(()) => !bytes.is_empty(),
        Err(problem) => matches!(problem, Problem::Other(..) | Problem::Length { .. }),
    };
    let is_binary = if is_cbor_file {
        is_cbor(start, is_whole, true) || !text.contains(char::is_alphanumeric)
    } else {
        // A text that ends its last line was typed or printed.
        is_cbor(start, is_whole, !is_whole || !text.ends_with('\n'))
    };
    // Only a paste's comments excuse what does not decode.
    let has_comments = is_paste && ["\n", " #", " /"].iter().any(|mark| text.contains(mark));
    let is_garbled = text.contains(char::REPLACEMENT_CHARACTER) && !has_comments;
    match () {
        () if !is_enough => (is_paste && !is_cbor_file).then_some(InputKind::Paste),
        () if is_garbled || is_binary && (is_cbor_file || !is_paste) => Some(InputKind::Binary),
        // Where only the start is known, the rest may close a wrapper or bring the first byte.
        () if is_paste || !is_whole => Some(InputKind::Paste),
        () => Some(InputKind::Text(result.err())),
    }
}

/// The index of the first control character, if `start` would be a paste without colour codes and
/// without a few such characters, as a terminal, a C string or a DOS file leaves them.
fn spoilt_paste(start: &[u8], is_cbor_file: bool) -> Option<usize> {
    const ESCAPE: u8 = 0x1b;
    const CTRL_Z: u8 = 0x1a;
    let padding = start.iter().rev().take_while(|&&byte| byte == 0 || byte == CTRL_Z).count();
    let mut rest = &start[..start.len() - padding];
    let (mut text, mut strays) = (Vec::new(), 0);
    while let [first, after @ ..] = rest {
        rest = after;
        if let (ESCAPE, [b'[' | b'(', code @ ..]) = (*first, after) {
            // A terminal's code ends with its first letter.
            rest = &code[code.iter().position(u8::is_ascii_alphabetic)? + 1..];
        } else if is_control(first) {
            strays += 1;
        } else {
            text.push(*first);
        }
    }
    let is_paste = strays <= 1 + text.len() / 64
        && printable(&text, false).is_some()
        && Decoder::paste(None).push(&text, &mut Vec::new()).is_ok()
        && (start.len() >= SNIFFED
            || Decoder::paste(None).read_all(&text).is_ok_and(|bytes| !bytes.is_empty()));
    // Short items, such as `19 61 62`, are two digits and a control character by chance.
    let may_be_binary = is_paste
        && (is_cbor_file && is_sequence(start)
            || is_cbor(start, true, false) && text.len() < 6
            || is_plainly_cbor(start));
    start.iter().position(is_control).filter(|_| is_paste && !may_be_binary)
}

fn is_control(byte: &u8) -> bool {
    byte.is_ascii_control() && !matches!(byte, b'\t' | b'\n' | b'\r')
}

/// Whether it is one item, or items that start with a control character, and all control characters
/// are in heads. No item may start with a digit, a blank or a punctuation mark, as in most pastes.
fn is_plainly_cbor(bytes: &[u8]) -> bool {
    let starts_like_binary = bytes.first().is_some_and(is_control) && !bytes.starts_with(b"\x1b[");
    if !starts_like_binary && !is_cbor(bytes, true, false) {
        return false;
    }
    let mut walker = Walker::new(bytes);
    loop {
        if matches!(bytes.get(walker.offset()), Some(b' '..=b'?')) {
            return false;
        }
        match walker.next_event() {
            Ok(Some(event)) if !event.content.iter().any(is_control) => {}
            result => return matches!(result, Ok(None)),
        }
    }
}

/// The input as text, if it has no control characters. What does not decode becomes U+FFFD, and
/// may stand only after the start of a comment, which is often in an old code page.
fn printable(start: &[u8], is_whole: bool) -> Option<String> {
    let mut decoder = TextDecoder::lossy();
    let mut text = decoder.push(start).0.to_owned();
    let may_start_mark = matches!(start, [0xef | 0xfe | 0xff]);
    if is_whole || start.len() == 1 && !may_start_mark {
        text += decoder.push(&[]).0;
    }
    if start.contains(&0) && !matches!(start, [0xfe, 0xff, ..] | [0xff, 0xfe, ..]) {
        // Nearly any bytes are UTF-16, so without its mark it has to look like ASCII.
        text = text.replace(|c: char| !c.is_ascii() && !c.is_whitespace(), "\u{fffd}");
        if start.len() < 4 || is_whole && !text.contains(char::is_alphanumeric) {
            return None;
        }
    }
    let before_comments = text.split(['#', '/']).next().unwrap_or("");
    let is_binary = before_comments.contains(char::REPLACEMENT_CHARACTER)
        || text.contains(|c: char| c.is_control() && !matches!(c, '\t' | '\n'));
    (!is_binary && !start.is_empty()).then_some(text)
}

/// Whether it is one item, or, if there `may_be_several`, items of which none is an integer.
fn is_cbor(start: &[u8], is_whole: bool, may_be_several: bool) -> bool {
    let mut walker = Walker::new(start);
    let mut has_integer = false;
    while let Some(&initial) = start.get(walker.offset()) {
        let is_first = walker.offset() == 0;
        has_integer |= initial < 0x40;
        match walker.skip_item() {
            Ok(_) if is_first && walker.offset() == start.len() => return true,
            Ok(_) => {}
            Err(error) => return error.is_truncated() && !is_whole && !is_first && !has_integer,
        }
    }
    may_be_several && !has_integer
}

/// What to do instead, if the input is text that another command or form reads.
pub(crate) fn advice(start: &[u8]) -> Option<&'static str> {
    let text = printable(start, true)?;
    if nanwire_diag::parse(&text).is_ok_and(|cbor| !cbor.is_empty()) {
        Some("it looks like diagnostic notation or JSON: use `nanwire encode`")
    } else {
        is_base64(start).then_some("it looks like base64: pass --from base64")
    }
}

/// Whether it is CBOR in base64.
pub(crate) fn is_base64(start: &[u8]) -> bool {
    Decoder::base64().read_all(start).is_ok_and(|bytes| !bytes.is_empty() && is_sequence(&bytes))
}

fn is_sequence(bytes: &[u8]) -> bool {
    let mut walker = Walker::new(bytes);
    while walker.offset() < bytes.len() {
        if walker.skip_item().is_err() {
            return false;
        }
    }
    true
}
