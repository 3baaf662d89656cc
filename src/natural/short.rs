//! Long times short and long over short, in place.

use super::carry::{bases_in, reduce, ripple};
use super::vector::vectorised;
use super::{BASE, Limb, Natural, WIDE_BASE};

/// From this many limbs division by blocks wins; found with `tools/bench --crossover`.
pub const BLOCK_DIVISION_MIN: usize = 18;

/// Limbs in a block. With a divisor of 2^31, six limbs and a remainder, each times a residue,
/// still sum to less than 2^64.
const BLOCK: usize = 6;

impl Natural {
    /// Multiplies by `factor`, which must be below BASE.
    pub fn mul_limb(&mut self, factor: Limb) {
        if factor != 1 {
            self.0.push(0);
            let limbs = &mut self.0[..];
            vectorised(
                #[inline(always)]
                || {
                    if factor <= BASE / 4 * 3 {
                        mul_limbs::<false>(limbs, factor)
                    } else {
                        mul_limbs::<true>(limbs, factor)
                    }
                },
            );
            self.trim();
        }
    }

    /// Divides by `divisor`, from 1 to 2^31, and returns the remainder.
    pub fn div_limb(&mut self, divisor: u32) -> u32 {
        let remainder = match u64::from(divisor) {
            1 => 0,
            divisor if self.len() >= BLOCK_DIVISION_MIN => div_blocks(&mut self.0, divisor),
            divisor => div_run(&mut self.0, 0, |value| (value / divisor, value % divisor)),
        };
        self.trim();
        remainder as u32
    }
}

/// The top limb must be zero. See `carry` for why no limb waits for the one below.
#[inline(always)]
fn mul_limbs<const CARRIES_TWO: bool>(limbs: &mut [Limb], factor: Limb) {
    let ratio = ((u64::from(factor) << 32) / WIDE_BASE) as u32;
    let (mut from_below, mut below, mut largest) = (0, 0, 0);
    for limb in limbs.iter_mut() {
        // Short of limb·factor / BASE by less than 1.25, so `sum` is below 1.25·BASE + factor.
        let upward = ((u64::from(*limb) * u64::from(ratio)) >> 32) as Limb;
        let sum = limb.wrapping_mul(factor).wrapping_sub(upward.wrapping_mul(BASE)) + from_below;
        *limb = if CARRIES_TWO {
            reduce(reduce(sum, BASE), BASE) + bases_in(below)
        } else {
            reduce(sum, BASE) + Limb::from(below >= BASE)
        };
        (from_below, below) = (upward, sum);
        largest = largest.max(*limb);
    }
    if largest >= BASE {
        ripple(limbs);
    }
}

/// Short division as at school, from the top limb down, starting with `remainder`.
#[inline(always)]
fn div_run(limbs: &mut [Limb], mut remainder: u64, div_rem: impl Fn(u64) -> (u64, u64)) -> u64 {
    for limb in limbs.iter_mut().rev() {
        let quotient;
        (quotient, remainder) = div_rem(remainder * WIDE_BASE + u64::from(*limb));
        *limb = quotient as Limb;
    }
    remainder
}

/// In short division each limb waits for the remainder of the one above. Here the remainder
/// below a block comes straight from its limbs and the residues of BASE^i, so the processor
/// works on several blocks at once.
fn div_blocks(limbs: &mut [Limb], divisor: u64) -> u64 {
    let inverse = u128::from(u64::MAX / divisor);
    let div_rem = |value: u64| {
        // `inverse` is short of 2^64 / divisor by at most 1, so this is short by at most 1 too.
        let quotient = ((u128::from(value) * inverse) >> 64) as u64;
        let rest = value - quotient * divisor;
        (quotient + u64::from(rest >= divisor), rest.min(rest.wrapping_sub(divisor)))
    };
    let mut residues = [1; BLOCK + 1];
    for i in 1..=BLOCK {
        residues[i] = div_rem(residues[i - 1] * WIDE_BASE).1;
    }
    let mut remainder = 0;
    let mut blocks = limbs.rchunks_exact_mut(BLOCK);
    for block in &mut blocks {
        let own: u64 = block.iter().zip(residues).map(|(&limb, r)| u64::from(limb) * r).sum();
        div_run(block, remainder, div_rem);
        remainder = div_rem(remainder * residues[BLOCK] + own).1;
    }
    div_run(blocks.into_remainder(), remainder, div_rem)
}
