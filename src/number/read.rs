//! From digits to a number, in any input radix.

use super::write::DIGITS;
use super::{Context, Decimal, Scale, Wide};
use crate::error::Result;
use crate::natural;

/// A numeral of up to 16 digits, four bits to each.
#[derive(Clone, Copy, Default)]
#[repr(C, packed)]
pub struct ShortNumeral {
    pub digits: u64,
    pub places: u8,
    pub negative: bool,
}

impl ShortNumeral {
    pub fn unpacked(self) -> Numeral {
        let digits = self.each_digit().collect();
        Numeral { negative: self.negative, digits, places: self.places.into(), clamps: false }
    }

    fn each_digit(self) -> impl Iterator<Item = u8> {
        let count = (u64::BITS - self.digits.leading_zeros()).div_ceil(4);
        (0..count).rev().map(move |place| (self.digits >> (4 * place)) as u8 & 15)
    }

    /// As [`Numeral::value`].
    pub fn value(self, radix: u32, context: &mut Context) -> Result<Decimal> {
        if let Some(wide) = self.wide(radix.into()) {
            return context.admit(wide.into());
        }
        let mut digits = [0; 16];
        let count = digits.iter_mut().zip(self.each_digit()).map(|(to, from)| *to = from).count();
        value(self.negative, &digits[..count], self.places.into(), radix, context)
    }

    fn wide(self, radix: i128) -> Option<Wide> {
        // At most 16 digits in a radix up to 36: below 2^83.
        let mut units = self.each_digit().fold(0, |value, digit| value * radix + i128::from(digit));
        let scale = self.places.into();
        if scale > 0 {
            units = units.checked_mul(10i128.checked_pow(scale)?)? / radix.checked_pow(scale)?;
        }
        Some(Wide { units: if self.negative { -units } else { units }, scale })
    }
}

/// A number as it is written, before a radix gives it a value.
#[derive(Default)]
pub struct Numeral {
    pub negative: bool,
    /// Each from 0 to 15, whatever the radix. Zeros in front are left out.
    pub digits: Vec<u8>,
    /// How many digits were written after the point.
    pub places: u64,
    /// Whether a digit too large for the radix counts as its largest.
    pub clamps: bool,
}

impl Numeral {
    /// In any radix, a numeral with more digits than this is past `max_digits`.
    pub fn longest(max_digits: u32) -> usize {
        (max_digits as usize).saturating_mul(4).saturating_add(4)
    }

    /// The numeral as text, up to its first `most` digits.
    pub fn spelled(&self, most: usize) -> Vec<u8> {
        let length = self.places.max(self.digits.len() as u64).max(1);
        let mut text = Vec::from(if self.negative { "_" } else { "" });
        for place in (0..length).rev().take(most) {
            if place + 1 == self.places {
                text.push(b'.');
            }
            let digit = self.digits.iter().nth_back(place as usize).copied().unwrap_or(0);
            text.push(DIGITS[usize::from(digit)]);
        }
        text
    }

    /// The scale is the count of digits after the point, and the fraction is cut to that.
    pub fn value(&self, radix: u32, context: &mut Context) -> Result<Decimal> {
        let clamp = |&digit: &u8| digit.min(radix as u8 - 1);
        let clamped: Option<Vec<_>> = self.clamps.then(|| self.digits.iter().map(clamp).collect());
        value(self.negative, clamped.as_ref().unwrap_or(&self.digits), self.places, radix, context)
    }
}

fn value(
    negative: bool,
    digits: &[u8],
    places: u64,
    radix: u32,
    context: &mut Context,
) -> Result<Decimal> {
    // No digit is worth two decimal ones.
    if !context.fits(2 * digits.len() as u64 + places) {
        // The first digit is not zero, so the value is at least the radix to this power.
        let others = (digits.len() as u64).checked_sub(places + 1);
        let log = |others| (u128::from(others) * u128::from(natural::log10_fixed(radix))) >> 32;
        context.allow(others.map_or(0, |others| log(others) as u64 + 1) + places)?;
    }
    let mut units = natural::from_radix(digits, radix, context.watch)?;
    if radix != 10 && places > 0 {
        let divisor = natural::pow(&[radix], places, context.watch)?;
        (units, _) = natural::div_rem(&natural::shift_up(&units, places), &divisor, context.watch)?;
    }
    context.admit(Decimal::new(negative, units, places as Scale))
}
