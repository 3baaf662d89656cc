//! `+ - * / % ~ v`, with dc's rules for the scale of a result. Every cut is toward zero.

use super::{Context, Decimal, Scale, Spare, View};
use crate::error::{Error, Result, fail};
use crate::natural::{self, LIMB_DIGITS, Limb, Natural};

/// The operations that turn two numbers into one. Each has the value of its command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Operator {
    Add = b'+',
    Sub = b'-',
    Mul = b'*',
    Div = b'/',
    Rem = b'%',
    Pow = b'^',
}

pub fn product_scale(a: Scale, b: Scale, precision: Scale) -> Scale {
    (a + b).min(precision.max(a).max(b))
}

/// With the dividend at this scale, and the divisor at this less the precision, dividing their
/// units as integers gives both `/` and `%`.
pub fn remainder_scale(a: Scale, b: Scale, precision: Scale) -> Scale {
    a.max(b + precision)
}

/// For an exponent that is not negative.
pub fn power_scale(base: Scale, exponent: u64, precision: Scale) -> Scale {
    u64::from(base).saturating_mul(exponent).min(precision.max(base).into()) as Scale
}

impl Decimal {
    /// Becomes `self` `operator` `other`. On an error it stays as it was.
    #[inline(always)]
    pub fn apply(&mut self, operator: Operator, b: View, context: &mut Context) -> Result<()> {
        let both = self.longest() + (LIMB_DIGITS * b.magnitude.len()) as u64 + u64::from(b.scale);
        context.watch.spend_if_long((both / 8) as usize)?;
        if context.fits(both + u64::from(context.precision) + 1) {
            return self.compute(operator, b, context);
        }
        self.apply_near_limit(operator, b, context)
    }

    /// Only the result can tell if it fits, so the operand must survive.
    #[cold]
    fn apply_near_limit(
        &mut self,
        operator: Operator,
        b: View,
        context: &mut Context,
    ) -> Result<()> {
        context.allow_operation(self.view(&mut Spare::default()), operator, b)?;
        let mut result = self.clone();
        result.compute(operator, b, context)?;
        context.admit(result).map(|result| *self = result)
    }

    /// Only linear work, which cannot be cancelled, takes the operand apart.
    fn compute(&mut self, operator: Operator, b: View, context: &mut Context) -> Result<()> {
        let (own, differ) = (self.scale(), self.is_negative() != b.negative);
        let (negative, units, scale) = match operator {
            Operator::Add | Operator::Sub => {
                let negative = b.negative != (operator == Operator::Sub);
                self.sum(View { negative, ..b }, own.max(b.scale))
            }
            Operator::Mul => {
                let scale = product_scale(own, b.scale, context.precision);
                (differ, self.product(b.magnitude, own + b.scale - scale, context)?, scale)
            }
            Operator::Div if b.is_zero() => return fail(Error::DivideByZero),
            Operator::Div => (differ, self.quotient(b, context)?, context.precision),
            Operator::Rem if b.is_zero() => return fail(Error::RemainderByZero),
            Operator::Rem => {
                let scale = remainder_scale(own, b.scale, context.precision);
                (self.is_negative(), self.divide(b, scale, context)?.1, scale)
            }
            Operator::Pow => {
                let power = self.view(&mut Spare::default()).power(b, context);
                return power.map(|power| *self = power);
            }
        };
        self.set(negative, units, scale);
        Ok(())
    }

    #[inline]
    fn sum(&mut self, b: View, scale: Scale) -> (bool, Natural, Scale) {
        let mut negative = self.is_negative();
        let (mut sum, addend) = (self.take_units(scale), &*b.units_at(scale));
        if negative == b.negative {
            sum.add(addend);
        } else if natural::compare(&sum, addend).is_ge() {
            sum.sub(addend);
        } else {
            let smaller = std::mem::replace(&mut sum, addend.into());
            sum.sub(&smaller);
            negative = b.negative;
        }
        (negative, sum, scale)
    }

    /// The product of the units, less its last `cut` digits.
    fn product(&mut self, factor: &[Limb], cut: Scale, context: &mut Context) -> Result<Natural> {
        // Zeros that pad a fraction would be multiplied only to be cut.
        let zeros = natural::low_zeros(factor).min(cut as usize / LIMB_DIGITS);
        let (factor, cut) = (&factor[zeros..], cut - (zeros * LIMB_DIGITS) as Scale);
        let product = if let (None, &[factor]) = (self.wide(), factor) {
            let mut product = self.take_units(self.scale());
            product.mul_limb(factor);
            product
        } else {
            natural::mul(self.view(&mut Spare::default()).magnitude, factor, context.watch)?
        };
        Ok(if cut > 0 { natural::shift_down(&product, cut.into()) } else { product })
    }

    fn quotient(&mut self, b: View, context: &mut Context) -> Result<Natural> {
        // Cutting the dividend first, if it has places to spare, gives the same quotient.
        let scale = b.scale + context.precision;
        let &[divisor] = b.magnitude else { return Ok(self.divide(b, scale, context)?.0) };
        context.watch.spend_if_long(scale as usize / LIMB_DIGITS)?;
        let mut quotient = self.take_units(scale);
        quotient.div_limb(divisor);
        Ok(quotient)
    }

    /// Divides the units, with the dividend at `scale` and the divisor at that less the precision.
    #[inline]
    fn divide(&self, b: View, scale: Scale, context: &mut Context) -> Result<(Natural, Natural)> {
        context.watch.spend_if_long(scale as usize / LIMB_DIGITS)?;
        let (spare, divisor) = (&mut Spare::default(), b.units_at(scale - context.precision));
        natural::div_rem(&self.view(spare).units_at(scale), &divisor, context.watch)
    }

    /// `~`: the quotient and the remainder.
    pub fn div_rem(&self, other: &Self, context: &mut Context) -> Result<(Self, Self)> {
        let short = self.wide().zip(other.wide());
        if let Some([q, r]) = short.and_then(|(a, b)| a.div_rem(b, context.precision)) {
            return Ok((context.admit(q.into())?, context.admit(r.into())?));
        }
        let [mut first, mut second] = [Spare::default(); 2];
        let (a, b) = (self.view(&mut first), other.view(&mut second));
        if b.is_zero() {
            return fail(Error::DivideByZero);
        }
        context.allow_operation(a, Operator::Div, b)?;
        context.allow_operation(a, Operator::Rem, b)?;
        context.watch.spend_if_long(self.weight())?;
        let scale = remainder_scale(a.scale, b.scale, context.precision);
        let (quotient, remainder) = self.divide(b, scale, context)?;
        Ok((
            context.admit(Self::new(a.negative != b.negative, quotient, context.precision))?,
            context.admit(Self::new(a.negative, remainder, scale))?,
        ))
    }

    /// `v`, at the scale that the rule gives for all but 0 and 1.
    pub fn sqrt(&self, context: &mut Context) -> Result<Self> {
        if self.is_negative() {
            return fail(Error::NegativeRoot);
        }
        let scale = self.scale().max(context.precision);
        if let Some(root) = self.wide().and_then(|wide| wide.sqrt(scale)) {
            return context.admit(root.into());
        }
        let spare = &mut Spare::default();
        let view = self.view(spare);
        context.allow(view.digits_at(2 * scale).div_ceil(2).max(scale.into()))?;
        context.watch.spend_if_long(scale as usize / LIMB_DIGITS)?;
        Ok(Self::new(false, natural::sqrt(&view.units_at(2 * scale), context.watch)?.0, scale))
    }

    /// GNU dc gives a value equal to 0 or 1 as its own root, at scale 0.
    pub fn trivial_root(&self) -> Option<Self> {
        let spare = &mut Spare::default();
        let view = self.view(spare);
        let is_one = view.digits_at(0) == 1 && view.compare(View::ONE).is_eq();
        (is_one || view.is_zero()).then(|| Self::integer(is_one.into()))
    }
}
