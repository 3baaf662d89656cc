//! Quotients and remainders: which algorithm serves which size.

use super::reciprocal::Divisor;
use super::{Limb, Natural, compare, long_division, low, low_zeros};
use crate::error::Result;
use crate::watch::Watch;

/// From this many quotient limbs the reciprocal wins over long division; found with
/// `tools/bench --crossover`.
pub const RECIPROCAL_MIN: usize = 32;

/// The same for a divisor of `WIDE_DIVISOR_MIN` limbs or more, where the reciprocal's vector
/// products soon repay it.
pub const WIDE_RECIPROCAL_MIN: usize = 3;
pub const WIDE_DIVISOR_MIN: usize = 64;

/// The divisor must not be zero.
///
/// | | algorithm |
/// | --- | --- |
/// | a divisor of one limb | `short` |
/// | a short quotient | `long_division` |
/// | otherwise | `reciprocal` |
pub fn div_rem(
    mut dividend: Natural,
    divisor: &[Limb],
    watch: &mut dyn Watch,
) -> Result<(Natural, Natural)> {
    watch.spend(dividend.len())?;
    if compare(&dividend, divisor).is_lt() {
        return Ok((Natural::default(), dividend));
    }
    let excess = dividend.len() - divisor.len();
    let wide = divisor.len() >= WIDE_DIVISOR_MIN;
    match (low_zeros(divisor), divisor) {
        (0, &[limb]) => {
            let remainder = dividend.div_limb(limb);
            Ok((dividend, Natural::from(&[remainder][..])))
        }
        (0, _) if excess < if wide { WIDE_RECIPROCAL_MIN } else { RECIPROCAL_MIN } => {
            Ok(long_division::div_rem(&dividend, divisor))
        }
        (0, _) => Divisor::new(divisor, excess, 1, watch)?.div_rem(dividend, watch),
        (zeros, _) => {
            // The limbs that stand over the divisor's zeros go straight to the remainder.
            let upper = Natural::from(&dividend[zeros..]);
            let (quotient, mut remainder) = div_rem(upper, &divisor[zeros..], watch)?;
            remainder.prepend_zeros(zeros);
            remainder.add(low(&dividend, zeros));
            Ok((quotient, remainder))
        }
    }
}
