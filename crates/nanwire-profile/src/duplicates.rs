//! Keys that are equal (RFC 8949 5.6.1), before and after conversion.
//!
//! Each key is written in a form that is the same for all equal keys, and a map's forms are sorted.
//! A large map within a key is replaced by a number, so that no byte is copied once for each level.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use nanwire_preferred::{Encode, Float, Head, Type, encode_float};
use nanwire_walk::{Document, Event, Role, Walker};

use crate::judge::{Judge, Verdict};
use crate::{Rule, Rules};

/// The offsets of keys that repeat an earlier one, in order, or `None` if the document is too large.
/// The search stops quietly where the document is malformed.
pub(crate) fn find(rules: Rules, document: Document<'_>) -> Option<Vec<(usize, Rule)>> {
    u32::try_from(document.bytes().len()).ok()?;
    let (as_written, keys_change) = Search::new(document, None).run(rules)?;
    let judge = Some(Judge::new(rules, document));
    let converted =
        if keys_change { Search::new(document, judge).run(rules)?.0 } else { Vec::new() };
    let is_new = |&&(key, _): &&(usize, usize)| {
        as_written.binary_search_by_key(&key, |pair| pair.0).is_err()
    };
    let collisions =
        converted.iter().filter(is_new).map(|&(key, first)| (key, Rule::KeyCollision(first)));
    let duplicates = as_written
        .iter()
        .filter(|_| rules.validates)
        .map(|&(key, first)| (key, Rule::DuplicateKey(first)));
    let mut found: Vec<_> = duplicates.chain(collisions).collect();
    found.sort_unstable_by_key(|&(key, _)| key);
    Some(found)
}

/// Where a key's form starts and ends in `forms`, and where the key stands in the document.
#[derive(Clone, Copy)]
struct Key {
    start: u32,
    end: u32,
    offset: u32,
}

/// A map's form up to this size stays in place of a number.
const INLINE_MAP: usize = 64;
/// Reserved initial bytes, which mark the start and the end of forms that CBOR has no head for.
const MAP_NUMBER: u8 = 0xfc;
const LIST_END: u8 = 0xff;

struct Search<'a> {
    document: Document<'a>,
    /// If there is one, keys are compared as it would rewrite them.
    judge: Option<Judge<'a>>,
    forms: Vec<u8>,
    keys: Vec<Key>,
    /// For each open map, where its `keys` and its `forms` start.
    maps: Vec<(usize, usize)>,
    map_numbers: BTreeMap<Vec<u8>, u64>,
    /// The number of keys that are open.
    key_depth: usize,
    /// The offsets of each repeated key and of its first.
    found: Vec<(usize, usize)>,
}

impl<'a> Search<'a> {
    fn new(document: Document<'a>, judge: Option<Judge<'a>>) -> Self {
        let (forms, keys, maps, found) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        Self {
            document,
            judge,
            forms,
            keys,
            maps,
            map_numbers: BTreeMap::new(),
            key_depth: 0,
            found,
        }
    }

    /// Returns what it `found`, and whether conversion might change the value of some key.
    fn run(mut self, rules: Rules) -> Option<(Vec<(usize, usize)>, bool)> {
        let (mut walker, mut keys_change) = (Walker::new(self.document), false);
        let origin = walker.offset();
        while let Ok(Some(event)) = walker.next_event() {
            let (ty, mut whole) = (event.head.ty(), event.completes());
            if event.is_end {
                match ty {
                    Type::Map => self.close_map(origin),
                    Type::Array if self.key_depth > 0 => self.forms.push(LIST_END),
                    _ => {}
                }
            } else {
                if event.role == Role::Key {
                    let start = self.forms.len().try_into().ok()?;
                    self.keys.push(Key {
                        start,
                        end: start,
                        offset: event.offset.wrapping_sub(origin) as u32,
                    });
                    self.key_depth += 1;
                }
                if ty == Type::Map {
                    self.maps.push((self.keys.len(), self.forms.len()));
                } else if self.key_depth > 0 {
                    keys_change |= may_change(rules, &event);
                    let Some(taken_whole) = self.write_converted(&event, &mut walker) else {
                        break;
                    };
                    whole = taken_whole;
                }
            }
            if whole && event.role == Role::Key {
                self.keys.last_mut()?.end = self.forms.len().try_into().ok()?;
                self.key_depth -= 1;
            }
        }
        self.found.sort_unstable();
        Some((self.found, keys_change))
    }

    /// Adds to the form of a key, and tells whether the item was taken whole. `None` if it is malformed.
    #[inline]
    fn write_converted(&mut self, event: &Event<'a>, walker: &mut Walker<'a>) -> Option<bool> {
        let Some(judge) = &mut self.judge else {
            return write_form(&mut self.forms, event, walker);
        };
        let (verdict, whole) = judge.judge(event, walker).ok()?;
        let item = match verdict {
            Verdict::Rewrite(rule) if rule.changes_value() => &judge.replacement[..],
            _ if whole => self.document.slice(event.offset, walker.offset()).bytes(),
            _ => return write_form(&mut self.forms, event, walker),
        };
        // What a judge takes whole is a number, a string, or a tag around a string.
        let mut parts = Walker::new(item);
        while let Some(part) = parts.next_event().ok()?.filter(|part| !part.is_end) {
            write_form(&mut self.forms, &part, &mut parts)?;
        }
        Some(true)
    }

    fn close_map(&mut self, origin: usize) {
        let Some((first_key, first_form)) = self.maps.pop() else { return };
        let (forms, keys) = (&self.forms, &mut self.keys[first_key..]);
        // Within a key, values have forms too: each runs up to the next key's.
        let starts: Vec<u32> =
            keys.iter().filter(|_| self.key_depth > 0).map(|key| key.start).collect();
        let form = |key: &Key| &forms[key.start as usize..key.end as usize];
        keys.sort_unstable_by(|left, right| {
            let by_length = (left.end - left.start).cmp(&(right.end - right.start));
            by_length.then_with(|| form(left).cmp(form(right))).then(left.offset.cmp(&right.offset))
        });
        for equal in keys.chunk_by(|left, right| form(left) == form(right)) {
            let place = |key: &Key| origin.wrapping_add(key.offset as usize);
            self.found.extend(equal[1..].iter().map(|key| (place(key), place(&equal[0]))));
        }
        let mut entries = Vec::new();
        for key in keys.iter().filter(|_| self.key_depth > 0) {
            let next = starts.get(starts.partition_point(|&start| start <= key.start));
            entries.extend_from_slice(
                &forms[key.start as usize..next.map_or(forms.len(), |&start| start as usize)],
            );
        }
        self.keys.truncate(first_key);
        self.forms.truncate(first_form);
        if self.key_depth > 0 {
            self.write_map_form(entries);
        }
    }

    fn write_map_form(&mut self, entries: Vec<u8>) {
        if entries.len() <= INLINE_MAP {
            Head::map(entries.len() as u64).encode().append_to(&mut self.forms);
            self.forms.extend(entries);
        } else {
            let unused = self.map_numbers.len() as u64;
            self.forms.push(MAP_NUMBER);
            Head::unsigned(*self.map_numbers.entry(entries).or_insert(unused))
                .encode()
                .append_to(&mut self.forms);
        }
    }
}

/// A cheap test that errs towards yes.
#[inline]
fn may_change(rules: Rules, event: &Event<'_>) -> bool {
    match event.head.ty() {
        Type::Float | Type::Tag => true,
        Type::Text => {
            rules.profile == crate::Profile::Dcbor && (event.opens() || !event.content.is_ascii())
        }
        _ => false,
    }
}

/// Writes the form of anything but a map, and tells whether that took the whole item.
#[inline]
fn write_form<'a>(forms: &mut Vec<u8>, event: &Event<'a>, walker: &mut Walker<'a>) -> Option<bool> {
    let head = event.head;
    match (head.to_float(), head.ty()) {
        (Some(value), _) => {
            let zero = Float::from_bits16(0);
            let is_zero = value.numeric_cmp(zero).is_some_and(|order| order.is_eq());
            encode_float(if is_zero { zero } else { value }).ok()?.append_to(forms);
        }
        (_, Type::Array) => forms.push(0x9f),
        _ if head.is_indefinite() => {
            let string =
                walker.document().tail(walker.offset()).reader().read_content(head).ok()?;
            head.with_argument(string.len() as u64).encode().append_to(forms);
            string.chunks().for_each(|chunk| forms.extend_from_slice(chunk));
            return walker.finish_item(event).ok().map(|_| true);
        }
        _ => {
            head.with_argument(head.argument()).encode().append_to(forms);
            forms.extend_from_slice(event.content);
        }
    }
    Some(event.completes())
}
