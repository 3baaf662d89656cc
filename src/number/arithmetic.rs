//! `+ - * / % ~ v`, and dc's rules for the scale of a result. Every cut is toward zero.
//!
//! Each operation has the same steps: find the scale, refuse what must be too long, work on the
//! units as integers, and measure the result.

use std::borrow::Cow;

use super::{Context, Decimal, Scale};
use crate::error::{Error, Result, fail};
use crate::natural::{self, Natural};
use crate::watch::Watch;

/// The commands that turn two numbers into one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Pow,
}

// The rules of scale. `a` and `b` are the operands' scales. A quotient has the precision.

pub fn sum_scale(a: Scale, b: Scale) -> Scale {
    a.max(b)
}

pub fn product_scale(a: Scale, b: Scale, precision: Scale) -> Scale {
    (a + b).min(precision.max(a).max(b))
}

pub fn remainder_scale(a: Scale, b: Scale, precision: Scale) -> Scale {
    a.max(b + precision)
}

/// For an exponent that is not negative. With a negative one the power is a quotient.
pub fn power_scale(a: Scale, exponent: u64, precision: Scale) -> Scale {
    u64::from(a).saturating_mul(exponent).min(precision.max(a).into()) as Scale
}

pub fn root_scale(a: Scale, precision: Scale) -> Scale {
    a.max(precision)
}

impl Decimal {
    /// `self` `operator` `other`.
    #[inline(always)]
    pub fn apply(&self, operator: Operator, other: &Self, context: &mut Context) -> Result<Self> {
        let result = match operator {
            Operator::Add => self.sum(other.negative, other, context.watch)?,
            Operator::Sub => self.sum(!other.negative, other, context.watch)?,
            Operator::Mul => self.product(other, context)?,
            Operator::Div if other.is_zero() => return fail(Error::DivideByZero),
            Operator::Div => self.quotient(other, context)?,
            Operator::Rem if other.is_zero() => return fail(Error::RemainderByZero),
            Operator::Rem => self.remainder(other, context)?,
            Operator::Pow => self.power(other, context)?,
        };
        context.admit(result)
    }

    /// Adds the size of `other`, or subtracts it if `negative`.
    fn sum(&self, negative: bool, other: &Self, watch: &mut dyn Watch) -> Result<Self> {
        let scale = sum_scale(self.scale, other.scale);
        let (a, b) = (self.units_at(scale, watch)?, other.units_at(scale, watch)?);
        Ok(if self.negative == negative {
            Self::new(negative, natural::add(&a, &b), scale)
        } else if natural::compare(&a, &b).is_ge() {
            Self::new(self.negative, natural::sub(&a, &b), scale)
        } else {
            Self::new(negative, natural::sub(&b, &a), scale)
        })
    }

    fn product(&self, other: &Self, context: &mut Context) -> Result<Self> {
        let scale = product_scale(self.scale, other.scale, context.precision);
        let cut = self.scale + other.scale - scale;
        // The product of m digits and n digits has m + n of them, or one less.
        if !self.is_zero() && !other.is_zero() {
            context.allow((self.digits() + other.digits() - 1).saturating_sub(cut.into()))?;
        }
        let watch = &mut *context.watch;
        let (a, b) = (self.units_at(self.scale, watch)?, other.units_at(other.scale, watch)?);
        let units = natural::cut(natural::mul(&a, &b, watch)?, cut);
        Ok(Self::new(self.negative != other.negative, units, scale))
    }

    /// Count the dividend at the divisor's scale plus the precision. Places that this cuts off could
    /// not have reached the quotient.
    fn quotient(&self, other: &Self, context: &mut Context) -> Result<Self> {
        let (scale, precision) = (other.scale + context.precision, context.precision);
        // The quotient of m digits by n digits has m − n of them, or one more.
        context
            .allow(self.digits_at(scale).saturating_sub(other.digits()).max(precision.into()))?;
        let watch = &mut *context.watch;
        let (a, b) = (self.units_at(scale, watch)?, other.units_at(other.scale, watch)?);
        Ok(Self::new(self.negative != other.negative, natural::div(&a, &b, watch)?, precision))
    }

    /// `self` − quotient·`other`.
    fn remainder(&self, other: &Self, context: &mut Context) -> Result<Self> {
        let ([a, b], scale) = self.units_for_remainder(other, context)?;
        Ok(Self::new(self.negative, natural::rem(&a, &b, context.watch)?, scale))
    }

    /// `~`: the quotient and the remainder.
    pub fn div_rem(&self, other: &Self, context: &mut Context) -> Result<(Self, Self)> {
        if other.is_zero() {
            return fail(Error::DivideByZero);
        }
        let ([a, b], scale) = self.units_for_remainder(other, context)?;
        let (quotient, remainder) = natural::div_rem(&a, &b, context.watch)?;
        let quotient = Self::new(self.negative != other.negative, quotient, context.precision);
        Ok((context.admit(quotient)?, context.admit(Self::new(self.negative, remainder, scale))?))
    }

    /// The dividend at the remainder's scale, the divisor at that less the precision, and that scale.
    /// Dividing these units as integers gives the units of both results.
    fn units_for_remainder<'a>(
        &'a self,
        other: &'a Self,
        context: &mut Context,
    ) -> Result<([Cow<'a, Natural>; 2], Scale)> {
        // Neither result has fewer places than this.
        context.allow(context.precision.into())?;
        let scale = remainder_scale(self.scale, other.scale, context.precision);
        let dividend = self.units_at(scale, context.watch)?;
        Ok(([dividend, other.units_at(scale - context.precision, context.watch)?], scale))
    }

    /// `v`. With `trivial_roots`, a value equal to 0 or 1 is its own root, at scale 0.
    pub fn sqrt(&self, trivial_roots: bool, context: &mut Context) -> Result<Self> {
        if self.negative {
            return fail(Error::NegativeRoot);
        }
        if trivial_roots && (self.is_zero() || self.is_one(context.watch)?) {
            return Ok(Self::integer(u64::from(!self.is_zero())));
        }
        // The root of the units at twice the scale has exactly half of their digits, rounded up.
        let scale = root_scale(self.scale, context.precision);
        context.allow(self.digits_at(2 * scale).div_ceil(2).max(scale.into()))?;
        let square = self.units_at(2 * scale, context.watch)?;
        Ok(Self::new(false, natural::sqrt(&square, context.watch)?, scale))
    }

    fn is_one(&self, watch: &mut dyn Watch) -> Result<bool> {
        Ok(self.digits_at(0) == 1 && self.compare(&Self::integer(1), watch)?.is_eq())
    }
}
