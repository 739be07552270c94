//! The kernels for runs inside documents take every ordinary block, and stop before any other.

use nanwire_bulk::__private::{FloatRule, Widths, room_for};
use nanwire_bulk::Backend;
use nanwire_preferred::__private::SpecialFloats;
use nanwire_preferred::Width;
use nanwire_testkit::__private::Rng;
use nanwire_testkit::{floats, oracle};

const BLOCK: usize = 16;

/// The right item for a binary64 if the rule has one, or `None` if the value is unusual.
fn right_item(rule: FloatRule, width: u32, bits: u128) -> Option<Vec<u8>> {
    let double = oracle::convert(width, bits, 64).0;
    let value = f64::from_bits(double as u64);
    let is_special = match rule.special {
        SpecialFloats::Any => false,
        SpecialFloats::OneNan => value.is_nan(),
        SpecialFloats::NegativeZero => !value.is_finite(),
        SpecialFloats::None => !value.is_finite() || double == 1 << 63,
    };
    let has_fraction = value.is_finite() && value.fract().to_bits() << 1 != 0;
    if is_special || !(rule.allows_whole || has_fraction) {
        return None;
    }
    Some(match rule.widths {
        Widths::Own => oracle::float_item(width, bits),
        Widths::Shortest => oracle::preferred(width, bits),
        Widths::Fixed(to) => oracle::float_item(to.bits(), oracle::exact(width, bits, to.bits())?),
    })
}

fn rules() -> Vec<FloatRule> {
    let fixed = [Width::F16, Width::F32, Width::F64].map(Widths::Fixed);
    let mut rules = Vec::new();
    for widths in [Widths::Own, Widths::Shortest].into_iter().chain(fixed) {
        use SpecialFloats::{Any, NegativeZero, None, OneNan};
        let specials = [Any, OneNan, NegativeZero, None];
        rules.extend(specials.map(|special| FloatRule { widths, special, allows_whole: true }));
    }
    let dcbor =
        FloatRule { widths: Widths::Shortest, special: SpecialFloats::OneNan, allows_whole: false };
    [rules, vec![dcbor]].concat()
}

/// Two blocks of 1.5 at the right width, but for one float in the second.
fn check(rule: FloatRule, place: usize, width: u32, bits: u128) {
    let filler = right_item(rule, 16, 0x3e00).unwrap();
    let with = |item: &[u8]| {
        let mut items = vec![filler.clone(); 2 * BLOCK];
        items[BLOCK + place] = item.to_vec();
        items.concat()
    };
    let item = oracle::float_item(width, bits);
    let len = with(&item).len();
    // More floats follow than the run may take.
    let input = [with(&item), filler.repeat(100)].concat();
    let right = right_item(rule, width, bits);
    let first_block = (BLOCK, BLOCK * filler.len());
    for backend in Backend::available() {
        let context = format!("{rule:?} on {}: {item:02x?}", backend.name());
        let expected = if right.as_ref() == Some(&item) { (2 * BLOCK, len) } else { first_block };
        assert_eq!(backend.check_run(&input, 3 * BLOCK - 1, rule), expected, "{context}");

        let mut out = [0; room_for(3 * BLOCK)];
        let (count, read, written) = backend.convert_run(&input, 3 * BLOCK - 1, rule, &mut out);
        let taken = ((count, read), out[..written].to_vec());
        let stopped = (first_block, filler.repeat(BLOCK));
        // A subnormal result of a fixed width may be left to the caller.
        let may_stop = matches!(rule.widths, Widths::Fixed(Width::F16 | Width::F32))
            && right.as_ref().is_some_and(|right| right[1] & 0x7c == 0);
        if !(may_stop && taken == stopped) {
            let whole = right.as_ref().map(|right| ((2 * BLOCK, len), with(right)));
            assert_eq!(taken, whole.unwrap_or(stopped), "{context}");
        }
    }
}

#[test]
fn one_edge_value_in_a_block_under_each_rule() {
    let mut rng = Rng::with_seed(27);
    for rule in rules() {
        for width in [16, 32, 64] {
            let seeded: Vec<_> = (0..100).map(|_| floats::edgy(&mut rng, width)).collect();
            for (case, &bits) in floats::boundaries(width).iter().chain(&seeded).enumerate() {
                check(rule, case % BLOCK, width, bits);
            }
        }
    }
}
