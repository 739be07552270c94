//! What a function tells the prover.

use nanwire_preferred::{EncodeError, ErrorKind, Float, Loss, ValueError, X87Error};

/// `machine.py` knows this layout. It starts as zeros.
#[repr(C)]
pub(crate) struct Answer {
    pub(crate) status: u8,
    pub(crate) len: u8,
    pub(crate) bytes: [u8; 254],
}

impl Answer {
    pub(crate) fn push(&mut self, bytes: &[u8]) -> Result<(), Status> {
        let room = self.bytes.get_mut(self.len.into()..).and_then(|it| it.get_mut(..bytes.len()));
        room.ok_or(Status::Other)?.copy_from_slice(bytes);
        self.len += bytes.len() as u8;
        Ok(())
    }

    pub(crate) fn push_float(&mut self, value: Float) -> Result<(), Status> {
        self.push(&value.to_be_prefix()[..value.width().bytes()])
    }
}

/// Why an input is refused, or what rounding lost. `spec.py` has the same numbers, and 0 for success.
pub(crate) enum Status {
    Inexact = 1,
    Payload = 2,
    Underflow = 3,
    Overflow = 4,
    NotPreferred = 5,
    NoNan = 6,
    NanNotAllowed = 7,
    Truncated = 8,
    TrailingBytes = 9,
    Other = 10,
}

impl From<Loss> for Status {
    fn from(loss: Loss) -> Self {
        match loss {
            Loss::Precision => Self::Inexact,
            Loss::Payload => Self::Payload,
            Loss::Underflow => Self::Underflow,
            Loss::Overflow => Self::Overflow,
            _ => Self::Other,
        }
    }
}

impl From<ValueError> for Status {
    fn from(error: ValueError) -> Self {
        match error {
            ValueError::Inexact(_) => Self::Inexact,
            ValueError::Payload(_) => Self::Payload,
            ValueError::Finite | ValueError::Infinite => Self::NoNan,
            _ => Self::Other,
        }
    }
}

impl From<X87Error> for Status {
    fn from(error: X87Error) -> Self {
        match error {
            X87Error::Inexact => Self::Inexact,
            X87Error::Payload => Self::Payload,
            _ => Self::Other,
        }
    }
}

impl From<ErrorKind> for Status {
    fn from(kind: ErrorKind) -> Self {
        match kind {
            ErrorKind::Value(error) => error.into(),
            ErrorKind::NotPreferred => Self::NotPreferred,
            ErrorKind::Truncated { .. } => Self::Truncated,
            ErrorKind::TrailingBytes(_) => Self::TrailingBytes,
            _ => Self::Other,
        }
    }
}

impl From<nanwire_preferred::Error> for Status {
    fn from(error: nanwire_preferred::Error) -> Self {
        error.kind().into()
    }
}

impl From<EncodeError> for Status {
    fn from(error: EncodeError) -> Self {
        match error {
            EncodeError::NanNotAllowed => Self::NanNotAllowed,
            _ => Self::Other,
        }
    }
}

impl From<nanwire_tag102::Error> for Status {
    fn from(error: nanwire_tag102::Error) -> Self {
        use nanwire_tag102::ErrorKind::{Cbor, Finite, Infinite};
        match error.kind() {
            Cbor(kind) => kind.into(),
            Finite | Infinite => Self::NoNan,
            _ => Self::Other,
        }
    }
}

impl From<nanwire_cbor::Error> for Status {
    fn from(_: nanwire_cbor::Error) -> Self {
        Self::Other
    }
}
