//! A power without all of its digits, by interval arithmetic (Knuth 4.2.2, part C).
//!
//! The power is built twice by squaring, once with every product cut down to a given count of
//! limbs and once with every product rounded up. Products of positive numbers keep their order, so
//! the exact power lies between the two. If both give the same result, so does the exact power.
//! If not, the count of limbs is doubled. At worst nothing is cut any more, so this ends.
//!
//! This is no mere shortcut. It decides whether `1.000000001 1000000000^`, whose exact value has
//! nine billion places, has an answer at all.

use super::{Context, Decimal, Scale};
use crate::error::{Error, Result, fail};
use crate::natural::{self, Digits, LIMB_DIGITS, Limb, Natural};

/// Rounding errors grow with the exponent, and spoil as many limbs as that has. With these limbs
/// more, the bounds stay well within a factor of 2.
const GUARD_LIMBS: usize = 3;

/// The first try is always allowed this many limbs. It settles most short powers at once.
const FIRST_TRY_LIMBS: usize = 16;

/// A base of scale s other than 1 is at least 10^−s away from it. With an exponent of more than
/// s and this many digits, the power is beyond 10^±10^10, and so beyond any digit limit.
const HOPELESS_DIGITS: u64 = 11;

/// A positive number: `limbs`·10^`exponent`.
#[derive(Clone)]
struct Float {
    limbs: Natural,
    exponent: i64,
    /// Whether no rounding on the way to it has lost anything.
    is_exact: bool,
}

impl Float {
    /// The value is at least 10^(`magnitude` − 1), and below 10^`magnitude`.
    fn magnitude(&self) -> i64 {
        natural::digit_count(&self.limbs) as i64 + self.exponent
    }

    /// The product, in at most `precision` limbs. Zero limbs at the bottom go without loss.
    fn times(&self, other: &Self, rounding: Rounding, context: &mut Context) -> Result<Self> {
        context.watch.spend(self.limbs.len() as u64)?;
        let product = natural::mul(&self.limbs, &other.limbs, context.watch)?;
        let zeros = product.iter().take_while(|&&limb| limb == 0).count();
        let dropped = product.len().saturating_sub(rounding.precision).max(zeros);
        let increment: &[Limb] = if rounding.upward && dropped > zeros { &[1] } else { &[] };
        Ok(Self {
            limbs: natural::add(&product[dropped..], increment),
            exponent: self.exponent + other.exponent + (dropped * LIMB_DIGITS) as i64,
            is_exact: self.is_exact && other.is_exact && dropped == zeros,
        })
    }
}

#[derive(Clone, Copy)]
struct Rounding {
    precision: usize,
    upward: bool,
}

/// |`base`|^`count`, or 1 over that, at `scale`. Neither the base nor the count is zero.
pub struct Power<'a> {
    pub base: &'a Decimal,
    pub count: &'a [Limb],
    pub inverted: bool,
    pub scale: Scale,
}

impl Power<'_> {
    pub fn units(&self, context: &mut Context) -> Result<Natural> {
        let side = self.base.compare_size(&Decimal::integer(1), context.watch)?;
        let digits = natural::digit_count(self.count);
        if side.is_ne() && digits > u64::from(self.base.scale) + HOPELESS_DIGITS {
            return self.out_of_reach(side.is_gt(), context);
        }
        let count = if side.is_eq() { &[1] } else { self.count };
        let bits = Digits::new(count, 2, context.watch)?;
        let guard = count.len() + GUARD_LIMBS;
        let mut precision = guard + FIRST_TRY_LIMBS;
        loop {
            let lower = self.bound(&bits, Rounding { precision, upward: false }, context)?;
            // The digits to spare, here and in `bound`, cover the distance between the bounds.
            if lower.magnitude().abs() > i64::from(context.max_digits) + 2 {
                return self.out_of_reach(lower.magnitude() > 0, context);
            }
            // The result is too long if it is so by the bound that makes it smaller. For 1 over
            // the power that is the upper one, which is at most a digit longer than the lower.
            let magnitude = if self.inverted { -lower.magnitude() } else { lower.magnitude() };
            let least_digits = (magnitude + i64::from(self.scale)).max(0) as u64;
            context.allow(least_digits)?;
            context.watch.spend_on_digits(least_digits)?;
            let needed = guard + least_digits as usize / LIMB_DIGITS + 1;
            if lower.is_exact || precision >= needed {
                let units = self.cut(&lower, context)?;
                if lower.is_exact {
                    return Ok(units);
                }
                let upper = self.bound(&bits, Rounding { precision, upward: true }, context)?;
                if units == self.cut(&upper, context)? {
                    return Ok(units);
                }
            }
            precision = needed.max(2 * precision);
        }
    }

    /// One bound. It stops early out of reach, as further steps only lead further from 1.
    fn bound(&self, bits: &Digits, to: Rounding, context: &mut Context) -> Result<Float> {
        // With the point between two limbs, a whole number such as 1.000 loses all of its zeros.
        let places = self.base.scale.next_multiple_of(LIMB_DIGITS as u32);
        let limbs = self.base.units_at(places, context.watch)?.into_owned();
        let base = Float { limbs, exponent: -i64::from(places), is_exact: true };
        let mut power = Float { limbs: Natural::from_u128(1), exponent: 0, is_exact: true };
        let base = base.times(&power, to, context)?;
        for place in (0..bits.count()).rev() {
            if power.magnitude().abs() > i64::from(context.max_digits) + 3 {
                break;
            }
            power = power.times(&power, to, context)?;
            if bits.get(place) == 1 {
                power = power.times(&base, to, context)?;
            }
        }
        Ok(power)
    }

    /// The units of `power`, or of 1 over it, at the result's scale.
    fn cut(&self, power: &Float, context: &mut Context) -> Result<Natural> {
        let scale = i64::from(self.scale);
        if !self.inverted {
            return Ok(natural::shift(&power.limbs, scale + power.exponent));
        }
        let one = natural::shift(&[1], scale - power.exponent);
        natural::div(&one, &power.limbs, context.watch)
    }

    /// For a power too far from 1 for the digit limit: it cuts to zero, or it is refused.
    fn out_of_reach(&self, is_huge: bool, context: &Context) -> Result<Natural> {
        if is_huge == self.inverted {
            return Ok(Natural::default());
        }
        fail(Error::DigitLimit(context.max_digits))
    }
}
