//! A difference as a line of text, or of JSON.

use std::fmt::{self, Display, Formatter, Write};

use nanwire_diff::Difference;

/// The most characters of a value that a line of text shows.
const SHOWN: usize = 200;

pub(super) fn in_words(difference: &Difference<'_>, item: u64) -> impl Display {
    Lazy(move |f: &mut Formatter<'_>| {
        write!(f, "at {}, item {item}: {}", difference.path(), difference.change())?;
        difference.losses().names().try_for_each(|name| write!(f, ", {name}"))?;
        let mut values =
            difference.before().into_iter().chain(difference.after()).zip([":", " ->"]);
        values.try_for_each(|(value, lead)| write!(f, "{lead} {value:.SHOWN$}"))
    })
}

/// Values are strings of diagnostic notation, since JSON has neither NaNs nor tags.
pub(super) fn as_json(difference: &Difference<'_>, item: u64) -> impl Display {
    Lazy(move |f: &mut Formatter<'_>| {
        write!(f, r#"{{"item":{item},"path":"#)?;
        write_string(f, difference.whole_path())?;
        write!(f, r#","change":"{}""#, difference.change())?;
        for (key, value) in [("before", difference.before()), ("after", difference.after())] {
            write!(f, r#","{key}":"#)?;
            match value {
                Some(value) => write_string(f, value)?,
                None => f.write_str("null")?,
            }
        }
        let losses: Vec<_> =
            difference.losses().names().map(|name| format!("\"{name}\"")).collect();
        write!(f, r#","losses":[{}]}}"#, losses.join(","))
    })
}

/// Prints by calling a function, so that a long value is never held as text.
struct Lazy<F>(F);

impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Lazy<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

fn write_string(f: &mut Formatter<'_>, notation: impl Display) -> fmt::Result {
    f.write_char('"')?;
    write!(Escaped(&mut *f), "{notation}")?;
    f.write_char('"')
}

/// Escapes quotes and backslashes. Diagnostic notation on one line has no control characters.
struct Escaped<W>(W);

impl<W: Write> Write for Escaped<W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let mut done = 0;
        for (at, _) in text.match_indices(['"', '\\']) {
            write!(self.0, "{}\\", &text[done..at])?;
            done = at;
        }
        self.0.write_str(&text[done..])
    }
}
