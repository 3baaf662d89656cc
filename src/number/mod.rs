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
pub use word::{Wide, Word};
pub use write::DIGITS;

/// A count of decimal places.
pub type Scale = u32;

/// A number as the machine holds it: an integer over 10^scale, in 16 bytes. It has the first of
/// these forms that it fits, and a zero is never `Negative`.
#[derive(Clone)]
#[repr(u8)]
pub enum Decimal {
    Word(Scale, i64),
    /// The scale, and 112 bits of units from the top down.
    Wide(u8, i16, u32, u64),
    Positive(Scale, Natural),
    Negative(Scale, Natural),
}

impl Decimal {
    #[inline]
    pub fn new(negative: bool, magnitude: Natural, scale: Scale) -> Self {
        let mut number = Self::integer(0);
        number.set(negative, magnitude, scale);
        number
    }

    /// In place, since a copy of fields that were just written would wait for them.
    #[inline(never)]
    fn set(&mut self, negative: bool, mut magnitude: Natural, scale: Scale) {
        if let Some(size) = natural::to_u128(&magnitude) {
            let units = if negative { -(size as i128) } else { size as i128 };
            if let Some(short) = Self::short(Wide { units, scale }) {
                return *self = short;
            }
        }
        magnitude.release_slack();
        if negative && !magnitude.is_empty() {
            *self = Self::Negative(scale, magnitude)
        } else {
            *self = Self::Positive(scale, magnitude)
        }
    }

    #[inline]
    pub fn short(Wide { units, scale }: Wide) -> Option<Self> {
        let (high, low) = ((units >> 64) as i64, units as i64);
        if scale > Word::SCALE_MAX {
            None
        } else if high == low >> 63 {
            Some(Self::Word(scale, low))
        } else {
            Some(Self::Wide(scale as u8, (high >> 32).try_into().ok()?, high as u32, low as u64))
        }
    }

    pub const fn integer(units: i64) -> Self {
        Self::Word(0, units)
    }

    #[inline]
    pub fn word(&self) -> Option<Word> {
        if let Self::Word(scale, units) = *self { Some(Word { units, scale }) } else { None }
    }

    #[inline]
    pub fn wide(&self) -> Option<Wide> {
        match *self {
            Self::Word(scale, units) => Some(Wide { units: units.into(), scale }),
            Self::Wide(scale, top, middle, low) => {
                let high = i64::from(top) << 32 | i64::from(middle);
                Some(Wide { units: i128::from(high) << 64 | i128::from(low), scale: scale.into() })
            }
            _ => None,
        }
    }

    /// The number as limbs. A short one is spelled out in `spare`.
    #[inline]
    pub fn view<'a>(&'a self, spare: &'a mut Spare) -> View<'a> {
        match *self {
            Self::Positive(scale, ref magnitude) => View { negative: false, magnitude, scale },
            Self::Negative(scale, ref magnitude) => View { negative: true, magnitude, scale },
            _ => self.wide().map_or(View::ONE, |wide| View::of_wide(wide, spare)),
        }
    }

    pub fn scale(&self) -> Scale {
        match *self {
            Self::Wide(scale, ..) => scale.into(),
            Self::Word(scale, _) | Self::Positive(scale, _) | Self::Negative(scale, _) => scale,
        }
    }

    pub fn is_negative(&self) -> bool {
        matches!(self, Self::Word(_, ..0) | Self::Wide(_, ..0, ..) | Self::Negative(..))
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
            Self::Word(..) | Self::Wide(..) => 0,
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
        let words = self.wide().zip(other.wide()).and_then(|(a, b)| a.compare(b));
        words.unwrap_or_else(|| {
            self.view(&mut Spare::default()).compare(other.view(&mut Spare::default()))
        })
    }

    /// The magnitude counted at `scale`, to be changed in place. The number may be used up.
    #[inline]
    fn take_units(&mut self, scale: Scale) -> Natural {
        match self {
            Self::Positive(own, units) | Self::Negative(own, units) if *own == scale => {
                let units = units.clone();
                *self = Self::integer(0);
                units
            }
            _ => self.view(&mut Spare::default()).rescaled(scale),
        }
    }
}

impl From<Wide> for Decimal {
    #[inline]
    fn from(wide: Wide) -> Self {
        Self::short(wide).unwrap_or_else(|| View::of_wide(wide, &mut Spare::default()).to_decimal())
    }
}
