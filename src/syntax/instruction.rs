//! The table of commands, and the instructions that the machine runs.
//!
//! There is one rule for fusing: where a push is there only for the next command to pop, it becomes
//! that command's operand. The left one may be an `l` or a `d`, and the right one a short literal
//! too. So `la 5+` is one instruction, which means "push a, push 5, add", and whose operands the
//! machine may read where they are.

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
    /// The operands that are not popped. A command of one operand has only the right one. The left
    /// one is a register, or else the top of the stack.
    pub left: Option<Name>,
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

/// A `d`, an `l` or a short literal. The fast path tells them apart by checks that it needs anyway:
/// only a literal has a `radix`, and only an `l` has a `name` that is in range.
pub struct Operand {
    pub kind: Kind,
    pub name: Name,
    pub numeral: ShortNumeral,
    /// `units` is the literal's value in this radix, unless it is 0. Its scale is the same in all.
    pub radix: Cell<u8>,
    pub units: Cell<i64>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// The top of the stack. If the command does not pop it, it is a `d`.
    Top,
    Register,
    Literal,
}

impl Operand {
    #[inline]
    pub fn top() -> Self {
        let (numeral, radix, units) = Default::default();
        Self { kind: Kind::Top, name: Name::MAX, numeral, radix, units }
    }

    #[inline]
    pub fn register(name: Name) -> Self {
        Self { kind: Kind::Register, name, ..Self::top() }
    }
}

#[repr(u8)]
pub enum Command {
    /// Pushes the right operand.
    Push,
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
    /// Describes the instruction that follows.
    Trace,
    Nothing,
    /// A command of the `bsd` dialect, and its register if it has one.
    Bsd(u8, Name),
    /// That dialect's conditional.
    IfElse(Condition, Name, Option<Name>),
    /// The source ended where a register name was due.
    Incomplete,
    Long(Rc<LongLiteral>),
    String(Text),
    /// A string whose source ended before its `]`.
    OpenString(Text),
    /// `!` and the rest of its line.
    Shell(Text),
    /// What could not be parsed.
    Fail(Box<Error>),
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

    /// Drops the command. Taken apart like this, most are seen to need no call.
    #[inline(always)]
    pub fn release(self) {
        match self {
            Self::Long(literal) => drop(literal),
            Self::String(text) | Self::OpenString(text) | Self::Shell(text) => drop(text),
            Self::Fail(error) => drop(error),
            _ => {}
        }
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
    #[inline(always)]
    fn new(command: Command, right: Operand, byte: u8) -> Self {
        Self { pops: command.operands(), command, left: None, right, byte, is_level: true, end: 0 }
    }

    /// Appends the push of `operand` to `code`.
    #[inline(always)]
    pub fn push(code: &mut Vec<Self>, operand: Operand, byte: u8) {
        code.push(Self::new(Command::Push, operand, byte));
    }

    /// Appends `command` to `code`, in place of the pushes that it can take as operands.
    #[inline(always)]
    pub fn append(code: &mut Vec<Self>, command: Command, byte: u8) {
        let pops = command.operands();
        let pushes = |it: &Self, but| matches!(it.command, Command::Push) && it.right.kind != but;
        match &mut code[..] {
            // A `d` on the right would copy what the left push has put on the stack.
            [.., left, right]
                if pops == 2 && pushes(left, Kind::Literal) && pushes(right, Kind::Top) =>
            {
                left.left = (left.right.kind == Kind::Register).then_some(left.right.name);
                std::mem::swap(&mut left.right, &mut right.right);
                left.command = command;
                code.pop();
            }
            [.., right @ Self { command: Command::Push, .. }] if pops > 0 => {
                right.pops = pops - 1;
                std::mem::replace(&mut right.command, command).release();
            }
            _ => code.push(Self::new(command, Operand::top(), byte)),
        }
    }
}

/// Whether a conditional runs its macro if the top value is less than the one below, equal to it,
/// or greater.
#[derive(Clone, Copy)]
pub struct Condition([bool; 3]);

impl Condition {
    pub fn from_byte(byte: u8) -> Option<Self> {
        b"<=>".contains(&byte).then(|| Self(b"<=>".map(|sign| sign == byte)))
    }

    pub fn negated(self) -> Self {
        Self(self.0.map(|holds| !holds))
    }

    #[inline]
    pub fn holds(&self, order: Ordering) -> bool {
        self.0[(order as isize + 1) as usize]
    }

    pub fn symbol(self) -> &'static str {
        let [less, equal, greater] = self.0.map(usize::from);
        ["", "<", "=", "!>", ">", "!=", "!<"][less + 2 * equal + 4 * greater]
    }
}
