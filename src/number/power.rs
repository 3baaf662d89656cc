//! `^` and `|`.

use super::arithmetic::{Operator, power_scale, remainder_scale};
use super::interval::Power;
use super::{Context, Decimal, Scale};
use crate::error::{Error, Result, fail};
use crate::natural::{self, Digits, Natural};
use crate::watch::Prepaid;

/// Up to this many digits, the whole exact power costs less than bounds on it.
pub const EXACT_DIGITS: u64 = 600;

impl Decimal {
    /// The exact power, or 1 over it, cut once. The exponent's fraction is ignored.
    pub(super) fn power(&self, exponent: &Self, context: &mut Context) -> Result<Self> {
        let (count, inverted) = (exponent.units_at(0, context.watch)?, exponent.negative);
        let Some(lowest) = count.first() else { return Ok(Self::integer(1)) };
        if inverted && self.is_zero() {
            return fail(Error::DivideByZero);
        }
        let clamped =
            natural::to_u128(&count).and_then(|it| it.try_into().ok()).unwrap_or(u64::MAX);
        let precision = context.precision;
        let scale = if inverted { precision } else { power_scale(self.scale, clamped, precision) };
        context.allow(scale.into())?;

        // The easy case: the exact power surely fits, and it is short or little of it is cut.
        let most = self.length().saturating_mul(clamped);
        let is_cheap = most <= EXACT_DIGITS || !inverted && (self.scale == 0 || clamped <= 3);
        let units = if self.is_zero() {
            Natural::default()
        } else if is_cheap && context.allow(most).is_ok() {
            context.watch.spend_on_digits(most)?;
            let exact = natural::pow(&self.units, clamped, context.watch)?;
            let exact = Self::new(false, exact, self.scale * clamped as Scale);
            match inverted {
                true => Self::integer(1).apply(Operator::Div, &exact, context)?.units,
                false => natural::cut(exact.units, exact.scale - scale),
            }
        } else {
            Power { base: self, count: &count, inverted, scale }.units(context)?
        };
        Ok(Self::new(self.negative && lowest % 2 == 1, units, scale))
    }

    /// `|`, by the binary method from the exponent's lowest bit up: Knuth 4.6.3, algorithm A.
    ///
    /// For integers at precision 0 that is the remainder of the power, since the remainder of a
    /// product depends only on those of its factors. Otherwise every step cuts, and the answer
    /// depends on their order. This one is GNU dc's.
    pub fn modpow(&self, exponent: &Self, modulus: &Self, context: &mut Context) -> Result<Self> {
        if modulus.is_zero() {
            return fail(Error::RemainderByZero);
        } else if exponent.negative {
            return fail(Error::NegativeExponent);
        }
        let bits = Digits::new(&exponent.units_at(0, context.watch)?, 2, context.watch)?;
        if bits.count() == 0 {
            return Ok(Self::integer(1));
        }
        let precision = context.precision;
        context.allow(remainder_scale(self.scale, modulus.scale, precision).into())?;
        // Each bit counts as a digit for every limb of a remainder. The base is read only once.
        let limbs = (modulus.length() + u64::from(precision) + u64::from(self.scale)).div_ceil(9);
        context.watch.spend_on_digits(self.length() + bits.count() * limbs + 9 * limbs)?;
        #[cfg(feature = "fast")]
        if let Some(power) = super::fast::modpow(self, &bits, modulus, context)? {
            return context.admit(power);
        }
        // Only the result is held to the digit limit; a product on the way is twice as long.
        let mut steps =
            Context { precision, max_digits: u32::MAX, watch: &mut Prepaid(context.watch) };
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
