//! Carrying without a chain.
//!
//! A carry that ripples makes each limb wait for the one below, which no vector unit can speed
//! up. So every kernel here and in `add` and `short` works out a limb's carry from that limb's
//! own column, and hands it to the next limb only. Rarely, that leaves a limb just past BASE;
//! the kernel notices, and [`ripple`] mends it. The value is the same at every stage.

use super::{BASE, Limb, WIDE_BASE};

/// Columns given to [`carry_columns`] stay below this.
pub const COLUMN_BOUND: u64 = 3 * WIDE_BASE * WIDE_BASE;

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
    let (mut from_below, mut carry, mut largest) = (0, 0, 0);
    for (limb, column) in out.iter_mut().zip(columns) {
        debug_assert!(column < COLUMN_BOUND);
        // Short of column / BASE by less than 3. Both factors fit 32 bits, as vector units want.
        let upward = (u64::from((column >> 30) as u32) * RATIO >> 31) as u32;
        let rest = (column as u32).wrapping_sub(upward.wrapping_mul(BASE));
        let (rest_carry, below_carry) = (rest / BASE, from_below / BASE);
        let sum = rest % BASE + from_below % BASE;
        let sum_carry = u32::from(sum >= BASE);
        *limb = sum - sum_carry * BASE + carry;
        (from_below, carry) = (upward, rest_carry + below_carry + sum_carry);
        largest = largest.max(*limb);
    }
    if largest >= BASE {
        ripple(out);
    }
}
