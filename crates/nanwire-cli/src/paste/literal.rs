//! Byte string literals as Python and Rust print them: `b'\xf9~\x01'`.

use super::{Place, Problem};

#[derive(Clone, Copy)]
enum State {
    Outside,
    /// After `b`.
    Prefixed,
    Inside,
    /// After `\`.
    Escaped,
    /// After `\x`, and perhaps its first digit.
    Digits(Option<u8>),
}

pub(super) struct Literal {
    place: Place,
    state: State,
    quote: char,
}

impl Literal {
    pub(super) const fn new() -> Self {
        Self { place: Place::START, state: State::Outside, quote: '\'' }
    }

    pub(super) fn push(
        &mut self,
        text: &str,
        is_last: bool,
        out: &mut Vec<u8>,
    ) -> Result<(), Problem> {
        for character in text.chars() {
            let stray = Problem::Character(self.place, character, "part of a byte string literal");
            self.state = self.take(character, out).ok_or(stray)?;
            self.place.pass(character);
        }
        match self.state {
            State::Outside => Ok(()),
            _ if is_last => {
                Err(Problem::Other(self.place, "the byte string literal lacks its closing quote"))
            }
            _ => Ok(()),
        }
    }

    fn take(&mut self, character: char, out: &mut Vec<u8>) -> Option<State> {
        let digit = character.to_digit(16).map(|digit| digit as u8);
        out.push(match (self.state, character) {
            (State::Outside, 'b') => return Some(State::Prefixed),
            (State::Outside, _) => return character.is_whitespace().then_some(State::Outside),
            (State::Prefixed, '\'' | '"') => {
                self.quote = character;
                return Some(State::Inside);
            }
            (State::Inside, _) if character == self.quote => return Some(State::Outside),
            (State::Inside, '\\') => return Some(State::Escaped),
            (State::Escaped, 'x') => return Some(State::Digits(None)),
            (State::Digits(None), _) => return Some(State::Digits(Some(digit?))),
            (State::Digits(Some(high)), _) => (high << 4) + digit?,
            (State::Inside, ' '..='~') | (State::Escaped, '\\' | '\'' | '"') => character as u8,
            (State::Escaped, 'n') => b'\n',
            (State::Escaped, 'r') => b'\r',
            (State::Escaped, 't') => b'\t',
            _ => return None,
        });
        Some(State::Inside)
    }
}
