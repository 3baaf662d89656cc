//! Quotients and remainders: which algorithm serves which size.

use super::barrett::Divisor;
use super::simd::Threshold;
use super::{lazy_division, low_zeros, short_division};
use crate::error::Result;
use crate::natural::{Limb, Natural, compare, concat};
use crate::watch::Watch;

/// Barrett's method wins over long division once quotient and divisor both have this many limbs.
pub const BARRETT_MIN: Threshold = Threshold { avx2: 640, portable: 1800 };

/// It also wins, and can be cancelled, once either has this many and the other has a few.
pub const LOPSIDED_MIN: Threshold = Threshold { avx2: 8192, portable: 8192 };

/// The quotient alone, where that is less work: in a long division.
#[inline]
pub fn div(u: &[Limb], v: &[Limb], watch: &mut dyn Watch) -> Result<Option<Natural>> {
    if v.len() < 2 || u.len() < v.len() || v[0] == 0 || is_for_barrett(u, v) {
        return Ok(None);
    }
    watch.progress((u.len() - v.len()) * v.len() / 8)?;
    Ok(Some(lazy_division::divide(u, v, false).0))
}

#[inline]
pub fn div_rem(
    u: &[Limb],
    v: &[Limb],
    watch: &mut dyn Watch,
) -> Result<Option<(Natural, Natural)>> {
    divide(u, v, watch).map(Some)
}

/// The divisor `v` must not be zero.
pub fn divide(u: &[Limb], v: &[Limb], watch: &mut dyn Watch) -> Result<(Natural, Natural)> {
    if compare(u, v).is_lt() {
        return Ok((Natural::default(), u.into()));
    }
    match (low_zeros(v), v) {
        (0, [1]) => Ok((u.into(), Natural::default())),
        (0, &[limb]) => {
            let (quotient, remainder) = short_division::div_limb(u, limb);
            Ok((quotient, Natural::build(1, |out| out[0] = remainder)))
        }
        (0, _) if is_for_barrett(u, v) => {
            divide_by(u, &Divisor::new(v, u.len() - v.len(), 1, watch)?, watch)
        }
        (0, _) => {
            watch.progress((u.len() - v.len()) * v.len() / 8)?;
            let (quotient, remainder) = lazy_division::divide(u, v, true);
            Ok((quotient, remainder.expect("it was wanted")))
        }
        (zeros, _) => {
            // The limbs that stand over the divisor's zeros go straight to the remainder.
            let (quotient, remainder) = divide(&u[zeros..], &v[zeros..], watch)?;
            Ok((quotient, concat(&remainder, zeros, &u[..zeros])))
        }
    }
}

#[inline(always)]
fn is_for_barrett(u: &[Limb], v: &[Limb]) -> bool {
    let excess = u.len() - v.len();
    let (fewer, more) = (excess.min(v.len()), excess.max(v.len()));
    BARRETT_MIN.reached_by(fewer) || LOPSIDED_MIN.reached_by(more) && fewer > 1
}

/// Barrett's division, and its check.
pub fn divide_by(u: &[Limb], v: &Divisor, watch: &mut dyn Watch) -> Result<(Natural, Natural)> {
    if u.len() < v.limbs.len() {
        return Ok((Natural::default(), u.into()));
    }
    v.div_rem(u, watch)?.quotient_of(u, v.limbs, watch)
}
