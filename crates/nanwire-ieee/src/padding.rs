//! The flags in a format such as `{:>+10}`, for text that is written in pieces and without allocation.

use core::fmt::{self, Alignment, Display, Formatter, Write};

/// Whether [`write_padded`] has anything to do.
pub fn has_flags(f: &Formatter<'_>) -> bool {
    f.width().is_some() || f.sign_plus()
}

/// Applies width, fill and sign as for a built-in number. Text without digits, such as `NaN`,
/// gets neither a plus nor zeros.
///
/// # Errors
/// If `f` fails.
pub fn write_padded(f: &mut Formatter<'_>, value: &dyn Display) -> fmt::Result {
    let mut text = Measure::default();
    write!(text, "{value}")?;
    let is_negative = text.start[0] == b'-';
    let first = text.start[usize::from(is_negative)];
    let is_infinity = first.eq_ignore_ascii_case(&b'i');
    let has_plus = f.sign_plus() && !is_negative && (first.is_ascii_digit() || is_infinity);
    let padding = f.width().unwrap_or(0).saturating_sub(text.len + usize::from(has_plus));
    let (before, zeros) = match f.align() {
        _ if f.sign_aware_zero_pad() && first.is_ascii_digit() => (0, padding),
        Some(Alignment::Left) => (0, 0),
        Some(Alignment::Center) => (padding / 2, 0),
        Some(Alignment::Right) | None => (padding, 0),
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    f.write_str(if has_plus { "+" } else { "" })?;
    let sign_len = usize::from(is_negative);
    let is_hex = text.start[sign_len..].starts_with(b"0x");
    let prefix_left = sign_len + if is_hex { 2 } else { 0 };
    write!(ZerosAfterPrefix { out: &mut *f, prefix_left, zeros }, "{value}")?;
    (before + zeros..padding).try_for_each(|_| f.write_char(fill))
}

/// Counts what is written, and keeps its start. A number's text is ASCII.
#[derive(Default)]
struct Measure {
    len: usize,
    start: [u8; 3],
}

impl Write for Measure {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.start
            .iter_mut()
            .skip(self.len)
            .zip(text.bytes())
            .for_each(|(slot, byte)| *slot = byte);
        self.len += text.len();
        Ok(())
    }
}

/// Passes text on, with `zeros` behind its sign and its `0x`.
struct ZerosAfterPrefix<W> {
    out: W,
    prefix_left: usize,
    zeros: usize,
}

impl<W: Write> Write for ZerosAfterPrefix<W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let (prefix, rest) = text.split_at(self.prefix_left.min(text.len()));
        self.out.write_str(prefix)?;
        self.prefix_left -= prefix.len();
        if self.prefix_left == 0 {
            (0..core::mem::take(&mut self.zeros)).try_for_each(|_| self.out.write_char('0'))?;
        }
        self.out.write_str(rest)
    }
}
