//! Superinstructions, and ways past the parser for the commonest input.

mod fuse;
mod scan;

use std::rc::Rc;

use super::text::Part;
use super::{Syntax, Text};

pub use fuse::{Action, Fused, LITERAL, Op, TOP};
pub use scan::{Token, decimal_literal};

impl Text {
    /// Whether both are the same string, and not just alike.
    #[inline]
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// Becomes the macro `bytes` in the memory that it has, unless that is still in use.
    pub fn rewrite(&mut self, bytes: &[u8], syntax: &mut Syntax) -> Option<()> {
        let Part { whole, range, code } = Rc::get_mut(&mut self.0)?;
        // The strings in the old code share the bytes, so they must go first.
        let mut old = code.take()?;
        old.instructions.clear();
        old.fused = Fused::default();
        let whole = Rc::get_mut(whole)?;
        whole.bytes.clear();
        whole.bytes.extend_from_slice(bytes);
        whole.brackets.take();
        whole.has_backslash.take();
        *range = 0..bytes.len();
        self.parse(syntax, &mut old.instructions);
        self.0.code.set(old).ok()
    }
}
