//! The digit limit. A result that must be too long is refused before the work, by a bound that is
//! at most two digits short. Any other is judged when it is finished.

use super::arithmetic::{Operator, product_scale, remainder_scale};
use super::{Decimal, Scale, Spare, View};
use crate::error::{Error, Result, fail};
use crate::watch::Watch;

pub const DEFAULT_MAX_DIGITS: u32 = 100_000_000;

/// What an operation needs to know beside its operands.
pub struct Context<'a> {
    pub precision: Scale,
    /// At most 2^31 − 1, so that the sum of two scales is a scale.
    pub max_digits: u32,
    pub watch: &'a mut dyn Watch,
}

impl Context<'_> {
    pub fn fits(&self, length: u64) -> bool {
        length <= self.max_digits.into()
    }

    /// Refuses a result known to have at least `length` digits.
    pub fn allow(&self, length: u64) -> Result<()> {
        if self.fits(length) { Ok(()) } else { fail(Error::DigitLimit(self.max_digits)) }
    }

    /// The last word on a finished result.
    #[inline]
    pub fn admit(&self, result: Decimal) -> Result<Decimal> {
        if !self.fits(result.longest()) {
            self.allow(result.view(&mut Spare::default()).length())?;
        }
        Ok(result)
    }

    /// Refuses `a` `operator` `b` if that must be too long. `^` has bounds of its own.
    pub(super) fn allow_operation(&self, a: View, operator: Operator, b: View) -> Result<()> {
        let precision = self.precision;
        self.allow(match operator {
            Operator::Add | Operator::Sub => {
                // More than one digit cancels only if the lengths are within one of each other.
                // This is then no more than that of the operand with the larger scale, which fits.
                let scale = a.scale.max(b.scale);
                a.digits_at(scale).max(b.digits_at(scale)).saturating_sub(1)
            }
            Operator::Mul => {
                let scale = product_scale(a.scale, b.scale, precision);
                let digits = if a.is_zero() || b.is_zero() { 0 } else { a.digits() + b.digits() };
                digits.saturating_sub(u64::from(a.scale + b.scale - scale) + 1).max(scale.into())
            }
            Operator::Div if !b.is_zero() => {
                a.digits_at(b.scale + precision).saturating_sub(b.digits()).max(precision.into())
            }
            Operator::Rem if !b.is_zero() => remainder_scale(a.scale, b.scale, precision).into(),
            Operator::Div | Operator::Rem | Operator::Pow => 0,
        })
    }
}

impl Decimal {
    /// No less than the digits and the scale together, found without counting.
    #[inline]
    pub(super) fn longest(&self) -> u64 {
        match self {
            Self::Word(..) | Self::Wide(..) => 34 + u64::from(self.scale()),
            Self::Positive(scale, limbs) | Self::Negative(scale, limbs) => {
                9 * limbs.len() as u64 + u64::from(*scale)
            }
        }
    }
}
