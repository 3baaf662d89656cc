//! The integer square root, by Newton's iteration: algorithm 1.13, SqrtInt, of Brent and
//! Zimmermann, Modern Computer Arithmetic.
//!
//! **Lemma.** Let s = ⌊√n⌋, and for x > 0 let x' = ⌊(x + ⌊n/x⌋) / 2⌋. Then x' ≥ s, because the mean
//! of x and n/x is at least their geometric mean, √n. And if x > s, then n/x < x, so x' < x.
//!
//! So from any x ≥ s the steps fall until they reach s, and s is the first x that does not fall.

use super::div::div_limb;
use super::{Limb, Natural, add, compare, concat, div, high, to_u128};
use crate::error::Result;
use crate::watch::Watch;

/// The largest number whose square is at most `n`.
#[allow(dead_code, reason = "the default build has its own")]
pub fn sqrt(n: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    if n.len() <= 4 {
        return Ok(Natural::from_u128(to_u128(n).expect("four limbs fit").isqrt()));
    }
    // With t the root of the upper half of n, n < (t + 1)²·BASE^(2·dropped). So this start is not
    // too small. Half of its limbs are right, and each step doubles that count.
    let dropped = n.len() / 4;
    let upper = sqrt(high(n, 2 * dropped), watch)?;
    let mut x = concat(&add(&upper, &[1]), dropped, &[]);
    loop {
        let quotient = div(n, &x, watch)?;
        let (next, _) = div_limb(&add(&x, &quotient), 2);
        if compare(&next, &x).is_ge() {
            return Ok(x);
        }
        x = next;
    }
}
