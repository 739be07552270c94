//! A run of numbers inside a long array, which a job may take as a whole.

use crate::Role;

/// A run is offered only if its array has at least this many elements left.
const SHORTEST_RUN: u64 = 32;

/// Whether a number is at `position`, as the first of enough items of an array that are `left`.
#[inline(always)]
pub(super) fn may_start_run(role: Role, left: u64, input: &[u8], position: usize) -> bool {
    role == Role::Element
        && left >= SHORTEST_RUN
        && matches!(input.get(position), Some(..0x40 | 0xf9..=0xfb))
}

/// The rest of a long array, from a number on. A job takes as many numbers from its start as it
/// likes. The loop then goes on item by item, so whatever is unusual or wrong is met there.
#[derive(Clone, Copy, Debug)]
pub struct NumberRun<'a> {
    /// All of the input.
    pub input: &'a [u8],
    /// Where the first number starts.
    pub start: usize,
    /// How many elements the array has left. If a break ends it, this is larger than any input.
    pub most: usize,
    /// How many items are open around the elements.
    pub depth: usize,
}

/// The part of a run that a job has dealt with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Taken {
    /// How many numbers.
    pub count: usize,
    /// How many bytes they have.
    pub len: usize,
}

impl Taken {
    /// Nothing.
    pub const NONE: Self = Self { count: 0, len: 0 };
}

/// It often stands for a missing number, and every profile allows it.
const NULL: u8 = 0xf6;

/// How many numbers with one initial byte are passed over at once.
const BLOCK: usize = 16;

/// For how many bytes at once the lengths are worked out. The end of any number that starts among
/// them still fits a `u8`.
const SPAN: usize = 240;

impl<'a> NumberRun<'a> {
    /// The input from the first number on.
    #[inline]
    pub fn bytes(&self) -> &'a [u8] {
        self.input.get(self.start..).unwrap_or(&[])
    }

    /// Whether the first number is a float.
    #[inline]
    pub fn starts_with_float(&self) -> bool {
        matches!(self.bytes(), [0xf9..=0xfb, ..])
    }

    /// Takes integers and floats in any encoding. If the first is an integer, it takes nulls too.
    #[inline(never)]
    pub fn take_numbers(self) -> Taken {
        let mut taken = Taken::NONE;
        // Among doubles with nulls between them, the loop itself is quicker than a span.
        let null_len = u8::from(!self.starts_with_float());
        let len_of = |initial, _, _, _, _| number_len(initial) | when(initial == NULL, null_len);
        while self.take_alike(&mut taken) || self.take_span(&mut taken, len_of) {}
        taken
    }

    /// Takes integers that have the shortest head, and are no less than `i64::MIN`, and nulls.
    #[inline(never)]
    pub fn take_shortest_integers(self) -> Taken {
        let mut taken = Taken::NONE;
        while self.take_span(&mut taken, shortest_integer_len) {}
        taken
    }

    /// Adds a block of numbers that all have one initial byte, if that is next. Their places are
    /// known beforehand, so no step waits for the one before it.
    #[inline(always)]
    fn take_alike(&self, taken: &mut Taken) -> bool {
        let Some(window) = self.bytes()[taken.len..].first_chunk::<{ 9 * BLOCK }>() else {
            return false;
        };
        let (len, are_alike) = match window[0] {
            0x18 | 0x38 => (2, start_alike::<2>(window)),
            0x19 | 0x39 | 0xf9 => (3, start_alike::<3>(window)),
            0x1a | 0x3a | 0xfa => (5, start_alike::<5>(window)),
            0x1b | 0x3b | 0xfb => (9, start_alike::<9>(window)),
            _ => return false,
        };
        if !are_alike || self.most - taken.count < BLOCK {
            return false;
        }
        *taken = Taken { count: taken.count + BLOCK, len: taken.len + BLOCK * len };
        true
    }

    /// Adds the numbers that start in the next [`SPAN`] bytes, and tells whether more may follow.
    /// `len_of` gives the length of an item from its first five bytes, or 0 if it is not wanted.
    ///
    /// Mixed lengths would mispredict a branch for each item. So every byte is taken for the start
    /// of an item, which the compiler works out in vectors, and each item then costs one look-up.
    #[inline(always)]
    fn take_span(&self, taken: &mut Taken, len_of: impl Fn(u8, u8, u8, u8, u8) -> u8) -> bool {
        let Some(window) = self.bytes()[taken.len..].first_chunk::<{ SPAN + 8 }>() else {
            return false;
        };
        // The array's last few elements do not pay for a span.
        if self.most - taken.count < BLOCK {
            return false;
        }
        let mut ends = [0; SPAN];
        for at in 0..SPAN {
            let byte = |n: usize| window[at + n];
            ends[at] = at as u8 + len_of(byte(0), byte(1), byte(2), byte(3), byte(4));
        }
        let mut at = 0;
        while at < SPAN && usize::from(ends[at]) != at && taken.count < self.most {
            at = ends[at].into();
            taken.count += 1;
        }
        taken.len += at;
        at >= SPAN
    }
}

/// Whether a block of items of `LEN` bytes all have the initial byte of the first.
#[inline(always)]
fn start_alike<const LEN: usize>(window: &[u8; 9 * BLOCK]) -> bool {
    let mut differences = 0;
    for n in 1..BLOCK {
        differences |= window[n * LEN] ^ window[0];
    }
    differences == 0
}

/// `value` if `condition` holds, and otherwise 0. Sums of these vectorise, unlike a `match`.
#[inline(always)]
fn when(condition: bool, value: u8) -> u8 {
    u8::from(condition).wrapping_neg() & value
}

#[inline(always)]
fn number_len(initial: u8) -> u8 {
    // Without the sign's bit, an integer's initial byte is its additional information.
    let info = initial & !0x20;
    when(info < 24, 1)
        | when(info == 24, 2)
        | when((info == 25) | (initial == 0xf9), 3)
        | when((info == 26) | (initial == 0xfa), 5)
        | when((info == 27) | (initial == 0xfb), 9)
}

/// A head is the shortest if the upper half of its argument is not zero.
#[inline(always)]
fn shortest_integer_len(initial: u8, first: u8, second: u8, third: u8, fourth: u8) -> u8 {
    let info = initial & !0x20;
    let is_below_i64 = (initial == 0x3b) & (first >= 0x80);
    when((info < 24) | (initial == NULL), 1)
        | when((info == 24) & (first >= 24), 2)
        | when((info == 25) & (first != 0), 3)
        | when((info == 26) & (first | second != 0), 5)
        | when((info == 27) & (first | second | third | fourth != 0) & !is_below_i64, 9)
}

/// When the next run is offered: at the start of a long array, soon after a run that something
/// unusual has ended, and otherwise every few kilobytes. An offer that comes to little costs more
/// than it saves, so after each such offer the loop pauses for twice as long.
#[derive(Clone, Copy, Debug)]
pub(super) struct Offers {
    /// The loop looks for a run at the first item that starts here or later.
    pub(super) due: usize,
    /// The start of an array before this position does not bring an offer forward.
    pub(super) paused_until: usize,
    pause: usize,
}

impl Offers {
    /// In bytes. It is enough to get past a block of numbers that held something unusual.
    const SHORTEST_PAUSE: usize = 9 * BLOCK;
    const LONGEST_PAUSE: usize = 8192;
    const FEWEST_THAT_PAY: usize = 64;

    /// For a loop that starts at `position`.
    #[inline]
    pub(super) const fn new(position: usize) -> Self {
        let due = position.saturating_add(Self::LONGEST_PAUSE);
        Self { due, paused_until: 0, pause: Self::SHORTEST_PAUSE }
    }

    /// Notes that no run starts at `position`.
    #[inline]
    pub(super) const fn look_later(&mut self, position: usize) {
        self.due = position.saturating_add(Self::LONGEST_PAUSE);
    }

    /// Notes that a job has `taken` a part of `run`.
    #[inline]
    pub(super) fn note(&mut self, run: &NumberRun<'_>, taken: Taken) {
        self.pause = match taken.count {
            ..Self::FEWEST_THAT_PAY => (2 * self.pause).min(Self::LONGEST_PAUSE),
            _ => Self::SHORTEST_PAUSE,
        };
        let end = run.start + taken.len;
        // The array's last few elements need no pause, which would reach into the next array.
        if ((run.most - taken.count) as u64) < SHORTEST_RUN {
            return self.look_later(end);
        }
        self.due = end + self.pause;
        self.paused_until = self.due;
    }
}
