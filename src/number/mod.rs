//! Sign and scale on top of `natural`: dc's truncation rules, and numbers as text.

mod arithmetic;
mod bsd;
#[cfg(feature = "fast")]
pub mod fast;
mod interval;
mod limit;
pub mod power;
mod read;
#[cfg_attr(feature = "fast", path = "fast/stored.rs")]
mod stored;
#[cfg(test)]
pub mod tests;
mod write;

use std::borrow::Cow;
use std::cmp::Ordering;

use crate::natural::{self, Natural};

pub use arithmetic::Operator;
pub use limit::{Context, DEFAULT_MAX_DIGITS};
pub use stored::{Shared, Stored};
pub use write::DIGITS;

/// A count of decimal places. It is below 2^31, so the sum of two fits.
pub type Scale = u32;

/// ±`units` / 10^`scale`. Zero is never negative, but it keeps its scale.
#[derive(Clone, Default)]
pub struct Decimal {
    pub negative: bool,
    pub units: Natural,
    pub scale: Scale,
}

impl Decimal {
    pub fn new(negative: bool, units: Natural, scale: Scale) -> Self {
        Self { negative: negative && !units.is_empty(), units, scale }
    }

    pub fn integer(value: u64) -> Self {
        Self::new(false, Natural::from_u128(value.into()), 0)
    }

    pub fn negated(self) -> Self {
        Self::new(!self.negative, self.units, self.scale)
    }

    pub fn is_zero(&self) -> bool {
        self.units.is_empty()
    }

    /// The count of digits without leading zeros, which is 0 for zero.
    pub fn digits(&self) -> u64 {
        natural::digit_count(&self.units)
    }

    /// What the digit limit measures: the digits on both sides of the point.
    pub fn length(&self) -> u64 {
        self.digits().max(self.scale.into())
    }

    /// The units at another scale: padded with zeros, or cut toward zero.
    pub fn units_at(&self, scale: Scale) -> Cow<'_, Natural> {
        match i64::from(scale) - i64::from(self.scale) {
            0 => Cow::Borrowed(&self.units),
            places => Cow::Owned(natural::shift(&self.units, places)),
        }
    }

    /// How many digits those have, found without making them.
    pub fn digits_at(&self, scale: Scale) -> u64 {
        if self.is_zero() {
            return 0;
        }
        (self.digits() + u64::from(scale)).saturating_sub(self.scale.into())
    }

    /// The whole part, held to the range from −`i64::MAX` to `i64::MAX`.
    pub fn clamped_integer(&self) -> i64 {
        let size = natural::to_u128(&self.units_at(0)).unwrap_or(u128::MAX);
        let size = i64::try_from(size).unwrap_or(i64::MAX);
        if self.negative { -size } else { size }
    }

    /// The whole part modulo 256.
    pub fn low_byte(&self) -> u8 {
        // 256 divides the base, so the lowest limb decides.
        let byte = self.units_at(0).first().map_or(0, |&limb| limb as u8);
        if self.negative { byte.wrapping_neg() } else { byte }
    }

    /// By value: `1.0` equals `1`.
    pub fn compare(&self, other: &Self) -> Ordering {
        let order = if self.negative { other.compare_size(self) } else { self.compare_size(other) };
        other.negative.cmp(&self.negative).then(order)
    }

    /// The same, without the signs.
    pub fn compare_size(&self, other: &Self) -> Ordering {
        // Units are lined up only if they have as many digits, so padding outgrows neither.
        let scale = self.scale.max(other.scale);
        (self.digits_at(scale).cmp(&other.digits_at(scale)))
            .then_with(|| natural::compare(&self.units_at(scale), &other.units_at(scale)))
    }
}
