//! The job that looks at nothing.

use core::marker::PhantomData;

use nanwire_preferred::{Error, ErrorKind};

use super::{Closed, Flow, Halt, Item, NumberRun, Stack, Taken, Visitor};

impl<S: Copy> Stack<S> {
    /// Reads on until an item is complete that has at most `depth` others open around it.
    ///
    /// # Errors
    /// If the input is cut off, malformed or nested too deep.
    pub fn skip_to_depth(&mut self, input: &[u8], depth: usize) -> Result<(), Error> {
        match self.run(input, &mut Skip { depth, state: PhantomData }) {
            Halt::Stopped => Ok(()),
            Halt::Malformed(error) => Err(error),
            Halt::End => {
                Err(Error::new(ErrorKind::Truncated { item: None, needed: 1 }, self.position))
            }
        }
    }
}

struct Skip<S> {
    depth: usize,
    state: PhantomData<S>,
}

impl<'a, S: Copy> Visitor<'a> for Skip<S> {
    type State = S;

    const TAKES_RUNS: bool = true;

    #[inline(always)]
    fn number_run(&mut self, run: NumberRun<'a>, _: &S) -> Taken {
        // At that depth, the first number is the item that was asked for.
        if run.depth <= self.depth { Taken::NONE } else { run.take_numbers() }
    }

    #[inline(always)]
    fn leaf(&mut self, item: Item<'a>, _: &mut S) -> Flow {
        Flow::stop_if(item.depth <= self.depth)
    }

    #[inline(always)]
    fn open(&mut self, _: Item<'a>, _: &mut S) -> Flow {
        Flow::Continue
    }

    #[inline(always)]
    fn close(&mut self, item: Closed<'a>, _: S, _: &mut S) -> Flow {
        Flow::stop_if(item.depth <= self.depth)
    }
}
