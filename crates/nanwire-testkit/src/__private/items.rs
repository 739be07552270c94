//! Random well-formed CBOR items in random encodings.

use crate::__private::{Rng, be_bytes};
use crate::{floats, oracle};

/// One generated item.
#[derive(Debug, Default)]
pub struct Item {
    /// Its encoding. Text is UTF-8 and tags hold valid content, but keys may repeat.
    pub bytes: Vec<u8>,
    /// Each of its float or tagged NaNs, widened to binary128.
    pub nans: Vec<u128>,
}

/// The item for `seed`.
pub fn item(seed: u64) -> Item {
    let mut rng = Rng::with_seed(seed);
    let sloppiness = [0, 0, 20, 110][rng.usize(..4)];
    let mut generator = Generator { rng, sloppiness, item: Item::default() };
    generator.item(4);
    generator.item
}

const TEXTS: &[&str] = &[
    "",
    "a",
    "b",
    "aa",
    "z",
    "key",
    "é",
    "e\u{301}",
    "水",
    "𐅑",
    "\"",
    "\\",
    "'",
    "/",
    "#",
    "\n",
    "\r\n",
    "\0",
    "\u{1b}[31m",
    "\u{7f}",
    "\u{85}",
    "\u{202e}",
    "\u{2028}",
    "\u{feff}",
    "a rather long piece of text, over 23 bytes",
];

struct Generator {
    rng: Rng,
    /// The chance in 256 that a head is not the preferred one.
    sloppiness: u8,
    item: Item,
}

impl Generator {
    fn sloppy(&mut self) -> bool {
        self.rng.u8(..) < self.sloppiness
    }

    fn head(&mut self, major: u8, argument: u64) {
        let limits = [23, 0xff, 0xffff, 0xffff_ffff, u64::MAX];
        let least = limits.iter().position(|&limit| argument <= limit).unwrap_or(4);
        let size = if self.sloppy() { self.rng.usize(least..5) } else { least };
        if size == 0 {
            self.item.bytes.push(major << 5 | argument as u8);
        } else {
            self.item.bytes.push(major << 5 | (23 + size as u8));
            self.item.bytes.extend(be_bytes(4 << size, argument.into()));
        }
    }

    fn string(&mut self, major: u8, pieces: &[&[u8]]) {
        if !self.sloppy() {
            return self.chunk(major, &pieces.concat());
        }
        self.item.bytes.push(major << 5 | 31);
        pieces.iter().for_each(|piece| self.chunk(major, piece));
        self.item.bytes.push(0xff);
    }

    fn chunk(&mut self, major: u8, content: &[u8]) {
        self.head(major, content.len() as u64);
        self.item.bytes.extend(content);
    }

    fn byte_string(&mut self, content: &[u8]) {
        let (left, right) = content.split_at(self.rng.usize(..=content.len()));
        self.string(2, &[left, right]);
    }

    fn random_bytes(&mut self, len: usize) {
        let bytes: Vec<u8> =
            (0..len).map(|_| [0, 0xff, self.rng.u8(..)][self.rng.usize(..3)]).collect();
        self.byte_string(&bytes);
    }

    fn container(&mut self, major: u8, len: u64, fill: impl FnOnce(&mut Self)) {
        if self.sloppy() {
            self.item.bytes.push(major << 5 | 31);
            fill(self);
            self.item.bytes.push(0xff);
        } else {
            self.head(major, len);
            fill(self);
        }
    }

    fn integer(&mut self) {
        let major = self.rng.u8(..2);
        let argument = self.rng.u64(..) >> self.rng.u32(..64);
        self.head(major, argument);
    }

    fn bignum(&mut self) {
        let tag = self.rng.u64(2..4);
        let len = self.rng.usize(..22);
        self.head(6, tag);
        self.random_bytes(len);
    }

    fn note_if_nan(&mut self, width: u32, bits: u128) {
        if oracle::is_nan(width, bits) {
            self.item.nans.push(oracle::convert(width, bits, 128).0);
        }
    }

    fn float(&mut self) {
        let width = floats::WIDTHS[self.rng.usize(..3)];
        let bits = match self.rng.u8(..8) {
            0 => floats::nan(&mut self.rng, width),
            1 => oracle::convert(16, [0x7e00, 0, 0x8000, 0x4900][self.rng.usize(..4)], width).0,
            _ => floats::edgy(&mut self.rng, width),
        };
        self.note_if_nan(width, bits);
        let float = if self.sloppy() { oracle::float_item } else { oracle::preferred };
        self.item.bytes.extend(float(width, bits));
    }

    fn tagged_nan(&mut self) {
        let width = floats::WIDTHS[self.rng.usize(..4)];
        let bits = floats::nan(&mut self.rng, width);
        self.note_if_nan(width, bits);
        self.head(6, 102);
        self.byte_string(&be_bytes(width, bits));
    }

    fn pair(&mut self) {
        let tag = [4, 5, 30][self.rng.usize(..3)];
        self.head(6, tag);
        self.container(4, 2, |this| {
            this.integer();
            match tag {
                30 => this.head(0, 3),
                _ => this.bignum(),
            }
        });
    }

    fn item(&mut self, depth: u32) {
        let len = if depth == 1 && self.rng.u8(..8) == 0 { 30 } else { self.rng.u64(..5) };
        match self.rng.u8(..if depth == 0 { 12 } else { 21 }) {
            0 | 1 => self.integer(),
            2..=4 => self.float(),
            5 | 6 => {
                let pieces: Vec<_> =
                    (0..len).map(|_| TEXTS[self.rng.usize(..TEXTS.len())].as_bytes()).collect();
                self.string(3, &pieces);
            }
            7 => self.random_bytes(len as usize * 7),
            8 => self.bignum(),
            9 => self.tagged_nan(),
            10 => match self.rng.u8(..16) {
                0 => self.item.bytes.extend([0xf8, self.rng.u8(32..)]),
                1 => self.item.bytes.push(self.rng.u8(0xe0..0xf8)),
                _ => self.item.bytes.push(self.rng.u8(0xf4..0xf7)),
            },
            11 => {
                let tag = [64, 69, 75, 80, 85, 82, 87][self.rng.usize(..7)];
                self.head(6, tag);
                self.random_bytes(len as usize % 3 * 16);
            }
            12 => self.pair(),
            13 => {
                let tag = [21, 22, 23, 100, 1000, 1 << 40][self.rng.usize(..6)];
                self.head(6, tag);
                self.item(depth - 1);
            }
            14..=16 => self.container(4, len, |this| (0..len).for_each(|_| this.item(depth - 1))),
            _ => self.container(5, len, |this| {
                for _ in 0..len {
                    let key_depth = if this.rng.u8(..6) == 0 { depth - 1 } else { 0 };
                    this.item(key_depth);
                    this.item(depth - 1);
                }
            }),
        }
    }
}
