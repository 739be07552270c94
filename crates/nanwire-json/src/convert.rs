//! CBOR to JSON (RFC 8949 6.1).

use alloc::string::String;
use core::fmt::Write;

use nanwire_walk::Document;

use crate::indent::Indenter;
use crate::{Budget, Converter, Error, Losses, writer};

impl Converter {
    /// The JSON of `document`, and what it lost.
    ///
    /// # Errors
    /// Those of [`write`](Self::write).
    pub fn convert<'a>(
        &self,
        document: impl Into<Document<'a>>,
    ) -> Result<(String, Losses), Error> {
        let mut json = String::new();
        self.write(document, &mut json).map(|losses| (json, losses))
    }

    /// Writes the JSON of `document` to `out` as it goes, and returns what it lost.
    ///
    /// # Errors
    /// See [`ErrorKind`](crate::ErrorKind). The line of the item at fault is left unfinished.
    pub fn write<'a>(
        &self,
        document: impl Into<Document<'a>>,
        out: &mut impl Write,
    ) -> Result<Losses, Error> {
        self.write_with_budget(document, out, &mut Budget::default())
    }

    /// Like [`write`](Self::write), for input that comes item by item. All its items should share
    /// one [`Budget`], which has an example.
    ///
    /// # Errors
    /// Those of [`write`](Self::write).
    pub fn write_with_budget<'a>(
        &self,
        document: impl Into<Document<'a>>,
        out: &mut impl Write,
        budget: &mut Budget,
    ) -> Result<Losses, Error> {
        if self.is_pretty {
            return writer::write(*self, document.into(), &mut Indenter::new(out), budget);
        }
        writer::write(*self, document.into(), out, budget)
    }
}
