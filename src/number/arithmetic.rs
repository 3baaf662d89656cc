//! `+ - * / % ~ v`, with dc's rules for the scale of a result. Every cut is toward zero.

use super::{Context, Decimal, Scale, Spare, View};
use crate::error::{Error, Result, fail};
use crate::natural::{self, LIMB_DIGITS, Natural};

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
        *self = match operator {
            Operator::Add => self.sum(b),
            Operator::Sub => self.sum(View { negative: !b.negative, ..b }),
            Operator::Mul => self.product(b, context)?,
            Operator::Div if b.is_zero() => return fail(Error::DivideByZero),
            Operator::Div => self.quotient(b, context)?,
            Operator::Rem if b.is_zero() => return fail(Error::RemainderByZero),
            Operator::Rem => {
                let scale = remainder_scale(self.scale(), b.scale, context.precision);
                Self::new(self.is_negative(), self.divide(b, scale, context)?.1, scale)
            }
            Operator::Pow => self.view(&mut Spare::default()).power(b, context)?,
        };
        Ok(())
    }

    fn sum(&mut self, b: View) -> Self {
        let (mut negative, scale) = (self.is_negative(), self.scale().max(b.scale));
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
        Self::new(negative, sum, scale)
    }

    fn product(&mut self, b: View, context: &mut Context) -> Result<Self> {
        let (negative, own) = (self.is_negative() != b.negative, self.scale());
        let mut product = if let (None, &[factor]) = (self.wide(), b.magnitude) {
            let mut product = self.take_units(own);
            product.mul_limb(factor);
            product
        } else {
            natural::mul(self.view(&mut Spare::default()).magnitude, b.magnitude, context.watch)?
        };
        let scale = product_scale(own, b.scale, context.precision);
        if scale < own + b.scale {
            product = natural::shift_down(&product, (own + b.scale - scale).into());
        }
        Ok(Self::new(negative, product, scale))
    }

    fn quotient(&mut self, b: View, context: &mut Context) -> Result<Self> {
        // Cutting the dividend first, if it has places to spare, gives the same quotient.
        let (negative, scale) = (self.is_negative() != b.negative, b.scale + context.precision);
        let quotient = if let &[divisor] = b.magnitude {
            context.watch.spend_if_long(scale as usize / LIMB_DIGITS)?;
            let mut quotient = self.take_units(scale);
            quotient.div_limb(divisor);
            quotient
        } else {
            self.divide(b, scale, context)?.0
        };
        Ok(Self::new(negative, quotient, context.precision))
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
