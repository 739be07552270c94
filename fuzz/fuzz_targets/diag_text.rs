#![no_main]

use nanwire::diag::{
    Diag, Float, Integer, Nan, Number, ParseError, ParseErrorKind, Parser, PrintError, Printer,
    Width, parse,
};
use nanwire::numbers::decode;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(text) = str::from_utf8(data) else { return };
    let parsed = parse(text);
    assert_eq!(in_pieces(Parser::new(), text, |character| u32::from(character) % 3 != 0), parsed);
    assert_eq!(in_pieces(Parser::new(), text, |character| u32::from(character) % 7 == 0), parsed);
    check_decimals(text, parsed.as_deref().ok());
    check_line_ends(text, &parsed);
    if let Ok(Diag(number)) = text.parse::<Diag<Number<'_>>>() {
        assert_eq!(decode(&one_number_as_document(text)), Ok(number));
        check_kinds(text, number);
    }
    match parsed {
        Err(error) => {
            assert!(error.offset() <= text.len() && error.caret(text).to_string().ends_with('^'))
        }
        Ok(bytes) => {
            if let (Ok(theirs), Ok(Number::Float(ours))) = (text.parse::<f64>(), decode(&bytes)) {
                assert!(ours.total_cmp(Float::from(theirs)).is_eq());
            }
            match Printer::new().print(&bytes) {
                Ok(printed) => assert_eq!(parse(&printed), Ok(bytes)),
                // A bignum is one level deeper as bytes than as digits.
                Err(error) => assert!(matches!(error, PrintError::Cbor(_)) && text.len() > 1024),
            }
        }
    }
});

/// Each kind of number takes just the text of its kind.
fn check_kinds(text: &str, number: Number<'_>) {
    let (integer, float) = match number {
        Number::Integer(integer) => (Some(integer), None),
        Number::Float(float) => (None, Some(float)),
        Number::TaggedNan(nan, _) => (None, Some(nan.into())),
        _ => return assert!(text.parse::<Diag<Integer<'_>>>().is_err()),
    };
    assert_eq!(text.parse().ok(), integer.map(Diag));
    assert_eq!(text.parse().ok(), float.map(Diag));
    assert_eq!(text.parse().ok(), float.and_then(|float| Nan::new(float).ok()).map(Diag));
}

/// Only a document needs a blank after an array's indicator, so that one is put in where it lacks.
fn one_number_as_document(text: &str) -> Vec<u8> {
    parse(text).unwrap_or_else(|error| {
        assert_eq!(error.kind(), ParseErrorKind::Expected("a blank after the indicator"));
        let (before, after) = text.split_at(error.offset());
        parse(&format!("{before} {after}")).unwrap()
    })
}

/// A decimal fraction rounds to the float that its literal would have been.
fn check_decimals(text: &str, with_floats: Option<&[u8]>) {
    let parser = || Parser::new().with_decimals(true);
    let with_decimals = in_pieces(parser(), text, |_| false);
    assert_eq!(in_pieces(parser(), text, |character| u32::from(character) % 3 != 0), with_decimals);
    let (Ok(with_decimals), Some(with_floats)) = (with_decimals, with_floats) else { return };
    if let (Ok(Number::Decimal(decimal)), Ok(Number::Float(float))) =
        (decode(&with_decimals), decode(with_floats))
    {
        assert_eq!(decimal.round_to_float(Width::F64).value, float.widen(Width::F64));
    }
}

/// Only a lone carriage return is read differently where it may end a line.
fn check_line_ends(text: &str, by_grammar: &Result<Vec<u8>, ParseError>) {
    let parser = || Parser::new().with_any_line_ends();
    let whole = in_pieces(parser(), text, |_| false);
    assert_eq!(in_pieces(parser(), text, |character| u32::from(character) % 3 != 0), whole);
    if !text.replace("\r\n", "").contains('\r') {
        assert_eq!(whole.as_ref().ok(), by_grammar.as_ref().ok());
    }
}

fn in_pieces(
    mut parser: Parser,
    text: &str,
    ends_piece: fn(char) -> bool,
) -> Result<Vec<u8>, ParseError> {
    let mut bytes = Vec::new();
    for piece in text.split_inclusive(ends_piece).map(Some).chain([None]) {
        match piece {
            Some(piece) => parser.push(piece),
            None => parser.finish(),
        }
        while let Some(item) = parser.next_item()? {
            bytes.extend(item);
        }
    }
    Ok(bytes)
}
