//! Products and powers: as at school for short factors, and by Karatsuba's method for long ones.

use super::add::add_into;
use super::{KARATSUBA_MIN, Limb, Natural, WIDE_BASE, add, high, low, sub};
use crate::error::Result;
use crate::watch::{Unwatched, Watch};

pub fn mul(a: &[Limb], b: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    #[cfg(feature = "fast")]
    if let Some(product) = super::fast::mul(short, long, watch)? {
        return Ok(product);
    }
    if short.len() >= KARATSUBA_MIN {
        return karatsuba(short, long, watch);
    }
    schoolbook(short, long, watch)
}

/// `limbs`·`factor`, for a factor below BASE.
pub fn mul_limb(limbs: &[Limb], factor: Limb) -> Natural {
    schoolbook(&[factor], limbs, &mut Unwatched).expect("nothing cancels it")
}

/// Knuth 4.3.1, algorithm M: adds a row for each limb of `short`.
///
/// With B for BASE, a step sums to at most (B − 1)² + (B − 1) + (B − 1) = B² − 1. So it fits 64
/// bits, and its carry is a limb again.
pub fn schoolbook(short: &[Limb], long: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    let mut product = Natural::zeros(short.len() + long.len());
    for (row, &factor) in short.iter().enumerate() {
        watch.progress(long.len())?;
        let mut carry = 0;
        for (out, &limb) in product.0[row..].iter_mut().zip(long) {
            let sum = u64::from(factor) * u64::from(limb) + u64::from(*out) + carry;
            debug_assert!(sum < WIDE_BASE * WIDE_BASE);
            *out = (sum % WIDE_BASE) as Limb;
            carry = sum / WIDE_BASE;
        }
        product.0[row + long.len()] = carry as Limb;
    }
    Ok(product.trim())
}

/// Knuth 4.3.3, part A: three products of half the length in place of four.
///
/// Split both factors at H = BASE^half, so that a = a1·H + a0 and b = b1·H + b0. Then
///
/// ```text
/// a·b = a1·b1·H² + middle·H + a0·b0,  where  middle = (a0 + a1)(b0 + b1) − a0·b0 − a1·b1.
/// ```
///
/// If `a` is so short that a1 is zero, the middle is a0·b1, and two products will do.
pub fn karatsuba(a: &[Limb], b: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    debug_assert!(a.len() <= b.len());
    let half = b.len().div_ceil(2);
    let (a0, a1) = (low(a, half), high(a, half));
    let (b0, b1) = (low(b, half), high(b, half));
    let lower = mul(a0, b0, watch)?;
    let upper = mul(a1, b1, watch)?;
    let middle = if a1.is_empty() {
        mul(a0, b1, watch)?
    } else {
        let all_four = mul(&add(a0, a1), &add(b0, b1), watch)?;
        sub(&sub(&all_four, &lower), &upper)
    };
    let mut product = Natural::zeros(2 * half + b.len());
    for (term, place) in [(lower, 0), (middle, half), (upper, 2 * half)] {
        let carry = add_into(&mut product.0[place..], &term);
        debug_assert_eq!(carry, 0, "no term is more than the whole product");
    }
    Ok(product.trim())
}

/// The binary method, from the exponent's top bit down: Knuth 4.6.3. If p is the base to the bits
/// so far, then p² appends a 0 to those bits, and p² times the base appends a 1.
#[allow(dead_code, reason = "the default build has its own")]
pub fn pow(base: &[Limb], exponent: u64, watch: &mut dyn Watch) -> Result<Natural> {
    let Some(top_bit) = exponent.checked_ilog2() else { return Ok(Natural::from_u128(1)) };
    let mut power = Natural::from(base);
    for bit in (0..top_bit).rev() {
        power = mul(&power, &power, watch)?;
        if (exponent >> bit) & 1 == 1 {
            power = mul(&power, base, watch)?;
        }
    }
    Ok(power)
}
