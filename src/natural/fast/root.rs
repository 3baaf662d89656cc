//! The integer square root: a limb at a time if it is short, and otherwise by Newton steps that
//! each double the length.
//!
//! Write n = top·H² + a1·H + a0, and let top = s² + r. One Newton step from s·H gives s·H + q,
//! where r·H + a1 = q·2s + u, and leaves the remainder u·H + a0 − q² (Zimmermann's form).
//! The step never falls short. With s ≥ H we have q ≤ H, so q² is less than twice the root and
//! it is at most one too large, which shows as a negative remainder.

use super::carry::{LANES, ripple};
use super::columns::pad;
use super::lazy_division::{BLOCK, Estimator, OWED_MAX, far_block};
use super::linear::mul_limb;
use super::product::product;
use super::quotient::div_rem;
use super::simd::Threshold;
use super::{leading, split, times};
use crate::error::Result;
use crate::natural::buffer::with_columns;
use crate::natural::check::{Pair, Unchecked};
use crate::natural::{BASE, Limb, Natural, WIDE_BASE, add, compare, concat, sub};
use crate::watch::{Unwatched, Watch};

/// From this many limbs under the root a Newton step wins.
pub const NEWTON_ROOT_MIN: Threshold = Threshold { avx2: 2800, portable: 2800 };

/// The bounds in the lemma of [`limb_by_limb`]: on the fourth limb of a root, and on later ones.
const LIMB_MAX: u64 = WIDE_BASE / 10 * 16;
const LATER_LIMB_MAX: u64 = WIDE_BASE + 200_000;

/// The most limbs in such a root, and so the most products in a column.
const LENGTH_MAX: usize = 1500;

const _: () = assert!((LENGTH_MAX as u64 + 1) * (LIMB_MAX * LIMB_MAX / WIDE_BASE) < OWED_MAX);
const _: () = assert!(NEWTON_ROOT_MIN.most() <= 2 * LENGTH_MAX);

pub fn sqrt(limbs: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    if limbs.len() <= 4 {
        return Ok(Natural::from_pairs(leading(limbs, limbs.len()).isqrt()));
    }
    if NEWTON_ROOT_MIN.reached_by(limbs.len()) {
        return Ok(root_and_remainder(limbs, watch)?.0);
    }
    limb_by_limb(limbs, watch)
}

/// For five limbs or more.
pub fn root_and_remainder(limbs: &[Limb], watch: &mut dyn Watch) -> Result<Pair> {
    if NEWTON_ROOT_MIN.reached_by(limbs.len()) {
        return newton_step(limbs, watch)?.root_of(limbs, watch);
    }
    let root = limb_by_limb(limbs, watch)?;
    let remainder = sub(limbs, &product(&root, &root, watch)?);
    Ok((root, remainder))
}

fn newton_step(limbs: &[Limb], watch: &mut dyn Watch) -> Result<Unchecked<Pair>> {
    // H is BASE^half. The top keeps more than 2·half limbs, which makes s ≥ H.
    let half = (limbs.len() - 1) / 4;
    let (s, r) = root_and_remainder(&limbs[2 * half..], watch)?;
    let upper = concat(&r, half, &limbs[half..2 * half]);
    let (q, u) = div_rem(&upper, &mul_limb(&s, 2), watch)?;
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
/// Like `lazy_division` it is this project's own method, and is not checked but in debug builds.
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
/// second term is under ½. For later ones U ≥ BASE³, and it is under 10^−8. With the 10^−5 of the
/// estimate itself and the fraction that it drops, a step leaves e < 1.51, which in units of the
/// next limb is under 1.51·BASE. Only the fourth limb can be so large: later ones stay under
/// 1.0002·BASE. So 16 products of a column come to under 17.1·BASE², as `columns` asks.
///
/// As in `lazy_division`, only the top of what is left is worked out.
fn limb_by_limb(limbs: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    let (length, top) = (limbs.len().div_ceil(2), leading(limbs, 4));
    debug_assert!(length <= LENGTH_MAX);
    watch.progress(length * length / 4)?;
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
    let (base, third) = (i128::from(BASE), length - 3);
    let estimator = Estimator::new(2 * bound);
    let (mut top, mut head) = (left as i128 * base * base, i128::from(start) * base);
    top += leading(&limbs[..2 * third + 2], 2) as i128;
    let root = Natural::build(length, |root| {
        root[third + 1..].copy_from_slice(&split(start));
        // Only the third limb's own square reaches the top.
        root[third] = estimator.limb(top);
        let q = i128::from(root[third]);
        (top, head) = (top - q * (2 * head + q), head + q);
        top = lower_limbs(&mut root[..third], &limbs[third..], top, 2 * head, &estimator);
        ripple(root);
    });
    let fits = |root: &[Limb], watch: &mut dyn Watch| -> Result<bool> {
        Ok(compare(&product(root, root, watch)?, limbs).is_le())
    };
    // The next square is 2·root + 1 further on. The top mostly rules that out.
    let is_short = top >= 2 * head && fits(&add(&root, &[1]), watch)?;
    let root = if is_short { add(&root, &[1]) } else { root };
    debug_assert!(fits(&root, &mut Unwatched)? && !fits(&add(&root, &[1]), &mut Unwatched)?);
    Ok(root)
}

/// Finds the limbs below the third, and brings down one of `limbs` for each. Returns the last top.
///
/// What a column owes is the middle column of the square of those found so far. After the first few,
/// limbs come in blocks, and the products between earlier blocks are summed by the vector unit.
#[inline(always)]
fn lower_limbs(
    root: &mut [Limb],
    limbs: &[Limb],
    mut top: i128,
    twice: i128,
    estimator: &Estimator,
) -> i128 {
    let length = root.len();
    let mut step = |root: &mut [Limb], place: usize, owed: i128| {
        debug_assert!(owed / i128::from(BASE) < (OWED_MAX - LIMB_MAX).into());
        top = top * i128::from(BASE) + (i128::from(limbs[place]) - owed);
        root[place] = estimator.limb(top);
        let most = if place + 1 == length { LIMB_MAX } else { LATER_LIMB_MAX };
        debug_assert!(u64::from(root[place]) < most);
        top -= i128::from(root[place]) * twice;
    };
    let blocks = length.saturating_sub(2 * BLOCK) / BLOCK;
    for place in (blocks * BLOCK..length).rev() {
        let (lower, upper) = root[place + 1..].split_at((length - place - 1) / 2);
        let own = if upper.len() > lower.len() { mirrored(&upper[..1], &upper[..1]) } else { 0 };
        let owed = 2 * mirrored(lower, upper) + own;
        step(root, place, owed);
    }
    if blocks > 0 {
        with_columns(LANES + length + LANES, |padded| {
            for end in (1..=blocks).rev().map(|count| count * BLOCK) {
                let known = &root[end..];
                pad(known, padded);
                let [sums, upward] =
                    far_block(known, &padded[..LANES + known.len() + LANES], known.len() - BLOCK);
                for (i, place) in (end - BLOCK..end).enumerate().rev() {
                    let inner = i128::from(sums[i]) + i128::from(upward[i]) * i128::from(BASE);
                    let owed = 2 * mirrored(&root[place + 1..end], root) + inner;
                    step(root, place, owed);
                }
            }
        });
    }
    top
}

/// The first of `lower` times the last of `upper`, plus the second times the last but one, and so on.
#[inline(always)]
fn mirrored(lower: &[Limb], upper: &[Limb]) -> i128 {
    let product = |(&a, &b): (&Limb, &Limb)| i128::from(times(a, b));
    lower.iter().zip(upper.iter().rev()).map(product).sum()
}
