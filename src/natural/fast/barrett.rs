//! Division by products with a reciprocal (Barrett), which Newton's iteration finds.
//!
//! Every estimate here errs downward. So a remainder is never negative, and the quotient is
//! made exact by subtracting the divisor until the remainder is smaller than it.

use super::lazy_division;
use super::product::{mul_high, mul_low};
use super::simd::Threshold;
use crate::error::Result;
use crate::natural::add::{add_into, sub_from};
use crate::natural::check::{Pair, Unchecked};
use crate::natural::{Limb, Natural, compare, concat, high, trimmed};
use crate::watch::Watch;

/// From this many limbs of precision a Newton step wins over long division.
pub const NEWTON_MIN: Threshold = Threshold { avx2: 32, portable: 64 };

const _: () = assert!(NEWTON_MIN.most() + 2 <= lazy_division::PRODUCTS_MAX);

/// Fewer quotient limbs per step than this would not repay a step's fixed cost.
const BLOCK_MIN: usize = 48;

/// A divisor prepared for quotients that come a block of limbs at a time.
pub struct Divisor<'a> {
    pub limbs: &'a [Limb],
    block: usize,
    /// Has one limb more precision than a block, which makes its own error negligible.
    reciprocal: Natural,
}

impl<'a> Divisor<'a> {
    /// Prepares for `uses` divisions whose dividends are about `excess` limbs longer.
    pub fn new(
        limbs: &'a [Limb],
        excess: usize,
        uses: usize,
        watch: &mut dyn Watch,
    ) -> Result<Self> {
        // For one division, two blocks save more on the reciprocal than the second one costs.
        let fewest = if uses == 1 && 3 * excess > limbs.len() { 2 } else { 1 };
        let blocks = excess.div_ceil(limbs.len().max(BLOCK_MIN)).max(fewest);
        let block = excess.div_ceil(blocks).max(1);
        Ok(Self { limbs, block, reciprocal: reciprocal(limbs, block + 1, watch)? })
    }

    /// The dividend has no fewer limbs than the divisor.
    pub fn div_rem(&self, dividend: &[Limb], watch: &mut dyn Watch) -> Result<Unchecked<Pair>> {
        let (length, excess) = (self.limbs.len(), dividend.len() - self.limbs.len());
        let (mut remainder, mut quotient) =
            (Natural::zeros(dividend.len() + 1), Natural::zeros(excess + 1));
        let rest = &mut remainder.0;
        rest[..dividend.len()].copy_from_slice(dividend);
        for blocks in 1..=excess.div_ceil(self.block).max(1) {
            let offset = excess.saturating_sub(blocks * self.block);
            self.reduce(&mut rest[offset..], &mut quotient.0[offset..], watch)?;
            rest.truncate(offset + length);
        }
        Ok(Unchecked::new((quotient.trim(), remainder.trim())))
    }

    /// Divides a window that is at most a block longer than the divisor. The quotient is added
    /// to `quotient`, and the remainder takes the window's low limbs.
    ///
    /// **Lemma: the estimate is short by at most 2.** The limbs that are skipped, and the error of
    /// the reciprocal, take under 6 / BASE off the real quotient. `mul_high` drops the fraction,
    /// and at most 1 more.
    fn reduce(
        &self,
        window: &mut [Limb],
        quotient: &mut [Limb],
        watch: &mut dyn Watch,
    ) -> Result<()> {
        let length = self.limbs.len();
        watch.progress(window.len())?;
        let skipped = length.saturating_sub(2);
        let point = length + self.block + 1 - skipped;
        let estimate = mul_high(trimmed(&window[skipped..]), &self.reciprocal, point, watch)?;
        add_into(quotient, &estimate);
        // What is left fits one limb more than the divisor, so no higher one need be worked out.
        let rest = &mut window[..=length];
        sub_from(rest, &mul_low(&estimate, self.limbs, length + 1, watch)?);
        for _ in 0..2 {
            if compare(trimmed(rest), self.limbs).is_ge() {
                sub_from(rest, self.limbs);
                add_into(quotient, &[1]);
            }
        }
        Ok(())
    }
}

/// BASE^(n + `precision`) / `divisor`, for a divisor of n limbs, short by less than 5.
pub fn reciprocal(divisor: &[Limb], precision: usize, watch: &mut dyn Watch) -> Result<Natural> {
    // Leaving out the limbs below these raises the result by at most 1, taken off at the end.
    let top = high(divisor, divisor.len().saturating_sub(precision + 2));
    let mut result = if NEWTON_MIN.reached_by(precision) {
        newton_step(top, precision, watch)?
    } else {
        // A zero limb below both gives long division the two limbs it needs.
        let power = concat(&[1], top.len() + precision + 1, &[]);
        lazy_division::div(&power, &concat(top, 1, &[]), watch)?
    };
    if top.len() < divisor.len() {
        result.decrease(&[1]);
    }
    Ok(result)
}

/// If y falls short of 1/d by the fraction e = 1 − d·y, then y + y·e falls short by e².
fn newton_step(divisor: &[Limb], precision: usize, watch: &mut dyn Watch) -> Result<Natural> {
    let (length, half) = (divisor.len(), precision / 2 + 1);
    let rough = reciprocal(divisor, half, watch)?;
    // BASE^(length + half) − divisor·y is below 5·divisor, so its low limbs are all of it.
    let mut error = Natural::zeros(length + 1);
    sub_from(&mut error.0, &mul_low(divisor, &rough, length + 1, watch)?);
    // These limbs of the error move the correction by less than 1 / BASE.
    let skipped = (length + half).saturating_sub(precision + 2);
    let point = length + 2 * half - precision - skipped;
    let correction = mul_high(trimmed(&error[skipped..]), &rough, point, watch)?;
    let mut result = concat(&rough, precision - half, &[]);
    result.increase(&correction);
    Ok(result)
}
