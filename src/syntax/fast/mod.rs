//! Ways past the parser for the commonest input.

mod scan;

use std::rc::Rc;

use super::text::{Code, Part};
use super::{Syntax, Text};
use crate::watch::{FREE_DIGITS, Unwatched};

pub use scan::{Token, decimal_literal};

/// Appends the values of `bytes`, if all are decimal digits. Both passes run in the vector unit, as
/// neither can end early.
pub fn take_decimal_digits(bytes: &[u8], values: &mut Vec<u8>) -> bool {
    let are_digits = bytes.iter().fold(true, |all, byte| all & byte.is_ascii_digit());
    if are_digits {
        values.extend(bytes.iter().map(|byte| byte - b'0'));
    }
    are_digits
}

impl Text {
    /// Whether both are the same string, and not just alike.
    #[inline]
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// The macro, if it has been parsed.
    #[inline]
    pub fn parsed(&self) -> Option<&Code> {
        self.0.code.get()
    }

    /// Becomes the macro `bytes` in the memory that it has, unless that is still in use, or they
    /// are so many that parsing them must be watched.
    pub fn rewrite(&mut self, bytes: &[u8], is_data: bool, syntax: &mut Syntax) -> Option<()> {
        if bytes.len() as u64 > FREE_DIGITS {
            return None;
        }
        let Part { whole, range, code } = Rc::get_mut(&mut self.0)?;
        // The strings in the old code share the bytes, so they must go first.
        let mut old = code.take()?;
        old.instructions.clear();
        old.fused = Default::default();
        let whole = Rc::get_mut(whole)?;
        whole.bytes.clear();
        whole.bytes.extend_from_slice(bytes);
        whole.is_data = is_data;
        whole.brackets.take();
        whole.has_backslash.take();
        *range = 0..bytes.len();
        self.parse(syntax, &mut old, &mut Unwatched).ok()?;
        self.0.code.set(old).ok()
    }
}
