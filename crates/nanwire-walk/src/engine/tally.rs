//! The quick way to the end of a usual item.
//!
//! Where all lengths are definite, it does not matter which open item the next one belongs to, so
//! one count takes the place of the stack. This finds no faults: it leaves the whole item to the
//! stack as soon as a head is not plainly right.

/// How much of an item is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Framed {
    /// All of it. It ends at this position.
    Whole(usize),
    /// A part, which at least this many bytes must follow.
    Lacks(u64),
}

/// The progress in one item.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tally {
    /// Where the next head starts. That is beyond the input while a number or a string arrives.
    position: usize,
    /// How many items have not begun.
    owed: u64,
    /// How many more arrays, maps and tags could not be too deep, even each inside the last.
    levels_left: usize,
}

impl Tally {
    /// For the item at `position`, which may nest `levels_left` deep.
    #[inline]
    pub(crate) const fn new(position: usize, levels_left: usize) -> Self {
        Self { position, owed: 1, levels_left }
    }

    /// Goes on through `input`, or gives up.
    #[inline(always)]
    pub(crate) fn run(&mut self, input: &[u8]) -> Option<Framed> {
        let Self { mut position, mut owed, mut levels_left } = *self;
        // The length of the argument, if the input ends inside one.
        let mut cut_off_argument = 0;
        while owed > 0 {
            let Some(&initial) = input.get(position) else { break };
            let info = initial & 0x1f;
            // Most items are short text strings, as the names of fields are.
            if (0x60..0x78).contains(&initial) {
                position += 1 + usize::from(info);
                owed -= 1;
                continue;
            }
            let major = initial >> 5;
            if !(2..=6).contains(&major) {
                // Whether a simple value in two bytes is well-formed depends on the second.
                position += head_len(info).filter(|_| initial != 0xf8)?;
                owed -= 1;
                continue;
            }
            let argument = match (info, &input[position + 1..]) {
                (..24, _) => info.into(),
                (24, &[value, ..]) => value.into(),
                (25, &[high, low, ..]) => u16::from_be_bytes([high, low]),
                (24 | 25, _) => {
                    cut_off_argument = head_len(info)? - 1;
                    break;
                }
                // With no longer arguments than these, no sum can overflow.
                _ => return None,
            };
            position += head_len(info)?;
            owed -= 1;
            if major <= 3 {
                position += usize::from(argument);
                continue;
            }
            levels_left = levels_left.checked_sub(1)?;
            owed += match major {
                4 => u64::from(argument),
                5 => 2 * u64::from(argument),
                _ => 1,
            };
        }
        *self = Self { position, owed, levels_left };
        let least_end = (position + cut_off_argument) as u64 + owed;
        Some(match least_end.saturating_sub(input.len() as u64) {
            0 => Framed::Whole(position),
            missing => Framed::Lacks(missing),
        })
    }
}

/// The length of a head with the additional information `info`, if it has an argument.
#[inline(always)]
const fn head_len(info: u8) -> Option<usize> {
    match info {
        ..24 => Some(1),
        24..28 => Some(1 + (1 << (info - 24))),
        _ => None,
    }
}
