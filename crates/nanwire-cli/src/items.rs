//! The input as CBOR items, each handed on as soon as it is complete.

use std::path::Path;

use nanwire_walk::{Document, ErrorKind, Framer};

use crate::args::{From, Input};
use crate::failure::{Failure, Result, note};
use crate::output::Output;
use crate::paste::{Decoder, Problem, Radix};
use crate::sniff::{self, InputKind};
use crate::source::Source;

pub(crate) struct Items {
    source: Source,
    from: From,
    /// `None` for binary.
    decoder: Option<Decoder>,
    /// The first bytes, which were read to choose the form or to give advice.
    start: Vec<u8>,
    is_whole: bool,
    /// Whether the text or the CBOR in it is malformed, so that another form may be the right one.
    is_malformed: bool,
}

pub(crate) fn is_cbor_file(path: &Path) -> bool {
    path.extension()
        .is_some_and(|end| end.eq_ignore_ascii_case("cbor") || end.eq_ignore_ascii_case("cborseq"))
}

impl Items {
    pub(crate) fn open(input: &Input, file: Option<&Path>, output: &Output) -> Result<Self> {
        let mut source = Source::open(file, input.hex.as_deref(), "-x takes hex itself", output)?;
        let from = input.from;
        if from == From::Bin && input.hex.is_some() {
            return Err(Failure::Usage("-x takes text, so --from cannot be bin".into()));
        }
        let is_cbor_file = file.is_some_and(is_cbor_file);
        let mut start = Vec::new();
        let (kind, is_whole) = loop {
            let piece = source.read()?;
            start.extend_from_slice(piece);
            let kind = match from {
                From::Auto if input.hex.is_none() => {
                    sniff::kind_of(&start, piece.is_empty(), is_cbor_file)
                }
                From::Bin => Some(InputKind::Binary),
                _ => Some(InputKind::Paste),
            };
            if let Some(kind) = kind {
                break (kind, piece.is_empty());
            }
        };
        let decoder = match (kind, from) {
            (InputKind::Text(problem), _) => return Err(other_text(problem, &start)),
            (InputKind::SpoiltPaste(index), _) => return Err(spoilt_paste(start[index], index)),
            (InputKind::Binary, _) => None,
            (InputKind::Paste, From::Base64) => Some(Decoder::base64()),
            (InputKind::Paste, From::Hex) => Some(Decoder::paste(Some(Radix::Hex))),
            (InputKind::Paste, From::Dec) => Some(Decoder::paste(Some(Radix::Decimal))),
            (InputKind::Paste, _) => Some(Decoder::paste(None)),
        };
        if is_cbor_file && from == From::Auto && decoder.is_some() {
            note(format_args!(
                "{} holds text, so it is read as a paste; --from bin reads it as binary",
                source.name
            ));
        }
        // Shorter text is base64 by chance too often.
        if from == From::Auto
            && decoder.is_none()
            && is_whole
            && start.len() >= 8
            && sniff::is_base64(&start)
        {
            note(format_args!(
                "{} is read as binary, but looks like base64 too; --from base64 reads it so",
                source.name
            ));
        }
        Ok(Self { source, from, decoder, start, is_whole, is_malformed: false })
    }

    /// Whether the input is hex, or another list of byte values.
    pub(crate) fn is_paste(&self) -> bool {
        self.decoder.is_some() && self.from != From::Base64
    }

    /// Calls `take` with each item and, where the input breaks off, with what there is of the last.
    pub(crate) fn for_each(
        mut self,
        max_depth: usize,
        output: &mut Output,
        take: impl FnMut(Document<'_>, &mut Output) -> Result,
    ) -> Result {
        let result = self.run(max_depth, output, take);
        if self.decoder.as_ref().is_some_and(Decoder::saw_hex_in_literal) {
            note(
                "the literal's characters were taken as bytes, but look like hex; without b'…' they are read as hex",
            );
        }
        result
            .map_err(|failure| failure.with_hint(self.is_malformed.then(|| self.how_it_was_read())))
    }

    fn run(
        &mut self,
        max_depth: usize,
        output: &mut Output,
        mut take: impl FnMut(Document<'_>, &mut Output) -> Result,
    ) -> Result {
        let mut framer = Framer::new(max_depth);
        let mut buffer = Vec::new();
        let mut first = Some(&self.start[..]);
        loop {
            let piece = match first.take() {
                Some(start) => start,
                None if self.is_whole => &[],
                None => self.source.read()?,
            };
            let decoded = match &mut self.decoder {
                Some(decoder) => decoder.push(piece, &mut buffer).map_err(Failure::data),
                None => {
                    buffer.extend_from_slice(piece);
                    Ok(())
                }
            };
            let mut done = 0;
            while done < buffer.len() {
                let origin = framer.offset();
                let rest = &buffer[done..];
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
                        self.is_malformed = !matches!(error.kind(), ErrorKind::TooDeep(_));
                        return take(document(rest.len()), output).and(Err(Failure::data(error)));
                    }
                }
            }
            if decoded.is_err() || piece.is_empty() {
                self.is_malformed = decoded.is_err();
                // Only the start of a long text was seen when it was taken for a paste.
                let is_sniffed = self.from == From::Auto && !self.source.is_inline;
                if decoded.is_ok() && is_sniffed && self.decoder.is_some() && framer.offset() == 0 {
                    return Err(other_text(None, &self.start));
                }
                return decoded;
            }
            buffer.drain(..done);
            output.flush()?;
        }
    }

    /// Nothing ever falls back to another form, so a failure names the one that was tried.
    fn how_it_was_read(&self) -> String {
        let (form, others) = match self.from {
            _ if self.decoder.is_none() => ("binary", "hex or --from base64"),
            From::Base64 => ("base64", "bin or --from hex"),
            From::Dec => ("decimal bytes", "hex"),
            _ if self.source.is_inline => ("hex or decimal bytes", "base64"),
            _ => ("hex or decimal bytes", "bin or --from base64"),
        };
        let is_paste = sniff::kind_of(&self.start, true, false) == Some(InputKind::Paste);
        let advice = match self.from {
            From::Base64 => None,
            From::Bin if is_paste => Some("it looks like hex: pass --from hex"),
            // Any number is notation too, but hardly meant so.
            _ if is_paste && !self.start.contains(&b'[') => None,
            _ => sniff::advice(&self.start),
        };
        match advice {
            Some(advice) => format!("the input was read as {form} (--from chooses), but {advice}"),
            None => format!("the input was read as {form}; --from {others} reads it another way"),
        }
    }
}

fn spoilt_paste(control: u8, index: usize) -> Failure {
    let cause = if control == 0x1b {
        "a terminal's colour code".into()
    } else {
        format!("the control character {control:#04x}")
    };
    Failure::data(format_args!(
        "the input looks like a list of bytes in text, but has {cause} at offset {index}"
    ))
    .with_hint(Some("take that out, or pass --from bin if the input is binary"))
}

fn other_text(problem: Option<Problem>, start: &[u8]) -> Failure {
    let cause = problem.map_or("it holds no bytes".into(), |problem| problem.to_string());
    let advice = sniff::advice(start).unwrap_or(
        "`nanwire encode` reads diagnostic notation and JSON, and --from base64 reads that",
    );
    Failure::data(format_args!("the input looks like text, and is no list of bytes: {cause}"))
        .with_hint(Some(advice))
        .with_hint(Some("it is read as binary only with --from bin"))
}
