//! The integer square root: a limb at a time if it is short, and otherwise by Newton steps that
//! each double the length.
//!
//! Write n = top·H² + a1·H + a0, and let top = s² + r. One Newton step from s·H gives s·H + q,
//! where r·H + a1 = q·2s + u, and leaves the remainder u·H + a0 − q² (Zimmermann's form).
//! The step never falls short. With s ≥ H we have q ≤ H, so q² is less than twice the root and
//! it is at most one too large, which shows as a negative remainder.

use super::add::add_into;
use super::div::schoolbook::Remainder;
use super::free_list::with_columns;
use super::simd::Threshold;
use super::{BASE, Limb, Natural, compare, concat, div_rem, leading, mul, split, to_u128};
use crate::error::Result;
use crate::watch::Watch;

/// From this many limbs under the root a Newton step wins.
pub const NEWTON_ROOT_MIN: Threshold = Threshold { avx2: 256, portable: 2000 };

/// The largest root whose square is at most `limbs`, and the remainder.
pub fn sqrt(limbs: &[Limb], watch: &mut dyn Watch) -> Result<(Natural, Natural)> {
    if let Some(value) = to_u128(limbs) {
        let root = value.isqrt();
        return Ok((
            Natural::from_u64(root as u64),
            Natural::from_u64((value - root * root) as u64),
        ));
    }
    if !NEWTON_ROOT_MIN.reached_by(limbs.len()) {
        watch.spend_if_long(limbs.len() * limbs.len() / 64)?;
        return Ok(schoolbook(limbs));
    }
    // H is BASE^half. The top keeps more than 2·half limbs, which makes s ≥ H.
    let half = (limbs.len() - 1) / 4;
    let (s, r) = sqrt(&limbs[2 * half..], watch)?;
    let mut twice = s.clone();
    twice.mul_limb(2);
    let (q, u) = div_rem(&concat(&r, half, &limbs[half..2 * half]), &twice, watch)?;
    let mut root = concat(&s, half, &[]);
    root.add(&q);
    let mut remainder = concat(&u, half, &limbs[..half]);
    let square = mul(&q, &q, watch)?;
    if compare(&remainder, &square).is_lt() {
        remainder.add(&root);
        root.sub(&[1]);
        remainder.add(&root);
    }
    remainder.sub(&square);
    Ok((root, remainder))
}

/// A long division by twice the root: adding q to the root s so far takes 2qs + q² off what is
/// left. Dividing by a bound on twice the whole root errs downward, and with two limbs known it
/// errs by little over a half. So no limb passes 1.6·BASE, and the last is at most one short.
fn schoolbook(limbs: &[Limb]) -> (Natural, Natural) {
    let (length, top) = (limbs.len().div_ceil(2), leading(limbs, 4));
    // The first two limbs and what they leave, and the bound in units of the third.
    let (start, left, bound) = if limbs.len() % 2 == 0 {
        let root = top.isqrt();
        (root as u64, top - root * root, (root + 1) * u128::from(BASE))
    } else {
        // A fifth limb would not fit, so a 9 stands for its first digit.
        let root = (top * 10 + 9).isqrt();
        let start = root as u64 / 100_000;
        (start, leading(limbs, 3) - u128::from(start).pow(2), (root + 1) * 10_000)
    };
    let lower = &limbs[..2 * length - 3];
    with_columns(lower.len(), |columns| {
        let mut rest = Remainder::new(columns, lower, 2 * bound);
        rest.columns[lower.len() - 1] = left as u64;
        let mut root = Natural::build(length, |root| {
            root[length - 2..].copy_from_slice(&split(start));
            for place in (0..length - 2).rev() {
                let q = rest.estimate();
                rest.subtract(2 * q, &root[place + 1..]);
                rest.columns[2 * place] = rest.columns[2 * place].wrapping_sub(u64::from(q).pow(2));
                root[place] = q % BASE;
                if q >= BASE {
                    add_into(&mut root[place + 1..], &[1]);
                }
                if place > 0 {
                    rest.bring_down();
                }
            }
        });
        let mut remainder = rest.finish(length);
        // The next square is 2·root + 1 further on. The top limbs mostly rule that out.
        let top = |limbs: &[Limb]| leading(limbs, limbs.len().saturating_sub(length - 2));
        if top(&remainder) >= 2 * top(&root) {
            let mut twice = root.clone();
            twice.add(&root);
            if compare(&remainder, &twice).is_gt() {
                remainder.sub(&twice);
                remainder.sub(&[1]);
                root.add(&[1]);
            }
        }
        (root, remainder)
    })
}
