//! The integer square root: a limb at a time if it is short, and otherwise by Newton steps that
//! each double the length.
//!
//! Write n = top·H² + a1·H + a0, and let top = s² + r. One Newton step from s·H gives s·H + q,
//! where r·H + a1 = q·2s + u, and leaves the remainder u·H + a0 − q² (Zimmermann's form).
//! The step never falls short. With s ≥ H we have q ≤ H, so q² is less than twice the root and
//! it is at most one too large, which shows as a negative remainder.

use super::lazy_division::Remainder;
use super::linear::mul_limb;
use super::pool::with_columns;
use super::product::product;
use super::quotient::divide;
use super::simd::Threshold;
use super::{leading, split};
use crate::error::Result;
use crate::natural::add::add_into;
use crate::natural::check::Unchecked;
use crate::natural::{BASE, Limb, Natural, add, compare, concat};
use crate::watch::Watch;

/// From this many limbs under the root a Newton step wins.
pub const NEWTON_ROOT_MIN: Threshold = Threshold { avx2: 400, portable: 2000 };

/// The root of five limbs or more.
pub fn sqrt(limbs: &[Limb], watch: &mut dyn Watch) -> Result<Option<Natural>> {
    Ok(Some(root_and_remainder(limbs, watch)?.0))
}

pub fn root_and_remainder(limbs: &[Limb], watch: &mut dyn Watch) -> Result<(Natural, Natural)> {
    if NEWTON_ROOT_MIN.reached_by(limbs.len()) {
        return newton_step(limbs, watch)?.root_of(limbs, watch);
    }
    watch.progress(limbs.len() * limbs.len() / 64)?;
    Ok(schoolbook(limbs))
}

fn newton_step(limbs: &[Limb], watch: &mut dyn Watch) -> Result<Unchecked<(Natural, Natural)>> {
    // H is BASE^half. The top keeps more than 2·half limbs, which makes s ≥ H.
    let half = (limbs.len() - 1) / 4;
    let (s, r) = root_and_remainder(&limbs[2 * half..], watch)?;
    let upper = concat(&r, half, &limbs[half..2 * half]);
    let (q, u) = divide(&upper, &mul_limb(&s, 2), watch)?;
    let mut root = add(&concat(&s, half, &[]), &q);
    let mut remainder = concat(&u, half, &limbs[..half]);
    let square = product(&q, &q, watch)?;
    if compare(&remainder, &square).is_lt() {
        remainder.increase(&root);
        root.decrease(&[1]);
        remainder.increase(&root);
    }
    remainder.decrease(&square);
    Ok(Unchecked::new((root, remainder)))
}

/// A long division by twice the root: adding q to the root s so far takes 2qs + q² off what is left.
///
/// **Lemma: no limb reaches 1.6·BASE, and the last is at most 1 short.** Let ρ be the real root and
/// U ≥ ρ a bound on it, and count in units of the limb being found. Then e = ρ − s is still to be
/// found, and what is left is ρ² − s² = e·(ρ + s). The estimate divides that by 2U, so it is never
/// above e, and it is short of e by
///
/// ```text
/// e·(U − ρ) / U  +  e² / 2U.
/// ```
///
/// U comes from a root of 14 digits or more, so for e < 1.6·BASE the first term is under 10^−4. Two
/// limbs are known from the start. So for the first limb after them e < BASE and U ≥ BASE², and the
/// second term is under ½. For later ones U ≥ BASE³, and it is under 10^−8. With the 10^−7 of the
/// estimate itself and the fraction that it drops, a step leaves e < 1.51, which in units of the
/// next limb is under 1.6·BASE.
///
/// The q² counts toward the load of the columns too: it is under 2q·BASE, and falls on the one
/// column that the factor 2q has missed.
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
            let twice = add(&root, &root);
            if compare(&remainder, &twice).is_gt() {
                remainder.decrease(&twice);
                remainder.decrease(&[1]);
                root.increase(&[1]);
            }
        }
        (root, remainder)
    })
}
