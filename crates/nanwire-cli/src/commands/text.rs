//! `diag`, `encode` and `json`.

use std::path::Path;

use nanwire_diag::{ParseErrorKind, Parser, PrintError, Printer};
use nanwire_json::{Budget, Converter, ErrorKind, Losses};
use nanwire_profile::Encode;
use nanwire_walk::Document;

use super::context::{Context, NEGATIVE_ZERO, NO_NAN_TAG, RAISE_DEPTH, flag_for_cbor};
use super::files;
use crate::args::{Input, JsonOptions, To};
use crate::failure::{Failure, Result, list_counts, note};
use crate::paste::{Decoder, TextDecoder};
use crate::source::Source;

pub(super) fn diag(input: &Input, printer: Printer, context: &mut Context) -> Result {
    let printer = printer.with_nan_tag(context.nan_tag);
    let mut invalid_text = None;
    files::until_failure(input, &mut context.output, |items, name, output| {
        items.for_each(context.max_depth, output, |item, output| {
            let printed = printer.write(item, output);
            output.end_item()?;
            match printed {
                Err(PrintError::Cbor(error)) => {
                    return Err(Failure::data(error).with_hint(flag_for_cbor(error.kind())));
                }
                // Bad text spoils no other item, so those are still printed.
                Err(error) => {
                    invalid_text.get_or_insert_with(|| format!("{}{error}", name.prefix()));
                }
                Ok(()) => {}
            }
            Ok(())
        })
    })?;
    invalid_text.map(Failure::Data).map_or(Ok(()), Err)
}

struct Encoded<'a>(&'a [u8]);

impl Encode for Encoded<'_> {
    fn write_with<E>(
        &self,
        sink: &mut impl FnMut(&[u8]) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        sink(self.0)
    }
}

pub(super) fn encode(
    file: Option<&Path>,
    text: Option<&str>,
    decimals: bool,
    to: To,
    context: &mut Context,
) -> Result {
    let as_hex = context.writes_hex(to, false);
    let output = &mut context.output;
    let mut source = Source::open(file, text, "-e takes the text itself", output)?;
    let mut decoder = TextDecoder::keeping_line_ends();
    let mut parser = Parser::new()
        .with_any_line_ends()
        .with_max_depth(context.max_depth)
        .with_decimals(decimals);
    let mut is_start = true;
    loop {
        let piece = source.read()?;
        let (text, decoded) = decoder.push(piece);
        if std::mem::take(&mut is_start) && is_annotated_hex(text) {
            note(
                "this looks like annotated hex, whose digits are no decimal numbers; `nanwire convert` reads it",
            );
        }
        parser.push(text);
        if piece.is_empty() && decoded.is_ok() {
            parser.finish();
        }
        let binary = decoded.err().map(
            |_| "text must be UTF-8 or UTF-16; if this is CBOR already, `nanwire diag` prints it",
        );
        loop {
            match parser.next_item() {
                Ok(Some(item)) => output.cbor(&Encoded(item), as_hex)?,
                Ok(None) => break,
                Err(error) => {
                    let flag =
                        matches!(error.kind(), ParseErrorKind::TooDeep(_)).then_some(RAISE_DEPTH);
                    return Err(Failure::data(format_args!("{error}\n{}", parser.caret(&error)))
                        .with_hint(flag.or(binary)));
                }
            }
        }
        if decoded.is_err() || piece.is_empty() {
            if parser.has_read_negative_zero() {
                note(NEGATIVE_ZERO);
            }
            return decoded.map_err(|problem| Failure::data(problem).with_hint(binary));
        }
        output.flush()?;
    }
}

/// Whether the first line is hex with a comment, as `diag --annotate` writes it.
fn is_annotated_hex(text: &str) -> bool {
    let first_line = text.trim_start().lines().next().unwrap_or("");
    first_line.split_once('#').is_some_and(|(code, _)| {
        let is_plain = code.chars().all(|c| c.is_ascii_hexdigit() || c == ' ');
        is_plain
            && Decoder::paste(None).read_all(code.as_bytes()).is_ok_and(|bytes| !bytes.is_empty())
    })
}

pub(super) fn json(input: &Input, options: &JsonOptions, context: &mut Context) -> Result {
    let converter = Converter::new()
        .with_nonfinite(options.nonfinite)
        .with_bytes(options.bytes)
        .with_values(options.values)
        .with_pretty(options.pretty)
        .with_nan_tag(context.nan_tag);
    let mut losses = Losses::default();
    let result = files::until_failure(input, &mut context.output, |items, _, output| {
        let mut budget = Budget::default();
        items.for_each(context.max_depth, output, |item, output| {
            let converted = converter
                .write_with_budget(item, output, &mut budget)
                .inspect_err(|_| output.drop_item());
            output.end_item()?;
            losses += converted.map_err(|error| json_failure(error, item))?;
            Ok(())
        })
    });
    let result = result.and_then(|()| context.output.commit());
    if losses != Losses::default() && matches!(result, Ok(()) | Err(Failure::Data(_))) {
        context.output.progress.finish_and_clear();
        note(describe(losses));
    }
    result
}

fn json_failure(error: nanwire_json::Error, item: Document<'_>) -> Failure {
    let offset = error.offset();
    let kind = error.kind();
    if let ErrorKind::Cbor(kind) = kind {
        return Failure::data(error).with_hint(flag_for_cbor(kind));
    }
    let hint = match kind {
        ErrorKind::Number(nanwire_numbers::ErrorKind::NanTag(_)) => Some(NO_NAN_TAG),
        ErrorKind::TooMuchOutput => Some("without --values, each is written as its parts"),
        _ => None,
    };
    let path = nanwire_diag::Path::at(item, offset);
    Failure::data(format_args!("at {path}, offset {offset}: {kind}")).with_hint(hint)
}

fn describe(losses: Losses) -> String {
    let nans = format!("became null ({} lost a sign, quiet bit or payload)", losses.flattened_nans);
    let mut parts = list_counts(&[
        (losses.null_nans, "NaN", &nans),
        (losses.null_infinities, "infinity", "became null"),
    ]);
    if !parts.is_empty() {
        parts.push("--nonfinite hex loses nothing".into());
    }
    parts.extend(list_counts(&[
        (losses.null_simple_values, "simple value", "became null"),
        (losses.dropped_tags, "tag", "dropped"),
        (losses.references, "reference", "not followed"),
        (losses.byte_strings, "byte string", "became text"),
        (losses.non_text_keys, "key", "turned into text"),
        (losses.periodic_rationals, "rational", "left as a pair, with no finite decimal form"),
    ]));
    parts.join("; ")
}
