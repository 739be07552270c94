//! What all commands share: their output, the global options, and the hints for common refusals.

use nanwire_profile::NanTag;

use crate::args::To;
use crate::failure::note;
use crate::output::Output;

pub(super) struct Context {
    pub(super) output: Output,
    pub(super) nan_tag: Option<NanTag>,
    pub(super) max_depth: usize,
    pub(super) writes_cbor_file: bool,
}

impl Context {
    pub(super) fn writes_hex(&self, to: To, came_as_hex: bool) -> bool {
        if to == To::Auto && came_as_hex && self.writes_cbor_file {
            note(
                "the output is hex, since the input was text; for a .cbor file you may want --to bin",
            );
        }
        to == To::Hex || to == To::Auto && (came_as_hex || self.output.is_terminal)
    }
}

/// The flag that lifts a refusal, if there is one.
pub(super) fn flag_for_cbor(kind: nanwire_walk::ErrorKind) -> Option<&'static str> {
    matches!(kind, nanwire_walk::ErrorKind::TooDeep(_)).then_some(RAISE_DEPTH)
}

pub(super) const NEGATIVE_ZERO: &str =
    "-0 is the integer 0, which has no sign; -0.0 is the float that has one";
pub(super) const RAISE_DEPTH: &str = "--max-depth raises the limit";
pub(super) const NO_NAN_TAG: &str = "--nan-tag none takes the tag for any other";
