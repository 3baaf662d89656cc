//! Superinstructions, called ops. Fusing a macro creates one op for each instruction.
//!
//! An [`Op`] covers its own instruction and up to four that follow:
//!
//! ```text
//!   la  5    +        d  sb
//!   pushes   command  target
//! ```
//!
//! A push is an `l`, a `d` or a literal whose only purpose is to give the command an operand. The
//! op reads that operand in place, without pushing it. The result goes straight to the target
//! register, if there is one. If the op succeeds, all the instructions that it covers are skipped.
//! If it declines, the core runs the first instruction, and the next instruction's op is tried.

use std::cmp::Ordering;

use super::stop::{Reason, Stop};
use crate::machine::Run;
use crate::natural::fast::rarely;
use crate::store::Value;
use crate::syntax::Name;

/// What an op does. `left` and `right` are its operands, and → marks a result, which goes to the
/// target register or the stack.
#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    /// → left + right
    Add,
    /// → left − right
    Sub,
    /// → left × right
    Mul,
    /// → left / right
    Div,
    /// → left % right
    Rem,
    /// → left ^ right
    Pow,
    /// `~`: pushes left / right, and left % right.
    DivRem,
    /// A conditional: compares right to left, and may call one of the op's registers.
    Test,
    /// `:`: left becomes the register's element at right.
    StoreElement,
    /// `;`: → the register's element at right.
    LoadElement,
    /// → right. This has no command: it is a push, an `s`, or both.
    Move,
    /// `S`: right becomes a new level of the register.
    PushLevel,
    /// `L`: → the register's top level.
    PopLevel,
    /// `a`: → a string of right's byte.
    Byte,
    /// `r`: swaps the top two values.
    Swap,
    /// `R`: rotates as many values as right says.
    Rotate,
    /// `o` or `k`: right becomes that parameter.
    Set,
    /// `i`: does nothing if right is already the input radix. A change of radix needs another set
    /// of ops, so it is left to the core.
    KeepRadix,
    /// `x`: calls right.
    Execute,
    /// `q`: leaves two levels.
    Quit,
    /// `Q`: leaves as many levels as right says.
    Leave,
    /// `?`: → the next line, if that is a short literal.
    Read,
    /// → a literal that is long enough to cost [`Op::steps`].
    LongLiteral,
    /// A command that touches only the stack and the state. The core's code runs it inside the
    /// chain.
    InPlace,
    /// Any other command. The chain stops, the frames are rebuilt, and the core runs the command.
    Core,
}

/// A handler runs the first op of the slice, and ends with a tail call to the next op's handler.
/// Ops therefore run in a chain, until one fails or needs the frames.
pub type Handler = fn(&mut Run, &[Op]) -> Stop;

/// Skips `skipped` ops and runs the next one. The last op of a chain may cover instructions beyond
/// the chain's end.
#[inline(always)]
pub fn go_on(run: &mut Run, ops: &[Op], skipped: usize) -> Stop {
    match ops.get(skipped..) {
        Some(rest @ [next, ..]) => (next.on_words)(run, rest),
        _ => Reason::Ended { beyond: skipped - ops.len() }.stop(),
    }
}

/// Stops the chain, so that the core runs the first instruction of `ops`.
#[inline(always)]
pub fn decline(ops: &[Op]) -> Stop {
    Reason::Declined { remaining: ops.len() }.stop()
}

/// The location of an operand: a register name, or one of the constants below. The constants are
/// above every name, so one bounds check both finds a register and rules them out.
pub type Place = Name;

/// The top of the stack, and the value below it. The command pops these operands.
pub const TOP: Place = Place::MAX;
pub const BELOW: Place = TOP - 1;
/// The top of the stack after a `d`. The command would pop only the copy, so the top stays.
pub const COPY: Place = TOP - 2;
/// [`Op::literal`]
pub const LITERAL: Place = TOP - 3;

/// Marks an operand or a register that the op does not have.
pub const NONE: Name = TOP - 4;

#[repr(align(64))]
pub struct Op {
    pub action: Action,
    /// The handler for machine words, which is tried first, and the general one that it falls back
    /// to.
    pub on_words: Handler,
    pub on_values: Handler,
    /// The command's operands. `right` is the one pushed last, or the only one.
    pub left: Place,
    pub right: Place,
    /// The operand that is a number or string literal. An op has at most one.
    pub literal: Value,
    pub steps: u32,
    /// The command's register, and the register of a conditional's else-branch.
    pub name: Name,
    pub otherwise: Name,
    /// The command's byte.
    pub byte: u8,
    /// For a conditional, one bit each for less, equal and greater, set if the condition then
    /// holds.
    pub orders: u8,
    /// The register of an `s` that stores the result, and the number of instructions that do so: 0
    /// without an `s`, 1 for `s`, and 2 for `ds`, which also keeps the result on the stack.
    pub target: Name,
    pub stores: u8,
    /// The number of instructions that the op covers, and how many of them are pushes.
    pub length: u8,
    pub pushes: u8,
    /// The number of operands that the op pops.
    pub pops: u8,
    pub position: Position,
}

/// Where an op stands in its macro, which decides what kind of call it makes.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Inside,
    /// A tail call.
    Last,
    /// A tail call that the dialect does not count as a level.
    LastByte,
}

/// An op fills exactly one cache line.
const _: () = assert!(size_of::<Op>() == 64);

impl Op {
    /// How many instructions an op covers. A `Move` has no command of its own.
    #[inline(always)]
    pub fn length_of(pushes: usize, action: Action, stores: usize) -> usize {
        pushes + usize::from(action != Action::Move) + stores
    }

    /// Returns the register that a conditional calls, if any. The choice is a branch, not a
    /// conditional move, so that the processor can start the call before the comparison is done.
    #[inline(always)]
    pub fn callee_for(&self, order: Ordering) -> Option<Name> {
        if self.orders >> (order as i8 + 1) & 1 == 1 {
            return Some(self.name);
        } else if self.otherwise == NONE {
            return None;
        }
        rarely();
        Some(self.otherwise)
    }
}
