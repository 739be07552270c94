//! Values may outgrow their input only so far.

use std::fmt;

use nanwire_diag::parse;
use nanwire_json::{Budget, Converter, Error, ErrorKind};

const VALUES: Converter = Converter::new().with_values(true);

/// 2^-8000 has 5,592 significant digits, and these six bytes earn 768.
const LONG: &str = "5([-8000, 1])";

struct Discard;

impl fmt::Write for Discard {
    fn write_str(&mut self, _: &str) -> fmt::Result {
        Ok(())
    }
}

fn write(notation: &str, budget: &mut Budget) -> Result<(), Error> {
    VALUES.write_with_budget(&parse(notation).unwrap(), &mut Discard, budget).map(drop)
}

/// `rows` elements, each inside `depth` arrays of its own.
fn deep_rows(rows: usize, depth: usize) -> String {
    format!("40([[{rows}, {}], 64(h'{}')])", "1, ".repeat(depth), "00".repeat(rows))
}

/// A budget with about 100,000 digits left, so that the tests need not work out millions.
fn nearly_spent() -> Budget {
    let mut budget = Budget::default();
    // 1,010,001 arrays cost 16,160,016, and 2,021 bytes earn 258,688.
    write(&deep_rows(1010, 1000), &mut budget).unwrap();
    budget
}

#[track_caller]
fn is_refused(notation: &str, budget: &mut Budget) -> usize {
    let error = write(notation, budget).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooMuchOutput);
    error.offset()
}

#[test]
fn long_numbers_are_refused_wherever_they_stand() {
    for number in [LONG, "5([20000, 1])", "265([-8000, 1])", "269([-8000, 1, 0])"] {
        let many = format!("{number}, ").repeat(60);
        is_refused(&many, &mut nearly_spent());
        is_refused(&format!("[{many}]"), &mut nearly_spent());
        is_refused(&format!("1040([[6, 10], [{many}]])"), &mut nearly_spent());
    }
}

#[test]
fn the_budget_lasts_from_item_to_item() {
    let mut budget = nearly_spent();
    let written = (0..100).take_while(|_| write(LONG, &mut budget).is_ok()).count();
    assert_eq!(written, 98_672 / (5_592 - 768));
}

#[test]
fn a_key_costs_more() {
    let entries: String = (0..1000).map(|n| format!("5([-8000, {}]): 0, ", 2 * n + 301)).collect();
    // Each entry has nine bytes and 5,595 digits: 16,000,000 / (16 × 5,595 - 9 × 128) is 181.
    let offset = is_refused(&format!("{{{entries}}}"), &mut Budget::default());
    assert!((180..=181).contains(&((offset - 3) / 9)), "{offset}");
}

#[test]
fn brackets_count_too() {
    assert_eq!(is_refused(&format!("[{}]", deep_rows(1100, 1000)), &mut Budget::default()), 1);
    write(&deep_rows(20_000, 8), &mut nearly_spent()).unwrap();
}

#[test]
fn other_input_earns_digits_but_no_more_than_the_start() {
    let padding = format!("h'{}'", "00".repeat(50));
    write(&format!("{padding}, {LONG}, ").repeat(50), &mut nearly_spent()).unwrap();
    let mut budget = nearly_spent();
    for item in [&padding, LONG].repeat(50) {
        write(item, &mut budget).unwrap();
    }
    let mut budget = Budget::default();
    write(&format!("h'{}'", "00".repeat(100_000)), &mut budget).unwrap();
    is_refused(&deep_rows(1100, 1000), &mut budget);
}

#[test]
fn ordinary_numbers_pay_for_themselves() {
    let mut budget = nearly_spent();
    while write(LONG, &mut budget).is_ok() {}
    for number in
        ["4([-2, 1990])", "4([-999999, 1])", "30([3, 8])", "5([-1074, 1])", "5([1023, 1])"]
    {
        write(&format!("{number}, ").repeat(300), &mut budget.clone()).unwrap();
    }
    let keys: String = (0..300).map(|n| format!("5([-52, {}]): 0, ", (1_u64 << 52) + n)).collect();
    write(&format!("{{{keys}}}"), &mut budget.clone()).unwrap();
    write(&format!("{{4([-3, {}]): 0}}", "7".repeat(20_000)), &mut budget).unwrap();
}
