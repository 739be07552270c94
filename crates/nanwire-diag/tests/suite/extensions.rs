//! `dt''` and `ip''`. Times are from Python's `datetime`, and the forms of prefixes from RFC 9164.

use nanwire_diag::{Diag, Integer, ParseErrorKind, Parser, parse};

#[track_caller]
fn means(text: &str, plain: &str) {
    let expected = parse(plain).unwrap();
    assert_eq!(parse(text), Ok(expected.clone()), "{text}");

    let mut parser = Parser::new();
    let mut bytes: Vec<u8> = Vec::new();
    for character in text.chars().chain([' ']) {
        parser.push(character.encode_utf8(&mut [0; 4]));
        bytes.extend(parser.next_item().unwrap().into_iter().flatten());
    }
    assert_eq!(bytes, expected, "{text}, piece by piece");
}

#[test]
fn a_date_is_seconds_since_1970() {
    means("dt'1969-07-21T02:56:16Z'", "-14159024");
    means("DT'1969-07-21t02:56:16z'", "1(-14159024)");
    means("[DT'2013-03-21T21:34:00+01:30', 0]", "[1(1363896240), 0]");
    means("dt'2000-02-29T23:00:00-01:00'", "951868800");
    means("dt'2100-03-01T00:00:00Z'", "4107542400");
    means("dt'0001-01-01T00:00:00Z'", "-62135596800");
    means("dt'9999-12-31T23:59:59Z'", "253402300799");
    means("dt'2016-12-31T23:59:60Z'", "1483228800");
    assert_eq!("dt'1970-01-01T00:01:00Z'".parse(), Ok(Diag(Integer::from(60))));
}

#[test]
fn a_fraction_makes_it_a_float_that_is_rounded_once() {
    means("DT'2013-03-21T20:04:00.5Z'", "1(1363896240.5)");
    means("dt'1969-07-21T02:56:16.0Z'", "-14159024.0");
    means("dt'1969-07-21T02:56:16.250Z'", "-14159023.75");
    means("dt'1970-01-01T00:00:00.000Z'", "0.0");
    // -1.0 + 0.999 in floats is not the float nearest to -0.001.
    means("dt'1969-12-31T23:59:59.999Z'", "-0.001");
    means(&format!("dt'0001-01-01T00:00:00.5{}1+00:00'", "0".repeat(98)), "-62135596799.5");
}

#[test]
fn an_address_is_its_bytes() {
    means("ip'192.0.2.42'", "h'c000022a'");
    means("IP'192.0.2.0'", "52(h'c0000200')");
    means("IP'2001:db8::42'", "54(h'20010db8000000000000000000000042')");
    means("ip'::ffff:192.0.2.1'", "h'00000000000000000000ffffc0000201'");
    means("{IP'192.0.2.0/24': ip'10.0.0.0/31'}", "{52([24, h'c00002']): [31, h'0a']}");
    means("IP'2001:db8:1230::/44'", "54([44, h'20010db81230'])");
    means("[IP'::/128' IP'0.0.0.0/0']", "[54([128, h'']), 52([0, h''])]");
}

#[test]
fn faults_name_the_literal() {
    for (text, cause) in [
        ("dt'2023-02-29T00:00:00Z'", "date and time"),
        ("dt'1970-01-01T00:00:00'", "date and time"),
        ("dt'1970-01-01T00:00:00.Z'", "date and time"),
        ("dt'1970-01-01'", "date and time"),
        ("ip'192.0.2'", "IPv4 or IPv6"),
        ("ip'192.0.2.042'", "IPv4 or IPv6"),
        ("IP'192.0.2.0/33'", "prefix length"),
        ("IP'192.0.2.0/024'", "prefix length"),
        ("IP'192.0.2.0/'", "prefix length"),
        ("IP'192.0.2.1/24'", "beyond its length"),
        ("Dt'1970-01-01T00:00:00Z'", "not supported"),
    ] {
        let error = parse(&format!("[{text}]")).unwrap_err();
        assert!(error.to_string().contains(cause) && error.column() == 2, "{text}: {error}");
    }
    let mut shallow = Parser::new().with_max_depth(1);
    shallow.push("IP'10.0.0.0/8' ");
    assert_eq!(shallow.next_item().unwrap_err().kind(), ParseErrorKind::TooDeep(1));
}

#[test]
fn a_bignum_literal_counts_as_its_tag_towards_the_depth_limit() {
    let in_an_array = |literal: &str, max_depth| {
        let mut parser = Parser::new().with_max_depth(max_depth);
        parser.push(&format!("[{literal}] "));
        parser.next_item().map(drop).map_err(|error| error.kind())
    };
    let beyond_128_bits = format!("0x1{}", "0".repeat(32));
    for literal in ["18446744073709551616", "-18446744073709551617", &beyond_128_bits] {
        assert_eq!(in_an_array(literal, 1), Err(ParseErrorKind::TooDeep(1)), "{literal}");
        assert_eq!(in_an_array(literal, 2), Ok(()), "{literal}");
    }
    for untagged in ["18446744073709551615", "-18446744073709551616"] {
        assert_eq!(in_an_array(untagged, 1), Ok(()), "{untagged}");
    }
}
