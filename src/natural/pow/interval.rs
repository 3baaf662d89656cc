//! Bounds on a power, without all of its digits.
//!
//! The power is built twice by squaring, once with every product cut down to a given count of
//! limbs and once with every product rounded up. Products of positive numbers keep their order,
//! so the exact power lies between the two. If no cut loses anything, it is exact.

use super::Bits;
use crate::error::Result;
use crate::natural::{LIMB_DIGITS, Limb, Natural, digit_count, low_zeros, mul, shift_up};
use crate::watch::Watch;

/// A positive number: `limbs`·BASE^`shift`.
#[derive(Clone)]
pub struct Float {
    pub limbs: Natural,
    shift: i64,
}

pub enum Interval {
    Exact(Float),
    Between(Float, Float),
    /// Above 10^reach.
    Huge,
    /// Below 10^−reach.
    Tiny,
}

impl Float {
    /// `limbs` / 10^`scale`.
    pub fn new(limbs: &[Limb], scale: u32) -> Self {
        let whole_limbs = scale.div_ceil(LIMB_DIGITS as u32);
        let limbs = shift_up(limbs, u64::from(whole_limbs * LIMB_DIGITS as u32 - scale));
        Self { limbs, shift: -i64::from(whole_limbs) }
    }

    /// The value is `limbs`·10^`exponent`.
    pub fn exponent(&self) -> i64 {
        self.shift * LIMB_DIGITS as i64
    }

    /// The value is at least 10^(`magnitude` − 1), and below 10^`magnitude`.
    pub fn magnitude(&self) -> i64 {
        digit_count(&self.limbs) as i64 + self.exponent()
    }
}

/// Bounds `base`^n with `precision` limbs, where `bits` are those of n, which is not zero.
/// The precision must exceed the limbs of n by 2, so that the bounds stay within a factor of 2.
pub fn pow_interval(
    base: &Float,
    bits: &Bits,
    precision: usize,
    reach: u32,
    watch: &mut dyn Watch,
) -> Result<Interval> {
    let mut rounding = Rounding { precision, upward: false, inexact: false };
    let reach = i64::from(reach) + 2;
    let lower = rounding.power(base, bits, reach, watch)?;
    Ok(if lower.magnitude() > reach {
        Interval::Huge
    } else if lower.magnitude() < -reach {
        Interval::Tiny
    } else if rounding.inexact {
        rounding.upward = true;
        Interval::Between(lower, rounding.power(base, bits, i64::MAX, watch)?)
    } else {
        Interval::Exact(lower)
    })
}

struct Rounding {
    precision: usize,
    upward: bool,
    inexact: bool,
}

impl Rounding {
    /// Stops early past `reach`: further steps only lead further from 1.
    fn power(
        &mut self,
        base: &Float,
        bits: &Bits,
        reach: i64,
        watch: &mut dyn Watch,
    ) -> Result<Float> {
        let base = self.round(base.limbs.clone(), base.shift);
        let mut power = base.clone();
        for place in (0..bits.count() - 1).rev() {
            watch.spend(power.limbs.len())?;
            if power.magnitude().abs() > reach {
                break;
            }
            power = self.round(mul(&power.limbs, &power.limbs, watch)?, 2 * power.shift);
            if bits.get(place) {
                let product = mul(&power.limbs, &base.limbs, watch)?;
                power = self.round(product, power.shift + base.shift);
            }
        }
        Ok(power)
    }

    fn round(&mut self, mut limbs: Natural, shift: i64) -> Float {
        let zeros = low_zeros(&limbs);
        let dropped = limbs.len().saturating_sub(self.precision).max(zeros);
        if dropped > 0 {
            limbs = limbs[dropped..].into();
        }
        if dropped > zeros {
            self.inexact = true;
            if self.upward {
                limbs.add(&[1]);
            }
        }
        Float { limbs, shift: shift + dropped as i64 }
    }
}
