//! The converter's options for bytes and indentation.

use nanwire_diag::parse;
use nanwire_json::{Bytes, Converter};

fn json(converter: Converter, notation: &str) -> String {
    converter.convert(&parse(notation).unwrap()).unwrap().0
}

#[test]
fn a_tag_overrules_the_way_for_bytes() {
    let text = "{h'fbff': h'fbff', 21(h'fb'): 23([h'fbff'])}";
    for (name, plain) in [("base64url", "-_8"), ("base64", "+/8="), ("HEX", "fbff")] {
        let converter = Converter::new().with_bytes(name.parse::<Bytes>().unwrap());
        assert_eq!(
            json(converter, text),
            format!("{{\"{plain}\":\"{plain}\",\"-w\":[\"FBFF\"]}}\n")
        );
    }
}

#[test]
fn pretty_is_what_serde_json_prints() {
    let pretty = Converter::new().with_pretty(true);
    let long = "x,".repeat(700);
    for text in [
        "1.5",
        "[]",
        r#"{"a": [1, [], {}, [[null]], {"b": -2}], "c[": "\\", "d": "\",{é"}"#,
        &format!(r#"["{long}", {{"{long}": true}}]"#),
    ] {
        let value: serde_json::Value = serde_json::from_str(text).unwrap();
        assert_eq!(json(pretty, text), format!("{value:#}\n"));
    }
    assert_eq!(json(pretty, "64(h'07') []"), "[\n  7\n]\n[]\n");
    let deep = json(pretty, &format!("{}0{}", "[".repeat(100), "]".repeat(100)));
    assert_eq!(deep.lines().map(str::len).max(), Some(65));
}
