//! A document read through the buffer that serde fills before it knows the target.

mod fill;
mod read;

use super::Reason::UnknownVariant;
use super::expectation::Faults;
use super::{Document, Expectation, Settings, Target};

/// Why serde buffers an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Buffer {
    /// It is a field of a flattened struct, or of an internally tagged enum.
    Field,
    /// It is an untagged enum, whose one variant holds the target.
    Untagged,
}

/// What `document` means to `target` by way of serde's buffer.
pub fn through_buffer(
    document: &Document,
    target: &Target,
    buffer: Buffer,
    settings: Settings,
) -> Expectation {
    let mut reader = Reader { faults: Faults::default(), buffer, settings };
    let content = reader.fill(&document.item);
    let faults_of_filling = reader.faults.clone();
    let mut value = content.map(|content| reader.read(&content, target));
    if value == Some(None) && buffer == Buffer::Untagged {
        // serde drops each variant's own reason.
        reader.faults = faults_of_filling;
        value = reader.faults.refuse([UnknownVariant]);
    }
    document.expectation(reader.faults, value.flatten(), settings.max_depth)
}

struct Reader {
    faults: Faults,
    buffer: Buffer,
    settings: Settings,
}
