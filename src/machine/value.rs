//! What the stack and the registers hold.

use crate::number::{Number, Word};
use crate::syntax::Text;

/// A clone never copies digits or text.
#[derive(Clone)]
pub enum Value {
    Number(Number),
    Text(Text),
}

const _: () = assert!(size_of::<Value>() <= 16);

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

    /// Overwrites a value that is a word, and so has nothing to free.
    #[inline(always)]
    pub fn replace_word(&mut self, word: Word) {
        debug_assert!(self.word().is_some());
        std::mem::forget(std::mem::replace(self, word.into()));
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
