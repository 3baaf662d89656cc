//! Long over one word.
//!
//! In short division each limb waits for the remainder of the one above. Here the remainder below
//! a block of limbs comes straight from those limbs and the residues of BASE^i, so the processor
//! works on several blocks at once. Within a block it is short division.

use super::simd::Threshold;
use crate::natural::{Limb, Natural, WIDE_BASE};

/// From this many limbs division by blocks wins.
pub const BLOCK_DIVISION_MIN: Threshold = Threshold { avx2: 18, portable: 18 };

/// With a divisor up to 2^31, a block's limbs and a remainder, each times a residue, sum to less
/// than 6·2^61 + 2^62 = 2^64.
const BLOCK: usize = 6;

/// The quotient and the remainder, for a divisor from 1 to 2^31.
#[inline]
pub fn div_limb(dividend: &[Limb], divisor: u32) -> (Natural, u32) {
    let (divisor, mut remainder) = (u64::from(divisor), 0);
    let quotient = Natural::build(dividend.len(), |out| {
        remainder = if BLOCK_DIVISION_MIN.reached_by(dividend.len()) {
            div_blocks(dividend, divisor, out)
        } else {
            div_run(dividend, 0, out, |value| (value / divisor, value % divisor))
        };
    });
    (quotient, remainder as u32)
}

/// Short division as at school, from the top limb down, starting with `remainder`.
#[inline]
fn div_run(
    limbs: &[Limb],
    mut remainder: u64,
    out: &mut [Limb],
    div_rem: impl Fn(u64) -> (u64, u64),
) -> u64 {
    for (out, &limb) in out.iter_mut().zip(limbs).rev() {
        let quotient;
        (quotient, remainder) = div_rem(remainder * WIDE_BASE + u64::from(limb));
        *out = quotient as Limb;
    }
    remainder
}

#[inline(never)]
fn div_blocks(limbs: &[Limb], divisor: u64, out: &mut [Limb]) -> u64 {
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
    for (block, out) in limbs.rchunks_exact(BLOCK).zip(out.rchunks_exact_mut(BLOCK)) {
        let own: u64 = block.iter().zip(residues).map(|(&limb, r)| u64::from(limb) * r).sum();
        div_run(block, remainder, out, div_rem);
        remainder = div_rem(remainder * residues[BLOCK] + own).1;
    }
    div_run(&limbs[..limbs.len() % BLOCK], remainder, out, div_rem)
}
