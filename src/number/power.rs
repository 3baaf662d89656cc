//! `^` and `|`.

use super::arithmetic::{Operator, power_scale, remainder_scale};
use super::interval::Power;
use super::{Context, Decimal, Scale};
use crate::error::{Error, Result};
use crate::natural::{self, Digits, Natural};

/// Up to this many digits, the whole exact power costs less than bounds on it.
pub const EXACT_DIGITS: u64 = 600;

impl Decimal {
    /// The exact power, or 1 over it, cut once. The exponent's fraction is ignored.
    pub(super) fn power(&self, exponent: &Self, context: &mut Context) -> Result<Self> {
        let (count, inverted) = (exponent.units_at(0), exponent.negative);
        let Some(lowest) = count.first() else { return Ok(Self::integer(1)) };
        if inverted && self.is_zero() {
            return Err(Error::DivideByZero);
        }
        let clamped = exponent.clamped_integer().unsigned_abs();
        let precision = context.precision;
        let scale = if inverted { precision } else { power_scale(self.scale, clamped, precision) };
        context.allow(scale.into())?;

        // The easy case: the exact power surely fits, and it is short or little of it is cut.
        let most = self.length().saturating_mul(clamped);
        let is_cheap = most <= EXACT_DIGITS || self.scale == 0 || clamped <= 3;
        let units = if self.is_zero() {
            Natural::default()
        } else if is_cheap && !inverted && context.allow(most).is_ok() {
            context.watch.spend_on_digits(most)?;
            let exact = natural::pow(&self.units, clamped, context.watch)?;
            natural::cut(exact, self.scale * clamped as Scale - scale)
        } else {
            Power { base: self, count: &count, inverted, scale }.units(context)?
        };
        Ok(Self::new(self.negative && lowest % 2 == 1, units, scale))
    }

    /// Why `|` cannot start, if it cannot.
    pub fn check_modpow(exponent: &Self, modulus: &Self) -> Result<()> {
        if modulus.is_zero() {
            return Err(Error::RemainderByZero);
        }
        if exponent.negative { Err(Error::NegativeExponent) } else { Ok(()) }
    }

    /// `|`, by the binary method from the exponent's lowest bit up: Knuth 4.6.3, algorithm A.
    ///
    /// For integers at precision 0 that is the remainder of the power, since the remainder of a
    /// product depends only on those of its factors. Otherwise every step cuts, and the answer
    /// depends on their order. This one is GNU dc's.
    pub fn modpow(&self, exponent: &Self, modulus: &Self, context: &mut Context) -> Result<Self> {
        Self::check_modpow(exponent, modulus)?;
        let bits = Digits::new(&exponent.units_at(0), 2, context.watch)?;
        if bits.count() == 0 {
            return Ok(Self::integer(1));
        }
        let precision = context.precision;
        context.allow(remainder_scale(self.scale, modulus.scale, precision).into())?;
        // The cost is held to what the count of steps can bear many times over.
        context.watch.spend((bits.count() * modulus.units.len() as u64).min(1 << 40))?;
        #[cfg(feature = "fast")]
        if let Some(power) = super::fast::modpow(self, &bits, modulus, context)? {
            return context.admit(power);
        }
        // Only the result is held to the digit limit; a product on the way is twice as long.
        let mut steps = Context { precision, max_digits: u32::MAX, watch: context.watch };
        let mut reduced_product = |a: &Self, b: &Self| {
            steps.precision = precision.max(self.scale);
            let product = a.apply(Operator::Mul, b, &mut steps)?;
            steps.precision = precision;
            product.apply(Operator::Rem, modulus, &mut steps)
        };
        let mut result = Self::integer(1);
        let mut square = self.clone();
        for place in 0..bits.count() {
            if bits.get(place) == 1 {
                result = reduced_product(&result, &square)?;
            }
            square = reduced_product(&square, &square)?;
        }
        context.admit(result)
    }
}
