//! Sign and scale on top of `natural`: dc's truncation rules, and numbers as text.

mod arithmetic;
mod limit;
mod power;
mod public;
mod read;
#[cfg(test)]
mod tests;
mod view;
mod word;
mod write;

use std::cmp::Ordering;

use crate::natural::{self, LIMB_DIGITS, Natural};

pub use arithmetic::Operator;
pub use limit::{Context, DEFAULT_MAX_DIGITS};
pub use public::Number;
pub use read::{Numeral, ShortNumeral};
pub use view::{Spare, View};
pub use word::Word;

/// A count of decimal places.
pub type Scale = u32;

/// A number as the machine holds it: an integer over 10^`scale`, in 16 bytes. One that fits a
/// [`Word`] always has that form, and a zero is never `Negative`. With the sign in a tag as wide as
/// the scale there is no padding, and a number moves as three machine words.
#[derive(Clone)]
#[repr(u32)]
pub enum Decimal {
    Word(Scale, i64),
    Positive(Scale, Natural),
    Negative(Scale, Natural),
}

impl Decimal {
    #[inline]
    pub fn new(negative: bool, mut magnitude: Natural, scale: Scale) -> Self {
        if let Some(size) = natural::to_u64(&magnitude).map(i128::from) {
            if let Some(word) = Word::new(if negative { -size } else { size }, scale) {
                return word.into();
            }
        }
        magnitude.release_slack();
        if negative && !magnitude.is_empty() {
            Self::Negative(scale, magnitude)
        } else {
            Self::Positive(scale, magnitude)
        }
    }

    pub const fn integer(units: i64) -> Self {
        Self::Word(0, units)
    }

    #[inline]
    pub fn word(&self) -> Option<Word> {
        match *self {
            Self::Word(scale, units) => Some(Word { units, scale }),
            _ => None,
        }
    }

    /// The number as limbs. A word is spelled out in `spare`.
    #[inline]
    pub fn view<'a>(&'a self, spare: &'a mut Spare) -> View<'a> {
        match *self {
            Self::Word(scale, units) => View::of_word(Word { units, scale }, spare),
            Self::Positive(scale, ref magnitude) | Self::Negative(scale, ref magnitude) => {
                View { negative: self.is_negative(), magnitude, scale }
            }
        }
    }

    pub fn scale(&self) -> Scale {
        let (Self::Word(scale, _) | Self::Positive(scale, _) | Self::Negative(scale, _)) = *self;
        scale
    }

    pub fn is_negative(&self) -> bool {
        matches!(self, Self::Word(_, ..0) | Self::Negative(..))
    }

    pub fn is_zero(&self) -> bool {
        self.view(&mut Spare::default()).is_zero()
    }

    /// `Z`: the count of digits without leading zeros, and 1 for zero.
    pub fn digits(&self) -> u64 {
        self.view(&mut Spare::default()).digits().max(1)
    }

    /// What a pass over the number costs, in steps.
    pub fn weight(&self) -> usize {
        match self {
            Self::Word(..) => 0,
            Self::Positive(scale, magnitude) | Self::Negative(scale, magnitude) => {
                magnitude.len() + *scale as usize / LIMB_DIGITS
            }
        }
    }

    /// The whole part, held to the range of an i64.
    #[inline]
    pub fn clamped_integer(&self) -> i64 {
        match *self {
            Self::Word(0, units) => units,
            _ => self.view(&mut Spare::default()).clamped_integer(),
        }
    }

    /// The whole part modulo 256.
    pub fn low_byte(&self) -> u8 {
        // 256 divides the limb base, so the lowest limb decides.
        let byte = self.view(&mut Spare::default()).units_at(0).first().map_or(0, |&low| low as u8);
        if self.is_negative() { byte.wrapping_neg() } else { byte }
    }

    /// By value: `1.0` equals `1`.
    pub fn compare(&self, other: &Self) -> Ordering {
        let words = self.word().zip(other.word()).and_then(|(a, b)| a.compare(b));
        words.unwrap_or_else(|| {
            self.view(&mut Spare::default()).compare(other.view(&mut Spare::default()))
        })
    }

    /// The magnitude counted at `scale`, to be changed in place. The number is used up.
    #[inline]
    fn take_units(&mut self, scale: Scale) -> Natural {
        match std::mem::replace(self, Self::integer(0)) {
            Self::Positive(own, units) | Self::Negative(own, units) if own == scale => units,
            number => number.view(&mut Spare::default()).rescaled(scale),
        }
    }
}

impl From<Word> for Decimal {
    #[inline]
    fn from(Word { units, scale }: Word) -> Self {
        Self::Word(scale, units)
    }
}
