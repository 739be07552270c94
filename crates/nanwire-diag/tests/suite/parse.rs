//! What only the parser sees: other spellings, rounding and errors.

use nanwire_diag::{
    Diag, Float, Integer, Nan, NanTag, Number, NumberErrorKind, ParseErrorKind, Parser, parse,
};
use nanwire_testkit::__private::{Rng, to_hex};
use nanwire_testkit::oracle;

#[test]
fn other_spellings() {
    for (text, cbor) in [
        ("3. .5 1e3 +1.5 1E0", "f94200f93800f963d0f93e00f93c00"),
        ("0x10 -0o17 0b11 0X1F -0 007", "102e03181f0007"),
        ("0x1.8p0 -0x.8P+1 0x1p-1074 1e-999", "f93e00f9bc00fb0000000000000001f90000"),
        ("0x1c0000000000000000", "c2491c0000000000000000"),
        ("-0x100000000000000000000000000000001", "c3510100000000000000000000000000000000"),
        ("23_i float'7fc00000' float'7e01'_3", "17f97e00fb7ff8040000000000"),
        ("[1 2,3 , 4,] {1:2,}", "8401020304a10102"),
        ("/ a / 1 # b\n 2 /* c/ */ 3 // d", "010203"),
        ("h'0 1 / a / 02 # b\n FF'", "430102ff"),
        ("b64'+/8=' b64'-_8' b64'A Q # c\n =='", "42fbff42fbff4101"),
        ("'A'_1 '\\'' <<1, [2]>> <<>>_0", "590001414127430181025800"),
        ("(_ <<1>>, 'a')", "5f41014161ff"),
        (r#""\u00fc\ud800\udd51\u{1F600}\/\b\f""#, "6dc3bcf0908591f09f98802f080c"),
        ("\"a\r\nb\"", "63610a62"),
        ("simple( 32 ) 1( 2 )", "f820c102"),
        (" # nothing", ""),
    ] {
        assert_eq!(to_hex(parse(text).unwrap()), cbor, "{text}");
    }
}

#[test]
fn escapes_in_hex_and_base64_are_undone_first() {
    for (text, cbor) in [
        (r"h'00 # c\n11'", "420011"),
        (r"h'00 // c\u000a11 # d\u{a}22'", "43001122"),
        (r"h'\u0030\u{31}\t\r\n0\u0041'", "42010a"),
        (r"h'00 \u0023 11'", "4100"),
        (r"h'00 \/ c \/ 11 /\u002a / \u002a\/ 22'", "43001122"),
        (r"h'00 # it\'s\n11'", "420011"),
        (r"h'00 # \\n11'", "4100"),
        (r"h'00 # \\\n11 # \\'", "420011"),
        (r"h'00 # \u010a 11 \ud83d\ude00\n22'", "420022"),
        (r"h'00 / C:\data \ud800 / 11'", "420011"),
        (r"b64'AA # c\nE\u0052'", "43000111"),
        (r"b64'\/w\u003d\u{3d}\n'", "41ff"),
        (r"float'7e # c\n0\u0031'", "f97e01"),
    ] {
        assert_eq!(to_hex(parse(text).unwrap()), cbor, "{text}");
    }
    assert_eq!(r"float'7e # c\n01'".parse(), Ok(Diag(Float::from_bits16(0x7e01))));
    assert_eq!(r"102(h'7e # c\n00')".parse(), Ok(Diag(Nan::DEFAULT)));
}

#[test]
fn errors_among_escapes_point_into_the_text_as_written() {
    for (text, offset, cause) in [
        (r"h'\u0030\nx'", 10, "a hex digit"),
        (r"h'00\u0067'", 4, "a hex digit"),
        (r"h'00\u0130'", 4, "a hex digit"),
        (r"h'00\''", 4, "a hex digit"),
        (r"h'00\\'", 4, "a hex digit"),
        (r"h'00\q'", 4, "a hex digit"),
        (r"h'00\u003'", 4, "a hex digit"),
        (r"h'# c\n1'", 8, "even number"),
        (r"h'\n\/ c'", 4, "end of this comment"),
        (r"h'\n.\u002e.'", 4, "elisions"),
        (r"b64'\n\u002a'", 6, "a base64 symbol"),
        (r"b64'AA==\/'", 8, "a base64 symbol"),
        (r"b64'# c\nA'", 10, "whole byte"),
        (r"float'7e00 # c\n00'", 0, "2, 4 or 8"),
        (r"float'7e\n\b'", 10, "a hex digit"),
    ] {
        let error = parse(text).unwrap_err();
        assert_eq!((error.line(), error.offset()), (1, offset), "{text}");
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn long_heads_inside_long_heads() {
    let text = format!("<<[{}'{}']>>", "0,".repeat(299), "a".repeat(300));
    assert_eq!(
        to_hex(parse(&text).unwrap()),
        format!("59025d99012c{}59012c{}", "00".repeat(299), "61".repeat(300))
    );
}

#[test]
fn errors_name_cause_and_column() {
    for (text, column, cause) in [
        ("1.1_2", 4, "inexact"),
        ("24_i", 3, "more bytes"),
        ("2.0_0", 4, "a float takes"),
        ("1_7", 2, "only _"),
        ("1_", 2, "bare _"),
        ("'a'_", 4, "empty string"),
        ("18446744073709551616_3", 21, "bignum"),
        ("1e309", 1, "range of binary64"),
        ("-0x1p99999999999999999999", 1, "range of binary64"),
        ("0x1.8", 6, "`p`"),
        ("-NaN", 1, "float'fe00'"),
        ("float'7e'", 1, "2, 4 or 8"),
        ("float'7fff8000000000000000000000000000'", 1, "2, 4 or 8"),
        ("simple(24)", 8, "32 to 255"),
        ("[dt'1970']", 2, "dt''"),
        ("ip'::1::'", 1, "ip''"),
        ("`raw`", 1, "raw strings"),
        ("[1, ...]", 5, "elisions"),
        ("h'01...02'", 5, "elisions"),
        ("\"a\" + \"b\"", 5, "concatenation"),
        ("[1,,2]", 4, "an item"),
        ("[[1][2]]", 5, "a comma or a blank"),
        ("{1}", 3, "`:`"),
        ("{1:}", 4, "an item"),
        ("1(2, 3)", 4, "`)`"),
        ("-1(2)", 1, "tag number"),
        ("[1", 3, "ends before `]`"),
        ("\"é", 1, "closing quote"),
        ("\"é\\ud800\"", 3, "Unicode scalar"),
        ("\"\\é\"", 2, "escapes"),
        ("\"\t\"", 2, "control character"),
        ("h'123'", 6, "even number"),
        ("b64'A'", 6, "whole byte"),
        ("(_ 'a', \"b\")", 9, "all text or all bytes"),
        ("(_ )", 4, "a chunk"),
        ("\"\\q", 1, "closing quote"),
        ("\"\\q\"_9", 5, "only _"),
        ("[1\"\\q\"]", 3, "a comma or a blank"),
        ("1 / open", 3, "comment"),
    ] {
        let error = parse(text).unwrap_err();
        assert!(error.column() == column && error.to_string().contains(cause), "{text}: {error}");
    }
    let text = "[\n\t\"水\", x\u{202e}]";
    assert_eq!(parse(text).unwrap_err().caret(text).to_string(), "\\t\"水\", x\\u202e]\n        ^");
}

#[test]
fn floats_round_like_the_oracle() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..2_000 {
        let radix = [10, 16][rng.usize(..2)];
        let len = [3, 20, 45, 900][rng.usize(..4)];
        let filler = ['0', char::from_digit(radix - 1, radix).unwrap()][rng.usize(..2)];
        let digits: String =
            (0..len).map(|_| if rng.u8(..5) == 0 { rng.digit(radix) } else { filler }).collect();
        let (whole, fraction) = digits.split_at(rng.usize(..3));
        let text = match radix {
            10 => format!("{whole}.{fraction}e{}", rng.i32(-330..310)),
            _ => format!("0x{whole}.{fraction}p{}", rng.i32(-1090..1030)),
        };
        let bits = oracle::parse(64, &text).0;
        let expected = if bits == oracle::infinity(64) {
            Err(ParseErrorKind::FloatRange)
        } else {
            Ok(oracle::preferred(64, bits))
        };
        assert_eq!(parse(&text).map_err(|error| error.kind()), expected, "{text}");
    }
}

#[test]
fn a_million_digits_still_round_right() {
    let zeros = "0".repeat(1_000_000);
    assert_eq!(
        to_hex(parse(&format!("0.{zeros}15e1000001 15{zeros}e-1000001")).unwrap()),
        "f93e00f93e00"
    );
    // 2^53 + 1 is a tie, which the last digit breaks.
    assert_eq!(to_hex(parse(&format!("9007199254740993.{zeros}1")).unwrap()), "fb4340000000000001");
    assert_eq!(
        parse(&"9".repeat(3_000_000)).unwrap_err().kind(),
        ParseErrorKind::TooManyDigits(1 << 20)
    );
}

#[test]
fn one_number_through_from_str_and_display() {
    for text in [
        "-1",
        "1.5_3",
        "float'7d00'",
        "102(h'7e00')",
        "4([-2, 27315])",
        "30([-1, 3])",
        "3(h'ffffffffffffffffffffffffffffffff')",
    ] {
        assert_eq!(text.parse::<Diag<Number<'_>>>().unwrap().to_string(), text);
    }
    let lowest = format!("-{}", u128::MAX);
    assert_eq!(lowest.parse(), Ok(Diag(Integer::from_argument(true, u128::MAX - 1))));
    assert_eq!(" NaN ".parse(), Ok(Diag(Nan::DEFAULT)));
    let quad = Diag(Float::from_bits128(0x3fff << 112 | 1));
    assert_eq!(quad.to_string(), "5([-112, 5192296858534827628530496329220097])");
    assert_eq!(quad.to_string().parse(), Ok(quad));
    for wrong in ["1.5", "1", "NaN NaN", "102(h'3c00')", "[NaN]", "", "true"] {
        assert!(wrong.parse::<Diag<Nan>>().is_err(), "{wrong}");
    }
}

#[test]
fn only_a_document_needs_a_blank_after_the_indicator_of_a_pair() {
    for indicator in ["_", "_i", "_0", "_1", "_2", "_3"] {
        let text = format!("4([{indicator}-2, 27315])");
        assert_eq!(text.parse::<Diag<Number<'_>>>().unwrap().to_string(), "4([-2, 27315])");
        let refusal = parse(&text).unwrap_err();
        assert_eq!(refusal.kind(), ParseErrorKind::Expected("a blank after the indicator"));
        assert_eq!(refusal.offset(), "4([".len() + indicator.len());
    }
}

#[test]
fn in_one_number_too_only_an_empty_string_takes_a_bare_underscore() {
    assert_eq!("2(''_)".parse::<Diag<Number<'_>>>().unwrap().to_string(), "0");
    // These bytes would be well-formed as chunks, but they are the string's content.
    for text in ["2(h'ff'_)", "2(h'4101ff'_)", "102(h'427e01ff'_)", "4([0, 3(h'4101ff'_)])"] {
        let refusal = text.parse::<Diag<Number<'_>>>().unwrap_err();
        assert!(matches!(refusal.kind(), ParseErrorKind::Indicator(_)), "{text}");
        assert_eq!(Some(refusal.offset()), text.find('_'));
        assert!(parse(text).is_err());
    }
}

#[test]
fn the_caller_names_the_nan_tag() {
    let wrong_tag = |number| ParseErrorKind::Number(NumberErrorKind::WrongTag(number));
    let signaling = Nan::new(Float::from_bits32(0xff80_0001)).unwrap();
    for number in [6, 102, 999, u64::MAX - 1] {
        let tag = NanTag::new(number).unwrap();
        let text = format!("{number}(h'ff800001')");
        let expected = Diag(Number::TaggedNan(signaling, tag));
        assert_eq!(Diag::from_str_with(&text, Some(tag)), Ok(expected));
        assert_eq!(Diag::from_str_with(&text, None).unwrap_err().kind(), wrong_tag(number));
    }
    let other = NanTag::new(999);
    assert_eq!(Diag::from_str_with("102(h'7e00')", other).unwrap_err().kind(), wrong_tag(102));
    assert_eq!("999(h'7e00')".parse::<Diag<Number<'_>>>().unwrap_err().kind(), wrong_tag(999));
    assert!(Diag::from_str_with("999(h'3c00')", other).is_err(), "1.0 is no NaN");
    assert_eq!(Diag::from_str_with("-7", other), Ok(Diag(Number::Integer(Integer::from(-7)))));
}

/// Pushes `text` in pieces of `len` bytes, and returns the items that come without `finish`.
fn items_so_far(text: &str, len: usize) -> String {
    let mut parser = Parser::new();
    let mut items = String::new();
    for piece in text.as_bytes().chunks(len) {
        parser.push(str::from_utf8(piece).unwrap());
        while let Some(item) = parser.next_item().unwrap() {
            items += &to_hex(item);
        }
    }
    items
}

#[test]
fn an_item_with_a_long_token_comes_as_soon_as_it_is_complete() {
    const COUNT: usize = 0x12000;
    let long_string = |initial, byte: &str| format!("{initial}{COUNT:08x}{}", byte.repeat(COUNT));
    for (before, repeated, after, cbor) in [
        ("\"", "\\\"", "\" ", long_string("7a", "22")),
        ("\"", "\\\\", "\"\n", long_string("7a", "5c")),
        ("'", "\n", "',", long_string("5a", "0a")),
        ("h'", "ab #\\'\n", "' ", long_string("5a", "ab")),
        ("b64'", "AAAA", "' ", format!("5a{:08x}{}", 3 * COUNT, "00".repeat(3 * COUNT))),
        ("float'7e", " ", "01' ", "f97e01".into()),
        ("[#", "'", "\n]", "80".into()),
        ("[/*", "/ * ", "*/]", "80".into()),
        ("[/ ", "*\n", "/]", "80".into()),
        ("[", " \n", "]", "80".into()),
        ("", "0", "7 ", "07".into()),
        ("0x", "0", "f_0 ", "180f".into()),
        ("1.5", "0", " ", "f93e00".into()),
        ("1.5e", "0", " ", "f93e00".into()),
        ("simple(", "/)/ #\n", "32)", "f820".into()),
        ("simple(", "0", "32 /**/ )", "f820".into()),
    ] {
        let text = format!("{before}{}{after}", repeated.repeat(COUNT));
        for len in [1, 7, 1 << 16] {
            assert!(items_so_far(&text, len) == cbor, "{before}{repeated}{after} by {len}");
        }
    }
}

#[test]
fn a_special_byte_is_found_at_every_place_in_a_string() {
    // Each is next to a quote, a backslash or a control character, or differs in the top bit.
    for filler in ["!", "#", "[", "]", " ", "\u{7f}", "\u{a2}", "\u{71c}"] {
        for count in 0..70 {
            let run = filler.repeat(count);
            let content = format!("{run}\"{run}");
            let expected = format!("79{:04x}{}", content.len(), to_hex(&content));
            assert_eq!(to_hex(parse(&format!("\"{run}\\\"{run}\"_1")).unwrap()), expected);
            let error = parse(&format!("\"{run}\u{1f}{run}\"")).unwrap_err();
            assert_eq!(error.offset(), 1 + run.len());
        }
    }
}

#[test]
fn a_text_may_be_cut_anywhere() {
    let text =
        r#"{_ "a\\": [-1_0, 0x1p0_2]} /**/ 24(<<true>>_0) (_ ''_0 h'\u0030f') simple( /a/ 16)"#;
    let expected = "bf62615c823800fa3f800000ffd8185801f55f5800410ffff0";
    for len in 1..=text.len() {
        assert_eq!(items_so_far(text, len), expected, "by {len}");
    }
}

#[test]
fn errors_are_placed_after_text_was_dropped() {
    for (repeated, line, column) in [("\"é\"\n", 1001, 2), ("\"é\" ", 1, 4002), ("\n\n", 2001, 2)]
    {
        let mut parser = Parser::new();
        for _ in 0..10 {
            parser.push(&repeated.repeat(100));
            while parser.next_item().unwrap().is_some() {}
        }
        parser.push(" ?");
        let error = parser.next_item().unwrap_err();
        assert_eq!((error.line(), error.column()), (line, column));
        assert_eq!(error.offset(), 1000 * repeated.len() + 1);
    }
}
