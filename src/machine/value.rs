//! What the stack and the registers hold.

use crate::number::{Number, Word};
use crate::syntax::Text;

/// Sixteen bytes. A clone never copies digits or text.
#[derive(Clone)]
pub enum Value {
    Number(Number),
    Text(Text),
}

impl Value {
    pub fn integer(integer: i64) -> Self {
        Word::integer(integer).into()
    }

    #[inline(always)]
    pub fn word(&self) -> Option<Word> {
        match self {
            Self::Number(number) => number.word(),
            Self::Text(_) => None,
        }
    }

    #[inline(always)]
    pub fn word_mut(&mut self) -> Option<&mut Word> {
        match self {
            Self::Number(number) => number.word_mut(),
            Self::Text(_) => None,
        }
    }

    /// The whole part of a number, if it is from `least` to `most`.
    pub fn integer_between(&self, least: u32, most: u32) -> Option<u32> {
        let Self::Number(number) = self else {
            return None;
        };
        u32::try_from(number.clamped_integer()).ok().filter(|n| (least..=most).contains(n))
    }

    /// What looking at all of a number costs, in steps.
    pub fn weight(&self) -> usize {
        match self {
            Self::Number(number) => number.weight(),
            Self::Text(_) => 0,
        }
    }
}

impl From<Word> for Value {
    #[inline(always)]
    fn from(word: Word) -> Self {
        Self::Number(word.into())
    }
}
