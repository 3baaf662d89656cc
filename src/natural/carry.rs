//! Carrying without a chain.
//!
//! A carry that ripples makes each limb wait for the one below, which no vector unit can speed
//! up. So every kernel here and in `add` and `mul::limb` works out a limb's carry from that limb's
//! own column, and hands it to the next limb only. Rarely, that leaves a limb just past BASE;
//! the kernel notices, and [`ripple`] mends it. The value is the same at every stage.
//!
//! The loops remember the sum below and take its carry from it again, because the compiler does
//! not vectorise a loop that remembers the carry itself.

use super::{BASE, Limb, WIDE_BASE};

/// Columns given to [`carry_columns`] stay below this.
const COLUMN_BOUND: u64 = 3 * WIDE_BASE * WIDE_BASE;

/// Subtracts `bound` once if `x` has reached it.
#[inline(always)]
pub fn reduce(x: u32, bound: u32) -> u32 {
    x.min(x.wrapping_sub(bound))
}

/// `x` / BASE, but no more than 2.
#[inline(always)]
pub fn bases_in(x: u32) -> Limb {
    Limb::from(x >= BASE) + Limb::from(x >= 2 * BASE)
}

/// Brings every limb below BASE, and returns what leaves the top.
pub fn ripple(limbs: &mut [Limb]) -> Limb {
    let mut carry = 0;
    for limb in limbs {
        let sum = *limb + carry;
        (*limb, carry) = (sum % BASE, sum / BASE);
    }
    carry
}

/// Writes the sum of `columns[i]`·BASE^i to `out`, dropping what does not fit.
#[inline(always)]
pub fn carry_columns(columns: impl Iterator<Item = u64>, out: &mut [Limb]) {
    const RATIO: u64 = (1 << 61) / WIDE_BASE;
    let (mut from_below, mut below, mut largest) = (0, 0, 0);
    for (limb, column) in out.iter_mut().zip(columns) {
        debug_assert!(column < COLUMN_BOUND);
        // Short of column / BASE by less than 3. Both factors fit 32 bits, as vector units want.
        let upward = ((u64::from((column >> 30) as u32) * RATIO) >> 31) as u32;
        let rest = (column as u32).wrapping_sub(upward.wrapping_mul(BASE));
        let sum = reduce(reduce(rest, BASE), BASE) + from_below;
        *limb =
            reduce(reduce(sum, 2 * BASE), BASE) + bases_in(below) + Limb::from(below >= 3 * BASE);
        (from_below, below) = (upward + bases_in(rest), sum);
        largest = largest.max(*limb);
    }
    if largest >= BASE {
        ripple(out);
    }
}
