//! A number that threads can share, in the default build: a short one in the machine's own forms, and a
//! long one with its limbs behind an `Arc`. It takes the place of `api/shared.rs`.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use crate::natural::{self, Limb, Natural};
use crate::number::fast::{Wide, Word};
use crate::number::{Decimal, Operator, Scale, Stored};
use crate::syntax::fast::decimal_literal;

#[derive(Clone)]
pub struct Shared(Stored<Arc<Vec<Limb>>>);

impl Shared {
    pub fn new(number: Decimal) -> Self {
        Self(match Stored::new(number) {
            Stored::Word(scale, units) => Stored::Word(scale, units),
            Stored::Wide(scale, top, middle, low) => Stored::Wide(scale, top, middle, low),
            Stored::Long(negative, scale, units) => {
                Stored::Long(negative, scale, Arc::new(units.to_vec()))
            }
        })
    }

    /// A copy, since the core's limbs cannot leave their thread.
    pub fn get(&self) -> Cow<'_, Decimal> {
        let units = match &self.0 {
            Stored::Long(.., units) => Natural::from(&units[..]),
            short => short.short_limbs(),
        };
        Cow::Owned(Decimal { negative: self.is_negative(), units, scale: self.scale() })
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    #[inline]
    pub fn scale(&self) -> Scale {
        self.0.scale()
    }

    pub fn digits(&self) -> u64 {
        match &self.0 {
            Stored::Long(.., units) => natural::digit_count(units),
            short => short.wide().map_or(0, Wide::digits),
        }
    }

    pub fn negated(self) -> Self {
        if let Stored::Long(negative, scale, units) = self.0 {
            return Self(Stored::Long(!negative && !units.is_empty(), scale, units));
        }
        let short = self.0.wide().and_then(|short| Self::quick_new(-short.units, short.scale));
        short.unwrap_or_else(|| Self::new(self.get().into_owned().negated()))
    }

    #[inline]
    pub fn quick_new(units: i128, scale: Scale) -> Option<Self> {
        Stored::short(Wide { units, scale }).map(Self)
    }

    /// Decimal digits, with perhaps a point and a `-`.
    #[inline]
    pub fn quick_parse(text: &str) -> Option<Self> {
        let (number, length) = decimal_literal(text.as_bytes(), b'-')?;
        (length == text.len() && !text.starts_with('_')).then_some(Self(number))
    }

    /// Shows a word without its sign, with a digit before the point and all of its places.
    #[inline]
    pub fn quick_size<T>(&self, show: impl FnOnce(&str) -> T) -> Option<T> {
        let Stored::Word(scale @ ..=19, units) = self.0 else { return None };
        let mut text = [b'.'; 21];
        let point = if scale == 0 { text.len() } else { text.len() - 1 - scale as usize };
        let mut start = text.len();
        let mut rest = units.unsigned_abs();
        while rest > 0 || start >= point {
            start -= 1;
            if start != point {
                text[start] = b'0' + (rest % 10) as u8;
                rest /= 10;
            }
        }
        std::str::from_utf8(&text[start..]).ok().map(show)
    }

    #[inline]
    pub fn quick_compare(&self, other: &Self) -> Option<Ordering> {
        let words = self.word().zip(other.word()).and_then(|(a, b)| a.compare(b));
        words.or_else(|| self.0.wide()?.compare(other.0.wide()?))
    }

    #[inline(always)]
    pub fn quick_apply(&self, operator: Operator, other: &Self, precision: Scale) -> Option<Self> {
        match self.word().zip(other.word()).and_then(|(a, b)| a.apply(operator, b, precision)) {
            Some(Word { units, scale }) => Some(Self(Stored::Word(scale, units))),
            None => self.apply_wide(operator, other, precision),
        }
    }

    #[inline(never)]
    fn apply_wide(&self, operator: Operator, other: &Self, precision: Scale) -> Option<Self> {
        self.0.apply_short(operator, &other.0, precision).map(Self)
    }

    #[inline(always)]
    fn word(&self) -> Option<Word> {
        if let Stored::Word(scale, units) = self.0 { Some(Word { units, scale }) } else { None }
    }
}
