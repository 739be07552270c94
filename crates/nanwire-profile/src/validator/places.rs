//! The rules for where an item may stand: at the top, and as a key.

use nanwire_preferred::__private::Keys;
use nanwire_preferred::Type;
use nanwire_walk::__private::Item;
use nanwire_walk::Role;

use super::{Action, Context, Validator};
use crate::Rule;

impl Validator {
    pub(super) fn check_place(&mut self, item: &Item<'_>, context: &Context) {
        self.check_time_value(item, context);
        if self.is_exempt(context) {
            return;
        }
        let rule = match item.role {
            Role::Top if self.row.one_item && !context.is_embedded => {
                self.top_items += 1;
                (self.top_items == 2).then_some(Rule::SecondItem)
            }
            Role::Key if self.row.keys == Keys::Text && item.ty != Type::Text => {
                Some(Rule::KeyNotText)
            }
            _ => None,
        };
        self.record(item.start, rule.map(Action::Refuse));
    }
}
