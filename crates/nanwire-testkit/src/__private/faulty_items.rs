//! The items that a decoder must refuse, for [`Suite`](crate::Suite) and `nanwire audit`.

use std::collections::HashSet;

use crate::__private::cases::{head, tagged_bytes};
use crate::__private::{be_bytes, hex};
use crate::oracle;

/// One item of each shape that a number can have, to be cut off.
const WHOLE: [&str; 18] = [
    "f93e00",
    "fa3fc00001",
    "fb3ff8000000000001",
    "1864",
    "190102",
    "1a01020304",
    "1b0102030405060708",
    "3864",
    "390102",
    "3a01020304",
    "3b0102030405060708",
    "c249010203040506070809",
    "c3420102",
    "c25f41014102ff",
    "c48221196ab3",
    "c59f2003ff",
    "d81e820103",
    "d855440000c03f",
];

/// Items that are not well-formed (RFC 8949 appendix F). None is empty.
pub fn malformed() -> Vec<Vec<u8>> {
    let cut_off = |item: Vec<u8>| (1..item.len()).map(move |len| item[..len].to_vec());
    let mut items: Vec<_> = WHOLE.map(hex).into_iter().flat_map(cut_off).collect();
    for major in 0..8 {
        for reserved in 28..=30 {
            let initial = (major << 5) | reserved;
            // A decoder may take these for arguments of 16, 32 and 64 bytes. A tag needs one more.
            let len = (16 << (reserved - 28)) + usize::from(major == 6);
            items.extend([vec![initial], [vec![initial], vec![0; len]].concat()]);
        }
    }
    // No length for what has none, a stray break, long forms of small simple values, wrong chunks.
    let others = ["1f", "3f", "df00", "ff", "c2ff", "f800", "f81f", "c25f01ff", "c25f6101ff"];
    items.extend(others.map(hex));
    items.push(hex("c25f5f4101ffff"));
    let mut seen = HashSet::new();
    items.retain(|item| seen.insert(item.clone()));
    items
}

/// Tags 2 and 3 around what is no byte string (RFC 8949 3.4.3).
pub(crate) fn invalid_bignums() -> Vec<Vec<u8>> {
    around(&[2, 3], &["01", "8105", "6131", "f93c00", "f6", "c24101"])
}

/// Well-formed items with the wrong content in a tag.
pub fn invalid(nan_tag: Option<u64>) -> Vec<Vec<u8>> {
    let mut items = invalid_bignums();
    // No pair of integers (RFC 8949 3.4.4).
    let no_pairs = ["01", "4101", "80", "8101", "83010203", "82f93c0001", "8201f93c00", "82016131"];
    items.extend(around(&[4, 5, 30], &no_pairs));
    // An exponent may not be a bignum, and a denominator is above zero.
    items.extend(around(&[4, 5], &["82c24901000000000000000001"]));
    items.extend(around(&[30], &["820100", "820120", "8201c240"]));
    // RFC 8746 2.1: tag 76 is reserved, and a tag's low bits give the size of an element.
    for tag in (64..=87).filter(|&tag| tag != 76) {
        items.extend(around(&[tag], &["8101", "00"]));
        let size = (if tag < 80 { 1 } else { 2 }) << (tag & 0b11);
        if size > 1 {
            items.extend([size - 1, size + 1].map(|len| tagged_bytes(tag, &vec![1; len])));
        }
    }
    if let Some(tag) = nan_tag {
        items.extend(around(&[tag], &["f97e00", "00", "627e00", "40", "417e", "437e0000"]));
        for width in [16, 32, 64, 128] {
            let no_nans = [0, oracle::infinity(width), oracle::infinity(width) - 1];
            items.extend(no_nans.map(|bits| tagged_bytes(tag, &be_bytes(width, bits))));
        }
    }
    items
}

fn around(tags: &[u64], contents: &[&str]) -> Vec<Vec<u8>> {
    let with = |&tag| contents.iter().map(move |content| [head(6, tag), hex(content)].concat());
    tags.iter().flat_map(with).collect()
}
