//! The output of `xxd` and `hexdump -C`.

use data_encoding::HEXLOWER_PERMISSIVE;

use super::{Place, Problem};

/// No dump has longer lines.
const LONGEST_LINE: usize = 4096;
/// How many bytes `*` lines may stand for in all, so that a few characters cannot fill the memory.
const MOST_REPEATED: u64 = 16 << 20;

/// Whether the text starts with a line of a dump, or `None` if more of it is needed to tell.
pub(super) fn starts_dump(text: &str, is_whole: bool) -> Option<bool> {
    let start = text.trim_start();
    let (line, is_complete) =
        start.split_once('\n').map_or((start, is_whole), |(line, _)| (line, true));
    let (offset, rest) = split_offset(line);
    let is_cut = text.len() - start.len() + line.len() > LONGEST_LINE;
    let may_be = offset.len() <= 16
        && (rest.is_empty()
            || offset.len() >= 7 && (rest.starts_with(':') || rest.starts_with(' ')));
    match may_be && !is_cut {
        true if !is_complete => None,
        true => Some(
            rest.starts_with(": ")
                || rest.starts_with("  ")
                    && rest.contains("  |")
                    && !hex_column(rest).contains('#'),
        ),
        false => Some(false),
    }
}

fn split_offset(line: &str) -> (&str, &str) {
    line.split_at(line.bytes().take_while(u8::is_ascii_hexdigit).count())
}

fn hex_column(after_offset: &str) -> &str {
    match after_offset.strip_prefix(':') {
        Some(rest) => rest.trim_start().split("  ").next(),
        None => after_offset.split('|').next(),
    }
    .unwrap_or("")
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
        let (offset, rest) = split_offset(line);
        let offset = u64::from_str_radix(offset, 16).map_err(|_| NO_DUMP)?;
        let groups = hex_column(rest)
            .split_whitespace()
            .map(|group| HEXLOWER_PERMISSIVE.decode(group.as_bytes()));
        let groups: Vec<Vec<u8>> = groups.collect::<Result<_, _>>().map_err(|_| NO_DUMP)?;
        if is_little_endian(&groups, rest) {
            return Err("the dump has little-endian words; make it without -e");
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

/// Whether the text column shows each group's bytes the other way round, as `xxd -e` has them.
fn is_little_endian(groups: &[Vec<u8>], line: &str) -> bool {
    let shown = |byte: &u8| if (b' '..=b'~').contains(byte) { char::from(*byte) } else { '.' };
    let forward: String = groups.iter().flatten().map(shown).collect();
    let backward: String = groups.iter().flat_map(|group| group.iter().rev()).map(shown).collect();
    let column = line.split_once("  ").map_or("", |(_, column)| column);
    !column.ends_with(forward.trim()) && column.trim() == backward.trim()
}
