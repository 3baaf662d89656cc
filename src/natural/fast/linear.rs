//! Work in one pass: sums, differences, and products by a limb.
//!
//! No limb waits for the carry from the one below, so each loop runs in a vector unit. `carry`
//! says why that is right.

use super::carry::{bases_in, reduce, ripple};
use super::simd::{Threshold, vectorised};
use super::{by_length, high_half, times};
use crate::natural::add::{add_into, sub_from};
use crate::natural::{BASE, Limb, Natural, WIDE_BASE};

/// From this many limbs the vector kernel repays its set-up.
pub const VECTOR_SUM_MIN: Threshold = Threshold { avx2: 32, portable: 16 };

pub fn add(a: &[Limb], b: &[Limb]) -> Natural {
    let (short, long) = by_length(a, b);
    Natural::build(long.len() + 1, |out| {
        let (shared, above) = out.split_at_mut(short.len());
        let mut carry = 0;
        if VECTOR_SUM_MIN.reached_by(short.len()) {
            carry = vectorised!(add_equal(long, short, shared));
        } else {
            for ((out, a), b) in shared.iter_mut().zip(long).zip(short) {
                *out = reduce(a + b + carry, BASE);
                carry = Limb::from(a + b + carry >= BASE);
            }
        }
        above[long.len() - short.len()] = 0;
        if long.len() > short.len() {
            above[..long.len() - short.len()].copy_from_slice(&long[short.len()..]);
        }
        add_into(above, &[carry]);
    })
}

pub fn sub(a: &[Limb], b: &[Limb]) -> Option<Natural> {
    if !VECTOR_SUM_MIN.reached_by(a.len()) {
        return None;
    }
    Some(Natural::build(a.len(), |out| {
        let (shared, above) = out.split_at_mut(b.len());
        above.copy_from_slice(&a[b.len()..]);
        if vectorised!(sub_equal(a, b, shared)) != 0 {
            // The borrow goes no further than the first limb that is not zero.
            let end = super::low_zeros(above) + 1;
            sub_from(&mut above[..end], &[1]);
        }
    }))
}

/// Returns the carry out of the top.
#[inline(always)]
fn add_equal(a: &[Limb], b: &[Limb], out: &mut [Limb]) -> Limb {
    let (mut below, mut largest) = (0, 0);
    for ((out, a), b) in out.iter_mut().zip(a).zip(b) {
        let sum = a + b;
        *out = reduce(sum, BASE) + Limb::from(below >= BASE);
        below = sum;
        largest = largest.max(*out);
    }
    Limb::from(below >= BASE) + if largest >= BASE { ripple(out) } else { 0 }
}

/// Returns the borrow out of the top.
#[inline(always)]
fn sub_equal(a: &[Limb], b: &[Limb], out: &mut [Limb]) -> Limb {
    let (mut below, mut largest) = (BASE, 0);
    for ((out, a), b) in out.iter_mut().zip(a).zip(b) {
        let lifted = a + BASE - b;
        *out = reduce(lifted, BASE).wrapping_sub(Limb::from(below < BASE));
        below = lifted;
        largest = largest.max(*out);
    }
    if largest < BASE {
        return Limb::from(below < BASE);
    }
    // A limb has wrapped round to −1, which is rare enough to start again, the plain way.
    out.copy_from_slice(&a[..out.len()]);
    sub_from(out, b)
}

/// `limbs`·`factor`, for a factor below BASE.
pub fn mul_limb(limbs: &[Limb], factor: Limb) -> Natural {
    Natural::build(limbs.len() + 1, |out| {
        if factor <= BASE / 4 * 3 {
            vectorised!(mul_limbs::<false>(limbs, factor, out));
        } else {
            vectorised!(mul_limbs::<true>(limbs, factor, out));
        }
    })
}

/// `ratio` is factor/BASE in units of 2^−32, short by under 1. A limb is below 2^30, so `upward` is
/// short of limb·factor/BASE by under 1.25, and `sum` is below 1.25·BASE + factor. That is less
/// than 3·BASE, and for a factor up to ¾·BASE less than 2·BASE.
#[inline(always)]
fn mul_limbs<const CARRIES_TWO: bool>(limbs: &[Limb], factor: Limb, out: &mut [Limb]) {
    let ratio = ((u64::from(factor) << 32) / WIDE_BASE) as u32;
    let (mut from_below, mut below, mut largest) = (0, 0, 0);
    for (out, limb) in out.iter_mut().zip(limbs) {
        let upward = high_half(times(*limb, ratio));
        let sum = limb.wrapping_mul(factor).wrapping_sub(upward.wrapping_mul(BASE)) + from_below;
        *out = if CARRIES_TWO {
            reduce(reduce(sum, BASE), BASE) + bases_in(below)
        } else {
            reduce(sum, BASE) + Limb::from(below >= BASE)
        };
        from_below = upward;
        below = sum;
        largest = largest.max(*out);
    }
    out[limbs.len()] = from_below + bases_in(below);
    if largest >= BASE {
        ripple(out);
    }
}
