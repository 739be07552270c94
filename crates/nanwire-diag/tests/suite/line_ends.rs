//! Carriage returns. The grammar ignores one in a string, and ends a comment only at a line feed.

use nanwire_diag::{ParseError, Parser, parse};
use nanwire_testkit::__private::to_hex;

fn in_pieces(mut parser: Parser, text: &str, len: usize) -> Result<String, ParseError> {
    let mut items = String::new();
    for piece in text.as_bytes().chunks(len).map(Some).chain([None]) {
        match piece {
            Some(piece) => parser.push(str::from_utf8(piece).unwrap()),
            None => parser.finish(),
        }
        while let Some(item) = parser.next_item()? {
            items += &to_hex(item);
        }
    }
    Ok(items)
}

fn check(text: &str, by_grammar: &str, with_any_line_ends: &str) {
    assert_eq!(to_hex(parse(text).unwrap()), by_grammar, "{text:?}");
    for len in 1..=text.len() {
        assert_eq!(in_pieces(Parser::new(), text, len).unwrap(), by_grammar, "{text:?} by {len}");
        let lenient = in_pieces(Parser::new().with_any_line_ends(), text, len);
        assert_eq!(lenient.unwrap(), with_any_line_ends, "{text:?} by {len}");
    }
}

#[test]
fn every_kind_of_string_drops_a_carriage_return() {
    for (text, cbor) in [
        ("\"a\rb\"", "626162"),
        ("\"a\r\nb\"", "63610a62"),
        ("\"\ra\r\r\nb\n\r\"", "64610a620a"),
        ("\"a\\r\rb\"", "63610d62"),
        ("\"#\r\"", "6123"),
        ("'a\rb'", "426162"),
        ("(_ \"a\r\", \"\rb\")", "7f61616162ff"),
        ("<<'\r'>>", "4140"),
        ("h'0\r1\r\n02'", "420102"),
        ("h'01 # \\r02'", "4101"),
        ("b64'A\rQ=\r='", "4101"),
        ("float'7e\r01'", "f97e01"),
        ("dt'1970-01-01T\r00:00:01Z'", "01"),
        ("ip'192.0.\r2.42'", "44c000022a"),
    ] {
        check(text, cbor, cbor);
    }
}

#[test]
fn a_lone_carriage_return_ends_a_comment_only_on_request() {
    check("1 # a\r2\n3", "0103", "010203");
    check("1 // a\r\n2 # b", "0102", "0102");
    check("1 / a\r2 / 3", "0103", "0103");
    check("simple(# a\r#b\n32)", "f820", "f820");
    check("h'01 # a\r02\n03'", "420103", "43010203");
    check("b64'AAAA # a\rAQ'", "43000000", "4400000001");
}

#[test]
fn each_line_end_counts_once_in_the_place_of_an_error() {
    for line_end in ["\r", "\r\n", "\n"] {
        let text = format!("1{line_end}").repeat(500) + "2 ?";
        for len in [1, 2, 7, 100, text.len()] {
            let error = in_pieces(Parser::new().with_any_line_ends(), &text, len).unwrap_err();
            assert_eq!((error.line(), error.column(), error.offset()), (501, 3, text.len() - 1));
            assert_eq!(error.caret(&text).to_string(), "2 ?\n  ^");
        }
    }
}
