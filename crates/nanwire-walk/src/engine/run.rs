//! The loop, and with it the rules of well-formedness (RFC 8949 Appendix C).

use nanwire_preferred::{Head, Type};

use super::number_run::may_start_run;
use super::stack::{ENDLESS, Open, Progress};
use super::{Closed, Flow, Halt, Item, NumberRun, Stack, Visitor};
use crate::Role;

/// The loop's variables. They are copied out of the stack so that they can stay in registers.
struct Loop<'r, 'a, V: Visitor<'a>> {
    stack: &'r mut Stack<V::State>,
    visitor: &'r mut V,
    input: &'a [u8],
    /// The input up to where the next run of numbers is due to be offered. The loop must test for
    /// the end of the input anyway, so this way an item pays nothing for runs.
    until_offer: &'a [u8],
    position: usize,
    progress: Progress,
}

/// Why a step is the last. What is wrong at a fault is found out after the loop, which stays small.
enum Exit {
    Stop,
    /// There is a fault, the input ends, or an offer is due.
    Interrupted,
}

impl<S: Copy> Stack<S> {
    /// Calls `visitor` for each item, until something halts the loop.
    ///
    /// After any halt, it can be called again with the same input, or with more of it.
    #[inline(always)]
    pub fn run<'a, V: Visitor<'a, State = S>>(&mut self, input: &'a [u8], visitor: &mut V) -> Halt {
        loop {
            match self.run_items(input, visitor) {
                Exit::Stop => return Halt::Stopped,
                // An offer is never due twice in one place, so a fault there is met again and reported.
                Exit::Interrupted if V::TAKES_RUNS && self.position >= self.offers.due => {
                    self.offer_run(input, visitor);
                }
                Exit::Interrupted => {
                    return self.fault(input).map_or(Halt::End, Halt::Malformed);
                }
            }
        }
    }

    #[inline(always)]
    fn run_items<'a, V: Visitor<'a, State = S>>(
        &mut self,
        input: &'a [u8],
        visitor: &mut V,
    ) -> Exit {
        let end = if V::TAKES_RUNS { self.offers.due.min(input.len()) } else { input.len() };
        let (position, progress, until_offer) = (self.position, self.progress, &input[..end]);
        let mut state = Loop { stack: self, visitor, input, until_offer, position, progress };
        let exit = loop {
            if let Err(exit) = state.step() {
                break exit;
            }
        };
        let Loop { position, progress, .. } = state;
        self.position = position;
        self.progress = progress;
        exit
    }

    /// Offers the visitor a run of numbers, if one may start here, and sets when to look again.
    #[cold]
    #[inline(never)]
    fn offer_run<'a>(&mut self, input: &'a [u8], visitor: &mut impl Visitor<'a, State = S>) {
        let Progress { first_role, left, .. } = self.progress;
        if !may_start_run(first_role, left, input, self.position) {
            return self.offers.look_later(self.position);
        }
        let most = usize::try_from(left).unwrap_or(usize::MAX);
        let run = NumberRun { input, start: self.position, most, depth: self.depth() };
        let taken = visitor.number_run(run, &self.state);
        self.offers.note(&run, taken);
        // Where an array's latest element starts matters only while that element is open.
        self.progress.left -= taken.count as u64;
        self.position += taken.len;
    }
}

// Some methods are inlined only without debug assertions. Unoptimised, a copy of the visitor in each
// arm of `step` would take much of a small stack.
impl<'a, V: Visitor<'a>> Loop<'_, 'a, V> {
    /// Reads one head with its content, or closes one item. A fault changes nothing.
    #[inline(always)]
    fn step(&mut self) -> Result<(), Exit> {
        if self.progress.left == 0 {
            return self.close();
        }
        let initial = *self.until_offer.get(self.position).ok_or(Exit::Interrupted)?;
        if self.progress.first_role == Role::Chunk && !self.stack.may_be_chunk(self.input, initial)
        {
            return Err(Exit::Interrupted);
        }
        // Most items are one of these three. A plain branch is quicker than a jump through a table.
        if initial == 0xfb {
            let head = Head::double_at(self.input, self.position).ok_or(Exit::Interrupted)?;
            return self.leaf(self.item(Type::Float, head, 9));
        }
        // An array, and then a text string, whose length is in the initial byte.
        if let len @ ..24 = initial.wrapping_sub(0x80) {
            let array = self.item(Type::Array, Head::array(len.into()), 1);
            return self.open_for(array, Role::Element, len.into());
        }
        if let len @ ..24 = initial.wrapping_sub(0x60) {
            return self.string(self.item(Type::Text, Head::text(len.into()), 1));
        }
        // Each arm reads the head itself, so that the processor predicts its size type by type.
        match initial >> 5 {
            0 => self.leaf(self.head(Type::Unsigned)?),
            1 => self.leaf(self.head(Type::Negative)?),
            2 => self.string(self.head(Type::Bytes)?),
            3 => self.string(self.head(Type::Text)?),
            4 => self.open(self.head(Type::Array)?, Role::Element),
            5 => self.open(self.head(Type::Map)?, Role::Key),
            6 => self.open(self.head(Type::Tag)?, Role::Tagged),
            _ => match initial {
                ..0xf9 => self.leaf(self.head(Type::Simple)?),
                0xff => self.close_at_break(),
                _ => self.leaf(self.head(Type::Float)?),
            },
        }
    }

    /// The item that starts here, up to the end of its head.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn head(&self, ty: Type) -> Result<Item<'a>, Exit> {
        let (head, len) = Head::at(self.input, self.position).ok_or(Exit::Interrupted)?;
        Ok(self.item(ty, head, len))
    }

    #[inline(always)]
    fn item(&self, ty: Type, head: Head, len: usize) -> Item<'a> {
        let start = self.position;
        let mut progress = self.progress;
        progress.begin(start);
        let role = progress.latest_role();
        let depth = self.stack.depth();
        Item { input: self.input, ty, head, role, start, end: start + len, content: &[], depth }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leaf(&mut self, item: Item<'a>) -> Result<(), Exit> {
        self.progress.begin(item.start);
        self.position = item.end;
        go_on(self.visitor.leaf(item, &mut self.stack.state))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn string(&mut self, item: Item<'a>) -> Result<(), Exit> {
        if item.head.is_indefinite() {
            return self.open(item, Role::Chunk);
        }
        let len = usize::try_from(item.head.argument()).map_err(|_| Exit::Interrupted)?;
        let content = self.input.get(item.end..).and_then(|rest| rest.get(..len));
        self.leaf(Item { content: content.ok_or(Exit::Interrupted)?, end: item.end + len, ..item })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open(&mut self, item: Item<'a>, first_role: Role) -> Result<(), Exit> {
        let total = match item.ty {
            Type::Tag => 1,
            _ if item.head.is_indefinite() => ENDLESS,
            // No claim may pass for an indefinite length.
            Type::Map => 2 * item.head.argument().min(ENDLESS / 2 - 1),
            _ => item.head.argument().min(ENDLESS - 1),
        };
        self.open_for(item, first_role, total)
    }

    /// Opens an item that is expected to hold `total` others.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open_for(&mut self, item: Item<'a>, first_role: Role, total: u64) -> Result<(), Exit> {
        // Chunks cannot nest, so they do not count as a level.
        if item.depth >= self.stack.max_depth && first_role != Role::Chunk {
            return Err(Exit::Interrupted);
        }
        self.progress.begin(item.start);
        self.position = item.end;
        let outer_state = self.stack.state;
        let flow = self.visitor.open(item, &mut self.stack.state);
        self.stack.open.push(Open { outer: self.progress, outer_state, total });
        self.progress = Progress::new(first_role, total);
        if V::TAKES_RUNS
            && may_start_run(first_role, total, self.input, self.position)
            && self.position >= self.stack.offers.paused_until
        {
            self.stack.offers.due = self.position;
            return go_on(flow).and(Err(Exit::Interrupted));
        }
        go_on(flow)
    }

    #[inline(always)]
    fn close_at_break(&mut self) -> Result<(), Exit> {
        let lacks_value = self.progress.latest_role() == Role::Key;
        if lacks_value || !self.stack.innermost_head(self.input).is_some_and(Head::is_indefinite) {
            return Err(Exit::Interrupted);
        }
        self.position += 1;
        self.close()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn close(&mut self) -> Result<(), Exit> {
        // An item of definite length closes with none left. Only a break closes one sooner.
        let left = self.progress.left;
        let Open { outer, mut outer_state, total } =
            self.stack.open.pop().ok_or(Exit::Interrupted)?;
        let closed = Closed {
            input: self.input,
            held: self.progress.first_role,
            count: total - left,
            has_break: left != 0,
            role: outer.latest_role(),
            start: outer.latest,
            end: self.position,
            depth: self.stack.depth(),
        };
        self.progress = outer;
        let flow = self.visitor.close(closed, self.stack.state, &mut outer_state);
        self.stack.state = outer_state;
        go_on(flow)
    }
}

#[inline(always)]
const fn go_on(flow: Flow) -> Result<(), Exit> {
    match flow {
        Flow::Continue => Ok(()),
        Flow::Stop => Err(Exit::Stop),
    }
}
