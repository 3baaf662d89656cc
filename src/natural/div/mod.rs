//! Quotients and remainders: which algorithm serves which size.

pub mod barrett;
pub mod limb;
pub mod schoolbook;

use super::simd::Threshold;
use super::{Limb, Natural, compare, concat, low_zeros};
use crate::error::Result;
use crate::watch::Watch;
use barrett::Divisor;

/// Barrett's method wins over long division once quotient and divisor both have this many limbs.
pub const BARRETT_MIN: Threshold = Threshold { avx2: 80, portable: 1800 };

/// It also wins, and can be cancelled, once either has this many and the other has a few.
pub const LOPSIDED_MIN: Threshold = Threshold { avx2: 192, portable: 8192 };

/// The divisor must not be zero.
///
/// | | algorithm |
/// | --- | --- |
/// | a divisor of one limb | `limb` |
/// | short operands | `schoolbook` |
/// | otherwise | `barrett` |
pub fn div_rem(
    dividend: &[Limb],
    divisor: &[Limb],
    watch: &mut dyn Watch,
) -> Result<(Natural, Natural)> {
    if compare(dividend, divisor).is_lt() {
        return Ok((Natural::from_u64(0), dividend.into()));
    }
    let excess = dividend.len() - divisor.len();
    let (fewer, more) = (excess.min(divisor.len()), excess.max(divisor.len()));
    match (low_zeros(divisor), divisor) {
        (0, &[limb]) => {
            let mut quotient = Natural::from(dividend);
            let remainder = quotient.div_limb(limb);
            Ok((quotient, Natural::from_u64(remainder.into())))
        }
        (0, _) if BARRETT_MIN.reached_by(fewer) || LOPSIDED_MIN.reached_by(more) && fewer > 1 => {
            Divisor::new(divisor, excess, 1, watch)?.div_rem(dividend, watch)
        }
        (0, _) => {
            watch.spend_if_long(excess * divisor.len() / 8)?;
            Ok(schoolbook::div_rem(dividend, divisor))
        }
        (zeros, _) => {
            // The limbs that stand over the divisor's zeros go straight to the remainder.
            let (quotient, remainder) = div_rem(&dividend[zeros..], &divisor[zeros..], watch)?;
            Ok((quotient, concat(&remainder, zeros, &dividend[..zeros])))
        }
    }
}
