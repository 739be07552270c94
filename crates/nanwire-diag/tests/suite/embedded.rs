//! Byte strings shown as the CBOR that they hold.

use nanwire_diag::{Parser, Printer, View, parse};
use nanwire_testkit::__private::hex;
use nanwire_walk::Document;

const EMBEDDED: Printer = Printer::new().with_embedded(true);

const CASES: &[(&str, &str)] = &[
    ("43a10126", "<<{1: -7}>>"),
    ("d8184101", "24(<<1>>)"),
    ("d83f4401810203", "63(<<1, [2], 3>>)"),
    ("82 44 8142c000 01", "[<<[<<0(0)>>]>>, 1]"),
    ("a1 4180 5801a0", "{<<[]>>: <<{}>>_0}"),
    ("d818 4b c249010000000000000000", "24(<<18446744073709551616>>)"),
    ("d818 44 5f4180ff", "24(<<(_ h'80')>>)"),
    // A lone number or string, more than one item, or no whole item.
    ("4101", "h'01'"),
    ("426161", "h'6161'"),
    ("428080", "h'8080'"),
    ("d818420102", "24(h'0102')"),
    ("d81840", "24(h'')"),
    ("428201", "h'8201'"),
    // Text that could not be read back.
    ("438161ff", "h'8161ff'"),
    // Bytes that stand for numbers.
    ("c24180", "2(h'80')"),
    ("c2d81c4180", "2(28(h'80'))"),
    ("d8404180", "64(h'80')"),
    ("d8664180", "102(h'80')"),
    // The tag is that of another item.
    ("82 d81840 4101", "[24(h''), h'01']"),
];

#[test]
fn only_what_surely_is_cbor_is_shown_so() {
    for (bytes, text) in CASES {
        assert_eq!(EMBEDDED.print(&hex(bytes)).unwrap(), format!("{text}\n"));
    }
}

#[test]
fn every_view_reads_back() {
    for bytes in CASES.iter().map(|(bytes, _)| hex(bytes)) {
        let text = |view| EMBEDDED.with_view(view).print(&bytes).unwrap();
        assert_eq!(parse(&text(View::Line)).unwrap(), bytes);
        assert_eq!(parse(&text(View::Pretty)).unwrap(), bytes);
        let annotated = text(View::Annotated);
        let digits: String = annotated.lines().filter_map(|line| line.split('#').next()).collect();
        assert_eq!(hex(&digits), bytes);
    }
}

#[test]
fn the_other_views_show_the_inside() {
    let bytes = hex("82 43a10126 428101");
    let pretty = EMBEDDED.with_view(View::Pretty).print(&bytes).unwrap();
    assert_eq!(pretty, "[\n  <<{\n    1: -7\n  }>>,\n  <<[1]>>\n]\n");
    let annotated = EMBEDDED.with_view(View::Annotated).print(&bytes).unwrap();
    let line = annotated.lines().nth(4).unwrap();
    assert!(line.starts_with("      26 ") && line.ends_with("# -7"), "{annotated}");
}

#[test]
fn what_would_be_too_deep_stays_hex() {
    let bytes = hex("44 81428100");
    let texts = ["h'81428100'", "h'81428100'", "<<[h'8100']>>", "<<[h'8100']>>", "<<[<<[0]>>]>>"];
    for (limit, expected) in texts.into_iter().enumerate() {
        let text = EMBEDDED.print(Document::from(&bytes).with_max_depth(limit)).unwrap();
        assert_eq!(text.trim_end(), expected);
        let mut parser = Parser::new().with_max_depth(limit);
        parser.push(&text);
        parser.finish();
        assert_eq!(parser.next_item().unwrap(), Some(&bytes[..]));
    }
}
