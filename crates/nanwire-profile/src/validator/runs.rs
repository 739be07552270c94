//! Runs of numbers that no rule objects to, or in which only the widths of floats are wrong.

use nanwire_bulk::__private::{FloatRule, Widths};
use nanwire_bulk::Backend;
use nanwire_preferred::__private::{Floats, SpecialFloats};
use nanwire_preferred::Width;
use nanwire_tag102::NanPolicy;
use nanwire_walk::__private::{NumberRun, Taken};

use super::{Context, Validator};

impl Validator {
    /// What the rules ask of the floats in `context`, in the terms of the vector code.
    pub(crate) fn float_rule(&self, context: &Context) -> FloatRule {
        let rules = self.rules_in(context);
        let row = rules.profile.row();
        let widths = match row.floats {
            Floats::OwnWidth => rules.float_width.map_or(Widths::Own, Widths::Fixed),
            Floats::Shortest | Floats::WholeAsInteger => Widths::Shortest,
            Floats::Double => Widths::Fixed(Width::F64),
        };
        let special = match row.special_floats {
            SpecialFloats::Any | SpecialFloats::OneNan if rules.nonfinite.is_some() => {
                SpecialFloats::NegativeZero
            }
            SpecialFloats::Any if rules.policy != NanPolicy::Keep => SpecialFloats::OneNan,
            special => special,
        };
        FloatRule { widths, special, allows_whole: row.floats != Floats::WholeAsInteger }
    }

    /// Takes the numbers at the start of `run` that are right as they are.
    #[inline(never)]
    pub(crate) fn take_right_numbers(&self, run: NumberRun<'_>, context: &Context) -> Taken {
        if context.is_special {
            return Taken::NONE;
        }
        if !run.starts_with_float() {
            return run.take_shortest_integers();
        }
        let (count, len) =
            Backend::best().check_run(run.bytes(), run.most, self.float_rule(context));
        Taken { count, len }
    }
}
