//! A number as the stack and the registers keep it in the default build: in 16 bytes, and without
//! an allocation if it has up to 33 digits. It takes the place of `number/stored.rs`.

use super::fast::{Wide, Word};
use super::{Decimal, Scale};
use crate::natural::Natural;

/// A number has the first of these forms that it fits. The library's `Number` has other `Units`, which
/// can leave their thread.
#[derive(Clone)]
#[repr(u8)]
pub enum Stored<Units = Natural> {
    Word(Scale, i64),
    /// The scale, and 112 bits of units from the top down.
    Wide(u8, i16, u32, u64),
    /// Whether it is negative, the scale, and the units. Clones share those.
    Long(bool, Scale, Units),
}

impl Stored {
    #[inline(always)]
    pub fn new(Decimal { negative, units, scale }: Decimal) -> Self {
        if let Some(size) = units.to_pairs() {
            let units = if negative { -(size as i128) } else { size as i128 };
            if let Some(short) = Self::short(Wide { units, scale }) {
                return short;
            }
        }
        Self::Long(negative, scale, units.without_slack())
    }

    #[inline]
    pub fn integer(value: u64) -> Self {
        i64::try_from(value).map_or(Self::Wide(0, 0, 0, value), |units| Self::Word(0, units))
    }

    #[inline(always)]
    pub fn get(&self) -> Decimal {
        match *self {
            Self::Long(negative, scale, ref units) => {
                Decimal { negative, units: units.clone(), scale }
            }
            _ => Decimal {
                negative: self.is_negative(),
                units: self.short_limbs(),
                scale: self.scale(),
            },
        }
    }
}

impl<Units> Stored<Units> {
    #[inline(never)]
    pub fn short_limbs(&self) -> Natural {
        Natural::from_pairs(self.wide().map_or(0, |short| short.units.unsigned_abs()))
    }

    #[inline(always)]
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

    #[inline]
    pub fn wide(&self) -> Option<Wide> {
        match *self {
            Self::Word(scale, units) => Some(Wide { units: units.into(), scale }),
            Self::Wide(scale, top, middle, low) => {
                let high = i64::from(top) << 32 | i64::from(middle);
                Some(Wide { units: i128::from(high) << 64 | i128::from(low), scale: scale.into() })
            }
            Self::Long(..) => None,
        }
    }
}

impl From<Word> for Stored {
    #[inline(always)]
    fn from(word: Word) -> Self {
        Self::Word(word.scale, word.units)
    }
}
