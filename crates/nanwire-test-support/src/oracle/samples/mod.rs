//! Items that nearly suit a target, with tags of every kind around and inside them.

mod numbers;

use nanwire_testkit::__private::Rng;

use super::tags::{HOMOGENEOUS, LINK};
use super::tree::{FALSE, Item, NULL, TRUE, UNDEFINED};
use super::{Target, documents};

/// Registered annotations, and the neighbours of the tags that are none.
const ANNOTATIONS: [u64; 24] = [
    0,
    1,
    6,
    21,
    24,
    26,
    28,
    31,
    32,
    39,
    LINK,
    63,
    88,
    101,
    256,
    258,
    263,
    266,
    271,
    1041,
    55799,
    57341,
    57600,
    1 << 40,
];
const OTHER_TAGS: [u64; 19] = [
    25,
    29,
    40,
    1040,
    113,
    57337,
    65535,
    57342,
    57343,
    57344,
    57599,
    HOMOGENEOUS,
    2,
    3,
    4,
    64,
    76,
    102,
    268,
];

fn tagged(tag: u64, content: Item) -> Item {
    Item::Tag(tag, Box::new(content))
}

fn text(text: &str) -> Item {
    Item::Text(Some(text.into()))
}

pub(super) struct Sampler(pub(super) Rng);

impl Sampler {
    fn one_in(&mut self, count: u32) -> bool {
        self.0.u32(..count) == 0
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.0.usize(..choices.len())].clone()
    }

    pub(super) fn item(&mut self, target: &Target) -> Item {
        let item = if self.one_in(16) { self.any() } else { self.suited(target) };
        self.with_tags(item)
    }

    fn any(&mut self) -> Item {
        let target = documents::target(&mut self.0, 1);
        self.suited(&target)
    }

    fn with_tags(&mut self, mut item: Item) -> Item {
        while self.one_in(6) {
            let tags = if self.one_in(4) { &OTHER_TAGS[..] } else { &ANNOTATIONS };
            item = tagged(self.pick(tags), item);
        }
        item
    }

    fn suited(&mut self, target: &Target) -> Item {
        let len = self.0.usize(..4);
        match target {
            Target::Bool if self.one_in(8) => Item::Simple(self.pick(&[0, 19, 32, 255])),
            Target::Bool => Item::Simple(self.pick(&[FALSE, TRUE])),
            Target::Unit if self.one_in(8) => Item::Map(Vec::new()),
            Target::Unit => Item::Simple(self.pick(&[NULL, UNDEFINED])),
            Target::Text if self.one_in(12) => Item::Text(None),
            Target::Text => self.name(&["", "a", "b", "é水"]),
            Target::Bytes => self.bytes(len),
            Target::Ignored | Target::Tree => self.any(),
            Target::Option(_) if self.one_in(3) => self.suited(&Target::Unit),
            Target::Option(inner) => self.suited(inner),
            Target::Sequence(element) | Target::Array(element, _) if self.one_in(10) => {
                self.suited(&Target::Matrix(element.clone()))
            }
            Target::Sequence(element) => self.list(&vec![(**element).clone(); len]),
            Target::Array(element, count) => self.list(&vec![(**element).clone(); *count]),
            Target::Tuple(elements) if self.one_in(4) => {
                tagged(self.pick(&[40, 1040]), self.list(elements))
            }
            Target::Tuple(elements) => self.list(elements),
            Target::Matrix(element) => {
                let dimensions = Item::Array(vec![Item::Integer(1), Item::Integer(len as i128)]);
                let elements = self.list(&vec![(**element).clone(); len]);
                tagged(self.pick(&[40, 1040]), Item::Array(vec![dimensions, elements]))
            }
            Target::Map(key, value) => {
                Item::Map((0..len).map(|_| (self.key(key), self.item(value))).collect())
            }
            Target::Struct(fields) => self.fields(fields),
            Target::Enum(variants) => {
                let (name, content) = self.pick(variants);
                let name = if self.one_in(12) { text("unknown") } else { self.name(&[name]) };
                if self.one_in(if content.is_none() { 2 } else { 10 }) {
                    return name;
                }
                let entry = (self.with_tags(name), self.item(&content.unwrap_or(Target::Unit)));
                Item::Map(vec![entry; self.pick(&[1, 1, 1, 1, 1, 1, 1, 1, 0, 2])])
            }
            _ => self.number(target),
        }
    }

    /// One of a few values, so that keys are often equal in another form.
    fn key(&mut self, target: &Target) -> Item {
        if !matches!(target, Target::Unsigned(_) | Target::Signed(_)) {
            return self.item(target);
        }
        let value = self.0.i128(0..3);
        let key = self.carrier(value.into(), 0);
        self.with_tags(key)
    }

    fn name(&mut self, names: &[&str]) -> Item {
        let name = self.pick(names);
        match self.0.u8(..24) {
            0 | 1 => Item::Bytes(name.into()),
            2 => Item::Integer(self.0.i128(-1..4)),
            _ => text(name),
        }
    }

    fn bytes(&mut self, len: usize) -> Item {
        let bytes = Item::Bytes((0..len).map(|_| self.pick(&[0, 0, 1, b'a', 0xff])).collect());
        match self.0.u8(..8) {
            0 => tagged(self.pick(&[2, 3]), bytes),
            1 => tagged(LINK, bytes),
            2 => self.number(&Target::Unsigned(8)),
            3 | 4 => self.list(&vec![Target::Unsigned(8); len]),
            _ => bytes,
        }
    }

    fn list(&mut self, targets: &[Target]) -> Item {
        let len = if self.one_in(12) { self.0.usize(..4) } else { targets.len() };
        let targets = targets.iter().cycle().take(len);
        match self.0.u8(..10) {
            0 => Item::Bytes((0..len).map(|_| self.0.u8(..)).collect()),
            1..=3 => self.typed_array(len),
            4 => tagged(HOMOGENEOUS, Item::Array(targets.map(|of| self.item(of)).collect())),
            _ => Item::Array(targets.map(|of| self.item(of)).collect()),
        }
    }

    fn fields(&mut self, fields: &[(&str, Target)]) -> Item {
        if self.one_in(16) {
            return Item::Array(fields.iter().map(|(_, target)| self.item(target)).collect());
        }
        let mut entries = Vec::new();
        for (name, target) in fields.iter().chain(&[("other", Target::Ignored)]) {
            for _ in 0..self.pick(&[1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 2]) {
                let name = self.name(&[name]);
                entries.push((self.with_tags(name), self.item(target)));
            }
        }
        self.0.shuffle(&mut entries);
        Item::Map(entries)
    }
}
