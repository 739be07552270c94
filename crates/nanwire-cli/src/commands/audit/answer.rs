//! What one line from the command says about one case.

use data_encoding::HEXLOWER_PERMISSIVE;
use nanwire_diag::Visible;
use nanwire_diff::{Change, Differ, NanTag};
use nanwire_walk::{Document, Walker};

use super::cases::Case;

/// How many characters of a line are shown.
const MAX_EXCERPT: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Kept,
    Encoding,
    Type,
    Value,
    Refused,
}

pub(super) enum Reply {
    Item(Vec<u8>),
    Refusal(String),
}

pub(super) struct Answer {
    pub(super) outcome: Outcome,
    pub(super) reply: Reply,
}

/// The error says why the line is junk, in words that follow "which".
pub(super) fn judge(
    case: &Case,
    line: &[u8],
    nan_tag: Option<NanTag>,
    max_depth: usize,
) -> Result<Answer, String> {
    let text = str::from_utf8(line).map_err(|_| "is not UTF-8")?.trim();
    if text.starts_with("error") {
        return Ok(Answer { outcome: Outcome::Refused, reply: Reply::Refusal(excerpt(line)) });
    }
    if text.is_empty() {
        return Err("is empty".into());
    }
    let bytes = HEXLOWER_PERMISSIVE
        .decode(text.as_bytes())
        .map_err(|_| "is not hex, and does not start with `error`")?;
    let item = Document::from(&bytes[..]).with_max_depth(max_depth);
    check_one_item(item).map_err(|why| format!("is not one well-formed item: {why}"))?;
    let outcome = if bytes == case.bytes { Outcome::Kept } else { classify(case, item, nan_tag)? };
    Ok(Answer { outcome, reply: Reply::Item(bytes) })
}

fn check_one_item(item: Document<'_>) -> Result<(), String> {
    let len = Walker::new(item).skip_item().map_err(|error| error.to_string())?.len();
    if len < item.bytes().len() {
        return Err(format!("at offset {len}: more follows the item"));
    }
    Ok(())
}

/// The worst difference decides, since an array can have several.
fn classify(case: &Case, item: Document<'_>, nan_tag: Option<NanTag>) -> Result<Outcome, String> {
    let counts = Differ::new()
        .with_nan_tag(nan_tag)
        .compare(&case.bytes[..], item, |_| {})
        .map_err(|error| format!("cannot be compared: {error}"))?;
    let has = |change| counts.of(change) > 0;
    Ok(if has(Change::Value) || has(Change::Added) || has(Change::Removed) {
        Outcome::Value
    } else if has(Change::Type) {
        Outcome::Type
    } else {
        Outcome::Encoding
    })
}

/// The start of a line, safe to show on a terminal.
pub(super) fn excerpt(line: &[u8]) -> String {
    let text = String::from_utf8_lossy(line);
    let text = text.trim();
    match text.char_indices().nth(MAX_EXCERPT) {
        Some((end, _)) => format!("{}…", Visible(&text[..end])),
        None => Visible(text).to_string(),
    }
}
