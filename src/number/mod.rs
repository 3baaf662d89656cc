//! Sign and scale on top of `natural`: dc's truncation rules, and numbers as text.

mod api;
mod arithmetic;
mod long;
mod power;
mod read;
#[cfg(test)]
mod tests;
mod word;
mod write;

use std::cmp::Ordering;
use std::rc::Rc;

use crate::error::{Error, Result};
use crate::natural::{self, Natural};
use crate::watch::Watch;
use long::{Limbs, Long, View};

pub use arithmetic::Operator;
pub use read::Numeral;
pub use word::Word;

/// A count of decimal places.
pub type Scale = u32;

pub const DEFAULT_MAX_DIGITS: u32 = 100_000_000;

/// A decimal number of any length: an integer and a scale, its count of decimal places.
///
/// Operations follow dc's rules for the scale of a result, and cut toward zero. Those that take
/// a `precision` use it as dc uses `k`. A result of more than 100,000,000 digits is refused.
/// Clones share their digits, so a number stays on the thread that made it.
///
/// ```
/// use dc9::Number;
///
/// let price: Number = "19.99".parse()?;
/// let third = price.divided_by(&Number::from(3), 4)?;
/// assert_eq!(third.to_string(), "6.6633");
/// assert_eq!(Number::from(2).sqrt(20)?.to_string(), "1.41421356237309504880");
/// # Ok::<(), dc9::Error>(())
/// ```
#[derive(Clone)]
pub struct Number(Form);

/// A value that fits a [`Word`] always has that form.
#[derive(Clone)]
enum Form {
    Long(Rc<Long>),
    /// Spelled out, so that the tag shares eight bytes with the scale. Coming second, it is told
    /// from all other values by one bit.
    Word {
        units: i64,
        scale: Scale,
    },
}

/// What an operation needs to know beside its operands.
pub struct Context<'a> {
    pub precision: Scale,
    /// At most 2^31 − 1, so that the sum of two scales is a scale.
    pub max_digits: u32,
    pub watch: &'a mut dyn Watch,
}

impl Context<'_> {
    /// Refuses a result known to have at least `length` digits. Operations call this before they
    /// start, with a bound that is at most two short.
    fn allow(&self, length: u64) -> Result<()> {
        if length > self.max_digits.into() {
            Err(Error::DigitLimit(self.max_digits))
        } else {
            Ok(())
        }
    }

    /// The last word on a finished result.
    fn admit(&self, result: impl Into<Number>) -> Result<Number> {
        let number = result.into();
        if number.word().is_none() || self.max_digits < Word::SCALE_MAX {
            self.allow(number.view().length())?;
        }
        Ok(number)
    }
}

impl Number {
    /// The count of decimal places: dc's `X`.
    pub fn scale(&self) -> u32 {
        match &self.0 {
            Form::Word { scale, .. } => *scale,
            Form::Long(long) => long.scale,
        }
    }

    /// The count of digits without leading zeros, and 1 for zero: dc's `Z`.
    pub fn digits(&self) -> u64 {
        self.view().digits().max(1)
    }

    #[inline(always)]
    pub(crate) fn word(&self) -> Option<Word> {
        match self.0 {
            Form::Word { units, scale } => Some(Word { units, scale }),
            Form::Long(_) => None,
        }
    }

    /// What a pass over the number costs, in steps.
    pub(crate) fn weight(&self) -> usize {
        match &self.0 {
            Form::Word { .. } => 0,
            Form::Long(long) => long.magnitude.len() + long.scale as usize / natural::LIMB_DIGITS,
        }
    }

    /// The whole part, held to the range of an i64.
    pub(crate) fn clamped_integer(&self) -> i64 {
        if let Some(Word { units, scale: 0 }) = self.word() {
            return units;
        }
        let view = self.view();
        let size = natural::to_u128(&view.whole_part()).and_then(|size| size.try_into().ok());
        size.unwrap_or(i64::MAX) * if view.negative { -1 } else { 1 }
    }

    /// The whole part modulo 256.
    pub(crate) fn low_byte(&self) -> u8 {
        // 256 divides the limb base, so the lowest limb decides.
        let view = self.view();
        let byte = view.whole_part().first().map_or(0, |&limb| limb as u8);
        if view.negative { byte.wrapping_neg() } else { byte }
    }

    #[inline]
    fn view(&self) -> View<'_> {
        match &self.0 {
            &Form::Word { units, scale } => {
                View { negative: units < 0, magnitude: Limbs::of_word(units.unsigned_abs()), scale }
            }
            Form::Long(long) => View {
                negative: long.negative,
                magnitude: Limbs::Borrowed(&long.magnitude),
                scale: long.scale,
            },
        }
    }

    /// Changes the number in place, or a copy of it if it is shared.
    fn update(&mut self, change: impl FnOnce(&mut Long)) {
        if let Form::Long(shared) = &mut self.0 {
            if let Some(long) = Rc::get_mut(shared) {
                change(long);
                match long.word() {
                    Some(word) => *self = word.into(),
                    None => long.magnitude.release_slack(),
                }
                return;
            }
        }
        let mut long = self.view().to_long();
        change(&mut long);
        *self = long.into();
    }

    fn from_parts(negative: bool, magnitude: Natural, scale: Scale) -> Self {
        Long { negative, magnitude, scale }.into()
    }

    fn zero(scale: Scale) -> Self {
        Self::from_parts(false, Natural::default(), scale)
    }
}

#[doc(hidden)]
impl From<Word> for Number {
    #[inline(always)]
    fn from(word: Word) -> Self {
        Self(Form::Word { units: word.units, scale: word.scale })
    }
}

#[doc(hidden)]
impl From<Long> for Number {
    fn from(mut long: Long) -> Self {
        if let Some(word) = long.word() {
            return word.into();
        }
        long.magnitude.release_slack();
        Self(Form::Long(Rc::new(long)))
    }
}

/// Numbers compare by value: `1.0` equals `1`.
impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        let words = self.word().zip(other.word());
        words.and_then(|(a, b)| a.compare(b)).unwrap_or_else(|| self.view().compare(&other.view()))
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Number {}
