//! Superinstructions.
//!
//! An [`Op`] stands before one instruction of a macro, and covers that and up to four more:
//!
//! ```text
//!   la  5    +        d  sb
//!   pushes   command  target
//! ```
//!
//! A push is an `l`, a `d` or a literal that is there only for the command to pop. The op reads it
//! where it is. A result goes straight to the target, if there is one. If the op succeeds, all that
//! it covers is skipped. If it declines, the core runs the first instruction, and the op before the
//! next one gets its turn.

use std::cmp::Ordering;

use super::stop::{Reason, Stop};
use crate::machine::Run;
use crate::natural::fast::rarely;
use crate::store::Value;
use crate::syntax::Name;

/// Each comment says what the op does, where → gives a result to the target.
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
    /// `i`: nothing, if right is the radix already. A new one needs other ops, and is left to the core.
    KeepRadix,
    /// `x`: calls right.
    Execute,
    /// `q`: leaves two levels.
    Quit,
    /// `Q`: leaves as many levels as right says.
    Leave,
    /// `?`: → the next line, if that is a short literal.
    Read,
    /// → a literal so long that it costs `steps`.
    LongLiteral,
    /// A command that is known to touch only the stack and the state: the core runs it in place.
    InPlace,
    /// Any other command. The core runs it, with the frames as it would have had them.
    Core,
}

/// Runs the first of these ops, and ends by going on to the next. So ops run in a chain, until one
/// needs the frames, or fails.
pub type Handler = fn(&mut Run, &[Op]) -> Stop;

/// Runs the op that is `skipped` further on. The last of a chain may cover more than is left of it.
#[inline(always)]
pub fn go_on(run: &mut Run, ops: &[Op], skipped: usize) -> Stop {
    match ops.get(skipped..) {
        Some(rest @ [next, ..]) => (next.on_words)(run, rest),
        _ => Reason::Ended { beyond: skipped - ops.len() }.stop(),
    }
}

/// How the first of `ops` leaves its first instruction to the core.
#[inline(always)]
pub fn decline(ops: &[Op]) -> Stop {
    Reason::Declined { remaining: ops.len() }.stop()
}

/// Where an operand is: the name of a register, or one of the constants below. Those are past all
/// names, so one check of bounds finds a register and rules them out.
pub type Place = Name;

/// The top of the stack, and the value below it. The command pops these.
pub const TOP: Place = Place::MAX;
pub const BELOW: Place = TOP - 1;
/// The top, which stays: the command pops the copy that a `d` has made.
pub const COPY: Place = TOP - 2;
/// [`Op::literal`]
pub const LITERAL: Place = TOP - 3;

/// In place of an operand or a register that the op does not have.
pub const NONE: Name = TOP - 4;

#[repr(align(64))]
pub struct Op {
    pub action: Action,
    /// The handler to try first, and the one that it turns to.
    pub on_words: Handler,
    pub on_values: Handler,
    /// The command's operands. The right one is the later, or the only one.
    pub left: Place,
    pub right: Place,
    /// At most one operand is a number or a string that is written out.
    pub literal: Value,
    pub steps: u32,
    /// The command's register, and that which a conditional calls if it does not hold.
    pub name: Name,
    pub otherwise: Name,
    /// The command's byte.
    pub byte: u8,
    /// For a conditional, a bit for each of less, equal and greater: set where it holds.
    pub orders: u8,
    /// The register of an `s` that takes the result. And the count of instructions for that: 0 if
    /// there is none, and 2 if a `d` keeps the result on the stack too.
    pub target: Name,
    pub stores: u8,
    /// How many instructions it covers, and how many of those are pushes.
    pub length: u8,
    pub pushes: u8,
    /// How many operands it takes off the stack.
    pub pops: u8,
    pub position: Position,
}

/// Where an op stands in its macro, which decides what kind of call it makes.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Inside,
    /// A tail call.
    Last,
    /// One that the dialect does not count as a level.
    LastByte,
}

/// One line of the cache.
const _: () = assert!(size_of::<Op>() == 64);

impl Op {
    /// How many instructions an op covers. A `Move` has no command of its own.
    #[inline(always)]
    pub fn length_of(pushes: usize, action: Action, stores: usize) -> usize {
        pushes + usize::from(action != Action::Move) + stores
    }

    /// The register that a conditional calls. Each comes from a branch of its own, so that the call
    /// need not wait for the comparison.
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
