//! What is wrong where the loop could not go on.

use nanwire_preferred::{Error, ErrorKind, Reader, Type};

use super::Stack;
use crate::Role;

impl<S> Stack<S> {
    /// The fault at the stack's position, or `None` if the sequence ends there.
    #[cold]
    pub(super) fn fault(&self, input: &[u8]) -> Option<Error> {
        let rest = input.get(self.position..).unwrap_or(&[]);
        if rest.is_empty() {
            return self.cut_off(input);
        }
        let mut reader = Reader::new(rest).with_origin(self.position);
        let head = match reader.read_head() {
            Ok(head) => head,
            Err(error) => return Some(error),
        };
        let kind = match head.ty() {
            Type::Break => ErrorKind::UnexpectedBreak,
            _ if self.progress.first_role == Role::Chunk && !self.may_be_chunk(input, rest[0]) => {
                ErrorKind::Chunk(self.innermost_head(input)?.ty())
            }
            Type::Bytes | Type::Text => return reader.read_content(head).err(),
            _ => ErrorKind::TooDeep(self.max_depth),
        };
        Some(Error::new(kind, self.position))
    }

    /// Where the input ends between items, the open item is the one that is cut off.
    fn cut_off(&self, input: &[u8]) -> Option<Error> {
        let open = self.open.last()?;
        let head = self.innermost_head(input)?;
        let begun = open.total - self.progress.left;
        let needed = match head.ty() {
            _ if head.is_indefinite() => 1,
            Type::Map => head.argument().saturating_mul(2) - begun,
            Type::Array => head.argument() - begun,
            _ => self.progress.left,
        };
        Some(Error::new(ErrorKind::Truncated { item: Some(head.ty()), needed }, open.outer.latest))
    }
}
