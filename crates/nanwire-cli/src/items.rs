//! The input as CBOR items, each handed on as soon as it is complete.

use std::path::Path;

use nanwire_walk::{Document, Framer};

use crate::args::{From, Input};
use crate::failure::{Failure, Result, note};
use crate::output::Output;
use crate::paste::Decoder;
use crate::sniff;
use crate::source::Source;

/// `auto` decides after this many bytes at the latest.
const SNIFFED: usize = 1 << 16;

pub(crate) struct Items {
    source: Source,
    /// Never `Auto`.
    pub(crate) form: From,
    /// The first bytes, if they were read to choose the form or to give advice.
    start: Vec<u8>,
    is_whole: bool,
    is_inline: bool,
}

pub(crate) fn is_cbor_file(path: &Path) -> bool {
    path.extension()
        .is_some_and(|end| end.eq_ignore_ascii_case("cbor") || end.eq_ignore_ascii_case("cborseq"))
}

impl Items {
    pub(crate) fn open(input: &Input, output: &Output) -> Result<Self> {
        let mut source =
            Source::open(input.file.as_deref(), input.hex.as_deref(), &output.progress)?;
        let mut form = match (input.from, &input.hex) {
            (From::Auto, Some(_)) => From::Hex,
            (From::Bin, Some(_)) => {
                return Err(Failure::Usage("-x takes text, so --from cannot be bin".into()));
            }
            (From::Auto, None) if input.file.as_deref().is_some_and(is_cbor_file) => From::Bin,
            (form, _) => form,
        };
        let (is_sniffed, mut start) = (form == From::Auto, Vec::new());
        let is_whole = loop {
            let piece = source.read()?;
            start.extend_from_slice(piece);
            if form == From::Auto {
                form = match sniff::is_hex(&start, piece.is_empty() || start.len() >= SNIFFED) {
                    Some(true) => From::Hex,
                    Some(false) => From::Bin,
                    None => continue,
                };
            }
            break piece.is_empty();
        };
        let items = Self { source, form, start, is_whole, is_inline: input.hex.is_some() };
        if is_sniffed && form == From::Bin && sniff::is_other_text(&items.start) {
            return Err(items.explain(Failure::data("the input is text, not CBOR")));
        }
        let is_by_name = input.from == From::Auto && !is_sniffed && form == From::Bin;
        if is_by_name
            && items.start.ends_with(b"\n")
            && sniff::is_hex(&items.start, true) == Some(true)
        {
            note("the file looks like hex, but its name says binary; --from hex reads it as hex");
        }
        Ok(items)
    }

    /// Calls `take` with each item and, where the input breaks off, with what there is of the last.
    pub(crate) fn for_each(
        mut self,
        max_depth: usize,
        output: &mut Output,
        take: impl FnMut(Document<'_>, &mut Output) -> Result,
    ) -> Result {
        self.run(max_depth, output, take).map_err(|failure| self.explain(failure))
    }

    fn run(
        &mut self,
        max_depth: usize,
        output: &mut Output,
        mut take: impl FnMut(Document<'_>, &mut Output) -> Result,
    ) -> Result {
        let mut decoder = match self.form {
            From::Hex => Some(Decoder::hex()),
            From::Base64 => Some(Decoder::base64()),
            From::Auto | From::Bin => None,
        };
        let (mut framer, mut buffer) = (Framer::new(max_depth), Vec::new());
        let mut first = Some(&self.start[..]);
        loop {
            let piece = match first.take() {
                Some(start) => start,
                None if self.is_whole => &[],
                None => self.source.read()?,
            };
            let decoded = match &mut decoder {
                Some(decoder) => decoder.push(piece, &mut buffer).map_err(Failure::data),
                None => {
                    buffer.extend_from_slice(piece);
                    Ok(())
                }
            };
            let mut done = 0;
            while done < buffer.len() {
                let (origin, rest) = (framer.offset(), &buffer[done..]);
                let document = |len| {
                    Document::from(&rest[..len]).with_origin(origin).with_max_depth(max_depth)
                };
                match framer.item_len(rest) {
                    Ok(len) => {
                        take(document(len), output)?;
                        done += len;
                    }
                    Err(error)
                        if error.is_truncated() && (!piece.is_empty() || decoded.is_err()) =>
                    {
                        break;
                    }
                    Err(error) => {
                        return take(document(rest.len()), output).and(Err(Failure::data(error)));
                    }
                }
            }
            if decoded.is_err() || piece.is_empty() {
                return decoded;
            }
            buffer.drain(..done);
            output.flush()?;
        }
    }

    /// Says how the input was read, since nothing ever falls back to another form.
    fn explain(&self, failure: Failure) -> Failure {
        let (form, others) = match self.form {
            From::Hex if self.is_inline => ("hex", "base64"),
            From::Hex => ("hex", "bin or --from base64"),
            From::Base64 => ("base64", "bin or --from hex"),
            From::Auto | From::Bin => ("binary", "hex or --from base64"),
        };
        let advice = sniff::advice(&self.start, self.form == From::Hex)
            .filter(|_| self.form != From::Base64);
        failure.with_hint(Some(match advice {
            Some(advice) => format!("the input was read as {form} (--from chooses), but {advice}"),
            None => format!("the input was read as {form}; --from {others} reads it another way"),
        }))
    }
}
