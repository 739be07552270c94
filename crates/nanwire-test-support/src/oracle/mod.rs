//! What a document means to a typed reader: the one value that it may give, or the reasons for
//! which it may refuse. This is worked out from the bytes, with a parser and arithmetic of its own.
//! It uses no code under test, as a build without features shows.
//!
//! | File | Job |
//! | --- | --- |
//! | `tree` | Parses bytes into items |
//! | `tags` | Says what a tag makes of its content |
//! | `number` | Holds any number exactly, and says which types equal it |
//! | `typed` | Reads items into a target, as a serde format must |
//! | `buffer` | The same through serde's buffer |
//! | `field` | The same for a field with an adapter's attribute |
//! | `documents`, `samples` | Make documents that nearly suit a target |

mod buffer;
pub mod documents;
mod expectation;
mod field;
mod number;
mod samples;
mod tags;
mod target;
mod tree;
mod typed;

pub use buffer::{Buffer, through_buffer};
pub use expectation::{Expectation, Reason};
pub use field::{Backend, as_field};
pub use number::Finite;
pub use target::{Format, Target, Value};
pub use tree::Document;
pub use typed::{Settings, directly};
