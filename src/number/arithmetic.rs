//! `+ - * / % ~ v`, with dc's rules for the scale of a result. Every cut is toward zero.

use super::long::Long;
use super::{Context, Number, Scale};
use crate::error::{Error, Result};
use crate::natural::{self, LIMB_DIGITS};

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

impl Number {
    /// Becomes `self` `operator` `other`. On an error it stays as it was.
    #[inline]
    pub(crate) fn apply(
        &mut self,
        operator: Operator,
        other: &Self,
        context: &mut Context,
    ) -> Result<()> {
        let words = self.word().zip(other.word());
        match words.and_then(|(a, b)| a.apply(operator, b, context.precision)) {
            Some(word) => *self = context.admit(word)?,
            None => self.apply_long(operator, other, context)?,
        }
        Ok(())
    }

    pub(super) fn apply_long(
        &mut self,
        operator: Operator,
        other: &Self,
        context: &mut Context,
    ) -> Result<()> {
        context.watch.spend(self.weight() + other.weight())?;
        match operator {
            Operator::Add => self.add(other, false, context),
            Operator::Sub => self.add(other, true, context),
            Operator::Mul => self.mul(other, context),
            Operator::Div => self.div(other, context),
            Operator::Rem => self.rem(other, context).map(|remainder| *self = remainder),
            Operator::Pow => self.power(other, context).map(|power| *self = power),
        }
    }

    fn add(&mut self, other: &Self, subtract: bool, context: &mut Context) -> Result<()> {
        let (a, b) = (self.view(), other.view());
        let scale = a.scale.max(b.scale);
        let (a_digits, b_digits) = (a.digits_at(scale), b.digits_at(scale));
        let longer = a_digits.max(b_digits);
        // Only numbers of about the same length can cancel more than one digit.
        context.allow(if a_digits.abs_diff(b_digits) > 1 { longer - 1 } else { 0 })?;
        self.update_within(longer + 1, context, |sum| {
            sum.rescale(scale);
            sum.add(b.negative != subtract, &b.units_at(scale));
        })
    }

    fn mul(&mut self, other: &Self, context: &mut Context) -> Result<()> {
        let (a, b) = (self.view(), other.view());
        let (negative, exact) = (a.negative != b.negative, a.scale + b.scale);
        let scale = product_scale(a.scale, b.scale, context.precision);
        let digits = if a.is_zero() || b.is_zero() { 0 } else { a.digits() + b.digits() };
        let longest = digits.saturating_sub((exact - scale).into());
        context.allow(longest.saturating_sub(1).max(scale.into()))?;
        if let [factor] = *b.magnitude {
            return self.update_within(longest, context, |product| {
                product.magnitude.mul_limb(factor);
                (product.negative, product.scale) = (negative, exact);
                product.rescale(scale);
            });
        }
        let magnitude = natural::mul(&a.magnitude, &b.magnitude, context.watch)?;
        let mut product = Long { negative, magnitude, scale: exact };
        product.rescale(scale);
        *self = context.admit(product)?;
        Ok(())
    }

    fn div(&mut self, other: &Self, context: &mut Context) -> Result<()> {
        let longest = self.allow_quotient(other, context)?;
        let (b, precision) = (other.view(), context.precision);
        // Cutting the dividend first, if it has places to spare, gives the same quotient.
        let dividend_scale = b.scale + precision;
        if let [divisor] = *b.magnitude {
            return self.update_within(longest, context, |quotient| {
                quotient.rescale(dividend_scale);
                quotient.magnitude.div_limb(divisor);
                (quotient.negative, quotient.scale) = (quotient.negative != b.negative, precision);
            });
        }
        let a = self.view();
        let dividend = a.units_at(dividend_scale).into_natural();
        let (magnitude, _) = natural::div_rem(dividend, &b.magnitude, context.watch)?;
        *self = context.admit(Self::from_parts(a.negative != b.negative, magnitude, precision))?;
        Ok(())
    }

    fn rem(&self, other: &Self, context: &mut Context) -> Result<Self> {
        if other.view().is_zero() {
            return Err(Error::RemainderByZero);
        }
        let (_, remainder) = self.divide(other, context)?;
        context.admit(remainder)
    }

    /// `~`: the quotient and the remainder.
    pub(crate) fn div_rem(&self, other: &Self, context: &mut Context) -> Result<(Self, Self)> {
        let words = self.word().zip(other.word());
        let word = |operator| words.and_then(|(a, b)| a.apply(operator, b, context.precision));
        let (quotient, remainder) = match (word(Operator::Div), word(Operator::Rem)) {
            (Some(quotient), Some(remainder)) => (quotient.into(), remainder.into()),
            _ => {
                self.allow_quotient(other, context)?;
                self.divide(other, context)?
            }
        };
        Ok((context.admit(quotient)?, context.admit(remainder)?))
    }

    fn divide(&self, other: &Self, context: &mut Context) -> Result<(Self, Self)> {
        let (a, b, precision) = (self.view(), other.view(), context.precision);
        let scale = remainder_scale(a.scale, b.scale, precision);
        context.allow(scale.into())?;
        let (dividend, divisor) = (a.units_at(scale).into_natural(), b.units_at(scale - precision));
        let (quotient, remainder) = natural::div_rem(dividend, &divisor, context.watch)?;
        Ok((
            Self::from_parts(a.negative != b.negative, quotient, precision),
            Self::from_parts(a.negative, remainder, scale),
        ))
    }

    /// Checks that there is a quotient and that it may fit, and returns the most digits it has.
    fn allow_quotient(&self, other: &Self, context: &Context) -> Result<u64> {
        let (a, b) = (self.view(), other.view());
        if b.is_zero() {
            return Err(Error::DivideByZero);
        }
        let shortest = a.digits_at(b.scale + context.precision).saturating_sub(b.digits());
        context.allow(shortest.max(context.precision.into()))?;
        Ok(shortest + 1)
    }

    /// `v`.
    pub(crate) fn root(&self, context: &mut Context) -> Result<Self> {
        if self.view().negative {
            return Err(Error::NegativeRoot);
        }
        if let Some(own_root) = [0, 1].map(Self::from).into_iter().find(|fixed| self == fixed) {
            return Ok(own_root);
        }
        let scale = self.scale().max(context.precision);
        if let Some(root) = self.word().and_then(|word| word.sqrt(scale)) {
            return context.admit(root);
        }
        let view = self.view();
        context.allow(view.digits_at(2 * scale).div_ceil(2).max(scale.into()))?;
        context.watch.spend(scale as usize / LIMB_DIGITS)?;
        let (root, _) = natural::sqrt(&view.units_at(2 * scale), context.watch)?;
        Ok(Self::from_parts(false, root, scale))
    }

    /// Makes a change in place that leaves at most `longest` digits.
    fn update_within(
        &mut self,
        longest: u64,
        context: &Context,
        change: impl FnOnce(&mut Long),
    ) -> Result<()> {
        if context.allow(longest).is_ok() {
            self.update(change);
        } else {
            // Only the result can tell if it fits, so the operand must survive.
            let mut copy = self.view().to_long();
            change(&mut copy);
            *self = context.admit(copy)?;
        }
        Ok(())
    }
}
