//! From digits to a number, in any input radix, and with an exponent.

use super::{Context, Decimal, Scale};
use crate::error::Result;
use crate::natural;

impl Decimal {
    /// The value of a numeral. Its `digits` are given from the top, each from 0 to 15 whatever the
    /// radix, and the last `places` of them stand after the point.
    ///
    /// That count is the scale, and the fraction is cut to it. So with d for the digits as one
    /// integer and s for the scale, the units are ⌊d·10^s / radix^s⌋.
    pub fn read(digits: &[u8], places: usize, radix: u32, context: &mut Context) -> Result<Self> {
        let zeros = digits.iter().take_while(|&&digit| digit == 0).count();
        // Each whole digit after the first adds this many bits or more, and 10 bits are 3 digits.
        let bits =
            (digits.len() - zeros).saturating_sub(places + 1) as u64 * u64::from(radix.ilog2());
        context.allow(bits * 3 / 10 + places as u64)?;

        let mut units = natural::from_digits(&digits[zeros..], radix, context.watch)?;
        if radix != 10 && places > 0 {
            let divisor = natural::pow(&[radix], places as u64, context.watch)?;
            let dividend = natural::shift(&units, places as i64);
            units = natural::div(&dividend, &divisor, context.watch)?;
        }
        context.admit(Self::new(false, units, places as Scale))
    }

    /// `self`·10^`power`, cut or padded to `scale`.
    pub fn moved(&self, power: i64, scale: i64, context: &mut Context) -> Result<Self> {
        let places = power + scale - i64::from(self.scale);
        let digits = if self.is_zero() { 0 } else { self.digits() as i64 + places };
        context.allow(digits.max(scale) as u64)?;
        context.watch.spend_on_digits(self.digits().max(digits.max(0) as u64))?;
        Ok(Self::new(self.negative, natural::shift(&self.units, places), scale as Scale))
    }

    /// `self`·10^`power`, exactly: the point moves, and zeros are added only where it must.
    pub fn times_ten_to(&self, power: i128, context: &mut Context) -> Result<Self> {
        // A power beyond this is past every limit, and is held so that sums with it fit.
        let power = power.clamp(-1 << 40, 1 << 40) as i64;
        self.moved(power, (i64::from(self.scale) - power).max(0), context)
    }
}
