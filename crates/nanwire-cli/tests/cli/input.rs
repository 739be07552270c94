//! Input as people bring it.

use crate::{run, run_with};

#[test]
fn hex_in_every_dress() {
    for text in [
        "f97e01",
        "F9 7E\n01\n",
        "0xf97e01",
        "0xf9, 0x7e, 0x1",
        "f9:7e:01",
        r#""\xf9\x7e\x01""#,
        "h'f97e01'",
        "# a NaN: 0x1\nf9 # half\n7e01 // payload",
        "[f9, 7e, 1]",
        "[\n    0xf9,\n    0x7e,\n    0x1,\n]",
        "&[0xf9, 0x7e, 0x01];",
        "{0xf9, 0x7e, 0x01}",
        "f9\u{a0}7e 1",
        "F9-7E-01",
        "vec![0xf9, 0x7e, 1]",
        "const NAN: [u8; 3] = [0xf9, /* ] */ 0x7e, 0x01];",
        "unsigned char a[] = {\n  0xf9, 0x7e, 0x01\n};\nunsigned int a_len = 3;\n",
        r"b'\xf9~\x01'",
        "00000000: f97e 01                                  .~.\n",
        "00000000  f9 7e 01                                          |.~.|\n00000003\n",
    ] {
        run_with(&["diag"], text).prints("float'7e01'\n");
        run_with(&["diag", "-x", text], "").prints("float'7e01'\n");
    }
    run_with(&["diag"], b"# caf\xe9, in an old code page\n01\n").prints("1\n");
    run_with(&["diag"], r"b'c=[]'").prints("\"=[]\"\n");
    run_with(&["diag"], b"01 # \xe9").prints("1\n");
    run_with(&["diag"], b"01 /* \xe9\n \xe9 */\n").prints("1\n");
    run_with(&["diag"], "b-1").prints("\"-1\"\n");
    run_with(&["diag"], b"C0#\xff").prints("h'3023ff'\n");
    run_with(&["diag"], "18 64\n[18, 64, 01]").prints("100\n100\n1\n");
}

#[test]
fn doubtful_hex_is_never_guessed() {
    for (text, cause) in [
        ("[18, 64]", "decimal"),
        ("249 126 1", "decimal"),
        ("[1, 2, 3]", "nanwire encode"),
        ("[[130], [1, 2]]", "no other lists"),
        ("[130, 1, 256]", "column 10: this is no decimal byte"),
        ("[-129, 1]", "no decimal byte"),
        ("Uint8Array(200) [ 130, 1, ... 198 more items ]", "cut short"),
        ("[130, 1, 2", "closing bracket"),
        ("bytes([24, 00])", "decimal"),
        ("[]byte{'a', 'a'}", "`'` is not"),
        ("vec![0b00000001]", "binary"),
        ("00000000: 2001 2221                                . !\"", "-e"),
        ("1234   82 01\n1237   02", "missing"),
        ("bytes(3)", "`y` is not"),
        ("[24 1]", "decimal"),
        ("[\n18,\n64\n]", "decimal"),
        ("{0x82, 10, 20}", "decimal"),
        ("[0x00; 16]", "`;` is not hex"),
        (r#"{"a": 1}"#, "nanwire encode"),
        (r#""ab\x01""#, "characters"),
        ("0000000 0182 0002\n0000003", "swapped"),
        ("000000 0182 0002\n000003", "swapped"),
        ("000000 00020182\n000003", "swapped"),
        ("0030  8201 0203", "swapped"),
        ("0030   82 01   02 03", "not a line of a dump"),
        ("0x0000:  8201 02", "offset"),
        ("00000000: 00011000 01100100  .d", "-b"),
        ("00000000:     0201                             ..", "-e"),
        ("00000000: 18641882       32                    ..d.2", "-e"),
        ("82 /* 01", "*/"),
        ("b'\\x82", "closing quote"),
        ("f97e1", "odd"),
        ("f97e 1", "odd"),
        ("1", "odd"),
        ("[249, 7e]", "odd"),
        ("0x", "lacks its digits"),
        (r"\xf9a0", "two hex digits"),
        ("f9\n7g", "line 2, column 2"),
    ] {
        run_with(&["diag", "-x", text], "").fails(1, &[cause, "read as hex"]);
    }
}

#[test]
fn dumps_are_checked_and_expanded() {
    let line = "01 01 01 01 01 01 01 01  01 01 01 01 01 01 01 01  |................|";
    let dump = |rest: &str| run_with(&["diag"], format!("00000000  {line}\n{rest}"));
    dump("*\n00000030  02  |.|\n00000031\n").prints(&("1\n".repeat(48) + "2\n"));
    dump("00000020  02  |.|\n").fails(1, &["line 2", "missing"]);
    dump("*\n").fails(1, &["length is unknown"]);
    dump("*\nffffffff0\n").fails(1, &["16 MiB"]);
    // The text column is not data, even where it looks like hex or a comment.
    run_with(&["diag"], "00000000: 6461 6223 7c                             dab#|\n")
        .prints("\"ab#|\"\n");
    run_with(&["diag"], "00000000: 63626163                             cabc\n").fails(1, &["-e"]);
}

#[test]
fn base64_in_both_alphabets() {
    for text in ["Qvv/", "Qvv_", "Qv\r\nv_\r\n"] {
        run_with(&["diag", "--from", "base64"], text).prints("h'fbff'\n");
    }
    run_with(&["diag", "--from", "base64"], "AQ==\nAg").prints("1\n2\n");
    run("diag --from base64 -x AQIDB").fails(1, &["within a byte"]);
    run("diag --from base64 -x AQ!").fails(1, &["column 3"]);
}

#[test]
fn every_text_encoding_gives_the_same() {
    let cases: [(&[&str], _); 3] = [
        (&["convert", "--to", "hex"], "82 # é\n01\n02\n"),
        (&["convert", "--to", "hex", "--from", "base64"], "gg\nEC\n"),
        (&["encode", "--to", "hex"], "[1, # é\n2]\n"),
    ];
    for (args, clean) in cases {
        for text in [
            clean.into(),
            clean.replace('\n', "\r\n"),
            clean.replace('\n', "\r"),
            clean.trim_end().into(),
        ] {
            for text in [format!("\u{feff}{text}"), text] {
                let utf16 =
                    |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
                for bytes in
                    [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), text.clone().into_bytes()]
                {
                    run_with(args, bytes).prints("820102\n");
                }
            }
        }
    }
}

#[test]
fn a_string_drops_a_carriage_return() {
    let encode = |text: &str| run_with(&["encode", "--to", "hex"], text);
    encode("\"a\rb\"").prints("626162\n");
    encode("'a\r\nb\r'").prints("43610a62\n");
    encode("ip'192.0.\r2.42'").prints("44c000022a\n");
    encode("h'01 # a\r02' # b\r3").prints("420102\n03\n");
    encode("1\r2\r\n ?").fails(1, &["line 3, column 2"]);
    // Some read ends after a carriage return of each kind.
    let long = format!("\"{}\"", "a\r\r\n\r".repeat(70_000));
    encode(&long).prints(&format!("7a{:08x}{}\n", 140_000, "610a".repeat(70_000)));
}

#[test]
fn text_in_place_of_cbor_gets_advice() {
    run_with(&["diag"], "{\"key\": 1.5}").fails(1, &["read as binary", "nanwire encode"]);
    run_with(&["json"], "{\"a\":1}\n").fails(1, &["nanwire encode"]);
    run_with(&["diag"], "1.5\n").fails(1, &["nanwire encode"]);
    run_with(&["check"], "ggEC\n").fails(1, &["--from base64"]);
    run_with(&["diag"], "hello, world").fails(1, &["looks like text"]);
    run("diag -x ggEC").fails(1, &["--from base64"]);
    run_with(&["diag", "--from", "bin"], "f97e01").fails(1, &["--from hex"]);
}

#[test]
fn binary_that_looks_like_text_stays_binary() {
    run_with(&["diag"], "eHello").prints("\"Hello\"\n");
    run_with(&["diag"], "eHelloeWorld").prints("\"Hello\"\n\"World\"\n");
    run_with(&["diag"], [0x20]).prints("-1\n");
    run_with(&["diag"], [0x0a]).prints("10\n");
    run_with(&["diag"], [0x61, 0x00]).prints("\"\\u0000\"\n");
    run_with(&["diag", "--from", "bin"], "aa").prints("\"a\"\n");
    run_with(&["diag"], "aa").fails(1, &["read as hex", "--from bin"]);
}

#[test]
fn a_paste_with_a_control_character_is_not_taken_for_binary() {
    for (text, cause) in [
        ("\x1b[32mf97e01\x1b[0m\n", "colour code at offset 0"),
        ("f9 \x1b[1;31m7e\x1b(B\x1b[m 01", "colour code at offset 3"),
        ("f97e01\0", "0x00 at offset 6"),
        ("f97e00\n\0", "0x00 at offset 7"),
        ("h'f97e01'\x07", "0x07 at offset 9"),
        ("20\0\0\0", "0x00 at offset 2"),
        ("83 01 02 03\r\n\x1a", "0x1a at offset 13"),
        ("8301\x0c0203", "0x0c at offset 4"),
        ("[249, 126, 1]\x07", "0x07 at offset 13"),
    ] {
        assert_eq!(run_with(&["diag"], text).fails(1, &[cause, "--from bin"]).out, "");
    }
    run_with(&["diag", "--from", "bin"], "20\0").prints("-19\n-17\n0\n");
    run_with(&["diag"], "\x19ab").prints("24930\n");
    // A control character that is a part of a head has its place in CBOR.
    run_with(&["diag"], "\x01aaabac").prints("1\n\"a\"\n\"b\"\n\"c\"\n");
    run_with(&["diag"], "\x1b12345678").prints("3544952156018063160\n");
    let list = "foo = [100, 200, 3, 4, 5, 6]";
    run_with(&["diag"], format!("x\x1c{list}")).prints(&format!("{list:?}\n"));
    run_with(&["diag"], "B1\0").prints("h'3100'\n");
    run_with(&["diag"], "\x01\x0200").prints("1\n2\n-17\n-17\n");
}
