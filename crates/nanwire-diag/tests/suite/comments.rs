//! What the pretty and the annotated view say about tags.

use nanwire_diag::{NanTag, Printer, View, parse};
use nanwire_testkit::__private::hex;

const PRETTY: Printer = Printer::new().with_view(View::Pretty);

#[test]
fn tag_1_gets_its_date() {
    // The dates are those of GNU date.
    for (seconds, date) in [
        ("0", "1970-01-01T00:00:00Z"),
        ("-0.0", "1970-01-01T00:00:00Z"),
        ("1363896240", "2013-03-21T20:04:00Z"),
        ("1363896240.5", "2013-03-21T20:04:00.500Z"),
        ("1363896240.000123", "2013-03-21T20:04:00.000123Z"),
        ("951868799", "2000-02-29T23:59:59Z"),
        ("-0.25", "1969-12-31T23:59:59.750Z"),
        ("-62167219200", "0000-01-01T00:00:00Z"),
        ("253402300799", "9999-12-31T23:59:59Z"),
    ] {
        let bytes = parse(&format!("1({seconds})")).unwrap();
        assert_eq!(PRETTY.print(&bytes).unwrap(), format!("1({seconds}) / {date} /\n"));
        assert!(PRETTY.with_view(View::Annotated).print(&bytes).unwrap().contains(date));
    }
    for seconds in ["253402300800", "-62167219201", "1e+300", "NaN", "18446744073709551615"] {
        let bytes = parse(&format!("1({seconds})")).unwrap();
        assert_eq!(PRETTY.print(&bytes).unwrap(), format!("1(/ epoch time / {seconds})\n"));
    }
}

#[test]
fn well_known_tags_get_their_names() {
    let bytes = hex("d83d d2 80");
    let text = PRETTY.print(&bytes).unwrap();
    assert_eq!(text, "61(/ CWT / 18(/ COSE_Sign1 / []))\n");
    assert_eq!(parse(&text).unwrap(), bytes);
    assert!(
        PRETTY.with_view(View::Annotated).print(&bytes).unwrap().contains("tag 18: COSE_Sign1")
    );
    assert_eq!(Printer::new().print(&bytes).unwrap(), "61(18([]))\n");
    assert_eq!(PRETTY.with_nan_tag(NanTag::new(61)).print(&hex("d83d00")).unwrap(), "61(0)\n");
}

#[test]
fn whole_elements_keep_their_digits() {
    let text = PRETTY.print(&hex("d854 46 ff7b 0080 662e")).unwrap();
    assert!(text.ends_with("[65504.0, -0.0, 0.1] /\n"), "{text}");
}

#[test]
fn a_byte_string_of_printable_text_shows_it() {
    let pretty = |text: &str| {
        let bytes = nanwire_diag::parse(text).unwrap();
        let printer = nanwire_diag::Printer::new().with_view(nanwire_diag::View::Pretty);
        let printed = printer.print(&bytes).unwrap();
        assert_eq!(nanwire_diag::parse(&printed).unwrap(), bytes);
        printed.trim_end().to_owned()
    };
    assert_eq!(pretty("{'id': 'é'_0}"), "{\n  h'6964' / \"id\" /: h'c3a9'_0 / \"é\" /\n}");
    assert_eq!(pretty("'a/v1'"), r#"h'612f7631' / "a\u002fv1" /"#);
    for no_text in ["h''", "h'6100'", "h'61ff'", "h'61e280ae'"] {
        assert_eq!(pretty(no_text), no_text);
    }
    assert_eq!(pretty("64(h'41')"), "64(h'41') / u8 [65] /");
}
