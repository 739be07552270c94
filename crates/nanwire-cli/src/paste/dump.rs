//! Lines whose offsets count the bytes: the output of `xxd`, `hexdump -C`, `od` and Wireshark.

use super::dump_line::Line;
use super::problem::{Place, Problem};

/// How many bytes `*` lines may stand for in all, so that a few characters cannot fill the memory.
const MOST_REPEATED: u64 = 16 << 20;

const NO_DUMP: &str = "this is not a line of a dump: an offset, then bytes in hex";
const WORDS: &str =
    "after an offset, words may have their bytes swapped; use xxd, hexdump -C or od -tx1";
const DISORDER: &str = "the hex may not be the bytes in their order; use xxd without -e, -b or -g";
const GAP: &str =
    "the offset does not follow from the line before, so a part of the dump is missing";
const UNKNOWN_GAP: &str = "the offsets could be octal or hex, so `*` has no one length; use od -v";
const TOO_LONG: &str =
    "`*` lines exceed the limit of 16 MiB; make the dump with -v, or without xxd -a";

pub(super) fn is_content(line: &str) -> bool {
    !line.is_empty() && !line.starts_with('#')
}

/// Whether the text is a dump. `None` asks for more lines.
pub(super) fn starts(lines: &str, is_last: bool) -> Option<bool> {
    let mut lines = lines.lines().map(str::trim).filter(|line| is_content(line));
    let undecided = is_last.then_some(false);
    let Some(first) = lines.next() else { return undecided };
    let Some(verdict) = Line::parse(first).map_or(Some(false), |line| line.has_offset()) else {
        let Some(second) = lines.next() else { return undecided };
        let mut dump = Dump::default();
        return Some([first, second].iter().all(|line| dump.take(line, &mut Vec::new()).is_ok()));
    };
    Some(verdict)
}

#[derive(Default)]
pub(super) struct Dump {
    place: Place,
    /// Each radix that the offsets can have, with the offset that the next line must then have.
    expected: Vec<(u32, u64)>,
    previous: Vec<u8>,
    /// Whether a `*` says that `previous` repeats up to the next offset.
    repeats: bool,
    repeated: u64,
    order_is_known: bool,
}

impl Dump {
    pub(super) fn push(
        &mut self,
        lines: &str,
        is_last: bool,
        out: &mut Vec<u8>,
    ) -> Result<(), Problem> {
        for line in lines.lines() {
            self.take(line.trim(), out).map_err(|why| Problem::Other(self.place, why))?;
            self.place.pass('\n');
        }
        if is_last && self.repeats {
            return Err(Problem::Other(
                self.place,
                "the dump ends with `*`, so its length is unknown",
            ));
        }
        Ok(())
    }

    fn take(&mut self, line: &str, out: &mut Vec<u8>) -> Result<(), &'static str> {
        if !is_content(line) || line == "*" {
            self.repeats |= line == "*";
            return Ok(());
        }
        let line = Line::parse(line).ok_or(NO_DUMP)?;
        self.check_order(&line)?;
        let gap = self.gap_before(line.offset)?;
        self.repeated = self.repeated.saturating_add(gap);
        if self.repeated > MOST_REPEATED {
            return Err(TOO_LONG);
        }
        out.extend(self.previous.iter().cycle().take(gap as usize));
        (self.previous, self.repeats) = (line.groups.concat(), false);
        out.extend(&self.previous);
        for (_, next) in &mut self.expected {
            *next = next
                .checked_add(gap)
                .and_then(|at| at.checked_add(self.previous.len() as u64))
                .ok_or(NO_DUMP)?;
        }
        Ok(())
    }

    fn check_order(&mut self, line: &Line<'_>) -> Result<(), &'static str> {
        let longest = line.groups.iter().map(Vec::len).max().unwrap_or(0);
        let is_forward = line.column_shows(line.groups.iter().flatten());
        if !line.is_xxd() {
            let is_whole = is_forward || !is_content(line.bare_column);
            return if longest > 1 { Err(WORDS) } else { is_whole.then_some(()).ok_or(NO_DUMP) };
        }
        // `xxd -e` reverses each group, and `-b` writes bits.
        let is_backward =
            line.column_shows(line.groups.iter().flat_map(|group| group.iter().rev()));
        self.order_is_known |= is_forward && !is_backward;
        let lacks_bytes = line.bare_column.len() > line.groups.iter().map(Vec::len).sum();
        let may_be_reversed = is_backward && !is_forward || longest > 2 && !self.order_is_known;
        if may_be_reversed || lacks_bytes { Err(DISORDER) } else { Ok(()) }
    }

    /// How many bytes a `*` before this offset stands for.
    fn gap_before(&mut self, offset: &str) -> Result<u64, &'static str> {
        let value = |radix| u64::from_str_radix(offset, radix).ok();
        if self.expected.is_empty() {
            // Seven digits are od's, which counts in octal unless it is told otherwise.
            let radices: &[u32] = if offset.len() == 7 { &[16, 8, 10] } else { &[16] };
            self.expected.extend(radices.iter().filter_map(|&radix| Some((radix, value(radix)?))));
        }
        let line_len = self.previous.len() as u64;
        let gap = |&(radix, next): &(u32, u64)| {
            let gap = value(radix)?.checked_sub(next)?;
            (gap == 0 || self.repeats && gap.checked_rem(line_len) == Some(0)).then_some(gap)
        };
        self.expected.retain(|reading| gap(reading).is_some());
        let mut gaps = self.expected.iter().filter_map(gap);
        let first = gaps.next().ok_or(GAP)?;
        gaps.all(|other| other == first).then_some(first).ok_or(UNKNOWN_GAP)
    }
}
