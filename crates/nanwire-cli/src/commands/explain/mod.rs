//! The arguments of `explain`.

mod rounding;

use std::ffi::OsString;

use nanwire_diag::{Explanation, Float, Hex, Nan, NanTag, Visible};
use nanwire_ieee::__private::parse_exact;
use nanwire_numbers::{Class, ErrorKind, Number, Rounded, Width, parse_float};

use self::rounding::is_float_literal;
use super::context::NEGATIVE_ZERO;
use crate::args::Explain;
use crate::failure::{Failure, Result};
use crate::output::Output;
use crate::paste::Decoder;

pub(super) fn run(args: &Explain, nan_tag: Option<NanTag>, output: &mut Output) -> Result {
    let color = output.is_terminal
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
    let style = Style { nan_tag, color };
    let texts = match &args.text {
        Some(text) => vec![style.text(text.trim(), args.width)?],
        None => style.arguments(&args.hex, args.width)?,
    };
    output.line(texts.join("\n").trim_end())
}

/// Puts a blank before each negative number after `explain`, or clap would take it for flags.
pub(super) fn shield_negative_numbers(args: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut shielded: Vec<OsString> = Vec::new();
    let mut explains = false;
    let mut audits = false;
    for arg in args {
        let is_file_name = shielded.last().is_some_and(|flag| flag == "-o" || flag == "--output");
        // What follows `audit` is another program's command line.
        audits |= arg == "audit" && !is_file_name && !explains;
        explains |= arg == "explain" && !is_file_name && !audits;
        let negative = arg
            .to_str()
            .filter(|text| explains && !is_file_name && text.starts_with('-') && is_number(text));
        shielded.push(negative.map(|text| format!(" {text}").into()).unwrap_or(arg));
    }
    shielded
}

/// Whether it is a number in decimal or in diagnostic notation, or WebAssembly's NaN.
fn is_number(text: &str) -> bool {
    // `0x7ff` is more likely bits that lack a digit.
    let is_hex_integer = text.starts_with("0x") && !is_float_literal(text);
    !is_hex_integer
        && (text.trim_start_matches(['-', '+']).starts_with("nan")
            || parse_float(text, Width::F128).is_ok()
            || notation(text)
                .is_ok_and(|cbor| Explanation::of_item(&cbor, Some(NanTag::DEFAULT)).is_ok()))
}

struct Style {
    nan_tag: Option<NanTag>,
    color: bool,
}

impl Style {
    fn arguments(&self, args: &[String], width: Option<Width>) -> Result<Vec<String>> {
        let each_alone = args.iter().map(|arg| self.argument(arg.trim(), width)).collect();
        // The shell splits unquoted bytes, such as `f9 7e 01`, into arguments.
        let are_bytes =
            || args.iter().all(|hex| bytes_of(hex).map_or(true, |bytes| bytes.len() == 1));
        match each_alone {
            Err(failure @ Failure::Data(_)) if args.len() > 1 && are_bytes() => {
                self.hex(&args.join(" ")).map(|text| vec![text]).map_err(|_| failure)
            }
            result => result,
        }
    }

    fn argument(&self, arg: &str, width: Option<Width>) -> Result<String> {
        // With its dash, `1e-03` would pass for two bytes.
        let can_be_hex = bytes_of(arg).is_ok() && !arg.contains('-');
        if is_number(arg) && !can_be_hex {
            return self.text(arg, width);
        }
        if width.is_some() {
            let why = format!(
                "`{}` is read as hex, which has its own width; -e reads a number",
                Visible(arg)
            );
            return Err(Failure::Usage(why));
        }
        let decimal = (is_number(arg) && !arg.starts_with('0')).then(|| {
            format!("Read as hex. `explain -e {}` reads it as a decimal number.", Visible(arg))
        });
        match self.hex(arg) {
            Ok(text) => Ok(decimal.map_or(text.clone(), |line| format!("{text}{line}\n"))),
            Err(failure) => Err(failure.with_hint(decimal)),
        }
    }

    fn float(&self, value: Float) -> String {
        Explanation::of_float(value).with_nan_tag(self.nan_tag).with_color(self.color).to_string()
    }

    fn item(&self, bytes: &[u8]) -> Result<String> {
        let explanation = Explanation::of_item(bytes, self.nan_tag).map_err(|error| {
            Failure::data(error).with_hint(match error.kind() {
                ErrorKind::NotANumber(_) | ErrorKind::WrongTag(_) => {
                    Some("`nanwire diag` prints any item")
                }
                ErrorKind::NanTag(_) => {
                    Some("`nanwire diag --nan-tag none` prints it as any other tag")
                }
                _ => None,
            })
        })?;
        Ok(explanation.with_color(self.color).to_string())
    }

    fn hex(&self, hex: &str) -> Result<String> {
        let bytes = bytes_of(hex)?;
        let Ok(value) = Float::from_be_bytes(&bytes) else {
            let hint = format!(
                "`{}` was read as CBOR, since raw bits take 2, 4, 8 or 16 bytes",
                Visible(hex)
            );
            return self.item(&bytes).map_err(|failure| failure.with_hint(Some(hint)));
        };
        let mut text = self.float(value);
        if let (Ok(_), Ok(notation)) =
            (self.item(&bytes), nanwire_diag::Printer::new().print(&bytes))
        {
            text += &format!("Read as raw bits. As CBOR, {} is {notation}", Hex(&bytes));
        }
        let swapped: Vec<u8> = bytes.iter().rev().copied().collect();
        if let (false, Ok(nan)) = (value.is_nan(), Nan::from_be_bytes(&swapped)) {
            text += &format!("In the other byte order, {nan:x} is a {nan}.\n");
        }
        Ok(text)
    }

    fn text(&self, text: &str, width: Option<Width>) -> Result<String> {
        if text.strip_prefix(['-', '+']).unwrap_or(text).starts_with("nan") {
            return Ok(self.float(wasm_nan(text, width)?));
        }
        let Some(width) = width else {
            let item = notation(text)?;
            let note =
                if has_negative_zero(text) { format!("{NEGATIVE_ZERO}.\n") } else { String::new() };
            return Ok(self.item(&item)? + &rounding::describe_literals(text, &item) + &note);
        };
        // The notation would make a binary64 of a float literal first, and so round twice.
        let (rounded, in_notation) = match parse_float(text, width) {
            // It would also take `-0` for the integer, which has no sign.
            Ok(rounded)
                if is_float_literal(text)
                    || rounded.value.class() == Class::Zero && text.starts_with('-') =>
            {
                (rounded, String::new())
            }
            _ => {
                let item = with_exact_decimals(text).map_or_else(|| notation(text), Ok)?;
                (self.round_item(&item, width)?, rounding::describe_literals(text, &item))
            }
        };
        Ok(self.float(rounded.value) + &in_notation + &rounding::describe(text, rounded))
    }

    fn round_item(&self, bytes: &[u8], width: Width) -> Result<Rounded> {
        self.item(bytes)?;
        let number = Number::read_with(&mut nanwire_numbers::Reader::new(bytes), self.nan_tag);
        Ok(number.map_err(Failure::data)?.round_to_float(width))
    }
}

/// The one item in `text`, if it is one, with a decimal literal as a decimal fraction.
fn with_exact_decimals(text: &str) -> Option<Vec<u8>> {
    let mut parser = nanwire_diag::Parser::new().with_decimals(true);
    parser.push(text);
    parser.finish();
    let item = parser.next_item().ok()??.to_vec();
    matches!(parser.next_item(), Ok(None)).then_some(item)
}

/// Whether the notation has an integer such as `-0`.
fn has_negative_zero(text: &str) -> bool {
    let mut parser = nanwire_diag::Parser::new();
    parser.push(text);
    parser.finish();
    parser.next_item().is_ok() && parser.has_read_negative_zero()
}

fn notation(text: &str) -> Result<Vec<u8>> {
    nanwire_diag::parse(text)
        .map_err(|error| Failure::data(format_args!("{error}\n{}", error.caret(text))))
}

fn bytes_of(hex: &str) -> Result<Vec<u8>> {
    let hint = "-e takes a number in decimal or in diagnostic notation";
    Decoder::paste(None).read_all(hex.replace('_', "").as_bytes()).map_err(|problem| {
        Failure::data(format_args!("in `{}`, {problem}", Visible(hex))).with_hint(Some(hint))
    })
}

/// WebAssembly's `nan` and `nan:0x…`, whose digits may have underscores between them.
fn wasm_nan(text: &str, width: Option<Width>) -> Result<Float> {
    let usage = "WebAssembly's nan needs --width; in diagnostic notation it is NaN";
    let width = width.ok_or_else(|| Failure::Usage(usage.into()))?;
    parse_exact(&text.replace('_', ""), width).map_err(Failure::data)
}
