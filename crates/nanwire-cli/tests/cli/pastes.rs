//! Bytes as programs print them, and text that is no bytes at all.

use crate::files::Folder;
use crate::{run, run_with};

/// The clean text, and the same in other encodings and with other line endings.
fn variants(clean: &str) -> [Vec<u8>; 5] {
    let marked = format!("\u{feff}{clean}\n").replace('\n', "\r\n");
    [
        clean.into(),
        format!("{clean}\n").replace('\n', "\r").into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        clean.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
    ]
}

#[test]
fn lists_as_languages_print_them() {
    for text in [
        "[161, 97, 97, 249, 62, 0]",
        "bytes([161, 97, 97, 249, 62, 0])",
        r"bytearray(b'\xa1aa\xf9>\x00')",
        "bytes.fromhex(\"a16161f93e00\")",
        "array('B', [161, 97, 97, 249, 62, 0])",
        "(b'\\xa1aa'\n b'\\xf9>\\0')",
        "{ type: 'Buffer', data: [ 161, 97, 97, 249, 62, 0 ] }",
        "<Buffer a1 61 61 f9 3e 00>",
        "Uint8Array(6) [\n  161, 97, 97,\n  249, 62,  0\n]",
        "161,97,97,249,62,0",
        r#"{"type":"Buffer","data":[161,97,97,249,62,0]}"#,
        "const data = Buffer.from('a16161f93e00', 'hex');",
        "[161 97 97 249 62 0]",
        "[]byte{0xa1, 0x61, 0x61, 0xf9, 0x3e, 0x0}",
        "data := []uint8{161, 97, 97, 249, 62, 0}",
        "[-95, 97, 97, -7, 62, 0]",
        "byte[6] { -95, 97, 97, -7, 62, 0 }",
        "byte[] data = new byte[] {(byte) 0xa1, 97, 97, (byte) 0xf9, 62, 0};",
        "[\n    161,\n    97,\n    97,\n    249,\n    62,\n    0,\n]",
        "let data = vec![161u8, 97, 97, 249, 62, 0];",
    ] {
        for input in variants(text) {
            run_with(&["diag"], input).prints("{\"a\": 1.5}\n");
        }
        run_with(&["diag", "-x", text], "").prints("{\"a\": 1.5}\n");
    }
}

#[test]
fn a_list_that_could_be_either_is_settled_by_the_user_or_its_wrapper() {
    run("diag -x [24,10]").fails(1, &["--from dec"]);
    run("diag -x [24,10] --from dec").prints("10_0\n");
    run("diag -x [24,10] --from hex").prints("-5\n16\n");
    run("diag -x bytes([24,10])").prints("10_0\n");
    run_with(&["diag", "--from", "dec"], "130 1 2\n").prints("[1, 2]\n");
    run_with(&["diag"], "[130, 1, 2]\n[24, 10]\n<Buffer 18 64>\n").prints("[1, 2]\n10_0\n100\n");
    run("diag -x f97e00 --from dec").fails(1, &["no decimal byte"]);
    run("convert -x [130,1,2]").prints("820102\n");
}

#[test]
fn a_stated_length_must_be_that_of_the_bytes() {
    for form in [
        "Uint8Array(LEN) [130, 1, 2]",
        "Int8Array(LEN) [\n  -126, 1, 2\n]",
        "Buffer(LEN) [Uint8Array] [130, 1, 2]",
        "[LEN]byte{130, 1, 2}",
        "data := [LEN]uint8{0x82, 0x1, 0x2}",
        "var data [LEN]byte = [3]byte{130, 1, 2}",
        "byte[LEN] { -126, 1, 2 }",
        "static const uint8_t data[LEN] = {0x82, 0x01, 0x02};",
        "uint8_t data[1][ LEN ] = {{0x82, 0x01, 0x02}};",
        "uint8_t data[0xLEN] = {0x82, 0x01, 0x02};",
        "const DATA: [u8; LEN] = [130, 1, 2];",
        r#"let data: &[u8; LEN] = b"\x82\x01\x02";"#,
    ] {
        run_with(&["diag"], form.replace("LEN", "3")).prints("[1, 2]\n");
        for len in ["0", "2", "5"] {
            let run = run_with(&["diag"], form.replace("LEN", len));
            let cause = format!("length is {len}, but the count of bytes is 3");
            assert_eq!(run.fails(1, &["line 1, column 1", &cause]).out, "");
        }
        run_with(&["diag"], form.replace("LEN", &"9".repeat(30))).fails(1, &["stated length"]);
    }
    let with_xxd = |length: &str| {
        run_with(&["diag"], format!("unsigned char a[] = {{\n  0x82, 0x01, 0x02\n}};\n{length}\n"))
    };
    with_xxd("unsigned int a_len = 5;").fails(1, &["line 4", "length is 5"]);
    with_xxd("unsigned int key_len = 5;").prints("[1, 2]\n");
    for text in [
        "vectors[7] = [0x82, 0x01, 0x02]",
        "uint8_t data[SIZE] = {0x82, 0x01, 0x02};",
        "uint32_t data[1] = {0x820102};",
        "Uint8Array(1) [130]\nUint8Array(2) [1, 2]",
    ] {
        run_with(&["diag"], text).prints("[1, 2]\n");
    }
}

#[test]
fn a_print_that_left_bytes_out_is_refused() {
    for (text, cause) in [
        ("<Buffer 01 02 ... 1 more byte>", "cut short"),
        ("Uint8Array(101) [\n  130, 1, 2,\n  ... 98 more items\n]", "cut short"),
        ("{ type: 'Buffer', data: [ 130, 1, 2, ... 98 more items ] }", "cut short"),
        ("Uint8Array(5) [130, 1, 2, …]", r"`\u{2026}` is not"),
        ("[130, 1, 2, ...]", "`.` is not"),
        (r"b'\x82\x01\x02'...", "`.` is not"),
        (r"data = b'\x82\x01\x02'...", "`.` is not"),
        ("data = [130, 1, 2] ... 98 more items", "cut short"),
    ] {
        run_with(&["diag", "-x", text], "").fails(1, &[cause]);
    }
}

#[test]
fn dumps_wherever_they_start() {
    let first = "90 00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e";
    let expected = "[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]\n";
    for text in [
        format!("0030   {first}   ................\n0040   0f   ."),
        format!("1a34   {first}\n1a44   0f"),
        format!("000000 {first}\n000010 0f\n000011"),
        format!("000031 {first}  >................<\n000041 0f  >.<\n000042"),
        format!("0000000 {first}\n0000020 0f\n0000021"),
        format!("0000000 {first}\n0000016 0f\n0000017"),
        format!("# from a log\n0x0100: {first}\n0x0110: 0f"),
    ] {
        for input in variants(&text) {
            run_with(&["diag"], input).prints(expected);
        }
    }
    for offset in ["0030   ", "0030 ", "0036  ", "1234   ", "000036 "] {
        run_with(&["diag"], format!("{offset}83 01 02 03")).prints("[1, 2, 3]\n");
    }
    // The text column is no data, though it looks like hex or like a frame.
    run_with(&["diag"], "0000   62 61 62   bab").prints("\"ab\"\n");
    run_with(&["diag"], "0000   3e 01   >.").fails(1, &["offset 0"]);
    run_with(&["diag"], format!("0030   {first}\n0050   0f")).fails(1, &["line 2", "missing"]);
    let zeros = "0000000 00 00 00 00 00 00 00 00\n*\n0000100\n";
    run_with(&["diag"], zeros).fails(1, &["od -v"]);
}

#[test]
fn od_in_another_radix_is_not_taken_for_hex() {
    // What GNU od 9.1 prints after its offset, for each type.
    for fields in [
        "  24  25",                                                               // -tu1
        "  24  25                                                          >..<", // -tu1z
        " 130   1   2",                                                           // -tu1
        "   24   25",                                                             // -td1
        " -126    1    2",                                                        // -td1
        " 030 031",                                                               // -to1
        "  6424  6424",                                                           // -tu2
        "   6424   6424",                                                         // -td2
        " 014430 020030",                                                         // -to2
        "       6424       6424",                                                 // -tu4
        "        6424        6424",                                               // -td4
        " 00000014430 00000014430",                                               // -to4
        "                 6424                 6424",                             // -tu8
        " 0000000000000000014430 0000000000000000014430",                         // -to8
        "              24              25",                                       // -tf4
        "   d   A   B   C   D",                                                   // -c
    ] {
        for offset in ["", "000000", "0000000"] {
            for input in variants(&format!("# a dump\n{offset}{fields}")) {
                let run = run_with(&["diag"], input);
                assert_eq!(run.fails(1, &["line 2", "od -tx1"]).out, "");
            }
        }
    }
    for text in ["0000000  24\n0000001", "000000 014430\n000002", "001a00  24  25\n001a02"] {
        run_with(&["diag"], text).fails(1, &["od -tx1"]);
    }
    run_with(&["diag", "--from", "dec"], "0000000  24  25\n").fails(1, &["od -An -tu1"]);
    run_with(&["diag", "--from", "dec"], "  24  25\n").prints("25\n");
    run_with(&["diag", "--from", "hex"], "0000000  24  25\n").prints("-5\n-6\n");
}

#[test]
fn hex_without_a_letter_stays_hex() {
    for text in [
        "24 25",
        " 24 25",
        "    24 25",
        "24  25",
        "  24\n  25",
        "0000000 24 25\n0000002",
        "0000000    24  25\n0000002",
        "00000000  24 25  |$%|",
    ] {
        run_with(&["diag"], text).prints("-5\n-6\n");
    }
    run_with(&["diag"], "  01  02").prints("1\n2\n");
    run_with(&["diag"], "  18  ff").prints("255\n");
    run_with(&["diag"], "000102 030405").prints("0\n1\n2\n3\n4\n5\n");
}

#[test]
fn a_first_group_of_digits_is_no_offset() {
    run_with(&["diag"], "1818 01\n1819 02\n").prints("24\n1\n25\n2\n");
    run_with(&["diag"], "8301  02 03\n8201  02\n").prints("[1, 2, 3]\n[1, 2]\n");
    run_with(&["diag"], "d820   61 61").prints("32(\"a\")\n");
    run_with(&["diag"], "f93c00   f93e00").prints("1.0\n1.5\n");
    run_with(&["diag"], "0001 02").prints("0\n1\n2\n");
    run_with(&["diag"], "0000 0102").prints("0\n0\n1\n2\n");
}

#[test]
fn other_text_never_passes_for_small_items() {
    for text in ["1.5", "12:30!", "(1)", "--- 1 ---\n", "# only a comment\n", " \n \n", "$5.00\n"] {
        for input in variants(text).iter().filter(|input| input.first() != Some(&0)) {
            run_with(&["check"], input).fails(1, &["looks like text"]);
        }
    }
    run_with(&["check"], "Buffer.from(\"0102\", \"base64\")\n").fails(1, &["looks like text"]);
    run_with(&["check"], "# c\n".repeat(20_000)).fails(1, &["no bytes"]);
    assert!(run_with(&["check"], "oWFhR1UyI6ZBRg0=").err.contains("--from base64"));
    run_with(&["check"], "1.5").fails(1, &["column 2: `.` is not"]);
    run_with(&["diag", "--from", "bin"], "1.5").prints("-18\n-15\n-22\n");
}

#[test]
fn a_cbor_file_that_holds_text_is_read_as_text() {
    let diag = |content: &[u8]| Folder::with("a.cbor", content).run("diag a.cbor");
    assert!(diag(b"83010203").prints("[1, 2, 3]\n").err.contains("a.cbor holds text"));
    diag(b"1.5").fails(1, &["nanwire encode"]);
    assert_eq!(diag(b" !\n").prints("-1\n-2\n10\n").err, "");
    assert_eq!(diag(b"a0a1").prints("\"0\"\n\"1\"\n").err, "");
}

#[test]
fn hex_in_a_literal_gets_a_note() {
    assert!(run("diag -x b'30313233'").err.contains("look like hex"));
    assert!(run("diag -x b'83010203'").err.contains("look like hex"));
    assert_eq!(run("diag -x b'aa'").prints("\"a\"\n").err, "");
}

#[test]
fn a_paste_may_be_longer_than_what_is_sniffed() {
    let text = format!("bytes.fromhex('{}')", "01".repeat(70_000));
    run_with(&["diag"], text).prints(&"1\n".repeat(70_000));
    run_with(&["diag"], "eHello".repeat(20_000)).prints(&"\"Hello\"\n".repeat(20_000));
}

#[test]
fn well_formed_input_gets_no_hint_about_its_form() {
    let collision = run("json -x a20100613100");
    assert!(!collision.fails(1, &["offset"]).err.contains("--from"));
    assert!(!run("diag --max-depth 1 -x 818100").fails(1, &["--max-depth"]).err.contains("--from"));
}
