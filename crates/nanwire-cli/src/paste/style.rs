//! Which kind of hex a text is, told from its first line.

/// No dump and no declaration has a longer line.
pub(super) const LONGEST_LINE: usize = 4096;

pub(super) enum Style {
    /// `xxd` or `hexdump -C`.
    Dump,
    /// Another dump, whose offsets cannot be told from data for sure.
    OtherDump,
    /// Python's or Rust's `b"…"`.
    Literal,
    /// An array in source code, whose bracket stands at this index.
    Declaration(usize),
    Plain,
}

/// `None` if more of the text is needed to tell.
pub(super) fn of(text: &str, is_whole: bool) -> Option<Style> {
    let start = text.trim_start();
    let blanks = text.len() - start.len();
    let (line, is_complete) =
        start.split_once('\n').map_or((start, is_whole), |(line, _)| (line, true));
    let (word, rest) = split_digits(line);
    if line.starts_with("b'") || line.starts_with("b\"") {
        return Some(Style::Literal);
    }
    if blanks + line.len() > LONGEST_LINE
        || word.len() > 16
        || (1..4).contains(&word.len()) && rest.starts_with([' ', ','])
    {
        return Some(Style::Plain);
    }
    let has_text_column =
        rest.starts_with("  ") && rest.split('#').next().is_some_and(|code| code.contains("  |"));
    is_complete.then(|| match bracket_after_name(line) {
        _ if word.len() >= 7 && (rest.starts_with(": ") || has_text_column) => Style::Dump,
        _ if starts_with_offset(line) => Style::OtherDump,
        Some(index) => Style::Declaration(blanks + index),
        None => Style::Plain,
    })
}

pub(super) fn split_digits(line: &str) -> (&str, &str) {
    line.split_at(line.bytes().take_while(u8::is_ascii_hexdigit).count())
}

/// Whether the line starts with zeros that are not just one more group of digits.
fn starts_with_offset(line: &str) -> bool {
    let (zeros, rest) = split_digits(line.strip_prefix("0x").unwrap_or(line));
    let (groups, _) = rest.split_once('#').unwrap_or((rest, ""));
    let next = split_digits(groups.trim_start()).0.len();
    zeros.len() >= 4
        && zeros.bytes().all(|digit| digit == b'0')
        && (rest.starts_with(": ") || next > 0 && next < zeros.len())
}

/// Where the array starts in `uint8_t name[] = {…` or `let name = vec![…`.
fn bracket_after_name(line: &str) -> Option<usize> {
    let is_name =
        |name: &str| name.chars().all(|c| c.is_ascii_alphanumeric() || " _:;[]<>&*'".contains(c));
    let value = line
        .split_once('=')
        .filter(|(name, _)| is_name(name))
        .map_or(line, |(_, value)| value.trim_start());
    let array = value.strip_prefix("vec!").unwrap_or(value);
    (array.len() < line.len() && array.starts_with(['[', '{', '&']))
        .then_some(line.len() - array.len())
}
