//! UTF-8 or UTF-16, with or without a byte-order mark, to plain text.

use encoding_rs::{Decoder, DecoderResult, UTF_8, UTF_16BE, UTF_16LE};

use super::problem::Problem;

#[derive(Default)]
pub(crate) struct TextDecoder {
    /// Whether stray bytes become U+FFFD. In hex, only a comment can then hold them.
    is_lossy: bool,
    keeps_line_ends: bool,
    decoder: Option<Decoder>,
    /// The first byte, while it is alone and so tells no encoding.
    first: Vec<u8>,
    offset: u64,
    after_return: bool,
    text: String,
}

impl TextDecoder {
    pub(crate) fn lossy() -> Self {
        Self { is_lossy: true, ..Self::default() }
    }

    /// For diagnostic notation, where a carriage return in a string is no line feed.
    pub(crate) fn keeping_line_ends() -> Self {
        Self { keeps_line_ends: true, ..Self::default() }
    }

    /// The text that `piece` completes, up to the fault if there is one. An empty piece ends the input.
    pub(crate) fn push(&mut self, piece: &[u8]) -> (&str, Result<(), Problem>) {
        self.text.clear();
        let mut start = std::mem::take(&mut self.first);
        let mut input = piece;
        if self.decoder.is_none() {
            start.extend_from_slice(piece);
            let encoding = match start[..] {
                [_] if !piece.is_empty() => {
                    self.first = start;
                    return ("", Ok(()));
                }
                [1..0x80, 0, ..] => UTF_16LE,
                [0, 1..0x80, ..] => UTF_16BE,
                _ => UTF_8,
            };
            // A byte-order mark overrides this.
            (self.decoder, input) = (Some(encoding.new_decoder()), &start);
        }
        let result = self.decode(input, piece.is_empty());
        self.unify_line_ends();
        (&self.text, result)
    }

    fn decode(&mut self, input: &[u8], is_last: bool) -> Result<(), Problem> {
        let Some(decoder) = &mut self.decoder else { return Ok(()) };
        self.text.reserve(decoder.max_utf8_buffer_length(input.len()).unwrap_or(0));
        if self.is_lossy {
            // With that much room, all of the input is read.
            let _ = decoder.decode_to_string(input, &mut self.text, is_last);
            return Ok(());
        }
        let (result, read) =
            decoder.decode_to_string_without_replacement(input, &mut self.text, is_last);
        self.offset += read as u64;
        match result {
            DecoderResult::Malformed(len, after) => Err(Problem::Encoding(
                self.offset - u64::from(len + after),
                decoder.encoding().name(),
            )),
            _ => Ok(()),
        }
    }

    /// A lone carriage return ends a line too, or a comment would swallow all that follows.
    fn unify_line_ends(&mut self) {
        if self.text.is_empty() || self.keeps_line_ends {
            return;
        }
        let ends_pair = self.after_return && self.text.starts_with('\n');
        self.after_return = self.text.ends_with('\r');
        if ends_pair || self.text.contains('\r') {
            self.text =
                self.text[usize::from(ends_pair)..].replace("\r\n", "\n").replace('\r', "\n");
        }
    }
}
