//! Sums and differences, as at school: Knuth 4.3.1, algorithms A and S.
//!
//! Two limbs and a carry of 1 sum to less than 2·BASE, so the carry is never more than 1. The same
//! holds for a borrow.

use super::{BASE, Limb, Natural, compare};

#[allow(dead_code, reason = "the default build has its own")]
pub fn add(a: &[Limb], b: &[Limb]) -> Natural {
    let mut sum = Natural::zeros(a.len().max(b.len()) + 1);
    sum.0[..a.len()].copy_from_slice(a);
    let carry = add_into(&mut sum.0, b);
    debug_assert_eq!(carry, 0, "the extra limb holds any carry");
    sum.trim()
}

/// `a` − `b`, where `b` is not the greater.
pub fn sub(a: &[Limb], b: &[Limb]) -> Natural {
    debug_assert!(compare(a, b).is_ge());
    #[cfg(feature = "fast")]
    if let Some(difference) = super::fast::sub(a, b) {
        return difference;
    }
    let mut difference = Natural::from(a);
    sub_from(&mut difference.0, b);
    difference.trim()
}

/// Adds `addend`, which is no longer, to `limbs`. Returns the carry out of the top.
pub fn add_into(limbs: &mut [Limb], addend: &[Limb]) -> Limb {
    let mut carry = 0;
    for (place, limb) in limbs.iter_mut().enumerate() {
        if place >= addend.len() && carry == 0 {
            break;
        }
        let sum = *limb + addend.get(place).unwrap_or(&0) + carry;
        carry = Limb::from(sum >= BASE);
        *limb = sum - carry * BASE;
    }
    carry
}

/// Subtracts `subtrahend`, which is no longer, from `limbs`. Returns the borrow out of the top.
pub fn sub_from(limbs: &mut [Limb], subtrahend: &[Limb]) -> Limb {
    let mut borrow = 0;
    for (place, limb) in limbs.iter_mut().enumerate() {
        let owed = subtrahend.get(place).unwrap_or(&0) + borrow;
        borrow = Limb::from(*limb < owed);
        *limb = *limb + borrow * BASE - owed;
    }
    borrow
}
