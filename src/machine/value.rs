//! What the stack and the registers hold.

use crate::number::{Decimal, Word};
use crate::syntax::Text;

/// A clone never copies digits or text.
#[derive(Clone)]
pub enum Value {
    Number(Decimal),
    Text(Text),
}

const _: () = assert!(size_of::<Value>() <= 16);

impl Value {
    pub const ZERO: Self = Self::Number(Decimal::integer(0));

    #[inline]
    pub fn number(&self) -> Option<&Decimal> {
        match self {
            Self::Number(number) => Some(number),
            Self::Text(_) => None,
        }
    }

    #[inline]
    pub fn word(&self) -> Option<Word> {
        self.number()?.word()
    }

    /// Drops the value. Taken apart like this, a word is seen to need no call.
    #[inline(always)]
    pub fn release(self) {
        match self {
            Self::Number(Decimal::Word(..) | Decimal::Wide(..)) => {}
            Self::Number(Decimal::Positive(_, limbs) | Decimal::Negative(_, limbs)) => drop(limbs),
            Self::Text(text) => drop(text),
        }
    }

    /// Gives the value to `put`, and leaves a word behind. A word goes field by field: a wider copy
    /// of fields that were just written would wait for them.
    #[inline(always)]
    pub fn move_to(&mut self, put: impl FnOnce(Self)) {
        match self.word() {
            Some(word) => put(word.into()),
            None => put(std::mem::replace(self, Self::ZERO)),
        }
    }

    /// `X`
    pub fn scale(&self) -> u64 {
        self.number().map_or(0, |number| number.scale().into())
    }

    /// `Z`
    pub fn length(&self) -> u64 {
        match self {
            Self::Number(number) => number.digits(),
            Self::Text(text) => text.bytes().len() as u64,
        }
    }
}

impl From<Word> for Value {
    #[inline]
    fn from(word: Word) -> Self {
        Self::Number(Decimal::Word(word.scale, word.units))
    }
}
