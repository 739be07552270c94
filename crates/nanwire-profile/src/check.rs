//! Listing violations.

use alloc::borrow::Cow;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cmp::Ordering;

use nanwire_diag::Path;
use nanwire_preferred::Type;
use nanwire_walk::{Document, Error, Event, Role, Walker};

use crate::judge::{Judge, Verdict, ends_key};
use crate::{Rule, Rules, Violation, duplicates};

impl Rules {
    /// Checks a CBOR sequence.
    ///
    /// # Errors
    /// The first of its [`violations`](Self::violations).
    pub fn check<'a>(&self, document: impl Into<Document<'a>>) -> Result<(), Violation> {
        self.violations(document.into()).next().map_or(Ok(()), Err)
    }

    /// Every violation in a CBOR sequence, from front to back.
    ///
    /// ```
    /// use nanwire_profile::{Profile, Rules};
    ///
    /// let violation = Rules::new(Profile::Cde).violations(&[0x81, 0x18, 0x01]).next().unwrap();
    /// assert_eq!(violation.to_string(), "at $[0], offset 1: 1801 should be 01: the head is not the shortest one");
    /// ```
    pub fn violations<'a, D: Into<Document<'a>>>(
        &self,
        document: D,
    ) -> impl Iterator<Item = Violation> + use<'a, D> {
        let document = document.into();
        Checker {
            rules: *self,
            walker: Walker::new(document),
            judge: Judge::new(*self, document),
            maps: Vec::new(),
            duplicates: None,
            ready: VecDeque::new(),
            tally: Tally::default(),
            done: false,
        }
    }
}

/// Running counts, which tell what a key held once it ends.
#[derive(Clone, Copy, Default)]
struct Tally {
    violations: usize,
    maps: usize,
}

#[derive(Default)]
struct OpenMap<'a> {
    /// The offset of the key that is being read, and the tally before it.
    key: (usize, Tally),
    /// The offset and the right encoding of the key before.
    previous: Option<(usize, Cow<'a, [u8]>)>,
}

struct Checker<'a> {
    rules: Rules,
    walker: Walker<'a>,
    judge: Judge<'a>,
    maps: Vec<OpenMap<'a>>,
    /// Searched for only once some map's keys are not plain and ascending.
    duplicates: Option<Vec<(usize, Rule)>>,
    ready: VecDeque<Violation>,
    tally: Tally,
    done: bool,
}

impl Iterator for Checker<'_> {
    type Item = Violation;

    fn next(&mut self) -> Option<Violation> {
        if self.ready.is_empty()
            && !self.done
            && let Err(error) = self.advance()
        {
            self.ready.push_back(Violation::malformed(error, &self.walker));
            self.done = true;
        }
        self.ready.pop_front()
    }
}

impl<'a> Checker<'a> {
    /// Walks on until there is something to report.
    fn advance(&mut self) -> Result<(), Error> {
        while self.ready.is_empty()
            && let Some(event) = self.walker.next_event()?
        {
            let whole = if event.is_end {
                if event.head.ty() == Type::Map {
                    self.maps.pop();
                }
                true
            } else {
                self.start(&event)?
            };
            if ends_key(&event, whole) {
                self.end_key(&event);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn start(&mut self, event: &Event<'a>) -> Result<bool, Error> {
        if event.role == Role::Key
            && let Some(map) = self.maps.last_mut()
        {
            map.key = (event.offset, self.tally);
        }
        if event.head.ty() == Type::Map {
            self.maps.push(OpenMap::default());
            self.tally.maps += 1;
        }
        let (verdict, whole) = self.judge.judge(event, &mut self.walker)?;
        match verdict {
            Verdict::Fine => {}
            Verdict::Refuse(rule) => self.report(rule, event.offset, false),
            Verdict::Rewrite(rule) => self.report(rule, event.offset, true),
        }
        Ok(whole)
    }

    #[cold]
    fn report(&mut self, rule: Rule, offset: usize, with_fix: bool) {
        let violation = Violation::new(rule, offset, Path::of(&self.walker));
        let found = self.walker.document().slice(offset, self.walker.offset()).bytes();
        self.ready.push_back(if with_fix {
            violation.with_fix(found, &self.judge.replacement)
        } else {
            violation
        });
        self.tally.violations += 1;
    }

    #[inline(always)]
    fn end_key(&mut self, event: &Event<'a>) {
        let Some(map) = self.maps.last_mut() else { return };
        let (rules, (offset, before)) = (self.rules, map.key);
        let key = self.walker.document().slice(offset, self.walker.offset());
        let is_right = before.violations == self.tally.violations;
        // The order is that of the right encodings. A faulty key that holds a map is left out:
        // converting it would repeat that work at each level.
        let right = match is_right {
            true => Some(Cow::Borrowed(key.bytes())),
            false if before.maps == self.tally.maps => {
                rules.convert(key).ok().map(|key| key.into_bytes().into())
            }
            false => None,
        };
        let previous = core::mem::replace(&mut map.previous, right.map(|right| (offset, right)));
        let order = previous.as_ref().zip(map.previous.as_ref()).map(|((at, left), (_, right))| {
            (*at, rules.key_order.compare(left.len(), right.len(), || left.cmp(right)))
        });
        let is_plain = is_right
            && event.head.is_preferred()
            && matches!(
                event.head.ty(),
                Type::Unsigned | Type::Negative | Type::Bytes | Type::Text
            );
        if is_plain && self.duplicates.is_none() && order.is_none_or(|(_, order)| order.is_lt()) {
            return;
        }
        match (self.repeated(offset), order) {
            (Some(rule), _) => self.report(rule, offset, false),
            (None, Some((previous, Ordering::Greater))) if rules.profile.requires_sorted_keys() => {
                self.report(Rule::KeyOrder(previous), offset, false);
            }
            _ => {}
        }
    }

    fn repeated(&mut self, offset: usize) -> Option<Rule> {
        let (rules, document) = (self.rules, self.walker.document());
        let search =
            || duplicates::find(rules, document).unwrap_or(alloc::vec![(offset, Rule::TooLarge)]);
        let found = self.duplicates.get_or_insert_with(search);
        found.binary_search_by_key(&offset, |&(key, _)| key).ok().map(|index| found[index].1)
    }
}
