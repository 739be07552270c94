//! Map keys as strings, and the search for keys that collide as such.

use alloc::borrow::Cow;
use alloc::string::ToString;
use alloc::vec::Vec;

use nanwire_diag::{Diag, Digits, Printer};
use nanwire_numbers::{NanTag, Number};
use nanwire_walk::{Document, Type, Walker};

use crate::leaf::{Alphabet, Leaf};
use crate::{Error, ErrorKind};

/// The string for the item that `key` starts with. What JSON would not write as a string or as digits is
/// written in diagnostic notation, whose size, unlike that of JSON in JSON, follows the key's.
pub(crate) fn string_of<'a>(
    key: Document<'a>,
    mut alphabet: Alphabet,
    nan_tag: Option<NanTag>,
) -> Result<Cow<'a, str>, Error> {
    let (mut walker, mut start) = (Walker::new(key), 0);
    while let Some(event) = walker.next_event()? {
        start = event.offset;
        match Leaf::read(&event, &mut walker, nan_tag)? {
            Some(Leaf::Text(text)) => return Ok(text),
            Some(Leaf::Bytes(bytes)) => return Ok(alphabet.encoding().encode(&bytes).into()),
            Some(Leaf::Number(Number::Integer(n))) => return Ok(Digits(n).to_string().into()),
            Some(Leaf::Number(number)) => return Ok(Diag(number.preferred()).to_string().into()),
            None if event.head.ty() == Type::Tag => alphabet = alphabet.within(&event),
            _ => break,
        }
    }
    let mut walker = Walker::new(key.tail(start));
    // What is invalid in a value is so in a key too.
    while let Some(event) = walker.next_event()? {
        if !event.is_end {
            Leaf::read(&event, &mut walker, nan_tag)?;
        }
        if walker.depth() == 0 {
            break;
        }
    }
    match Printer::new().print(key.slice(start, walker.offset())) {
        Ok(line) => Ok(line.trim_end().to_string().into()),
        Err(_) => Err(ErrorKind::InvalidText.at(start)),
    }
}

/// The keys of the open maps, in eight bytes each: a hash of the string above the key's position.
pub(crate) struct Keys<'a> {
    document: Document<'a>,
    position_bits: u32,
    entries: Vec<u64>,
}

impl<'a> Keys<'a> {
    pub(crate) fn new(document: Document<'a>) -> Self {
        let position_bits = usize::BITS - document.bytes().len().leading_zeros();
        Self { document, position_bits, entries: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn push(&mut self, offset: usize, string: &str) {
        // FNV-1a. Equal hashes only cost a comparison of the strings, so a weak hash will do.
        let hash = string.bytes().fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        });
        let position = offset.wrapping_sub(self.document.reader().offset());
        self.entries.push((hash << self.position_bits) + position as u64);
    }

    /// Takes off the keys from `first` on, which are those of one map, and checks that they differ.
    pub(crate) fn close_map(
        &mut self,
        first: usize,
        string_of: impl Fn(Document<'a>) -> Result<Cow<'a, str>, Error>,
    ) -> Result<(), Error> {
        let (bits, origin) = (self.position_bits, self.document.reader().offset());
        let map = &mut self.entries[first..];
        map.sort_unstable();
        for alike in map.chunk_by(|a, b| a >> bits == b >> bits).filter(|run| run.len() > 1) {
            let mut keys = Vec::new();
            for entry in alike {
                let offset = origin.wrapping_add((entry % (1 << bits)) as usize);
                keys.push((string_of(self.document.tail(offset))?, offset));
                // The usual reason for equal hashes, found without keeping every string.
                if let [(one, _), (other, _)] = &keys[..]
                    && one == other
                {
                    break;
                }
            }
            keys.sort_unstable();
            if let Some(pair) = keys.windows(2).find(|pair| pair[0].0 == pair[1].0) {
                return Err(ErrorKind::KeyCollision(pair[0].1).at(pair[1].1));
            }
        }
        self.entries.truncate(first);
        Ok(())
    }
}
