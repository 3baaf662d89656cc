//! From digits to a number, in any input radix.

use super::{Context, Number, Scale, Word};
use crate::error::Result;
use crate::natural;

/// A number as it is written, before a radix gives it a value.
#[derive(Default)]
pub struct Numeral {
    pub negative: bool,
    /// Each from 0 to 15, whatever the radix. Zeros in front are left out.
    pub digits: Vec<u8>,
    /// How many digits were written after the point.
    pub places: u64,
}

impl Numeral {
    /// The numeral that reads as `word` in radix 10.
    pub fn of_word(word: Word) -> Self {
        let (mut digits, mut rest) = (Vec::new(), word.units.unsigned_abs());
        while rest > 0 {
            digits.push((rest % 10) as u8);
            rest /= 10;
        }
        digits.reverse();
        Self { negative: word.units < 0, digits, places: word.scale.into() }
    }

    /// The value of [`of_word`](Self::of_word), without allocating where it can.
    pub fn value_of_word(word: Word, radix: u32, context: &mut Context) -> Result<Number> {
        let (mut rest, mut weight, mut units) = (word.units, 1, 0);
        while rest != 0 {
            // At most 19 digits in a radix up to 36: below 2^99.
            units += i128::from(rest % 10) * weight;
            (rest, weight) = (rest / 10, weight * i128::from(radix));
        }
        let scaled = || units.checked_mul(10i128.checked_pow(word.scale)?);
        let divisor = i128::from(radix).checked_pow(word.scale);
        match scaled().zip(divisor).and_then(|(a, b)| Word::new(a / b, word.scale)) {
            Some(word) => context.admit(word),
            None => Self::of_word(word).value(radix, context),
        }
    }

    /// In any radix, a numeral with more digits than this is past `max_digits`.
    pub fn longest(max_digits: u32) -> usize {
        (max_digits as usize).saturating_mul(4).saturating_add(4)
    }

    /// The scale is the count of digits after the point, and the fraction is cut to that.
    pub fn value(&self, radix: u32, context: &mut Context) -> Result<Number> {
        context.allow(self.fewest_whole_digits(radix) + self.places)?;
        let mut units = natural::from_radix(&self.digits, radix, context.watch)?;
        if radix != 10 && self.places > 0 {
            units.shift_up(self.places);
            let divisor = natural::pow(&[radix], self.places, context.watch)?;
            (units, _) = natural::div_rem(units, &divisor, context.watch)?;
        }
        context.admit(Number::from_parts(self.negative, units, self.places as Scale))
    }

    /// A lower bound on the decimal digits before the point. The first digit is not zero, so
    /// the value is at least the radix to the power of the count of the others.
    fn fewest_whole_digits(&self, radix: u32) -> u64 {
        let Some(others) = (self.digits.len() as u64).checked_sub(self.places + 1) else {
            return 0;
        };
        ((u128::from(others) * u128::from(natural::log10_fixed(radix))) >> 32) as u64 + 1
    }
}
