//! Moving the point, which only the `bsd` dialect does.

use super::{Context, Decimal, Scale};
use crate::error::{Error, Result};
use crate::natural;

impl Decimal {
    /// `self`·10^`power`, cut or padded to `scale`.
    pub fn moved(&self, power: i64, scale: i64, context: &mut Context) -> Result<Self> {
        let places = power + scale - i64::from(self.scale);
        let digits = if self.is_zero() { 0 } else { self.digits() as i64 + places };
        context.allow(digits.max(scale) as u64)?;
        context.watch.spend_on_digits(digits.max(0) as u64)?;
        Ok(Self::new(self.negative, natural::shift(&self.units, places), scale as Scale))
    }

    /// `self`·10^`power`, exactly: the point moves, and zeros are added only where it must.
    pub fn times_ten_to(&self, power: i64, context: &mut Context) -> Result<Self> {
        // A power beyond this is past every limit, and is held so that sums with it fit.
        let power = power.clamp(-1 << 40, 1 << 40);
        self.moved(power, (i64::from(self.scale) - power).max(0), context)
    }

    /// The number at scale 0, if its fraction is zero.
    pub fn to_whole(&self) -> Result<Self> {
        let whole = Self::new(self.negative, self.units_at(0).into_owned(), 0);
        if whole.compare(self).is_eq() { Ok(whole) } else { Err(Error::NotInteger) }
    }
}
