//! `^` and `|`.

use super::arithmetic::{Operator, power_scale, remainder_scale};
use super::{Context, Decimal, Scale, Spare, View};
use crate::error::{Error, Result, fail};
use crate::natural::{self, Bits, Float, Interval, LIMB_DIGITS, Limb, Natural, pow_interval};

/// Up to this many digits, the whole exact power costs less than bounds on it.
const EXACT_DIGITS: u64 = 600;

/// Limbs carried beyond those of the result and those that the exponent's steps can spoil.
const GUARD_LIMBS: usize = 3;

/// The first try is always allowed this many limbs. It settles most short powers at once.
const FIRST_TRY_LIMBS: usize = 16;

/// A base of scale s other than 1 is at least 10^−s away from it. With an exponent of more than
/// s and this many digits, the power is beyond 10^±10^10, and so beyond any digit limit.
const HOPELESS_DIGITS: u64 = 11;

impl View<'_> {
    /// The exact power, or 1 over it, cut once. The exponent's fraction is ignored.
    pub fn power(self, exponent: View, context: &mut Context) -> Result<Decimal> {
        let (count, inverted) = (exponent.units_at(0), exponent.negative);
        let Some(lowest) = count.first() else {
            return Ok(Decimal::integer(1));
        };
        if inverted && self.is_zero() {
            return fail(Error::DivideByZero);
        }
        let clamped = natural::to_u64(&count).unwrap_or(u64::MAX);
        let precision = context.precision;
        let scale = if inverted { precision } else { power_scale(self.scale, clamped, precision) };
        context.allow(scale.into())?;

        // The easy case: the exact power is short, or little of it is cut.
        let length = self.length().saturating_mul(clamped);
        let is_cheap = length <= EXACT_DIGITS || self.scale == 0 || clamped <= 3;
        let units = if self.is_zero() {
            Natural::from_u64(0)
        } else if is_cheap && !inverted && context.fits(length) {
            let exact = natural::pow(self.magnitude, clamped, context.watch)?;
            match u64::from(self.scale) * clamped - u64::from(scale) {
                0 => exact,
                places => natural::shift_down(&exact, places),
            }
        } else {
            Power { base: self, count: &count, inverted, scale }.units(context)?
        };
        context.admit(Decimal::new(self.negative && lowest % 2 == 1, units, scale))
    }
}

impl Decimal {
    /// The operands of `|` that draw a warning for their scale, or why it cannot start.
    pub fn check_modpow(&self, exponent: &Self, modulus: &Self) -> Result<Vec<&'static str>> {
        if modulus.is_zero() {
            return fail(Error::RemainderByZero);
        }
        if exponent.is_negative() {
            return fail(Error::NegativeExponent);
        }
        let operands = [(self, "base"), (exponent, "exponent"), (modulus, "modulus")];
        Ok(operands.into_iter().filter(|(n, _)| n.scale() > 0).map(|(_, name)| name).collect())
    }

    /// `|`, for operands that have passed `check_modpow`.
    pub fn modpow(&self, exponent: &Self, modulus: &Self, context: &mut Context) -> Result<Self> {
        let whole = context.precision == 0 && self.scale() == 0 && modulus.scale() == 0;
        if let (Some(b), Some(e), Some(m)) = (self.wide(), exponent.wide(), modulus.wide()) {
            if let Some(word) = (whole && e.scale == 0).then(|| b.modpow(e, m)).flatten() {
                return Ok(word.into());
            }
        }
        let [mut first, mut second, mut third] = [Spare::default(); 3];
        let (base, count) = (self.view(&mut first), exponent.view(&mut second).units_at(0));
        let Some(lowest) = count.first() else {
            return Ok(Self::integer(1));
        };
        if !whole {
            return self.stepwise_modpow(&count, modulus, context);
        }
        let modulus = modulus.view(&mut third).magnitude;
        let magnitude = natural::modpow(base.magnitude, &count, modulus, context.watch)?;
        Ok(Self::new(base.negative && lowest % 2 == 1, magnitude, 0))
    }

    /// With decimal places in play every step cuts, so the answer depends on their order.
    fn stepwise_modpow(
        &self,
        exponent: &[Limb],
        modulus: &Self,
        context: &mut Context,
    ) -> Result<Self> {
        let precision = context.precision;
        context.allow(remainder_scale(self.scale(), modulus.scale(), precision).into())?;
        let bits = Bits::new(exponent, context.watch)?;
        // Only the result is held to the digit limit; a product on the way is twice as long.
        let mut steps = Context { precision, max_digits: u32::MAX, watch: context.watch };
        let mut step = |number: &mut Self, factor: &Self| {
            steps.watch.spend(1)?;
            steps.precision = precision.max(self.scale());
            number.apply(Operator::Mul, factor.view(&mut Spare::default()), &mut steps)?;
            steps.precision = precision;
            number.apply(Operator::Rem, modulus.view(&mut Spare::default()), &mut steps)
        };
        let (mut result, mut square) = (Self::integer(1), self.clone());
        for place in 0..bits.count() {
            let factor = square.clone();
            if bits.get(place) {
                step(&mut result, &factor)?;
            }
            step(&mut square, &factor)?;
        }
        context.admit(result)
    }
}

/// |`base`|^±`count` at `scale`, where neither the base nor the count is zero.
struct Power<'a> {
    base: View<'a>,
    count: &'a [Limb],
    inverted: bool,
    scale: Scale,
}

impl Power<'_> {
    /// Bounds the power ever more closely, until both bounds cut to the same digits. Those are
    /// then the digits of the exact power. With enough limbs the bounds meet, so this ends.
    fn units(&self, context: &mut Context) -> Result<Natural> {
        let side = self.base.compare_size(View::ONE);
        let digits = natural::digit_count(self.count);
        if side.is_ne() && digits > u64::from(self.base.scale) + HOPELESS_DIGITS {
            return self.out_of_reach(side.is_gt(), context);
        }
        let count = if side.is_eq() { &[1] } else { self.count };
        let bits = Bits::new(count, context.watch)?;
        let base = Float::new(self.base.magnitude, self.base.scale);
        let guard = count.len() + GUARD_LIMBS;
        let mut limbs = guard + FIRST_TRY_LIMBS;
        loop {
            let interval = pow_interval(&base, &bits, limbs, context.max_digits, context.watch)?;
            let (lower, upper) = match interval {
                Interval::Huge => return self.out_of_reach(true, context),
                Interval::Tiny => return self.out_of_reach(false, context),
                Interval::Exact(power) => return self.cut(power, context),
                Interval::Between(lower, upper) => (lower, upper),
            };
            let needed = guard + self.allow(&lower, &upper, context)? / LIMB_DIGITS + 1;
            if limbs >= needed {
                let units = self.cut(lower, context)?;
                if units == self.cut(upper, context)? {
                    return Ok(units);
                }
            }
            limbs = needed.max(2 * limbs);
        }
    }

    /// Checks that a power between these bounds may fit, and returns the fewest digits it has.
    fn allow(&self, lower: &Float, upper: &Float, context: &Context) -> Result<usize> {
        let magnitude = if self.inverted { 1 - upper.magnitude() } else { lower.magnitude() };
        let digits = u64::try_from(magnitude + i64::from(self.scale)).unwrap_or(0);
        context.allow(digits).map(|()| digits as usize)
    }

    /// The units of `power`, or of 1 over it, at the result's scale.
    fn cut(&self, power: Float, context: &mut Context) -> Result<Natural> {
        context.watch.spend(self.allow(&power, &power, context)? / LIMB_DIGITS)?;
        let shifted = |units: &[Limb], places: i64| match u64::try_from(places) {
            Ok(up) => natural::shift_up(units, up),
            Err(_) => natural::shift_down(units, places.unsigned_abs()),
        };
        let (scale, exponent) = (i64::from(self.scale), power.exponent());
        if self.inverted {
            let dividend = shifted(&[1], scale - exponent);
            Ok(natural::div_rem(&dividend, &power.limbs, context.watch)?.0)
        } else {
            Ok(shifted(&power.limbs, scale + exponent))
        }
    }

    /// For a power too far from 1 for the digit limit: it is refused, or it cuts to zero.
    fn out_of_reach(&self, huge: bool, context: &Context) -> Result<Natural> {
        context.allow(if huge == self.inverted { 0 } else { u64::MAX })?;
        Ok(Natural::from_u64(0))
    }
}
