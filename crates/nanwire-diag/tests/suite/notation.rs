//! Bytes to text, text to bytes, and the identity between them.

use nanwire_diag::{Document, Parser, Path, PrintError, Printer, View, parse};
use nanwire_testkit::__private::{Rng, hex, items, on_small_stack, to_hex};
use nanwire_testkit::{floats, oracle};

fn print(view: View, bytes: &[u8]) -> String {
    Printer::new().with_view(view).print(bytes).unwrap()
}

#[test]
fn each_form_both_ways() {
    for (cbor, text) in [
        ("190002", "2_1"),
        ("3bffffffffffffffff", "-18446744073709551616"),
        ("c249010000000000000000", "18446744073709551616"),
        ("c350ffffffffffffffffffffffffffffffff", "-340282366920938463463374607431768211456"),
        ("c2420001", "2(h'0001')"),
        ("d80249010000000000000000", "2_0(h'010000000000000000')"),
        ("fa3fc00000", "1.5_2"),
        ("fb0000000000000000", "0.0_3"),
        ("f98000", "-0.0"),
        ("fa3fb5e354", "1.4210000038146973"),
        ("fb7e37e43c8800759c", "1e+300"),
        ("f97e00", "NaN"),
        ("fa7fc00000", "NaN_2"),
        ("faffc00000", "float'fe00'_2"),
        ("fb7ff00000000007a2", "float'7ff00000000007a2'"),
        ("fbfff0000000000000", "-Infinity_3"),
        ("d866427e00", "102(h'7e00')"),
        ("d86682188080", "102([128, []])"),
        ("d90001191267", "1_1(4711)"),
        ("59000141", "h'41'_1"),
        ("980101", "[_0 1]"),
        ("9800", "[_0 ]"),
        ("b90001616101", "{_1 \"a\": 1}"),
        ("9f01bfffff", "[_ 1, {_ }]"),
        ("5f4101580102ff", "(_ h'01', h'02'_0)"),
        ("835fff7fff7f60ff", "[''_, \"\"_, (_ \"\")]"),
        ("86f4f5f6f7e0f8ff", "[false, true, null, undefined, simple(0), simple(255)]"),
        ("6b225c0a1b7fe280aee6b0b4", r#""\"\\\n\u001b\u007f\u202e水""#),
        ("0102", "1\n2"),
    ] {
        assert_eq!(print(View::Line, &hex(cbor)), format!("{text}\n"));
        assert_eq!(to_hex(parse(text).unwrap()), cbor);
    }
}

#[test]
fn bytes_to_text_to_bytes_is_the_identity() {
    let nans = floats::nan_set().into_iter().map(|bits| oracle::preferred(64, bits.into()));
    for item in (0..3_000).map(|seed| items::item(seed).bytes).chain(nans) {
        for view in [View::Line, View::Pretty] {
            let text = print(view, &item);
            assert_eq!(parse(&text).as_ref(), Ok(&item), "{text}");
            assert!(!text.contains(['\u{1b}', '\r', '\u{202e}', '\u{85}']));
        }
        let annotated = print(View::Annotated, &item);
        let digits: String =
            annotated.lines().map(|line| line.split('#').next().unwrap()).collect();
        assert_eq!(hex(&digits), item);
        assert!(!annotated.contains(['\u{1b}', '\r', '\u{202e}', '\u{85}']));
    }
}

#[test]
fn text_may_arrive_in_any_pieces() {
    let items: Vec<_> = (0..300).map(|seed| items::item(seed).bytes).collect();
    let text: Vec<char> = print(View::Pretty, &items.concat()).chars().collect();
    let mut parser = Parser::new();
    let mut rng = Rng::with_seed(5);
    let mut read = Vec::new();
    let mut rest = &text[..];
    while let Some(piece) =
        rest.split_off(..rng.usize(1..6).min(rest.len())).filter(|piece| !piece.is_empty())
    {
        parser.push(&piece.iter().collect::<String>());
        while let Some(item) = parser.next_item().unwrap() {
            read.push(item.to_vec());
        }
    }
    assert_eq!(read, items);
    parser.push("  ?");
    let error = parser.next_item().unwrap_err();
    assert_eq!(
        (error.line(), error.column()),
        (1 + text.iter().filter(|&&c| c == '\n').count(), 3)
    );
    assert_eq!(parser.caret(&error).to_string(), "  ?\n  ^");
}

#[test]
fn the_pretty_view() {
    let text = r#"{"short": [1, [2]], "na": float'7ff00000000007a2', "rows": [{[1]: 30([1, 3])}, {}],
        "typed": 85(h'0000c03f0100807f'), "slash": 102(h'7ff0002f000007a2'), "half": 5([-1, 3])}"#;
    let expected = r#"{
  "short": [1, [2]],
  "na": float'7ff00000000007a2' / R's NA /,
  "rows": [
    {
      [1]: 30([1, 3]) / 1 over 3, about 0.3333333333333333 /
    },
    {}
  ],
  "typed": 85(h'0000c03f0100807f') / binary32 [1.5, NaN 0x7f800001 (BCF's missing value)] /,
  "slash": 102(h'7ff0002f000007a2') / R's NA or haven's tagged NA 0x2f /,
  "half": 5([-1, 3]) / 3 * 2^-1 = 1.5 /
}
"#;
    assert_eq!(print(View::Pretty, &parse(text).unwrap()), expected);
}

#[test]
fn the_annotated_view() {
    let expected = r#"9f                                      # array, indefinite length
  62                                    # text string, length 2
    610a                                # "a\n"
  d8 66                                 # tag 102: the x86 default NaN
    42                                  # byte string, length 2
      fe00
  fa 3fc00000                           # binary32 1.5
  ff                                    # break
"#;
    assert_eq!(print(View::Annotated, &hex("9f62610ad86642fe00fa3fc00000ff")), expected);
}

#[test]
fn what_was_read_comes_before_the_fault() {
    let attempt = |cbor| {
        let mut text = String::new();
        let error = Printer::new().write(&hex(cbor), &mut text).unwrap_err();
        format!("{text}{error}")
    };
    assert_eq!(attempt("8201fa3fc0"), "[1\nthe float at offset 2 lacks 2 bytes");
    assert_eq!(
        attempt("01 7f6161 00"),
        "1\n(_ \"a\"\nat offset 4: a chunk must be a definite-length text string"
    );
    assert_eq!(
        attempt("8262c0ae01"),
        "[\"\\xc0\\xae\", 1]\nat offset 1: the text string is not valid UTF-8"
    );
}

#[test]
fn paths_name_every_kind_of_step() {
    let bytes = parse(&format!(
        r#"{{"ok": [{{"a\u202e": {{-1: {{"{}": {{[7]: 0}}}}}}}}]}}"#,
        "é".repeat(99)
    ))
    .unwrap();
    let expected = format!(r#"$.ok[0]["a\u202e"][-1]["{}…]{{0}}[0]"#, "é".repeat(31));
    assert_eq!(Path::at(&bytes, bytes.len() - 2).as_str(), expected);
}

#[test]
fn deep_nesting_needs_no_stack_and_has_a_limit() {
    on_small_stack(|| {
        for (open, close) in [("81", ""), ("c1", ""), ("a1", "00"), ("9f", "ff")] {
            let nested = |depth| hex(&format!("{}00{}", open.repeat(depth), close.repeat(depth)));
            for view in [View::Line, View::Pretty] {
                assert_eq!(parse(&print(view, &nested(1024))), Ok(nested(1024)));
            }
            assert!(matches!(Printer::new().print(&nested(1025)), Err(PrintError::Cbor(_))));
            let text =
                Printer::new().print(Document::from(&nested(1025)).with_max_depth(1025)).unwrap();
            assert!(parse(&text).unwrap_err().to_string().contains("depth limit of 1024"));
        }
    });
}
