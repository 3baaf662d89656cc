//! Quotients and remainders: Knuth 4.3.1, algorithm D.
//!
//! Long division finds the quotient a limb at a time, from the top. Each limb is the quotient of a
//! window of n + 1 limbs of the dividend u by the n limbs of the divisor v, and is guessed from
//! their top limbs alone:
//!
//! ```text
//! window    u2  u1  u0  . . .      n + 1 limbs, and less than v·BASE
//! divisor       v1  v0  . . .      n limbs
//! ```
//!
//! **Lemma** (Knuth's theorems A and B). Let v1 ≥ BASE/2. The guess (u2·BASE + u1) / v1, held to
//! BASE − 1, is never too small, and at most 2 too large.
//!
//! Testing the guess against u0 and v0 too leaves it at most 1 too large (his exercises 19 and 20).
//! Subtracting guess·v from the window then shows which it was: if that borrows, v is added back.

use super::add::{add_into, sub_from};
use super::mul::mul_limb;
use super::{BASE, Limb, Natural, WIDE_BASE, compare, trimmed};
use crate::error::Result;
use crate::watch::Watch;

/// The quotient, rounded down. The divisor must not be zero.
pub fn div(u: &[Limb], v: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    #[cfg(feature = "fast")]
    if let Some(quotient) = super::fast::div(u, v, watch)? {
        return Ok(quotient);
    }
    Ok(super::div_rem(u, v, watch)?.0)
}

/// What that leaves.
pub fn rem(u: &[Limb], v: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    #[cfg(feature = "fast")]
    if let Some(remainder) = super::fast::rem(u, v) {
        return Ok(remainder);
    }
    Ok(super::div_rem(u, v, watch)?.1)
}

/// Both at once.
#[allow(dead_code, reason = "the default build has its own")]
pub fn div_rem(u: &[Limb], v: &[Limb], watch: &mut dyn Watch) -> Result<(Natural, Natural)> {
    if compare(u, v).is_lt() {
        return Ok((Natural::default(), u.into()));
    }
    if let [limb] = *v {
        let (quotient, remainder) = div_limb(u, limb);
        return Ok((quotient, Natural::from(&[remainder][..])));
    }
    algorithm_d(u, v, watch)
}

/// Short division (his exercise 16), by any divisor of 32 bits but zero.
pub fn div_limb(dividend: &[Limb], divisor: u32) -> (Natural, u32) {
    let mut quotient = Natural::from(dividend);
    let mut remainder = 0;
    for limb in quotient.0.iter_mut().rev() {
        // The remainder is below the divisor, so this over the divisor is below BASE.
        let window = remainder * WIDE_BASE + u64::from(*limb);
        *limb = (window / u64::from(divisor)) as Limb;
        remainder = window % u64::from(divisor);
    }
    (quotient.trim(), remainder as u32)
}

/// The divisor has at least two limbs, and the dividend no fewer.
pub fn algorithm_d(u: &[Limb], v: &[Limb], watch: &mut dyn Watch) -> Result<(Natural, Natural)> {
    let (length, n) = (u.len(), v.len());

    // D1. A factor on both leaves the quotient as it is, and this one meets the lemma's condition.
    let factor = BASE / (v[n - 1] + 1);
    watch.progress(n)?;
    let v = mul_limb(v, factor);
    watch.progress(length)?;
    let mut u = mul_limb(u, factor);
    u.0.resize(length + 1, 0);
    debug_assert!(v.len() == n && v[n - 1] >= BASE / 2);

    let mut quotient = Natural::zeros(length - n + 1);
    for place in (0..=length - n).rev() {
        watch.progress(n)?;
        let window = &mut u.0[place..=place + n];
        // D3 and D4.
        let mut limb = guess(window, &v);
        if sub_from(window, &mul_limb(&v, limb)) != 0 {
            // D6. The carry out of this sum cancels that borrow.
            limb -= 1;
            add_into(window, &v);
        }
        debug_assert!(compare(trimmed(window), &v).is_lt(), "the limb is exact");
        quotient.0[place] = limb;
    }

    // D8. What is left is the remainder times the factor.
    watch.progress(n)?;
    let (remainder, inexact) = div_limb(trimmed(&u), factor);
    debug_assert_eq!(inexact, 0);
    Ok((quotient.trim(), remainder))
}

/// D3: the next limb of the quotient, or one more than that.
fn guess(window: &[Limb], divisor: &[Limb]) -> Limb {
    let n = divisor.len();
    let [u2, u1, u0] = [window[n], window[n - 1], window[n - 2]].map(u64::from);
    let [v1, v0] = [divisor[n - 1], divisor[n - 2]].map(u64::from);
    let top = u2 * WIDE_BASE + u1;
    let mut guess = (top / v1).min(WIDE_BASE - 1);
    // By the lemma this turns at most twice, so the right side stays below 4·BASE².
    while guess * v0 > (top - guess * v1) * WIDE_BASE + u0 {
        guess -= 1;
    }
    guess as Limb
}
