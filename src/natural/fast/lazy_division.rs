//! Long division with the carries put off. This is not algorithm D: no limb is ever corrected.
//!
//! Of what is left of the dividend, R, only the `top` is worked out: the part that stands over the
//! first three limbs of the divisor D. Each limb q of the quotient is estimated from that. Its
//! products with the lower limbs of D are *owed* by their columns, until those are brought down.
//!
//! ```text
//! R    <--- top --->  .  .  .  .  .  .  .  .  .  .  .  .     limbs, less what they owe
//! D     d1   d2   d3  d4 <----- near ----->  <--- far ...
//! ```
//!
//! The near products are summed at once, in registers. The far ones are summed by the vector unit,
//! for a `BLOCK` of columns at a time, just before those are brought down. So the lowest columns,
//! which have half of all products, are summed only if the remainder is needed.
//!
//! **Lemma: the estimate is never above R/D, and before its fraction is dropped it is short by less
//! than 10^−5.** Count in units of the top, so that D ≥ 10^18. Let the lower columns owe less than
//! 2^42 together. D is rounded up to 60 bits, and its inverse down to 62. The top is rounded down to
//! a multiple of 2^shift, where D has shift + 32 bits, and 2^14 such units are taken off, which is at
//! least 2^42. So every rounding is downward. R is short by at most 2^14 + 2 units, against the 2^31
//! or more of D: under 7.7·10^−6. The other roundings are relative, 3·10^−18 together, which on a
//! limb is under 10^−8.
//!
//! So R is never negative, and a step leaves R < (1 + 10^−5)·D. The next limb makes up for what is
//! over, and may pass BASE by 10,000, which a last ripple mends. After the last limb, one subtraction
//! does.
//!
//! Columns of up to 4,000 products owe under 4,001·BASE together, which is under 2^42.

use std::array;

use super::carry::{LANES, ripple};
use super::columns::{block, pad};
use super::simd::vectorised;
use super::{leading, limb_at, split_pairs};
use crate::natural::buffer::with_columns;
use crate::natural::{BASE, Limb, Natural, WIDE_BASE, compare};

pub const BLOCK: usize = 8;

/// The divisor's limbs from d1 to d4, and the near ones. With that many near, the far products of a
/// block of columns are all with limbs of the quotient that are known when the block starts.
const HEAD: usize = 4;
const NEAR: usize = BLOCK - 1;

/// The divisor has at least two limbs, and the dividend no fewer. The divisor or the quotient has at
/// most 4,000. A remainder that is not wanted may be left out.
pub fn divide(
    dividend: &[Limb],
    divisor: &[Limb],
    wants_remainder: bool,
) -> (Natural, Option<Natural>) {
    let far = &divisor[..divisor.len().saturating_sub(HEAD + NEAR)];
    let (mut quotient, mut remainder) = if far.is_empty() {
        roughly(dividend, divisor, None, wants_remainder)
    } else {
        with_columns(LANES + far.len() + LANES, |padded| {
            pad(far, padded);
            roughly(dividend, divisor, Some(padded), wants_remainder)
        })
    };
    if let Some(remainder) = remainder.as_mut().filter(|it| compare(it, divisor).is_ge()) {
        remainder.decrease(divisor);
        quotient.increase(&[1]);
    }
    (quotient, remainder)
}

/// The quotient or one less, and what that leaves, whose top limb may then be past BASE. That is left
/// out only if it is surely less than the divisor.
#[inline(always)]
fn roughly(
    dividend: &[Limb],
    divisor: &[Limb],
    far: Option<&[u64]>,
    wants_remainder: bool,
) -> (Natural, Option<Natural>) {
    let (length, head) = (divisor.len(), leading(divisor, HEAD) as i128);
    let near: [u64; NEAR] = array::from_fn(|i| limb_at(divisor, length.wrapping_sub(HEAD + 1 + i)));
    let estimator = Estimator::new(leading(divisor, 3) + 1);
    let (mut top, mut remainder) = (leading(dividend, 3) as i128, None);
    let quotient = Natural::build(
        dividend.len() - length + 1,
        #[inline(always)]
        |quotient| {
            let (mut near_owed, mut far_owed, mut largest) = ([0; NEAR], [[0; BLOCK]; 2], 0);
            for place in (0..quotient.len()).rev() {
                let (limb, column) = (estimator.limb(top), (place + length).wrapping_sub(HEAD));
                (quotient[place], largest) = (limb, largest.max(limb));
                let [debt, upward] = [0, 1].map(|part| far_owed[part][place % BLOCK]);
                let brought =
                    i128::from(limb_at(dividend, column)) - i128::from(debt + near_owed[0]);
                // This fits, even where the products wrap.
                top = ((top - i128::from(upward)).wrapping_mul(BASE.into()).wrapping_add(brought))
                    .wrapping_sub(head.wrapping_mul(limb.into()));
                near_owed = array::from_fn(|i| {
                    near_owed.get(i + 1).unwrap_or(&0) + near[i] * u64::from(limb)
                });
                if let Some(far) = far.filter(|_| place % BLOCK == 0 && place > 0) {
                    far_owed = far_block(quotient, far, column - BLOCK);
                }
            }
            if wants_remainder || top >= head {
                remainder = Some(pay(&dividend[..length], top, near_owed, quotient, far));
            }
            if largest >= BASE {
                ripple(quotient);
            }
        },
    );
    (quotient, remainder)
}

#[inline(always)]
pub fn far_block(quotient: &[Limb], far: &[u64], column: usize) -> [[u64; BLOCK]; 2] {
    vectorised!(block(quotient, far, column))
}

/// What is left in the end. The top stands for the first `HEAD` of the limbs, and the others pay what
/// they owe.
#[inline(always)]
fn pay(
    limbs: &[Limb],
    top: i128,
    near_owed: [u64; NEAR],
    quotient: &[Limb],
    far: Option<&[u64]>,
) -> Natural {
    Natural::build(
        limbs.len(),
        #[inline(always)]
        |out| {
            let (lower, upper) = out.split_at_mut(limbs.len().saturating_sub(HEAD));
            let (count, mut borrow) = (lower.len(), 0);
            for (lower, start) in lower.chunks_mut(BLOCK).zip((0..).step_by(BLOCK)) {
                let [debts, upward] =
                    far.map_or([[0; BLOCK]; 2], |far| far_block(quotient, far, start));
                for (i, (out, &limb)) in lower.iter_mut().zip(&limbs[start..]).enumerate() {
                    let debt = debts[i] + near_owed.get(count - 1 - start - i).unwrap_or(&0);
                    let lacking = debt + u64::from(BASE - 1 - limb) + borrow;
                    *out = BASE - 1 - (lacking % WIDE_BASE) as Limb;
                    borrow = lacking / WIDE_BASE + upward[i];
                }
            }
            let top = split_pairs((top - i128::from(borrow)) as u128);
            match upper.first_chunk_mut() {
                Some(all) => *all = top,
                None => upper.copy_from_slice(&top[HEAD - limbs.len()..]),
            }
        },
    )
}

/// A divisor, prepared for the estimate of the lemma.
pub struct Estimator {
    /// 2^122 over its top 60 bits.
    inverse: u64,
    /// Its bits below the top 32.
    shift: u32,
}

impl Estimator {
    /// `bound` is no less than the divisor, in units of its third limb.
    #[inline(always)]
    pub fn new(bound: u128) -> Self {
        let shift = bound.ilog2() - 31;
        let top = (bound >> (shift - 28)) as u64 + 1;
        Self { inverse: ((1 << 122) / u128::from(top)) as u64, shift }
    }

    /// `top` must be below 2·BASE divisors, which is 2^63 of the lemma's units.
    #[inline(always)]
    pub fn limb(&self, top: i128) -> Limb {
        let sure = ((top >> (self.shift % 64)) as i64 - (1 << 14)).max(0);
        ((sure as u128 * u128::from(self.inverse)) >> 94) as Limb
    }
}
