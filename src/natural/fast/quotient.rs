//! Quotients and remainders: which algorithm serves which size.

use super::barrett::Divisor;
use super::simd::Threshold;
use super::{lazy_division, low_zeros, short_division};
use crate::error::Result;
use crate::natural::check::Pair;
use crate::natural::{Limb, Natural, compare, concat};
use crate::watch::Watch;

/// Barrett's method wins over long division once quotient and divisor both have this many limbs.
pub const BARRETT_MIN: Threshold = Threshold { avx2: 1024, portable: 1536 };

/// The same without the remainder, which is half of long division's work.
pub const BARRETT_QUOTIENT_MIN: Threshold = Threshold { avx2: 3000, portable: 3000 };

const _: () = assert!(BARRETT_MIN.most() <= lazy_division::PRODUCTS_MAX);
const _: () = assert!(BARRETT_QUOTIENT_MIN.most() <= lazy_division::PRODUCTS_MAX);

/// The quotient alone, where that is less work: in a long division.
#[inline]
pub fn div(u: &[Limb], v: &[Limb], watch: &mut dyn Watch) -> Result<Option<Natural>> {
    let Some(excess) = u.len().checked_sub(v.len()) else { return Ok(None) };
    if v.len() < 2 || v[0] == 0 || BARRETT_QUOTIENT_MIN.reached_by(excess.min(v.len())) {
        return Ok(None);
    }
    lazy_division::div(u, v, watch).map(Some)
}

/// The remainder alone, where that is less work: by one limb.
#[inline]
pub fn rem(u: &[Limb], v: &[Limb]) -> Option<Natural> {
    let ([_, ..], &[limb]) = (u, v) else { return None };
    Some(Natural::build(1, |out| out[0] = short_division::rem_limb(u, limb)))
}

/// The divisor `v` must not be zero.
pub fn div_rem(u: &[Limb], v: &[Limb], watch: &mut dyn Watch) -> Result<Pair> {
    if compare(u, v).is_lt() {
        return Ok((Natural::default(), u.into()));
    }
    let excess = u.len() - v.len();
    match (low_zeros(v), v) {
        (0, [1]) => Ok((u.into(), Natural::default())),
        (0, &[limb]) => {
            let (quotient, remainder) = short_division::div_limb(u, limb);
            Ok((quotient, Natural::build(1, |out| out[0] = remainder)))
        }
        (0, _) if BARRETT_MIN.reached_by(excess.min(v.len())) => {
            divide_by(u, &Divisor::new(v, excess, 1, watch)?, watch)
        }
        (0, _) => lazy_division::div_rem(u, v, watch),
        (zeros, _) => {
            // The limbs that stand over the divisor's zeros go straight to the remainder.
            let (quotient, remainder) = div_rem(&u[zeros..], &v[zeros..], watch)?;
            Ok((quotient, concat(&remainder, zeros, &u[..zeros])))
        }
    }
}

/// Barrett's division, and its check.
pub fn divide_by(u: &[Limb], v: &Divisor, watch: &mut dyn Watch) -> Result<Pair> {
    if u.len() < v.limbs.len() {
        return Ok((Natural::default(), u.into()));
    }
    v.div_rem(u, watch)?.quotient_of(u, v.limbs, watch)
}
