//! Long over one word, in place.

use crate::natural::simd::Threshold;
use crate::natural::{Limb, Natural, WIDE_BASE, trim};

/// From this many limbs division by blocks wins.
pub const BLOCK_DIVISION_MIN: Threshold = Threshold { avx2: 18, portable: 18 };

/// The largest divisor. With it, a block's limbs and a remainder, each times a residue, still sum
/// to less than 2^64.
pub const DIVISOR_MAX: u32 = 1 << 31;
const BLOCK: usize = 6;

impl Natural {
    /// Divides by `divisor`, from 1 to `DIVISOR_MAX`, and returns the remainder.
    pub fn div_limb(&mut self, divisor: u32) -> u32 {
        let limbs = self.make_mut(0);
        let remainder = match u64::from(divisor) {
            1 => 0,
            divisor if BLOCK_DIVISION_MIN.reached_by(limbs.len()) => div_blocks(limbs, divisor),
            divisor => div_run(limbs, 0, |value| (value / divisor, value % divisor)),
        };
        trim(limbs);
        remainder as u32
    }
}

/// Short division as at school, from the top limb down, starting with `remainder`.
#[inline]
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
