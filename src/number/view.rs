//! A borrowed number, the same for a word and a long one.

use std::cmp::Ordering;
use std::ops::Deref;

use super::{Decimal, Scale, Wide};
use crate::natural::{self, Limb, Natural};

/// Room for the limbs of a short number.
pub type Spare = [Limb; 5];

/// ±`magnitude` / 10^`scale`.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub negative: bool,
    pub magnitude: &'a [Limb],
    pub scale: Scale,
}

impl<'a> View<'a> {
    pub const ONE: Self = Self { negative: false, magnitude: &[1], scale: 0 };

    #[inline]
    pub fn of_wide(Wide { units, scale }: Wide, spare: &'a mut Spare) -> Self {
        Self { negative: units < 0, magnitude: natural::spell(units.unsigned_abs(), spare), scale }
    }

    #[inline(never)]
    pub fn to_decimal(self) -> Decimal {
        Decimal::new(self.negative, self.magnitude.into(), self.scale)
    }

    pub fn is_zero(self) -> bool {
        self.magnitude.is_empty()
    }

    /// Whether the fraction is zero, whatever the scale.
    pub fn is_integer(self) -> bool {
        View { magnitude: &self.units_at(0), scale: 0, ..self }.compare_size(self).is_eq()
    }

    /// Digits without leading zeros: 0 for zero.
    pub fn digits(self) -> u64 {
        natural::digit_count(self.magnitude)
    }

    /// What the digit limit measures: the digits on both sides of the point.
    pub fn length(self) -> u64 {
        self.digits().max(self.scale.into())
    }

    /// The digits there would be at another scale.
    pub fn digits_at(self, scale: Scale) -> u64 {
        if self.is_zero() {
            return 0;
        }
        (self.digits() + u64::from(scale)).saturating_sub(self.scale.into())
    }

    /// The magnitude counted at another scale: padded with zeros, or cut.
    pub fn rescaled(self, scale: Scale) -> Natural {
        match scale.checked_sub(self.scale) {
            Some(0) => self.magnitude.into(),
            Some(more) => natural::shift_up(self.magnitude, more.into()),
            None => natural::shift_down(self.magnitude, (self.scale - scale).into()),
        }
    }

    /// The same, without a copy if the scale is the number's own.
    #[inline]
    pub fn units_at(self, scale: Scale) -> Units<'a> {
        if scale == self.scale {
            Units::Borrowed(self.magnitude)
        } else {
            Units::Owned(self.rescaled(scale))
        }
    }

    pub fn clamped_integer(self) -> i64 {
        let size = natural::to_u64(&self.units_at(0)).and_then(|size| size.try_into().ok());
        size.unwrap_or(i64::MAX) * if self.negative { -1 } else { 1 }
    }

    pub fn compare(self, other: View) -> Ordering {
        other.negative.cmp(&self.negative).then_with(|| {
            let order = self.compare_size(other);
            if self.negative { order.reverse() } else { order }
        })
    }

    pub fn compare_size(self, other: View) -> Ordering {
        if self.scale == other.scale {
            return natural::compare(self.magnitude, other.magnitude);
        }
        // Digits are lined up only if there are as many, so padding never outgrows an operand.
        let scale = self.scale.max(other.scale);
        (self.digits_at(scale).cmp(&other.digits_at(scale)))
            .then_with(|| natural::compare(&self.units_at(scale), &other.units_at(scale)))
    }
}

pub enum Units<'a> {
    Borrowed(&'a [Limb]),
    Owned(Natural),
}

impl Deref for Units<'_> {
    type Target = [Limb];

    #[inline]
    fn deref(&self) -> &[Limb] {
        match self {
            Self::Borrowed(limbs) => limbs,
            Self::Owned(natural) => natural,
        }
    }
}
