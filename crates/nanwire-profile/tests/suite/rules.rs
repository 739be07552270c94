//! Each rule, on documents in diagnostic notation.

use nanwire_diag::{Printer, parse};
use nanwire_profile::{KeyOrder, NanPolicy, NanTag, Profile, Rule, Rules, Scanner};
use nanwire_testkit::__private::{Rng, hex, on_small_stack, to_hex};

fn convert(rules: Rules, text: &str) -> String {
    match rules.convert(&parse(text).unwrap()) {
        Ok(converted) => Printer::new().print(&converted.into_bytes()).unwrap().trim_end().into(),
        Err(error) => error.to_string(),
    }
}

fn violations(profile: Profile, bytes: &[u8]) -> Vec<String> {
    Rules::new(profile).violations(bytes).map(|violation| violation.to_string()).collect()
}

#[test]
fn what_each_profile_makes_of_one_document() {
    let text = r#"{_ "b": (_ "e"_0, "\u0301"), "a": [_0 10.0_3, float'fe00'_2, 2(h'01')]}"#;
    let decomposed = "\"e\u{301}\"";
    let tagged = "102(h'ffc00000')";
    for (profile, expected) in [
        (Profile::Valid, text.replace(r"\u0301", "\u{301}")),
        (
            Profile::Preferred,
            "{_ \"b\": (_ \"e\", \"\u{301}\"), \"a\": [10.0, float'fe00', 1]}".into(),
        ),
        (Profile::Cde, format!(r#"{{"a": [10.0, float'fe00', 1], "b": {decomposed}}}"#)),
        (Profile::PreferredPlus, format!(r#"{{"b": {decomposed}, "a": [10.0, {tagged}, 1]}}"#)),
        (Profile::Deterministic, format!(r#"{{"a": [10.0, {tagged}, 1], "b": {decomposed}}}"#)),
        (Profile::Dcbor, format!(r#"{{"a": [10, {tagged}, 1], "b": "é"}}"#)),
    ] {
        assert_eq!(convert(Rules::new(profile), text), expected);
    }
    let changes = Rules::new(Profile::Dcbor).convert(&parse(text).unwrap()).unwrap().changes();
    assert_eq!((changes.reduced_floats, changes.normalized_texts, changes.tagged_nans), (1, 1, 1));
}

#[test]
fn what_each_policy_makes_of_nans() {
    let quad = "102(h'7fff8000000000000000000000000001')";
    let text = format!(
        "[NaN_2, float'7d00'_3, 102(h'7fff4000000000000000000000000000'), {quad}, 102([]), 1_0]"
    );
    let tail = format!("102(h'7fff4000000000000000000000000000'), {quad}, 102([]), 1_0]");
    for (policy, expected) in [
        (NanPolicy::Keep, text.clone()),
        (NanPolicy::Tag, format!("[NaN_2, 102(h'7ff4000000000000'), {tail}")),
        (NanPolicy::TagAll, format!("[102(h'7fc00000'), 102(h'7ff4000000000000'), {tail}")),
        (NanPolicy::TagShortest, format!("[NaN, 102(h'7d00'), {tail}")),
        (NanPolicy::Untag, format!("[NaN_2, float'7d00'_3, float'7d00'_3, {quad}, 102([]), 1_0]")),
        (NanPolicy::Canonical, format!("[NaN, NaN, {tail}")),
        (NanPolicy::Reject, "at $[0], offset 1: a NaN, which the policy rejects".into()),
    ] {
        assert_eq!(convert(Rules::nans_only(policy), &text), expected);
    }
    let flattened = Rules::nans_only(NanPolicy::Canonical).convert(&parse(&text).unwrap()).unwrap();
    assert_eq!(flattened.changes().flattened_nans, 1);
    for hidden in ["102(h'7e00')", "80(h'7e00')"] {
        assert!(convert(Rules::nans_only(NanPolicy::Reject), hidden).contains("rejects"));
    }
    assert_eq!(
        convert(Rules::nans_only(NanPolicy::TagAll).with_nan_tag(NanTag::new(999)), "NaN"),
        "999(h'7e00')"
    );
}

#[test]
fn both_key_orders_of_rfc_8949() {
    let map = |keys: &str| format!("{{{}: 0}}", keys.replace(',', ": 0,"));
    let shuffled = map(r#"false, [-1], "aa", 100, [100], -1, "z", 10"#);
    let rules = Rules::new(Profile::Cde);
    assert_eq!(convert(rules, &shuffled), map(r#"10, 100, -1, "z", "aa", [100], [-1], false"#));
    assert_eq!(
        convert(rules.with_key_order(KeyOrder::LengthFirst), &shuffled),
        map(r#"10, -1, false, 100, "z", [-1], "aa", [100]"#)
    );
}

#[test]
fn large_maps_in_values_and_in_keys_are_sorted() {
    let mut rng = Rng::with_seed(8);
    let mut map = |shuffle: bool, last_value: &str| {
        let mut entries: Vec<_> = (0..500)
            .map(|key| format!("{key}: {}", if key == 499 { last_value } else { "0" }))
            .collect();
        if shuffle {
            rng.shuffle(&mut entries);
        }
        format!("{{{}}}", entries.join(", "))
    };
    let inner = map(true, "0");
    let sorted_inner = map(false, "0");
    let text = format!("{{{}: 1, {}: {}}}", map(true, "2"), map(true, "1"), map(true, &inner));
    let expected =
        format!("{{{}: {}, {}: 1}}", map(false, "1"), map(false, &sorted_inner), map(false, "2"));
    assert_eq!(convert(Rules::new(Profile::Cde), &text), expected);
    let twice = format!("{{{}: 1, {}: 2}}", map(true, &inner), map(true, &sorted_inner));
    assert!(convert(Rules::new(Profile::Valid), &twice).contains("duplicate key"));
}

#[test]
fn key_equality_follows_rfc_8949() {
    for (left, right, equal) in [
        ("1", "1_0", true),
        ("0.0", "-0.0_3", true),
        ("float'7e01'", "float'7e01'_3", true),
        (r#""ab""#, r#"(_ "a", "b")"#, true),
        ("[1, [2]]", "[_ 1_1, [_0 2]]", true),
        ("{1: 2, 3: 4}", "{_ 3: 4, 1: 2}", true),
        ("7(1)", "7_0(1)", true),
        ("1", "1.0", false),
        ("1", "2(h'01')", false),
        ("NaN", "float'fe00'", false),
        ("NaN", "102(h'7e00')", false),
        ("'a'", r#""a""#, false),
        ("[[1], 2]", "[[1, 2]]", false),
        ("{1: 2, 3: 4}", "{1: 4, 3: 2}", false),
    ] {
        let bytes = parse(&format!("{{{left}: 0, 99: 0, {right}: 0}}")).unwrap();
        let rule = Rules::new(Profile::Valid).check(&bytes).err().map(|violation| violation.rule());
        assert_eq!(rule, equal.then_some(Rule::DuplicateKey(1)), "{left} {right}");
        assert!(!equal || Rules::new(Profile::Cde).convert(&bytes).is_err());
    }
}

#[test]
fn nothing_is_dropped() {
    let dcbor = Rules::new(Profile::Dcbor);
    let shortest = dcbor.with_nan_policy(NanPolicy::TagShortest);
    let collision = "once converted, the key collides with the one at offset 1";
    for (rules, text, expected) in [
        (dcbor, "{10: 1, 10.0: 2}", format!("at ${{1}}, offset 3: {collision}")),
        (dcbor, r#"{"é": 1, "e\u0301": 2}"#, collision.into()),
        (Rules::new(Profile::Preferred), "{2(h'01'): 1, 1: 2}", collision.into()),
        (Rules::nans_only(NanPolicy::Canonical), "{NaN: 1, float'7e01': 2}", collision.into()),
        (Rules::nans_only(NanPolicy::TagAll), "{NaN: 1, 102(h'7e00'): 2}", collision.into()),
        (shortest, "{float'fe00'_3: 1, 102(h'fe00'): 2}", collision.into()),
        (shortest, "{float'fe00'_3: 1, 102(h'ffc00000'): 2}", "{102(h'fe00'): 1, 102(".into()),
        (shortest, "1(float'fe00'_3)", "tag 1".into()),
        (Rules::nans_only(NanPolicy::Keep), "{1: 1, 1: 2}", "{1: 1, 1: 2}".into()),
        (dcbor, "{1: 1, 1_0: 2}", "duplicate key".into()),
        (dcbor, "[undefined]", "at $[0], offset 1: dCBOR has no simple values".into()),
        (dcbor, "3(h'8000000000000000')", "dCBOR has no integers".into()),
        (dcbor, "1(float'7e01')", "tag 1".into()),
        (dcbor.with_nan_policy(NanPolicy::Keep), "float'fe00'", "no float NaN but f97e00".into()),
        (dcbor.with_nan_tag(None), "float'fe00'", "no float NaN but f97e00".into()),
        (dcbor, "102([128, []])", "Cardano".into()),
        (dcbor.with_nan_tag(None), "102([128, []])", "102([128, []])".into()),
        (Rules::nans_only(NanPolicy::Keep), "102(h'3c00')", "holds a finite value".into()),
    ] {
        assert!(convert(rules, text).contains(&expected), "{text}: {}", convert(rules, text));
    }
}

#[test]
fn tag_content() {
    let valid = r#"0("2000-02-29T23:59:60.5+01:00") 1(-1.5) 2(''_) 4([_ 1, 3(h'01')]) 30([0, 1]) 41([]) 68(h'')
        40([[2], 41([_ 1, 2])]) 1040([_ [1, 1], 65(h'0000')]) 39(null) 88(null)"#;
    assert_eq!(violations(Profile::Valid, &parse(valid).unwrap()), [""; 0]);
    let invalid = r#"0(1) 0("yesterday") 0("1900-02-29T00:00:00Z") 0("2000-01-01t00:00:00Z") 0("2000-01-01T00:00:00") 1("") 1(2(h'01'))
        2([5]) 3(1) 4([1]) 5([1.0, 1]) 30([1,0]) 41(1) 76(h'') 65(h'00') 80([]) 40([[2], [1]]) 40([[2], [_ 1]]) 40([_ [1], [1], 1])
        40([[0], []]) 1040([[1], 1]) 102(h'00')"#;
    let mut parser = nanwire_diag::Parser::new();
    parser.push(invalid);
    while let Some(item) = parser.next_item().unwrap() {
        assert_eq!(violations(Profile::Valid, item).len(), 1, "{}", to_hex(item));
    }
    // The two chunks make UTF-8 together, but not alone.
    for profile in [Profile::Valid, Profile::Cde] {
        assert!(violations(profile, &hex("7f61c361a9ff"))[0].contains("UTF-8"));
    }
}

#[test]
fn every_violation_is_listed_with_its_place_and_fix() {
    let mut bytes = parse(r#"{"readings": [_ 1, NaN_2], 2_0: 0, 3: 0}"#).unwrap();
    bytes.extend(hex("8201fa3fc0"));
    let expected = [
        "at $.readings, offset 10: 9f should be 82: the length must be definite",
        "at $.readings[1], offset 12: fa7fc00000 should be f97e00: the float is not in its shortest form",
        "at ${1}, offset 18: 1802 should be 02: the head is not the shortest one",
        "at ${1}, offset 18: the key is out of order: it belongs before the one at offset 1",
        "at $[1], offset 25: the float lacks 2 bytes",
    ];
    assert_eq!(violations(Profile::Cde, &bytes), expected);
}

#[test]
fn indefinite_lengths_of_every_size_become_definite() {
    for len in 0..70 {
        let text =
            |marker| format!("[{marker}[{marker}{}], {{{marker}0: 1}}]", vec!["0"; len].join(", "));
        assert_eq!(convert(Rules::new(Profile::Cde), &text("_ ")), text(""));
    }
}

#[test]
fn scan_finds_nans_in_every_carrier() {
    let bytes = parse(r#"{"a": [1.5, float'7d00'], 102(h'7fc00001'): 84((_ h'003c01', h'7c007e')), 0: 102([NaN])}"#).unwrap();
    let describe = |found: nanwire_profile::FoundNan| {
        format!("{} {} {:?} {:x}", found.offset, found.path, found.carrier, found.nan)
    };
    let found: Vec<_> = Scanner::new().scan(&bytes).map(|found| describe(found.unwrap())).collect();
    let typed =
        |offset, index, bits| format!("{offset} $[102(h'7fc00001')][{index}] TypedArray {bits}");
    assert_eq!(
        found,
        [
            "7 $.a[1] Float 7d00",
            "10 ${1} Tag 7fc00001",
            &typed(23, 1, "7c01"),
            &typed(26, 2, "7e00"),
            "33 $[0][0] Float 7e00"
        ]
    );
}

#[test]
fn deep_documents_need_no_stack() {
    on_small_stack(|| {
        for (open, close, sorted_open, sorted_close) in
            [("a201", "0000", "a2000001", ""), ("a2", "000000", "a20000", "00")]
        {
            let nested = |open: &str, close: &str| {
                hex(&format!("{}01{}", open.repeat(1000), close.repeat(1000)))
            };
            let rules = Rules::new(Profile::Dcbor);
            assert_eq!(
                rules.convert(&nested(open, close)).unwrap().into_bytes(),
                nested(sorted_open, sorted_close)
            );
            assert_eq!(rules.check(&nested(sorted_open, sorted_close)), Ok(()));
        }
    });
}

#[test]
fn names_are_read_back() {
    for &known in KeyOrder::ALL {
        assert_eq!(known.name().parse(), Ok(known));
    }
    assert_eq!("LENGTH-FIRST".parse(), Ok(KeyOrder::LengthFirst));
    assert!("other".parse::<KeyOrder>().is_err());
}
