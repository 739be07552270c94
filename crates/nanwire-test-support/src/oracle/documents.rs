//! Random documents that nearly suit a target, in random encodings.

use nanwire_testkit::__private::{Rng, be_bytes};
use nanwire_testkit::oracle;

use super::samples::Sampler;
use super::tree::Item;
use super::{Format, Target};

/// A well-formed item that `target` often takes, and otherwise refuses for a near miss.
///
/// Half of the items are in deterministic form, unless their keys repeat or a tag's content is wrong.
pub fn for_target(target: &Target, seed: u64) -> Vec<u8> {
    let mut rng = Rng::with_seed(seed);
    let item = Sampler(rng.fork()).item(target);
    let sloppiness = [0, 0, 30, 130][rng.usize(..4)];
    Encoder { rng, sloppiness }.item(&item)
}

/// An item for some target.
pub fn any(seed: u64) -> Vec<u8> {
    for_target(&target(&mut Rng::with_seed(!seed), 2), seed)
}

/// A target whose containers nest at most `depth` deep.
pub(super) fn target(rng: &mut Rng, depth: u32) -> Target {
    let kind = rng.u8(..if depth == 0 { 10 } else { 17 });
    let mut inner = || Box::new(target(rng, depth.saturating_sub(1)));
    match kind {
        0 | 1 => Target::Unsigned(8 << rng.u32(..5)),
        2 => Target::Signed(8 << rng.u32(..5)),
        3 | 4 => Target::Float(16 << rng.u32(..4)),
        5 => Target::Half(Format::BFLOAT16),
        6 => Target::Text,
        7 => Target::Bytes,
        8 => Target::Bool,
        9 => Target::Unit,
        10..=12 => Target::Sequence(inner()),
        13 => Target::Tuple(vec![*inner(), *inner()]),
        14 => Target::Matrix(inner()),
        15 => Target::Map(inner(), inner()),
        _ => Target::Struct(vec![("a", *inner()), ("b", *inner())]),
    }
}

struct Encoder {
    rng: Rng,
    /// The chance in 256 that a choice is not the deterministic one.
    sloppiness: u8,
}

impl Encoder {
    fn is_sloppy(&mut self) -> bool {
        self.rng.u8(..) < self.sloppiness
    }

    fn head(&mut self, major: u8, argument: u64) -> Vec<u8> {
        let limits = [23, 0xff, 0xffff, 0xffff_ffff, u64::MAX];
        let least = limits.iter().filter(|&&limit| argument > limit).count();
        match if self.is_sloppy() { self.rng.usize(least..5) } else { least } {
            0 => vec![major << 5 | argument as u8],
            size => {
                let initial = major << 5 | (23 + size as u8);
                [vec![initial], be_bytes(4 << size, argument.into())].concat()
            }
        }
    }

    fn chunk(&mut self, major: u8, content: &[u8]) -> Vec<u8> {
        [&self.head(major, content.len() as u64), content].concat()
    }

    fn string(&mut self, major: u8, content: &[u8]) -> Vec<u8> {
        if !self.is_sloppy() {
            return self.chunk(major, content);
        }
        // This may cut a character in two, which makes text invalid.
        let (left, right) = content.split_at(self.rng.usize(..=content.len()));
        [vec![major << 5 | 31], self.chunk(major, left), self.chunk(major, right), vec![0xff]]
            .concat()
    }

    fn container(&mut self, major: u8, members: &[Vec<u8>]) -> Vec<u8> {
        if self.is_sloppy() {
            return [vec![major << 5 | 31], members.concat(), vec![0xff]].concat();
        }
        [self.head(major, members.len() as u64), members.concat()].concat()
    }

    fn item(&mut self, item: &Item) -> Vec<u8> {
        match item {
            Item::Integer(value @ 0..) => self.head(0, *value as u64),
            Item::Integer(value) => self.head(1, (-1 - value) as u64),
            Item::Bytes(bytes) => self.string(2, bytes),
            Item::Text(text) => {
                self.string(3, text.as_ref().map_or(&[0xff], |text| text.as_bytes()))
            }
            Item::Array(items) => {
                let members: Vec<_> = items.iter().map(|item| self.item(item)).collect();
                self.container(4, &members)
            }
            Item::Map(entries) => {
                let entry =
                    |(key, value): &(Item, Item)| [self.item(key), self.item(value)].concat();
                let mut members: Vec<_> = entries.iter().map(entry).collect();
                if self.sloppiness == 0 {
                    members.sort();
                }
                self.container(5, &members)
            }
            Item::Tag(tag, content) => [self.head(6, *tag), self.item(content)].concat(),
            Item::Float(width, bits) if self.is_sloppy() => oracle::float_item(*width, *bits),
            Item::Float(width, bits) => oracle::preferred(*width, *bits),
            Item::Simple(value @ ..24) => vec![0xe0 | value],
            Item::Simple(value) => vec![0xf8, *value],
            Item::Broken => unreachable!("no sample is broken"),
        }
    }
}
