//! The table of commands.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

use super::Text;
use crate::error::Result;
use crate::number::{Context, Number, Numeral, Operator, Word};

pub enum Command {
    /// A short literal of the digits 0 to 9, with the value it has in radix 10.
    Decimal(Word),
    /// Any other literal.
    Literal(Rc<Literal>),
    String(Text),
    /// A string whose source ended before its `]`.
    OpenString(Text),
    Arithmetic(Operator),
    Plain(Verb),
    Register(RegisterVerb, u8),
    If(Condition, u8),
    /// `!` and the rest of its line.
    Shell(Text),
    Unknown(u8),
    /// The source ended where a register name was due.
    Incomplete,
}

/// Defines an enum whose values are the bytes that stand for them, and the way back.
macro_rules! byte_enum {
    ($(#[$doc:meta])* $name:ident { $($byte:literal => $variant:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq)]
        #[repr(u8)]
        pub enum $name { $($variant = $byte,)* }

        impl $name {
            pub fn from_byte(byte: u8) -> Option<Self> {
                match byte {
                    $($byte => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

byte_enum! {
    /// The commands of one byte, other than an [`Operator`].
    Verb {
        b'p' => PrintLine,
        b'n' => PrintAndPop,
        b'P' => PrintBytes,
        b'f' => PrintStack,
        b'~' => DivRem,
        b'|' => PowMod,
        b'v' => Sqrt,
        b'c' => Clear,
        b'd' => Duplicate,
        b'r' => Swap,
        b'R' => Rotate,
        b'i' => SetInputRadix,
        b'o' => SetOutputRadix,
        b'k' => SetPrecision,
        b'I' => InputRadix,
        b'O' => OutputRadix,
        b'K' => Precision,
        b'a' => ToByte,
        b'x' => Execute,
        b'?' => ExecuteLine,
        b'q' => Quit,
        b'Q' => Leave,
        b'Z' => Length,
        b'X' => Scale,
        b'z' => Depth,
    }
}

byte_enum! {
    /// The commands followed by a register name, other than a [`Condition`].
    RegisterVerb {
        b's' => Store,
        b'l' => Load,
        b'S' => Push,
        b'L' => Pop,
        b':' => StoreElement,
        b';' => LoadElement,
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

    #[inline(always)]
    pub fn holds(self, order: Ordering) -> bool {
        self.0 >> (order as i8 + 1) & 1 == 1
    }

    pub fn symbol(self) -> &'static str {
        ["", "<", "=", "!>", ">", "!=", "!<"][usize::from(self.0)]
    }
}

/// A numeral, with its value in the radix in which it last ran.
pub struct Literal {
    pub numeral: Numeral,
    last: RefCell<Option<(u32, Number)>>,
}

impl Literal {
    pub fn new(numeral: Numeral) -> Self {
        Self { numeral, last: RefCell::default() }
    }

    pub fn value(&self, radix: u32, context: &mut Context) -> Result<Number> {
        let mut last = self.last.borrow_mut();
        match &*last {
            Some((last_radix, number)) if *last_radix == radix => Ok(number.clone()),
            _ => Ok(last.insert((radix, self.numeral.value(radix, context)?)).1.clone()),
        }
    }
}
