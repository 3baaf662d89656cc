//! The digit limit.
//!
//! An operation first works out how long its result must be at least. If that is too long it is
//! refused before the work. Otherwise the finished result is measured, so the limit is exact.

use super::{Decimal, Scale};
use crate::error::{Error, Result, fail};
use crate::watch::Watch;

pub const DEFAULT_MAX_DIGITS: u32 = 100_000_000;

/// What an operation needs to know beside its operands.
pub struct Context<'a> {
    /// dc's `k`.
    pub precision: Scale,
    pub max_digits: u32,
    pub watch: &'a mut dyn Watch,
}

impl Context<'_> {
    /// Refuses a result known to have at least `length` digits.
    pub fn allow(&self, length: u64) -> Result<()> {
        if length > self.max_digits.into() {
            return fail(Error::DigitLimit(self.max_digits));
        }
        Ok(())
    }

    /// The last word on a finished result.
    #[inline]
    pub fn admit(&self, result: Decimal) -> Result<Decimal> {
        self.allow(result.length())?;
        Ok(result)
    }
}
