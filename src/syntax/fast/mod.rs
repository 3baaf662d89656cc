//! Ways past the parser for the commonest input.

mod scan;

use std::rc::Rc;

use super::bytes::is_blank;
use super::text::{Code, Part};
use super::{Command, Instruction, Parser, Source, Syntax, Text};
use crate::error::Result;
use crate::watch::{FREE_DIGITS, Unwatched, Watch};
use scan::may_continue_literal;

pub use scan::Token;

impl Parser<'_> {
    /// Takes those next commands of a macro that every dialect but `bsd` reads in the same way.
    pub(super) fn take_plain(
        &mut self,
        to: &mut Vec<Instruction>,
        watch: &mut dyn Watch,
    ) -> Result<()> {
        let is_plain = !self.syntax.ordinary_numbers && !self.syntax.rules.bsd_commands;
        let (Source::Macro(_, bytes, at), true) = (&mut self.source, is_plain) else {
            return Ok(());
        };
        let (count, mut rest) = (to.len(), &bytes[*at..]);
        // The watch has its turn after so many.
        while to.len() - count < FREE_DIGITS as usize {
            let (command, length) = match *rest {
                [byte, ref after @ ..] if is_blank(byte) => {
                    rest = after;
                    continue;
                }
                [b'0'..=b'9', ..] => match rest.iter().position(|byte| !byte.is_ascii_digit()) {
                    Some(length) if !may_continue_literal(rest[length]) => {
                        (Command::Number(length), length)
                    }
                    _ => break,
                },
                [byte @ (b's' | b'l' | b'S' | b'L'), name, ..] if name != b'<' => {
                    (Command::Named(byte, name.into()), 2)
                }
                [byte @ (b'%'..=b'-' | b'/' | b'a'..=b'k' | b'm'..=b'r' | b't'..=b'~'), ..] => {
                    (Command::Byte(byte), 1)
                }
                _ => break,
            };
            rest = &rest[length..];
            to.push(Instruction { command, end: bytes.len() - rest.len() });
        }
        *at = bytes.len() - rest.len();
        watch.progress(to.len() - count)
    }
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
    pub fn rewrite(&mut self, bytes: &[u8], syntax: &mut Syntax) -> Option<()> {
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
        whole.brackets.take();
        whole.has_backslash.take();
        *range = 0..bytes.len();
        self.parse(syntax, &mut old.instructions, &mut Unwatched).ok()?;
        self.0.code.set(old).ok()
    }
}
