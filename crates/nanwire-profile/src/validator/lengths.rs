//! The number of items in arrays and maps of indefinite length, known before they are walked.
//!
//! Asking for one counts all that are nested in it too, so that no item is counted twice.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use nanwire_preferred::Head;
use nanwire_walk::__private::{Closed, Flow, Item, NumberRun, Stack, Taken, Visitor};
use nanwire_walk::Role;

/// Marks in place of a length. Any smaller byte is the length plus one.
const NOT_COUNTED: u8 = 0;
const MALFORMED: u8 = 0xfe;
const LONG: u8 = 0xff;

pub(super) struct Lengths {
    /// One byte for each position up to the last that is counted: no more than the input's size.
    short: Vec<u8>,
    long: BTreeMap<usize, u64>,
    max_depth: usize,
}

impl Lengths {
    pub(super) const fn new(max_depth: usize) -> Self {
        Self { short: Vec::new(), long: BTreeMap::new(), max_depth }
    }

    /// The argument that a definite head at `position` would have, unless the item is malformed.
    pub(super) fn of(&mut self, input: &[u8], head: Head, position: usize) -> Option<u64> {
        if !head.is_indefinite() {
            return Some(head.argument());
        }
        if self.short.get(position).is_none_or(|&mark| mark == NOT_COUNTED) {
            Stack::new(position, self.max_depth, ()).run(input, self);
        }
        match *self.short.get(position)? {
            NOT_COUNTED | MALFORMED => None,
            LONG => self.long.get(&position).copied(),
            mark => Some(u64::from(mark) - 1),
        }
    }
}

impl<'a> Visitor<'a> for Lengths {
    type State = ();

    const TAKES_RUNS: bool = true;

    #[inline(always)]
    fn number_run(&mut self, run: NumberRun<'a>, (): &()) -> Taken {
        run.take_numbers()
    }

    #[inline(always)]
    fn leaf(&mut self, _: Item<'a>, (): &mut ()) -> Flow {
        Flow::Continue
    }

    #[inline(always)]
    fn open(&mut self, item: Item<'a>, (): &mut ()) -> Flow {
        if item.head.is_indefinite() {
            self.short.resize(self.short.len().max(item.end), NOT_COUNTED);
            // This stays unless the item closes.
            self.short[item.start] = MALFORMED;
        }
        Flow::Continue
    }

    #[inline(always)]
    fn close(&mut self, item: Closed<'a>, (): (), (): &mut ()) -> Flow {
        if item.has_break {
            let len = if item.held == Role::Key { item.count / 2 } else { item.count };
            self.short[item.start] = match u8::try_from(len + 1) {
                Ok(mark) if mark < MALFORMED => mark,
                _ => {
                    self.long.insert(item.start, len);
                    LONG
                }
            };
        }
        Flow::stop_if(item.depth == 0)
    }
}
