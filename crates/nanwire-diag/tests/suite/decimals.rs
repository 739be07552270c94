//! Decimal literals as decimal fractions.

use nanwire_diag::{ParseError, ParseErrorKind, Parser, parse};

/// Feeds the text one byte at a time, so that each literal is cut at each place.
fn with_decimals(mut parser: Parser, text: &str) -> Result<Vec<u8>, ParseError> {
    parser = parser.with_decimals(true);
    let mut bytes = Vec::new();
    for index in 0..=text.len() {
        match text.get(index..=index) {
            Some(piece) => parser.push(piece),
            None => parser.finish(),
        }
        while let Some(item) = parser.next_item()? {
            bytes.extend(item);
        }
    }
    Ok(bytes)
}

#[test]
fn each_literal_keeps_its_digits() {
    for (text, plain) in [
        (r#"{"price": 19.90, "count": 3}"#, r#"{"price": 4([-2, 1990]), "count": 3}"#),
        ("-0.05 0.0 1e3 +2. .5E-1", "4([-2, -5]) 4([-1, 0]) 4([3, 1]) 4([0, 2]) 4([-2, 5])"),
        ("1003([{1: 1.5}, {1: 2.5}]) 0.5", "1003([{1: 1.5}, {1: 2.5}]) 4([-1, 5])"),
        ("1e400 -1e-400", "4([400, 1]) 4([-400, -1])"),
        (
            "1234567890123456789012345678901234567890.12",
            "4([-2, 123456789012345678901234567890123456789012])",
        ),
        (
            "[1(0.5), 0.5, 1001({1: 0.5, 2: 1(0.5), 3: 0.5}), 9(0.5)]",
            "[1(0.5), 4([-1, 5]), 1001({1: 0.5, 2: 1(0.5), 3: 0.5}), 9(4([-1, 5]))]",
        ),
    ] {
        assert_eq!(with_decimals(Parser::new(), text), parse(plain), "{text}");
    }
}

#[test]
fn what_asks_for_a_float_stays_one() {
    let floats = "-0.0 -0e5 1.5_2 0x1.8p0 NaN -Infinity DT'1970-01-01T00:00:00.5Z'";
    assert_eq!(with_decimals(Parser::new(), floats), parse(floats));
}

#[test]
fn limits_hold() {
    let error = with_decimals(Parser::new(), "[1e18446744073709551616]").unwrap_err();
    assert_eq!(error.to_string(), "at line 1, column 2: expected an exponent of at most 64 bits");
    let shallow = || Parser::new().with_max_depth(2);
    assert!(with_decimals(shallow(), "1.5").is_ok());
    assert_eq!(with_decimals(shallow(), "[1.5]").unwrap_err().kind(), ParseErrorKind::TooDeep(2));
}
