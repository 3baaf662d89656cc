//! Sums and differences, in place. See `carry` for why no limb waits for the one below.

use super::carry::{reduce, ripple};
use super::vector::vectorised;
use super::{BASE, Limb, Natural};

impl Natural {
    pub fn add(&mut self, other: &[Limb]) {
        if self.len() < other.len() {
            self.0.resize(other.len(), 0);
        }
        let carry = add_into(&mut self.0, other);
        if carry != 0 {
            self.0.push(carry);
        }
    }

    /// Subtracts `other`, which must not be greater.
    pub fn sub(&mut self, other: &[Limb]) {
        let borrow = sub_from(&mut self.0, other);
        debug_assert_eq!(borrow, 0);
        self.trim();
    }
}

/// Adds `other`, which must not be longer, and returns the carry out of the top.
pub fn add_into(limbs: &mut [Limb], other: &[Limb]) -> Limb {
    let (shared, above) = limbs.split_at_mut(other.len());
    let mut carry = vectorised(
        #[inline(always)]
        || add_equal(shared, other),
    );
    for limb in above {
        if carry == 0 {
            break;
        }
        (*limb, carry) = if *limb == BASE - 1 { (0, 1) } else { (*limb + 1, 0) };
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

/// Subtracts `other`, which must not be longer, and returns the borrow out of the top.
pub fn sub_from(limbs: &mut [Limb], other: &[Limb]) -> Limb {
    let (shared, above) = limbs.split_at_mut(other.len());
    let mut borrow = vectorised(
        #[inline(always)]
        || sub_equal(shared, other),
    );
    for limb in above {
        if borrow == 0 {
            break;
        }
        (*limb, borrow) = if *limb == 0 { (BASE - 1, 1) } else { (*limb - 1, 0) };
    }
    borrow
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
    Limb::from(below < BASE) + if largest >= BASE { ripple_borrows(limbs) } else { 0 }
}

/// Mends limbs that have wrapped round to −1, and returns the borrow out of the top.
fn ripple_borrows(limbs: &mut [Limb]) -> Limb {
    let mut borrow = 0;
    for limb in limbs {
        let difference = limb.wrapping_sub(borrow);
        borrow = Limb::from(difference >= BASE);
        *limb = difference.wrapping_add(borrow * BASE);
    }
    borrow
}
