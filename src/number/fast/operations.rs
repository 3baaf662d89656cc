//! The questions and operations of a [`Decimal`], on a stored number. Each tries the short forms,
//! and otherwise asks the `Decimal`.

use std::cmp::Ordering;

use super::{Wide, Word};
use crate::error::Result;
use crate::number::{Context, Operator, Scale, Stored};
use crate::watch::Watch;

impl<Units> Stored<Units> {
    #[inline]
    pub fn scale(&self) -> Scale {
        match *self {
            Self::Word(scale, _) | Self::Long(_, scale, _) => scale,
            Self::Wide(scale, ..) => scale.into(),
        }
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        match *self {
            Self::Word(_, units) => units < 0,
            Self::Wide(_, top, ..) => top < 0,
            Self::Long(negative, ..) => negative,
        }
    }

    /// Under a digit limit that no short number can break.
    #[inline(always)]
    pub fn apply_short(&self, operator: Operator, other: &Self, precision: Scale) -> Option<Self> {
        Self::short(self.wide()?.apply(operator, other.wide()?, precision)?)
    }
}

impl Stored {
    #[inline]
    pub fn digits(&self) -> u64 {
        self.wide().map_or_else(|| self.get().digits(), Wide::digits)
    }

    #[inline(always)]
    pub fn whole_part(&self) -> i128 {
        if let Self::Word(0, units) = *self { units.into() } else { self.cut_whole_part() }
    }

    #[inline(never)]
    fn cut_whole_part(&self) -> i128 {
        let short = self.wide().and_then(|short| short.whole_part());
        short.unwrap_or_else(|| self.get().whole_part())
    }

    #[inline(always)]
    pub fn compare(&self, other: &Self, watch: &mut dyn Watch) -> Result<Ordering> {
        match self.wide().zip(other.wide()).and_then(|(a, b)| a.compare(b)) {
            Some(order) => Ok(order),
            None => self.get().compare(&other.get(), watch),
        }
    }

    #[inline(never)]
    pub fn apply(&self, operator: Operator, other: &Self, context: &mut Context) -> Result<Self> {
        let short = |precision| self.apply_short(operator, other, precision);
        match short_precision(context).and_then(short) {
            Some(result) => Ok(result),
            None => self.apply_long(operator, other, context),
        }
    }

    #[inline(always)]
    pub fn apply_long(
        &self,
        operator: Operator,
        other: &Self,
        context: &mut Context,
    ) -> Result<Self> {
        Ok(Self::new(self.get().apply(operator, &other.get(), context)?))
    }

    #[inline]
    pub fn div_rem(&self, other: &Self, context: &mut Context) -> Result<(Self, Self)> {
        let short = |precision| {
            let [quotient, remainder] = self.wide()?.div_rem(other.wide()?, precision)?;
            Self::short(quotient).zip(Self::short(remainder))
        };
        if let Some(both) = short_precision(context).and_then(short) {
            return Ok(both);
        }
        let (quotient, remainder) = self.get().div_rem(&other.get(), context)?;
        Ok((Self::new(quotient), Self::new(remainder)))
    }

    pub fn modpow(&self, exponent: &Self, modulus: &Self, context: &mut Context) -> Result<Self> {
        // At most two products for each of 112 bits.
        context.watch.progress(224)?;
        let short = |precision| self.wide()?.modpow(exponent.wide()?, modulus.wide()?, precision);
        match short_precision(context).and_then(short).and_then(Self::short) {
            Some(result) => Ok(result),
            None => self.get().modpow(&exponent.get(), &modulus.get(), context).map(Self::new),
        }
    }

    pub fn sqrt(&self, trivial_roots: bool, context: &mut Context) -> Result<Self> {
        let short = |precision| Self::short(self.wide()?.sqrt(precision)?);
        match short_precision(context).and_then(short) {
            Some(root) => Ok(root),
            None => self.get().sqrt(trivial_roots, context).map(Self::new),
        }
    }
}

/// The precision, unless the digit limit is so low that it could refuse a short number.
#[inline(always)]
fn short_precision(context: &Context) -> Option<Scale> {
    (context.max_digits >= Word::SCALE_MAX).then_some(context.precision)
}
