//! Listing violations.

use nanwire_walk::Document;

use crate::inspection::Inspection;
use crate::validator::Purpose;
use crate::{Rules, Violation};

impl Rules {
    /// Checks a CBOR sequence.
    ///
    /// ```
    /// use nanwire_profile::{Profile, Rule, Rules};
    ///
    /// let cde = Rules::new(Profile::Cde);
    /// assert_eq!(cde.check(&[0x01]), Ok(()));
    /// assert_eq!(cde.check(&[0x18, 0x01]).unwrap_err().rule(), Rule::LongHead);
    /// ```
    ///
    /// # Errors
    /// The first of its [`violations`](Self::violations).
    pub fn check<'a>(&self, document: impl Into<Document<'a>>) -> Result<(), Violation> {
        self.check_document(document.into())
    }

    /// This is not generic, so that it is compiled beside the validator, and can build that in place.
    fn check_document(&self, document: Document<'_>) -> Result<(), Violation> {
        let mut inspection = Inspection::new(*self, Purpose::Check, document);
        inspection.next_fault().map_or(Ok(()), |fault| Err(inspection.violation(fault)))
    }

    /// Every violation in a CBOR sequence, from front to back.
    ///
    /// CBOR that is embedded in tag 24 or 63 must be valid too, and the policy [`Reject`] holds
    /// there. The profile's rules on encoding do not, since such bytes are often signed, unless
    /// [`with_embedded`](Self::with_embedded) asks for that.
    ///
    /// [`Reject`]: crate::NanPolicy::Reject
    ///
    /// ```
    /// use nanwire_profile::{Profile, Rules};
    ///
    /// let violation = Rules::new(Profile::Cde).violations(&[0x81, 0x18, 0x01]).next().unwrap();
    /// assert_eq!(violation.to_string(), "at $[0], offset 1: 1801 should be 01: the head is not the shortest one");
    /// ```
    pub fn violations<'a, D: Into<Document<'a>>>(
        &self,
        document: D,
    ) -> impl Iterator<Item = Violation> + use<'a, D> {
        let mut inspection = Inspection::new(*self, Purpose::Check, document.into());
        core::iter::from_fn(move || {
            inspection.next_fault().map(|fault| inspection.violation(fault))
        })
    }
}
