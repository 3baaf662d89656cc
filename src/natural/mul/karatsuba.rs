//! Karatsuba's product: three products of half the length in place of four.
//!
//! With a = a1·H + a0 and b = b1·H + b0, the middle term a1·b0 + a0·b1 of the product equals
//! (a0 + a1)(b0 + b1) − a0·b0 − a1·b1.

use crate::error::Result;
use crate::natural::add::add_into;
use crate::natural::{Limb, Natural, high, low, mul};
use crate::watch::Watch;

pub fn product(short: &[Limb], long: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    let half = long.len().div_ceil(2);
    let folded = |limbs| {
        let mut sum = Natural::from(low(limbs, half));
        sum.add(high(limbs, half));
        sum
    };
    let lower = mul(low(short, half), low(long, half), watch)?;
    let upper = mul(high(short, half), high(long, half), watch)?;
    let mut middle = mul(&folded(short), &folded(long), watch)?;
    middle.sub(&lower);
    middle.sub(&upper);
    Ok(Natural::build(short.len() + long.len(), |out| {
        out.fill(0);
        out[..lower.len()].copy_from_slice(&lower);
        add_into(&mut out[half..], &middle);
        add_into(&mut out[(2 * half).min(short.len() + long.len())..], &upper);
    }))
}
