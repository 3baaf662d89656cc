//! The modular power, by sliding windows.
//!
//! Every product is reduced with one reciprocal of the modulus. That needs no division, and
//! unlike Montgomery's method it does not mind a modulus that shares a factor with BASE.

use super::reciprocal::Divisor;
use super::{Digits, Limb, Natural, div_rem, mul};
use crate::error::Result;
use crate::watch::Watch;

/// Wider windows would save under 3% of the products, and hold twice as many powers.
const WINDOW_MAX: usize = 6;

/// Neither the exponent nor the modulus may be zero.
pub fn pow_mod(
    base: &[Limb],
    exponent: &[Limb],
    modulus: &[Limb],
    watch: &mut dyn Watch,
) -> Result<Natural> {
    let bits = Digits::bits(exponent, watch)?;
    let base = div_rem(base.into(), modulus, watch)?.1;
    let divisor = Divisor::new(modulus, modulus.len(), bits.len(), watch)?;
    let mut product = |a: &[Limb], b: &[Limb]| Ok(divisor.div_rem(mul(a, b, watch)?, watch)?.1);

    // A width w costs 2^(w − 1) products for the table, and one for every w + 1 bits.
    let cost = |width: &usize| (1 << (width - 1)) + bits.len() / (width + 1);
    let width = (1..=WINDOW_MAX).min_by_key(cost).unwrap_or(1);
    let square = product(&base, &base)?;
    let mut odd_powers = vec![base];
    for i in 1..1 << (width - 1) {
        odd_powers.push(product(&odd_powers[i - 1], &square)?);
    }

    let mut result = Natural::one();
    let mut rest = &bits[..];
    while let Some(&first) = rest.first() {
        // A lone 0, or the longest window that starts and ends with a 1.
        let reach = if first { width.min(rest.len()) } else { 1 };
        let window;
        (window, rest) = rest.split_at(rest[..reach].iter().rposition(|&bit| bit).unwrap_or(0) + 1);
        for _ in window {
            result = product(&result, &result)?;
        }
        if first {
            let value = window.iter().fold(0, |value, &bit| 2 * value + usize::from(bit));
            result = product(&result, &odd_powers[value / 2])?;
        }
    }
    Ok(result)
}
