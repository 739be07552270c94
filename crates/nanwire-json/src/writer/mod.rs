//! The job that writes JSON, item by item.

mod whole;

use alloc::vec::Vec;
use core::fmt::Write;

use nanwire_diag::__private::write_text;
use nanwire_walk::__private::{
    self as engine, Closed, Flow, Halt, Item, Key, KeySets, MapKeys, Stack, Visitor,
};
use nanwire_walk::{Document, Role, Type};

use crate::alphabet::Alphabet;
use crate::buffer::Buffer;
use crate::values::{Values, write_finite};
use crate::{Budget, Converter, Error, ErrorKind, Losses};

pub(crate) fn write(
    options: Converter,
    document: Document<'_>,
    out: &mut impl Write,
    budget: &mut Budget,
) -> Result<Losses, Error> {
    budget.begin(document.offset_of(0));
    let losses = write_within(0, State::default(), options, document, out, budget)?;
    budget.end(document.offset_of(document.bytes().len()));
    Ok(losses)
}

fn write_within(
    outer_arrays: usize,
    state: State,
    options: Converter,
    document: Document<'_>,
    out: &mut impl Write,
    budget: &mut Budget,
) -> Result<Losses, Error> {
    let mut writer = Writer {
        values: Values { out: Buffer::new(out), options, losses: Losses::default() },
        budget,
        outer_arrays,
        document,
        keys: KeySets::default(),
        maps: Vec::new(),
        normalized: Vec::new(),
        is_first: true,
        error: None,
    };
    let input = document.bytes();
    let halt = Stack::new(0, document.max_depth(), state).run(input, &mut writer);
    let flushed = writer.values.out.flush();
    match (halt, writer.error) {
        (Halt::Malformed(error), _) => {
            Err(ErrorKind::Cbor(error.kind()).at(document.offset_of(error.offset())))
        }
        (_, Some(error)) => Err(error),
        (_, None) => writer.placed(flushed, input.len()).map(|()| writer.values.losses),
    }
}

struct Writer<'o, 'a, W> {
    values: Values<'o, W>,
    budget: &'o mut Budget,
    /// How many multi-dimensional arrays the document is an element of.
    outer_arrays: usize,
    document: Document<'a>,
    keys: KeySets,
    maps: Vec<MapKeys>,
    /// The latest key that was not plain text, as the text item that it becomes.
    normalized: Vec<u8>,
    /// Whether the innermost array or map is still empty.
    is_first: bool,
    /// What the loop was stopped for.
    error: Option<Error>,
}

/// What holds inside an open item.
#[derive(Clone, Copy, Default)]
struct State {
    /// The alphabet that a tag around asks for.
    alphabet: Option<Alphabet>,
    /// Whether the item is written as a whole, so that nothing is to be done for those inside.
    is_whole: bool,
}

impl<'a, W: Write> Writer<'_, 'a, W> {
    #[inline(always)]
    fn flow(&mut self, result: Result<(), Error>) -> Flow {
        let Err(error) = result else { return Flow::Continue };
        self.error = Some(error);
        Flow::Stop
    }

    #[inline(always)]
    fn placed(
        &self,
        result: Result<(), impl Into<ErrorKind>>,
        position: usize,
    ) -> Result<(), Error> {
        result.map_err(|kind| kind.into().at(self.document.offset_of(position)))
    }

    #[inline(always)]
    fn put(&mut self, byte: u8, position: usize) -> Result<(), Error> {
        let written = self.values.out.write_ascii(byte);
        self.placed(written, position)
    }

    #[inline(always)]
    fn before(&mut self, item: &Item<'_>) -> Result<(), Error> {
        let is_first = core::mem::take(&mut self.is_first);
        match item.role {
            Role::Element | Role::Key if !is_first => self.put(b',', item.start),
            _ => Ok(()),
        }
    }

    #[inline(always)]
    fn after(&mut self, role: Role, position: usize) -> Result<(), Error> {
        match role {
            Role::Key => self.put(b':', position),
            Role::Top if self.outer_arrays == 0 => self.put(b'\n', position),
            _ => Ok(()),
        }
    }

    #[inline(always)]
    fn write_leaf(&mut self, item: Item<'a>, state: State) -> Result<(), Error> {
        self.before(&item)?;
        self.write_value(item, state)?;
        self.after(item.role, item.start)
    }

    /// Writes the values that JSON has too at once, and leaves the others to [`Values`].
    #[inline(always)]
    fn write_value(&mut self, item: Item<'a>, state: State) -> Result<(), Error> {
        let out = &mut self.values.out;
        let written = match (item.ty, item.head.argument()) {
            (Type::Text, _) if item.role != Role::Key || item.has_preferred_head() => {
                return self.write_string(item);
            }
            _ if item.role == Role::Key => return self.write_key(item.start..item.end, state),
            (Type::Unsigned, value) => out.write_short(itoa::Buffer::new().format(value)),
            (Type::Negative, argument) if argument <= i64::MAX as u64 => {
                out.write_short(itoa::Buffer::new().format(-1 - argument as i64))
            }
            (Type::Simple, 20) => out.write_short("false"),
            (Type::Simple, 21) => out.write_short("true"),
            (Type::Simple, 22) => out.write_short("null"),
            _ => match item.to_float().filter(|value| value.is_finite()) {
                Some(value) => write_finite(out, value),
                None => return self.write_whole(item.start, state.alphabet).map(drop),
            },
        };
        self.placed(written, item.start)
    }

    /// Writes text of definite length which, if it is a key, needs no normalizing.
    #[inline(always)]
    fn write_string(&mut self, item: Item<'a>) -> Result<(), Error> {
        match self.values.out.write_if_plain(item.content) {
            Ok(true) => {}
            Ok(false) => self.write_escaped(item.content, item.start)?,
            Err(error) => self.placed(Err(error), item.start)?,
        }
        if item.role == Role::Key
            && let Some(map) = self.maps.last_mut()
        {
            let earlier = self.keys.insert(map, item.input, item.start..item.end);
            self.require_new(earlier, item.start)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn write_escaped(&mut self, content: &[u8], position: usize) -> Result<(), Error> {
        let Some(text) = engine::text(content) else {
            return self.placed(Err(ErrorKind::InvalidText), position);
        };
        let written = self.values.out.direct().and_then(|out| write_text(out, text));
        self.placed(written, position)
    }

    #[inline(always)]
    fn require_new(&self, earlier: Option<Key>, position: usize) -> Result<(), Error> {
        let Some(earlier) = earlier else { return Ok(()) };
        self.placed(
            Err(ErrorKind::KeyCollision(self.document.offset_of(earlier.position))),
            position,
        )
    }

    #[inline(always)]
    fn write_opening(&mut self, item: Item<'a>, state: &mut State) -> Result<(), Error> {
        self.before(&item)?;
        match item.ty {
            // A key is written at its end.
            _ if item.role == Role::Key => state.is_whole = true,
            Type::Array => {
                self.is_first = true;
                self.put(b'[', item.start)?;
            }
            Type::Map => {
                self.is_first = true;
                self.maps.push(self.keys.open(item.head, item.start));
                self.put(b'{', item.start)?;
            }
            _ => {
                if self.write_whole(item.start, state.alphabet)?
                    || self.write_nested(item, *state)?
                {
                    state.is_whole = true;
                } else {
                    let tag = item.head.argument();
                    state.alphabet = Alphabet::of_tag(tag).or(state.alphabet);
                    self.values.losses.drop_tag(tag);
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn write_closing(&mut self, item: Closed<'a>, state: State) -> Result<(), Error> {
        self.is_first = false;
        match item.held {
            _ if item.role == Role::Key => self.write_key(item.start..item.end, state),
            Role::Element => self.put(b']', item.end),
            Role::Key => {
                if let Some(map) = self.maps.pop() {
                    self.keys.close(&map);
                }
                self.put(b'}', item.end)
            }
            _ => Ok(()),
        }?;
        self.after(item.role, item.end)
    }
}

impl<'a, W: Write> Visitor<'a> for Writer<'_, 'a, W> {
    type State = State;

    #[inline(always)]
    fn leaf(&mut self, item: Item<'a>, state: &mut State) -> Flow {
        if state.is_whole {
            return Flow::Continue;
        }
        let written = self.write_leaf(item, *state);
        self.flow(written)
    }

    #[inline(always)]
    fn open(&mut self, item: Item<'a>, state: &mut State) -> Flow {
        if state.is_whole {
            return Flow::Continue;
        }
        let written = self.write_opening(item, state);
        self.flow(written)
    }

    #[inline(always)]
    fn close(&mut self, item: Closed<'a>, _: State, state: &mut State) -> Flow {
        if state.is_whole {
            return Flow::Continue;
        }
        let written = self.write_closing(item, *state);
        self.flow(written)
    }
}
