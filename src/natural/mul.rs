//! Products and powers: as at school for short factors, and by Karatsuba's method for long ones.

use super::add::add_into;
use super::{KARATSUBA_MIN, Limb, Natural, WIDE_BASE, add, high, low, sub, to_u128};
use crate::error::Result;
use crate::watch::Watch;

pub fn mul(a: &[Limb], b: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    #[cfg(feature = "fast")]
    if let Some(product) = super::fast::mul(short, long, watch)? {
        return Ok(product);
    }
    if short.len() >= KARATSUBA_MIN {
        return karatsuba(short, long, watch);
    }
    watch.progress(short.len() * long.len())?;
    Ok(schoolbook(short, long))
}

/// `limbs`·`factor`, for a factor below BASE.
pub fn mul_limb(limbs: &[Limb], factor: Limb) -> Natural {
    schoolbook(&[factor], limbs)
}

/// Knuth 4.3.1, algorithm M: adds a row for each limb of `short`.
///
/// With B for BASE, a step sums to at most (B − 1)² + (B − 1) + (B − 1) = B² − 1. So it fits 64
/// bits, and its carry is a limb again.
pub fn schoolbook(short: &[Limb], long: &[Limb]) -> Natural {
    let mut product = Natural::zeros(short.len() + long.len());
    for (row, &factor) in short.iter().enumerate() {
        let mut carry = 0;
        for (out, &limb) in product.0[row..].iter_mut().zip(long) {
            let sum = u64::from(factor) * u64::from(limb) + u64::from(*out) + carry;
            debug_assert!(sum < WIDE_BASE * WIDE_BASE);
            *out = (sum % WIDE_BASE) as Limb;
            carry = sum / WIDE_BASE;
        }
        product.0[row + long.len()] = carry as Limb;
    }
    product.trim()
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

/// The binary method: Knuth 4.6.3. A power is the square of that with half the exponent, times the
/// base if the exponent is odd. One that surely fits 128 bits is left to the machine.
pub fn pow(base: &[Limb], exponent: u64, watch: &mut dyn Watch) -> Result<Natural> {
    match (to_u128(base), exponent) {
        (_, 0) => return Ok(Natural::from_u128(1)),
        (_, 1) => return Ok(base.into()),
        (Some(short), ..=128) if u64::from(128 - short.leading_zeros()) * exponent <= 128 => {
            return Ok(Natural::from_u128(short.pow(exponent as u32)));
        }
        _ => {}
    }
    let half = pow(base, exponent / 2, watch)?;
    let square = mul(&half, &half, watch)?;
    if exponent % 2 == 1 { mul(&square, base, watch) } else { Ok(square) }
}
