#![no_main]

use nanwire::diag::{Explanation, NanTag, PrintError, Printer, View, parse};
use nanwire_test_support::oracle::{self as meaning, Document, Reason, Settings, Target};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let is_safe =
        |text: &str| !text.contains(|c: char| c.is_control() && c != '\n' || c == '\u{202e}');
    let faults = faults(data);
    let views = [View::Line, View::Pretty, View::Annotated];
    for (view, embedded) in views.into_iter().flat_map(|view| [(view, false), (view, true)]) {
        let mut text = String::new();
        let result = Printer::new().with_view(view).with_embedded(embedded).write(data, &mut text);
        assert!(is_safe(&text));
        let is_expected = match result {
            // The oracle recurses, and gives up long before the printer does.
            _ if faults.contains(&Reason::TooDeep) => true,
            Ok(()) => faults.is_empty(),
            Err(PrintError::InvalidText(_)) => faults == [Reason::InvalidText],
            Err(PrintError::Cbor(_)) => faults.iter().any(|&fault| fault != Reason::InvalidText),
            Err(_) => false,
        };
        assert!(is_expected, "{result:?}, but the faults are {faults:?}");
        match (view, result) {
            (View::Annotated, Ok(()) | Err(PrintError::InvalidText(_))) => {
                let digits: String = text.lines().flat_map(|line| line.split('#').next()).collect();
                assert_eq!(nanwire_testkit::__private::hex(&digits), data);
            }
            (_, Ok(())) => assert_eq!(parse(&text).unwrap(), data),
            (_, Err(_)) => {}
        }
    }
    if let Ok(explanation) = Explanation::of_item(data, Some(NanTag::DEFAULT)) {
        assert!(is_safe(&explanation.to_string()));
    }
});

/// Which of the reasons against printing the oracle finds in a sequence of items.
fn faults(mut data: &[u8]) -> Vec<Reason> {
    let settings = Settings { max_depth: 256, keys_must_differ: false };
    let mut found = Vec::new();
    while !data.is_empty() {
        let document = Document::parse(data);
        found.extend(meaning::directly(&document, &Target::Tree, settings).reasons);
        data = &data[document.end().unwrap_or(data.len())..];
    }
    let reasons = [Reason::Malformed, Reason::TooDeep, Reason::InvalidText];
    reasons.into_iter().filter(|reason| found.contains(reason)).collect()
}
