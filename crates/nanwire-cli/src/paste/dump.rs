//! The output of `xxd` and `hexdump -C`.

use data_encoding::HEXLOWER_PERMISSIVE;

use super::style::{LONGEST_LINE, split_digits};
use super::{Place, Problem};

/// How many bytes `*` lines may stand for in all, so that a few characters cannot fill the memory.
const MOST_REPEATED: u64 = 16 << 20;

/// The hex and the text of a line, after its offset.
fn columns(line: &str) -> (&str, &str) {
    match line.strip_prefix(": ") {
        Some(xxd) => xxd.split_once("  ").map_or((xxd, ""), |(hex, text)| (hex, text.trim())),
        None => (line.split('|').next().unwrap_or(""), ""),
    }
}

pub(super) struct Dump {
    line: String,
    place: Place,
    /// The offset that the next line must have.
    next: Option<u64>,
    previous: Vec<u8>,
    /// Whether a `*` says that `previous` repeats up to the next offset.
    repeats: bool,
    repeated: u64,
    order_is_known: bool,
}

impl Dump {
    pub(super) const fn new() -> Self {
        Self {
            line: String::new(),
            place: Place::START,
            next: None,
            previous: Vec::new(),
            repeats: false,
            repeated: 0,
            order_is_known: false,
        }
    }

    pub(super) fn push(
        &mut self,
        text: &str,
        is_last: bool,
        out: &mut Vec<u8>,
    ) -> Result<(), Problem> {
        for piece in text.split_inclusive('\n').chain(is_last.then_some("\n")) {
            self.line.push_str(piece);
            if self.line.trim_end_matches('\n').len() > LONGEST_LINE {
                return Err(Problem::Other(self.place, "the line is too long for a dump"));
            }
            if piece.ends_with('\n') {
                let line = std::mem::take(&mut self.line);
                self.take(line.trim(), out).map_err(|why| Problem::Other(self.place, why))?;
                self.place.pass('\n');
            }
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
        const NO_DUMP: &str = "this is not a line of xxd or hexdump -C";
        if line.is_empty() || line.starts_with('#') || line == "*" {
            self.repeats |= line == "*";
            return Ok(());
        }
        let (offset, rest) = split_digits(line);
        let offset = u64::from_str_radix(offset, 16).map_err(|_| NO_DUMP)?;
        let (hex, column) = columns(rest);
        let groups =
            hex.split_whitespace().map(|group| HEXLOWER_PERMISSIVE.decode(group.as_bytes()));
        let groups: Vec<Vec<u8>> = groups.collect::<Result<_, _>>().map_err(|_| NO_DUMP)?;
        // `xxd -e` reverses long groups and moves a short last one to the right; `-b` writes bits.
        self.order_is_known |= proves_order(&groups, column);
        let has_long_groups = groups.iter().any(|group| group.len() > 2);
        if has_long_groups && !self.order_is_known
            || column.len() > groups.iter().map(Vec::len).sum()
        {
            return Err(
                "the hex may not be the bytes in their order; use xxd without -e, -b or -g",
            );
        }
        self.reach(offset, out)?;
        self.previous = groups.concat();
        self.next = Some(offset.checked_add(self.previous.len() as u64).ok_or(NO_DUMP)?);
        out.extend(&self.previous);
        Ok(())
    }

    fn reach(&mut self, offset: u64, out: &mut Vec<u8>) -> Result<(), &'static str> {
        const GAP: &str =
            "the offset does not follow from the line before, so a part of the dump is missing";
        let gap = offset.checked_sub(self.next.unwrap_or(offset)).ok_or(GAP)?;
        let repeats = std::mem::take(&mut self.repeats);
        if gap > 0 && !(repeats && gap.checked_rem(self.previous.len() as u64) == Some(0)) {
            return Err(GAP);
        }
        self.repeated = self.repeated.saturating_add(gap);
        if self.repeated > MOST_REPEATED {
            return Err(
                "`*` lines exceed the limit of 16 MiB; make the dump with hexdump -v or without xxd -a",
            );
        }
        out.extend(self.previous.iter().cycle().take(gap as usize));
        Ok(())
    }
}

/// Whether the text column shows that each group is in the order of the data.
fn proves_order(groups: &[Vec<u8>], column: &str) -> bool {
    let shown = |byte: &u8| if (b' '..=b'~').contains(byte) { char::from(*byte) } else { '.' };
    let forward: String = groups.iter().flatten().map(shown).collect();
    let backward: String = groups.iter().flat_map(|group| group.iter().rev()).map(shown).collect();
    column == forward.trim() && column != backward.trim()
}
