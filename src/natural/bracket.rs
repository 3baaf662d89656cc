//! Bounds on a power, without all of its digits.
//!
//! The power is built twice by squaring, once with every product cut down to a given count of
//! limbs and once with every product rounded up. Products of positive numbers keep their order,
//! so the exact power lies between the two. If no cut loses anything, it is exact.

use super::{LIMB_DIGITS, Limb, Natural, digit_count, low_zeros, mul};
use crate::error::Result;
use crate::watch::Watch;

/// A positive number: `limbs`·BASE^`shift`.
#[derive(Clone)]
pub struct Float {
    pub limbs: Natural,
    shift: i64,
}

pub enum Bracket {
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
        let mut limbs = Natural::from(limbs);
        limbs.shift_up(u64::from(whole_limbs * LIMB_DIGITS as u32 - scale));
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

/// Bounds `base`^n with `precision` limbs, where `bits` are those of n from the top.
/// The precision must exceed the limbs of n by 2, so that the bounds stay within a factor of 2.
pub fn bracket_power(
    base: &Float,
    bits: &[bool],
    precision: usize,
    reach: u32,
    watch: &mut dyn Watch,
) -> Result<Bracket> {
    let mut rounding = Rounding { precision, upward: false, inexact: false };
    let reach = i64::from(reach) + 2;
    let lower = rounding.power(base, bits, reach, watch)?;
    Ok(if lower.magnitude() > reach {
        Bracket::Huge
    } else if lower.magnitude() < -reach {
        Bracket::Tiny
    } else if rounding.inexact {
        rounding.upward = true;
        Bracket::Between(lower, rounding.power(base, bits, i64::MAX, watch)?)
    } else {
        Bracket::Exact(lower)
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
        bits: &[bool],
        reach: i64,
        watch: &mut dyn Watch,
    ) -> Result<Float> {
        let base = self.round(base.limbs.clone(), base.shift);
        let mut power = base.clone();
        for &bit in &bits[1..] {
            if power.magnitude().abs() > reach {
                break;
            }
            power = self.round(mul(&power.limbs, &power.limbs, watch)?, 2 * power.shift);
            if bit {
                let product = mul(&power.limbs, &base.limbs, watch)?;
                power = self.round(product, power.shift + base.shift);
            }
        }
        Ok(power)
    }

    fn round(&mut self, mut limbs: Natural, shift: i64) -> Float {
        let zeros = low_zeros(&limbs);
        let dropped = limbs.len().saturating_sub(self.precision).max(zeros);
        limbs.drop_low(dropped);
        if dropped > zeros {
            self.inexact = true;
            if self.upward {
                limbs.add(&[1]);
            }
        }
        Float { limbs, shift: shift + dropped as i64 }
    }
}
