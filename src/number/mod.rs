//! Sign and scale on top of `natural`: dc's truncation rules, and numbers as text.

pub mod arithmetic;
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

use crate::error::{Error, Result, fail};
use crate::natural::{self, BASE, LIMB_DIGITS, Natural};
use crate::watch::Watch;

pub use arithmetic::Operator;
pub use limit::{Context, DEFAULT_MAX_DIGITS};
pub use stored::Stored;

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

    /// The units at any scale: padded with zeros, or cut toward zero. All work that grows with a
    /// number starts by asking for them, so this is where a pass over them is paid for.
    pub fn units_at(&self, scale: Scale, watch: &mut dyn Watch) -> Result<Cow<'_, Natural>> {
        let places = i64::from(scale) - i64::from(self.scale);
        watch.spend_on_digits((LIMB_DIGITS * self.units.len()) as u64 + places.max(0) as u64)?;
        Ok(match places {
            0 => Cow::Borrowed(&self.units),
            _ => Cow::Owned(natural::shift(&self.units, places)),
        })
    }

    /// How many digits those have, found without making them.
    pub fn digits_at(&self, scale: Scale) -> u64 {
        if self.is_zero() {
            return 0;
        }
        (self.digits() + u64::from(scale)).saturating_sub(self.scale.into())
    }

    /// The whole part, in constant time. One of 10^27 or more gives some number as large, with the
    /// same sign and the same last 27 digits, and so the same lowest byte.
    pub fn whole_part(&self) -> i128 {
        const HUGE: u128 = 10u128.pow(27);
        let (below, rest) = (self.scale as usize / LIMB_DIGITS, self.scale % LIMB_DIGITS as u32);
        let limbs = self.units.iter().skip(below).take(4);
        let last = limbs.rfold(0, |high, &limb| high * u128::from(BASE) + u128::from(limb));
        let last = last / 10u128.pow(rest);
        let size = if self.digits_at(0) > 27 { HUGE + last % HUGE } else { last } as i128;
        if self.negative { -size } else { size }
    }

    /// The number at scale 0, if its fraction is zero.
    pub fn to_whole(&self, watch: &mut dyn Watch) -> Result<Self> {
        let whole = Self::new(self.negative, self.units_at(0, watch)?.into_owned(), 0);
        if whole.compare(self, watch)?.is_eq() { Ok(whole) } else { fail(Error::NotInteger) }
    }

    /// By value: `1.0` equals `1`.
    pub fn compare(&self, other: &Self, watch: &mut dyn Watch) -> Result<Ordering> {
        match (self.negative, other.negative) {
            (false, false) => self.compare_size(other, watch),
            (true, true) => other.compare_size(self, watch),
            _ => Ok(other.negative.cmp(&self.negative)),
        }
    }

    /// The same, without the signs.
    pub fn compare_size(&self, other: &Self, watch: &mut dyn Watch) -> Result<Ordering> {
        // Units are lined up only if they have as many digits, so padding outgrows neither.
        let scale = self.scale.max(other.scale);
        Ok(match self.digits_at(scale).cmp(&other.digits_at(scale)) {
            Ordering::Equal => {
                natural::compare(&self.units_at(scale, watch)?, &other.units_at(scale, watch)?)
            }
            unequal => unequal,
        })
    }
}
