//! Numbers of a few limbs, where the core's care over each step costs more than the arithmetic.
//!
//! The operands are read where they are. They are known to be so short that no result can break
//! the digit limit or cost a step, so nothing is measured and nothing need be interrupted.

use super::Wide;
use crate::natural::{self, LIMB_DIGITS, Limb, Natural, fast};
use crate::number::arithmetic::{
    power_scale, product_scale, remainder_scale, root_scale, sum_scale,
};
use crate::number::power::EXACT_DIGITS;
use crate::number::{Decimal, Operator, Scale, Stored};
use crate::watch::{FREE_DIGITS, Unwatched};

/// A [`Decimal`] whose limbs are borrowed.
#[derive(Clone, Copy)]
pub struct Medium<'a> {
    negative: bool,
    units: &'a [Limb],
    scale: Scale,
}

impl<'a> Medium<'a> {
    /// A short number is written out in `room`.
    #[inline(always)]
    pub fn of(number: &'a Stored, room: &'a mut [Limb; 4]) -> Option<Self> {
        if let Stored::Long(long) = number {
            return Some(Self { negative: long.negative, units: &long.units, scale: long.scale });
        }
        let Wide { units, scale } = number.wide()?;
        Some(Self { negative: units < 0, units: fast::in_pairs(units.unsigned_abs(), room), scale })
    }

    /// At least the length.
    fn most(self) -> u64 {
        ((LIMB_DIGITS * self.units.len()) as u64).max(self.scale.into())
    }

    #[inline(always)]
    pub fn apply(
        self,
        operator: Operator,
        other: Self,
        precision: Scale,
        max_digits: u32,
    ) -> Option<Stored> {
        let limit = FREE_DIGITS.min(max_digits.into());
        if self.most() + other.most() + u64::from(precision) >= limit {
            return None;
        }
        let (a, b, mut negative) = (self.units, other.units, self.negative != other.negative);
        let (mut first, mut second) = (None, None);
        let (units, scale) = match operator {
            Operator::Add | Operator::Sub => {
                let scale = sum_scale(self.scale, other.scale);
                let (a, b) = (self.units_at(scale, &mut first), other.units_at(scale, &mut second));
                let signs_differ = negative != (operator == Operator::Sub);
                let flips = signs_differ && natural::compare(a, b).is_lt();
                negative = self.negative != flips;
                let (a, b) = if flips { (b, a) } else { (a, b) };
                (if signs_differ { natural::sub(a, b) } else { fast::add(a, b)? }, scale)
            }
            Operator::Mul => {
                let scale = product_scale(self.scale, other.scale, precision);
                let product = fast::product(a, b, &mut Unwatched).ok()?;
                (natural::cut(product, self.scale + other.scale - scale), scale)
            }
            Operator::Div | Operator::Rem if !b.is_empty() => {
                let scale = remainder_scale(self.scale, other.scale, precision);
                let a = self.units_at(scale, &mut first);
                let b = other.units_at(scale - precision, &mut second);
                if let (Operator::Div, &[limb]) = (operator, b) {
                    (fast::div_limb(a, limb).0, precision)
                } else if operator == Operator::Div {
                    (fast::divide(a, b, &mut Unwatched).ok()?.0, precision)
                } else {
                    negative = self.negative;
                    (fast::divide(a, b, &mut Unwatched).ok()?.1, scale)
                }
            }
            Operator::Pow => {
                let (false, &[count], 0) = (other.negative, b, other.scale) else { return None };
                if self.most() * u64::from(count) > limit.min(EXACT_DIGITS) {
                    return None;
                }
                negative = self.negative && count % 2 == 1;
                let scale = power_scale(self.scale, count.into(), precision);
                (natural::cut(power(a, count)?, self.scale * count - scale), scale)
            }
            _ => return None,
        };
        Some(Stored::new(Decimal::new(negative, units, scale)))
    }

    /// Declines 0, and all that starts with a power of ten: the root of 1 depends on the dialect.
    pub fn sqrt(self, precision: Scale, max_digits: u32) -> Option<Stored> {
        let scale = root_scale(self.scale, precision);
        let top = *self.units.last()?;
        let is_short = self.most() + 2 * u64::from(scale) <= FREE_DIGITS.min(max_digits.into());
        if self.negative || !is_short || 10u32.pow(top.ilog10()) == top {
            return None;
        }
        let root = natural::sqrt(self.units_at(2 * scale, &mut None), &mut Unwatched).ok()?;
        Some(Stored::new(Decimal::new(false, root, scale)))
    }

    /// The same value counted at a scale that is no less.
    #[inline(always)]
    fn units_at(self, scale: Scale, room: &'a mut Option<Natural>) -> &'a [Limb] {
        match scale - self.scale {
            0 => self.units,
            places => room.insert(natural::shift(self.units, places.into())),
        }
    }
}

/// Where each half of a power fits two words, one product of limbs will do.
fn power(base: &[Limb], count: u32) -> Option<Natural> {
    let half = |count| match *base {
        [limb] if (limb.ilog2() + 1) * count <= 112 => Some(u128::from(limb).pow(count)),
        _ => None,
    };
    let Some((a, b)) = half(count / 2).zip(half(count.div_ceil(2))) else {
        return natural::pow(base, count.into(), &mut Unwatched).ok();
    };
    fast::product(fast::in_pairs(a, &mut [0; 4]), fast::in_pairs(b, &mut [0; 4]), &mut Unwatched)
        .ok()
}
