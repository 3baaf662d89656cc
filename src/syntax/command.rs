//! What the parser makes of a command. `machine::run` says what each one does.

use std::cmp::Ordering;
use std::ops::Range;

use super::Text;
use crate::error::Error;

/// A register: a byte, or above those a long name.
pub type Name = u32;

/// One command of a macro.
pub struct Instruction {
    pub command: Command,
    /// Where its text stands in the macro.
    pub span: Range<usize>,
}

#[derive(Clone)]
#[repr(u8)]
pub enum Command {
    /// A literal. It has no value until it runs, when its text is read in the input radix.
    Number,
    /// `[…]`
    String(Text),
    /// The same, where the source ended before the `]`.
    OpenString(Text),
    /// Any command of one byte, known or not.
    Byte(u8),
    /// One of `s l S L : ;`, and its register.
    Named(u8, Name),
    /// One of `< > = !< !> !=`, and its register.
    If(Condition, Name),
    /// `!`, and the rest of its line.
    Shell(Text),
    /// A command among the dialect's extensions, and its register if it has one.
    Extended(u8, Name),
    /// Their conditional, with the register to run if it holds, and if it does not.
    IfElse(Condition, Name, Option<Name>),
    /// A byte that the extensions skip.
    Nothing,
    /// The source ended where a register's name was due.
    Incomplete,
    /// What could not be parsed. It is an error only if it is reached.
    Fail(Box<Error>),
}

/// How the top value must compare to the one below it: `sign` is `<`, `=` or `>`.
#[derive(Clone, Copy)]
pub struct Condition {
    pub sign: u8,
    pub negated: bool,
}

impl Condition {
    pub fn holds(self, order: Ordering) -> bool {
        use Ordering::{Equal, Greater, Less};
        matches!((self.sign, order), (b'<', Less) | (b'=', Equal) | (b'>', Greater)) != self.negated
    }
}
