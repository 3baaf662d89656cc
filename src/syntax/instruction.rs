//! The table of commands, and the instructions that the machine runs.
//!
//! There is one rule for fusing: where a short literal, `l` or `d` pushes a value only for the next
//! command to pop it, it becomes that command's operand. So `la 5+` is one instruction, which means
//! "push a, push 5, add", and whose operands the machine may read where they are.

use std::cell::Cell;
use std::cmp::Ordering;
use std::rc::Rc;

use super::Text;
use super::literal::LongLiteral;
use crate::error::Error;
use crate::number::ShortNumeral;

/// A register.
pub type Name = u32;

pub struct Instruction {
    pub command: Command,
    /// The operands that are not popped. A command of one operand has only the right one.
    pub left: Operand,
    pub right: Operand,
    /// How many of its operands the command pops.
    pub pops: u8,
    /// The first byte of its text.
    pub byte: u8,
    /// Whether it adds a level if it is a tail call.
    pub is_level: bool,
    /// Where its text ends, in its macro or in the reader's buffer.
    pub end: u32,
}

#[repr(u8)]
pub enum Operand {
    /// The top of the stack. If the command does not pop it, it is a `d`.
    Top,
    /// `l`
    Register(Name),
    /// `units` is its value in `radix`, unless that is 0. Its scale is the same in every radix.
    Literal { numeral: ShortNumeral, radix: Cell<u8>, units: Cell<i64> },
}

#[repr(u8)]
pub enum Command {
    /// Pushes the right operand.
    Push,
    Long(Rc<LongLiteral>),
    String(Text),
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Pow,
    DivRem,
    ModPow,
    Sqrt,
    PrintLine,
    PrintAndPop,
    PrintBytes,
    PrintStack,
    Clear,
    Swap,
    Rotate,
    Depth,
    Length,
    Scale,
    ToByte,
    SetInputRadix,
    SetOutputRadix,
    SetPrecision,
    InputRadix,
    OutputRadix,
    Precision,
    Store(Name),
    PushLevel(Name),
    PopLevel(Name),
    StoreElement(Name),
    LoadElement(Name),
    If(Condition, Name),
    Execute,
    ExecuteLine,
    Quit,
    Leave,
    /// `!` and the rest of its line.
    Shell(Text),
    /// Describes the instruction that follows.
    Trace,
    /// What could not be parsed.
    Fail(Box<Error>),
    Nothing,
    /// A command of the `bsd` dialect, and its register if it has one.
    Bsd(u8, Name),
    /// That dialect's conditional.
    IfElse(Condition, Name, Option<Name>),
    /// A string whose source ended before its `]`.
    OpenString(Text),
    /// The source ended where a register name was due.
    Incomplete,
}

impl Command {
    /// The commands of one byte.
    #[inline(always)]
    pub fn plain(byte: u8) -> Option<Self> {
        Some(match byte {
            b'+' => Self::Add,
            b'-' => Self::Sub,
            b'*' => Self::Mul,
            b'/' => Self::Div,
            b'%' => Self::Rem,
            b'^' => Self::Pow,
            b'~' => Self::DivRem,
            b'|' => Self::ModPow,
            b'v' => Self::Sqrt,
            b'p' => Self::PrintLine,
            b'n' => Self::PrintAndPop,
            b'P' => Self::PrintBytes,
            b'f' => Self::PrintStack,
            b'c' => Self::Clear,
            b'r' => Self::Swap,
            b'R' => Self::Rotate,
            b'z' => Self::Depth,
            b'Z' => Self::Length,
            b'X' => Self::Scale,
            b'a' => Self::ToByte,
            b'i' => Self::SetInputRadix,
            b'o' => Self::SetOutputRadix,
            b'k' => Self::SetPrecision,
            b'I' => Self::InputRadix,
            b'O' => Self::OutputRadix,
            b'K' => Self::Precision,
            b'x' => Self::Execute,
            b'?' => Self::ExecuteLine,
            b'q' => Self::Quit,
            b'Q' => Self::Leave,
            _ => return None,
        })
    }

    /// The commands that a register name follows, other than `l` and the conditionals.
    pub fn named(byte: u8) -> Option<fn(Name) -> Self> {
        Some(match byte {
            b's' => Self::Store,
            b'S' => Self::PushLevel,
            b'L' => Self::PopLevel,
            b':' => Self::StoreElement,
            b';' => Self::LoadElement,
            _ => return None,
        })
    }

    /// The top level parses no further ahead than this. After a jump, what follows may be for `?`
    /// or for another process. A string is let go before it runs, so that it can be freed as it
    /// does.
    pub fn ends_batch(&self) -> bool {
        matches!(self, Self::If(..) | Self::Execute | Self::ExecuteLine | Self::Quit | Self::Leave)
            || matches!(self, Self::IfElse(..) | Self::String(_) | Self::Shell(_))
    }

    /// How many operands the machine takes from the instruction.
    #[inline]
    fn operands(&self) -> u8 {
        match self {
            Self::Add | Self::Sub | Self::Mul | Self::Div | Self::Rem | Self::Pow => 2,
            Self::DivRem | Self::If(..) | Self::IfElse(..) => 2,
            Self::Store(_) | Self::PushLevel(_) | Self::StoreElement(_) | Self::LoadElement(_) => 1,
            Self::Execute | Self::Leave | Self::Rotate | Self::Length | Self::Scale => 1,
            Self::SetInputRadix | Self::SetOutputRadix | Self::SetPrecision => 1,
            _ => 0,
        }
    }
}

impl Instruction {
    /// Appends the push of `operand` to `code`.
    #[inline(always)]
    pub fn push(code: &mut Vec<Self>, right: Operand, byte: u8) {
        code.push(Self {
            command: Command::Push,
            left: Operand::Top,
            right,
            pops: 0,
            byte,
            is_level: true,
            end: 0,
        });
    }

    /// Appends `command` to `code`, in place of the pushes that it can take as operands.
    #[inline(always)]
    pub fn append(code: &mut Vec<Self>, command: Command, byte: u8) {
        let (pops, is_push) = (command.operands(), |it: &Self| matches!(it.command, Command::Push));
        match &mut code[..] {
            // A `d` copies what the push before it has left on the stack.
            [.., left, right]
                if pops == 2
                    && is_push(left)
                    && is_push(right)
                    && !matches!(right.right, Operand::Top) =>
            {
                std::mem::swap(&mut left.left, &mut left.right);
                std::mem::swap(&mut left.right, &mut right.right);
                left.command = command;
                code.pop();
            }
            [.., right] if pops > 0 && is_push(right) => {
                (right.command, right.pops) = (command, pops - 1)
            }
            _ => code.push(Self {
                command,
                left: Operand::Top,
                right: Operand::Top,
                pops,
                byte,
                is_level: true,
                end: 0,
            }),
        }
    }
}

/// The orders of the top value against the one below for which a conditional runs its macro:
/// a bit each for less, equal and greater.
#[derive(Clone, Copy)]
pub struct Condition(u8);

impl Condition {
    pub fn from_byte(byte: u8) -> Option<Self> {
        b"<=>".iter().position(|&sign| sign == byte).map(|bit| Self(1 << bit))
    }

    pub fn negated(self) -> Self {
        Self(self.0 ^ 0b111)
    }

    #[inline]
    pub fn holds(self, order: Ordering) -> bool {
        let bit = if order.is_eq() { 0b010 } else { 0b100 };
        self.0 & if order.is_lt() { 0b001 } else { bit } != 0
    }

    pub fn symbol(self) -> &'static str {
        ["", "<", "=", "!>", ">", "!=", "!<"][usize::from(self.0)]
    }
}
