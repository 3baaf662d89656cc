//! Long times one limb, in place.

use crate::natural::carry::{bases_in, reduce, ripple};
use crate::natural::simd::{Threshold, vectorised};
use crate::natural::{BASE, Limb, Natural, WIDE_BASE, trim};

/// From this many limbs the vector kernel repays its set-up.
pub const VECTOR_LIMB_MIN: Threshold = Threshold { avx2: 12, portable: 12 };

impl Natural {
    /// Multiplies by `factor`, which must be below BASE.
    pub fn mul_limb(&mut self, factor: Limb) {
        let limbs = self.make_mut(self.len() + 1);
        limbs.push(0);
        if !VECTOR_LIMB_MIN.reached_by(limbs.len()) {
            let mut carry = 0;
            for limb in limbs.iter_mut() {
                let sum = u64::from(*limb) * u64::from(factor) + carry;
                (*limb, carry) = ((sum % WIDE_BASE) as Limb, sum / WIDE_BASE);
            }
        } else if factor <= BASE / 4 * 3 {
            vectorised!(mul_limbs::<false>(limbs, factor));
        } else {
            vectorised!(mul_limbs::<true>(limbs, factor));
        }
        trim(limbs);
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
