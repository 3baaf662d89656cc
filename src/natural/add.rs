//! Sums and differences, in place. A few limbs carry one to the next, as at school. For more,
//! see `carry` for why no limb waits for the one below.

use super::carry::{reduce, ripple};
use super::simd::{Threshold, vectorised};
use super::{BASE, Limb, Natural, trim};

/// From this many limbs the vector kernels repay their set-up.
pub const VECTOR_SUM_MIN: Threshold = Threshold { avx2: 32, portable: 16 };

impl Natural {
    #[inline]
    pub fn add(&mut self, other: &[Limb]) {
        let length = self.len().max(other.len());
        let limbs = self.make_mut(length + 1);
        limbs.resize(length, 0);
        if add_into(limbs, other) != 0 {
            limbs.push(1);
        }
    }

    /// Subtracts `other`, which must not be greater.
    #[inline]
    pub fn sub(&mut self, other: &[Limb]) {
        let limbs = self.make_mut(0);
        let borrow = sub_from(limbs, other);
        debug_assert_eq!(borrow, 0);
        trim(limbs);
    }
}

/// Adds `other`, which must not be longer, and returns the carry out of the top.
#[inline]
pub fn add_into(limbs: &mut [Limb], other: &[Limb]) -> Limb {
    let step = |limb: &mut Limb, addend: Limb| {
        let sum = *limb + addend;
        *limb = reduce(sum, BASE);
        Limb::from(sum >= BASE)
    };
    carry_through(limbs, other, step, |limbs| vectorised!(add_equal(limbs, other)))
}

/// Subtracts `other`, which must not be longer, and returns the borrow out of the top.
#[inline]
pub fn sub_from(limbs: &mut [Limb], other: &[Limb]) -> Limb {
    carry_through(limbs, other, sub_step, |limbs| vectorised!(sub_equal(limbs, other)))
}

fn sub_step(limb: &mut Limb, subtrahend: Limb) -> Limb {
    let lifted = limb.wrapping_add(BASE) - subtrahend;
    *limb = reduce(lifted, BASE);
    Limb::from(lifted < BASE)
}

/// `step` changes one limb and `kernel` as many as `other` has. Each returns its carry.
#[inline]
fn carry_through(
    limbs: &mut [Limb],
    other: &[Limb],
    step: impl Fn(&mut Limb, Limb) -> Limb,
    kernel: impl FnOnce(&mut [Limb]) -> Limb,
) -> Limb {
    let (shared, above) = limbs.split_at_mut(other.len());
    let mut carry = if VECTOR_SUM_MIN.reached_by(other.len()) {
        kernel(shared)
    } else {
        shared.iter_mut().zip(other).fold(0, |carry, (limb, other)| step(limb, other + carry))
    };
    for limb in above {
        if carry == 0 {
            break;
        }
        carry = step(limb, carry);
    }
    carry
}

#[inline(always)]
fn add_equal(limbs: &mut [Limb], other: &[Limb]) -> Limb {
    let (mut below, mut largest) = (0, 0);
    for (limb, &addend) in limbs.iter_mut().zip(other) {
        let sum = *limb + addend;
        *limb = reduce(sum, BASE) + Limb::from(below >= BASE);
        below = sum;
        largest = largest.max(*limb);
    }
    Limb::from(below >= BASE) + if largest >= BASE { ripple(limbs) } else { 0 }
}

#[inline(always)]
fn sub_equal(limbs: &mut [Limb], other: &[Limb]) -> Limb {
    let (mut below, mut largest) = (BASE, 0);
    for (limb, &subtrahend) in limbs.iter_mut().zip(other) {
        let lifted = *limb + BASE - subtrahend;
        *limb = reduce(lifted, BASE).wrapping_sub(Limb::from(below < BASE));
        below = lifted;
        largest = largest.max(*limb);
    }
    // A limb may have wrapped round to −1.
    let mend = |limbs: &mut [Limb]| limbs.iter_mut().fold(0, |borrow, limb| sub_step(limb, borrow));
    Limb::from(below < BASE) + if largest >= BASE { mend(limbs) } else { 0 }
}
