//! The modular power, by sliding windows.
//!
//! A long modulus reduces all long products with one reciprocal. Unlike Montgomery's method, that
//! does not mind a modulus that shares a factor with BASE.

use super::barrett::Divisor;
use super::quotient::divide_by;
use super::simd::Threshold;
use crate::error::Result;
use crate::natural::{Digits, Limb, Natural, mul, rem};
use crate::watch::Watch;

/// From this many limbs in the modulus a reciprocal wins over long division, with its check.
pub const SHARED_RECIPROCAL_MIN: Threshold = Threshold { avx2: 128, portable: 512 };

/// It costs about as much as one division. So it is made only for the second long quotient: a short
/// base or exponent may need none.
const QUOTIENTS_MIN: u64 = 2;

/// Wider windows would save under 3% of the products, and hold twice as many powers.
const WINDOW_MAX: u64 = 6;

/// Neither the exponent nor the modulus may be zero.
pub fn modpow(
    base: &[Limb],
    bits: &Digits,
    modulus: &[Limb],
    watch: &mut dyn Watch,
) -> Result<Natural> {
    let base = rem(base, modulus, watch)?;
    let (mut reciprocal, mut long_quotients) = (None, 0);
    let mut product = |a: &[Limb], b: &[Limb]| -> Result<Natural> {
        watch.progress(modulus.len())?;
        let product = mul(a, b, watch)?;
        let is_long = product.len() > modulus.len() + modulus.len() / 2;
        if is_long && SHARED_RECIPROCAL_MIN.reached_by(modulus.len()) {
            long_quotients += 1;
            if long_quotients == QUOTIENTS_MIN {
                reciprocal = Some(Divisor::new(modulus, modulus.len(), usize::MAX, watch)?);
            }
            if let Some(divisor) = &reciprocal {
                return Ok(divide_by(&product, divisor, watch)?.1);
            }
        }
        rem(&product, modulus, watch)
    };

    // A width w costs 2^(w − 1) products for the table, and one for every w + 1 bits.
    let cost = |width: &u64| (1 << (width - 1)) + bits.count() / (width + 1);
    let width = (1..=WINDOW_MAX).min_by_key(cost).unwrap_or(1);
    let mut odd_powers = [const { None }; 1 << (WINDOW_MAX - 1)];
    let square = (width > 1).then(|| product(&base, &base)).transpose()?;
    let mut power = base.clone();
    for entry in &mut odd_powers[1..1 << (width - 1)] {
        power = product(&power, square.as_deref().unwrap_or_default())?;
        *entry = Some(power.clone());
    }

    let (mut result, mut end) = (None::<Natural>, bits.count());
    while end > 0 {
        // A lone 0, or the longest window that starts and ends with a 1.
        let reach = if bits.get(end - 1) == 1 { width.min(end) } else { 1 };
        let start = (end - reach..end).find(|&place| bits.get(place) == 1).unwrap_or(end - 1);
        let window = (start..end).rev().fold(0, |value, at| 2 * value + bits.get(at) as usize);
        let factor = odd_powers[window / 2].as_ref().unwrap_or(&base);
        result = Some(match result {
            None => factor.clone(),
            Some(power) => {
                let power = (start..end).try_fold(power, |power, _| product(&power, &power))?;
                if window > 0 { product(&power, factor)? } else { power }
            }
        });
        end = start;
    }
    Ok(result.unwrap_or(base))
}
