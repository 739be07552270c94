//! Going on after an error.

#![cfg(feature = "std")]

use nanwire_cbor::{ErrorKind, Options};
use nanwire_testkit::__private::to_hex;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::common::cbor;

/// Takes `room` bytes, fails once, and then takes all.
struct Stalling {
    room: Option<usize>,
    taken: Vec<u8>,
}

impl std::io::Write for Stalling {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        let len = self.room.map_or(bytes.len(), |room| room.min(bytes.len()));
        self.room = self.room.filter(|_| len > 0).map(|room| room - len);
        self.taken.extend(&bytes[..len]);
        if len == 0 { Err(std::io::ErrorKind::WouldBlock.into()) } else { Ok(len) }
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_serializer_goes_on_after_a_write_that_took_nothing() {
    for (room, expected) in [(0, "820102"), (1, "82")] {
        let mut out =
            nanwire_cbor::Serializer::new(Stalling { room: Some(room), taken: Vec::new() });
        assert!(matches!([1, 2].serialize(&mut out).unwrap_err().kind(), ErrorKind::Io(_)));
        let again = [1, 2].serialize(&mut out).map_err(|error| error.to_string());
        assert_eq!(again.is_err_and(|text| text.contains("an earlier write failed")), room > 0);
        assert_eq!(to_hex(out.into_inner().taken), expected);
    }
}

#[test]
fn a_deserializer_moves_past_an_item_that_is_too_deep() {
    let input = cbor("[[[[_ 1]]]], 7");
    let mut items = Options::new().with_max_depth(2).deserializer(&input);
    assert!(Value::deserialize(&mut items).unwrap_err().to_string().contains("depth limit"));
    assert_eq!((items.offset(), u8::deserialize(&mut items).unwrap()), (6, 7));
}
