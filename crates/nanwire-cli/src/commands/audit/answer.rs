//! What one line from the command says about one case.

use data_encoding::HEXLOWER_PERMISSIVE;
use nanwire_diag::Visible;
use nanwire_diff::{Change, Differ, NanTag};
use nanwire_profile::{NanPolicy, Profile, Rules};
use nanwire_walk::{Document, Walker};

use super::cases::Case;
use super::outcome::Outcome;
use super::types::Type;
use crate::args::Mode;

/// How many characters of a line are shown.
const MAX_EXCERPT: usize = 200;

pub(super) enum Reply {
    Item(Vec<u8>),
    /// A value, or whatever stands in the place of `error` for a wrong item.
    Text(String),
    Refusal(String),
    Skip,
}

pub(super) struct Answer {
    pub(super) outcome: Outcome,
    pub(super) reply: Reply,
    pub(super) is_failure: bool,
}

/// What decides whether an answer is right.
pub(super) struct Criteria {
    pub(super) mode: Mode,
    pub(super) profile: Option<Profile>,
    pub(super) is_strict: bool,
    pub(super) nan_tag: Option<NanTag>,
    pub(super) max_depth: usize,
}

impl Criteria {
    /// The error says why the line is junk, in words that follow "which".
    pub(super) fn answer(&self, case: &Case, line: &[u8]) -> Result<Answer, String> {
        let text = str::from_utf8(line).map_err(|_| "is not UTF-8")?.trim();
        let (outcome, reply) = match (self.mode, case.target.zip(case.value.as_ref())) {
            _ if text.starts_with("error") => return Ok(self.refusal(case, excerpt(line))),
            _ if text.is_empty() => return Err("is empty".into()),
            (Mode::Decode | Mode::Encode | Mode::Reject, _) if text.starts_with("skip") => {
                (Outcome::Skipped, Reply::Skip)
            }
            (Mode::Reject, _) => (Outcome::Accepted, Reply::Text(excerpt(line))),
            (_, Some((ty, value))) => (ty.classify(value, text)?, Reply::Text(excerpt(line))),
            _ => {
                let bytes = HEXLOWER_PERMISSIVE
                    .decode(text.as_bytes())
                    .map_err(|_| "is not hex, and does not start with `error`")?;
                (self.item(case, &bytes), Reply::Item(bytes))
            }
        };
        let is_failure = match outcome {
            Outcome::Value | Outcome::OffProfile | Outcome::Accepted => true,
            Outcome::Type => self.is_strict,
            _ => false,
        };
        Ok(Answer { outcome, reply, is_failure })
    }

    fn rules(&self) -> Option<Rules> {
        self.profile.map(|profile| Rules::new(profile).with_nan_tag(self.nan_tag))
    }

    fn refusal(&self, case: &Case, line: String) -> Answer {
        let reply = Reply::Refusal(line);
        let is_unfit = |(ty, value): (Type, _)| ty.exact_text(value).is_none();
        if self.mode == Mode::Reject || case.target.zip(case.value.as_ref()).is_some_and(is_unfit) {
            return Answer { outcome: Outcome::Kept, reply, is_failure: false };
        }
        // A plain number of the type's own kind is what every codec must take.
        let is_plain = match case.target {
            Some(Type::Float(_)) => matches!(case.bytes[0], 0xf9..=0xfb),
            Some(_) => case.bytes[0] < 0x40,
            None => self.mode == Mode::Encode,
        };
        // A profile's decoder may refuse what breaks it, and its encoder what it has no form for.
        let is_excused = self.rules().is_some_and(|rules| match self.mode {
            Mode::Encode => rules.with_nan_policy(NanPolicy::Keep).convert(&case.bytes).is_err(),
            _ => rules.check(&case.bytes).is_err(),
        });
        let is_failure = (is_plain || self.is_strict) && !is_excused;
        Answer { outcome: Outcome::Refused, reply, is_failure }
    }

    fn item(&self, case: &Case, bytes: &[u8]) -> Outcome {
        let item = Document::from(bytes).with_max_depth(self.max_depth);
        let outcome = if bytes == case.bytes { Outcome::Kept } else { self.classify(case, item) };
        let Some(rules) = self.rules() else { return outcome };
        let is_from = |rules: Rules| {
            rules.convert(&case.bytes).is_ok_and(|converted| converted.into_bytes() == bytes)
        };
        // A profile with only one float NaN has two ways to write the others.
        let is_asked_for = || {
            let has_no_such_nan =
                rules.with_nan_policy(NanPolicy::Keep).convert(&case.bytes).is_err();
            is_from(rules)
                || has_no_such_nan && is_from(rules.with_nan_policy(NanPolicy::Canonical))
        };
        match outcome {
            Outcome::Kept if rules.check(item).is_ok() => outcome,
            // CTAP2 keeps the width of each float, which the answer alone does not show.
            Outcome::Encoding
                if self.profile != Some(Profile::Ctap2) && rules.check(item).is_ok() =>
            {
                outcome
            }
            _ if is_asked_for() => Outcome::Encoding,
            Outcome::Value => Outcome::Value,
            Outcome::Type if self.profile == Some(Profile::Valid) && rules.check(item).is_ok() => {
                Outcome::Type
            }
            _ => Outcome::OffProfile,
        }
    }

    /// The worst difference decides, since an array can have several. What is not one item that can
    /// be compared has lost the value.
    fn classify(&self, case: &Case, item: Document<'_>) -> Outcome {
        let differ = Differ::new().with_nan_tag(self.nan_tag);
        let counts = check_one_item(item)
            .ok()
            .and_then(|()| differ.compare(&case.bytes[..], item, |_| {}).ok());
        let Some(counts) = counts else { return Outcome::Value };
        let has = |change| counts.of(change) > 0;
        if has(Change::Value) || has(Change::Added) || has(Change::Removed) {
            Outcome::Value
        } else if has(Change::Type) {
            Outcome::Type
        } else {
            Outcome::Encoding
        }
    }
}

pub(super) fn check_one_item(item: Document<'_>) -> Result<(), String> {
    let len = Walker::new(item).skip_item().map_err(|error| error.to_string())?.len();
    if len < item.bytes().len() {
        return Err(format!("at offset {len}: more follows the item"));
    }
    Ok(())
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
