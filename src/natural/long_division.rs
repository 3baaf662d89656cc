//! Long division, one quotient limb at a time.
//!
//! Each limb is guessed from the top four limbs of what is left and the top three of the
//! divisor. Cutting the divisor can only raise the guess, and by less than 1, since three limbs
//! make at least BASE². So the guess is right or one too large, which shows as a borrow.

use super::add::add_into;
use super::carry::bases_in;
use super::{BASE, Limb, Natural, WIDE_BASE, to_u128};

/// The divisor has at least two limbs, and the dividend no fewer.
pub fn div_rem(dividend: &[Limb], divisor: &[Limb]) -> (Natural, Natural) {
    let length = divisor.len();
    let top = |limbs: &[Limb]| to_u128(&limbs[length.saturating_sub(3)..]).unwrap_or(u128::MAX);
    let divisor_top = top(divisor);
    let mut rest = [dividend, &[0]].concat();
    let mut quotient = vec![0; dividend.len() - length + 1];
    for (offset, limb) in quotient.iter_mut().enumerate().rev() {
        let window = &mut rest[offset..=offset + length];
        *limb = (top(window) / divisor_top).min(u128::from(BASE - 1)) as Limb;
        if *limb > 0 && sub_multiple(window, divisor, *limb) {
            *limb -= 1;
            add_into(window, divisor);
        }
    }
    (Natural::new(quotient), Natural::new(rest))
}

/// Subtracts `factor`·`divisor` from a window one limb longer, and says if that went below zero.
fn sub_multiple(window: &mut [Limb], divisor: &[Limb], factor: Limb) -> bool {
    let (mut from_below, mut borrow) = (0, 0);
    let mut subtract = |limb: &mut Limb, product: u64| {
        // Splitting the product needs nothing from below, so only the small borrow is a chain.
        let lifted = *limb + 2 * BASE - (product % WIDE_BASE) as Limb - from_below - borrow;
        let spare = bases_in(lifted);
        *limb = lifted - spare * BASE;
        (from_below, borrow) = ((product / WIDE_BASE) as Limb, 2 - spare);
    };
    for (limb, &other) in window.iter_mut().zip(divisor) {
        subtract(limb, u64::from(other) * u64::from(factor));
    }
    subtract(&mut window[divisor.len()], 0);
    borrow > 0
}
