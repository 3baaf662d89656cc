//! The integer square root, by Newton steps that each double the length.
//!
//! Write n = top·H² + a1·H + a0, and let top = s² + r. One Newton step from s·H gives s·H + q,
//! where r·H + a1 = q·2s + u, and leaves the remainder u·H + a0 − q² (Zimmermann's form).
//! The step never falls short. With s ≥ H we have q ≤ H, so q² is less than twice the root and
//! it is at most one too large, which shows as a negative remainder.

use super::{Limb, Natural, compare, div_rem, low, mul, to_u128, word_limbs};
use crate::error::Result;
use crate::watch::Watch;

/// The largest root whose square is at most `limbs`, and the remainder.
pub fn sqrt(limbs: &[Limb], watch: &mut dyn Watch) -> Result<(Natural, Natural)> {
    if let Some(value) = to_u128(limbs) {
        let root = value.isqrt();
        let natural = |word: u128| Natural::from(&word_limbs(word as u64)[..]);
        return Ok((natural(root), natural(value - root * root)));
    }
    // H is BASE^half. The top keeps more than 2·half limbs, which makes s ≥ H.
    let half = (limbs.len() - 1) / 4;
    let followed_by = |mut upper: Natural, lower: &[Limb]| {
        upper.prepend_zeros(half);
        upper.add(lower);
        upper
    };
    let (s, r) = sqrt(&limbs[2 * half..], watch)?;
    let mut twice = s.clone();
    twice.mul_limb(2);
    let (q, u) = div_rem(followed_by(r, low(&limbs[half..], half)), &twice, watch)?;
    let mut root = followed_by(s, &q);
    let mut remainder = followed_by(u, low(limbs, half));
    let square = mul(&q, &q, watch)?;
    if compare(&remainder, &square).is_lt() {
        remainder.add(&root);
        root.sub(&[1]);
        remainder.add(&root);
    }
    remainder.sub(&square);
    Ok((root, remainder))
}
