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
//! which have half of all products, are worked out only if the remainder is needed.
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
use super::product::mul_low;
use super::simd::vectorised;
use super::{leading, limb_at, split_pairs};
use crate::error::Result;
use crate::natural::buffer::{self, with_columns};
use crate::natural::{BASE, Limb, Natural, WIDE_BASE, compare, concat, high, low, sub};
use crate::watch::Watch;

pub const BLOCK: usize = 8;

/// The divisor's limbs from d1 to d4, and the near ones. With that many near, the far products of a
/// block of columns are all with limbs of the quotient that are known when the block starts.
const HEAD: usize = 4;
const NEAR: usize = BLOCK - 1;

/// The watch has a turn after so many limbs of the quotient.
const WATCHED: usize = 1024;

/// The divisor has at least two limbs, and the dividend no fewer. The divisor or the quotient has at
/// most 4,000.
pub fn div(dividend: &[Limb], divisor: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    let (quotient, rest) = roughly(dividend, divisor, watch)?;
    // What is owed only lowers the rest, and the lower limbs add less than 1 to the top.
    if rest.top < leading(divisor, HEAD) as i128 {
        return Ok(quotient);
    }
    Ok(corrected(dividend, divisor, quotient, &rest, watch)?.0)
}

pub fn div_rem(
    dividend: &[Limb],
    divisor: &[Limb],
    watch: &mut dyn Watch,
) -> Result<(Natural, Natural)> {
    let (quotient, rest) = roughly(dividend, divisor, watch)?;
    corrected(dividend, divisor, quotient, &rest, watch)
}

/// The top of what is left, and the near products that the columns below it owe, highest first.
struct Rest {
    top: i128,
    near_owed: [u64; NEAR],
}

/// The quotient or one less. In the end the top stands over the divisor's first `HEAD` limbs.
fn roughly(dividend: &[Limb], divisor: &[Limb], watch: &mut dyn Watch) -> Result<(Natural, Rest)> {
    let count = dividend.len() - divisor.len() + 1;
    // The limbs below these meet the quotient only in the columns of the remainder.
    let start = divisor.len().saturating_sub(HEAD + count);
    let far = high(&divisor[..divisor.len().saturating_sub(HEAD + NEAR)], start);
    watch.progress(count.saturating_mul(far.len() / BLOCK + 1))?;
    let mut quotient = Natural(buffer::unwritten(count));
    let limbs = &mut quotient.0[..];
    let rest = match far.len() {
        0 => find_limbs(limbs, dividend, divisor, None, watch),
        length => with_columns(LANES + length + LANES, |padded| {
            pad(far, padded);
            find_limbs(limbs, dividend, divisor, Some(padded), watch)
        }),
    }?;
    Ok((quotient.trim(), rest))
}

/// `far` is padded.
#[inline(always)]
fn find_limbs(
    quotient: &mut [Limb],
    dividend: &[Limb],
    divisor: &[Limb],
    far: Option<&[u64]>,
    watch: &mut dyn Watch,
) -> Result<Rest> {
    let (length, head) = (divisor.len(), leading(divisor, HEAD) as i128);
    let near: [u64; NEAR] = array::from_fn(|i| limb_at(divisor, length.wrapping_sub(HEAD + 1 + i)));
    let estimator = Estimator::new(leading(divisor, 3) + 1);
    let (mut top, mut largest) = (leading(dividend, 3) as i128, 0);
    let (mut near_owed, mut far_owed) = ([0; NEAR], [[0; BLOCK]; 2]);
    for place in (0..quotient.len()).rev() {
        let (limb, column) = (estimator.limb(top), (place + length).wrapping_sub(HEAD));
        (quotient[place], largest) = (limb, largest.max(limb));
        let [debt, upward] = [0, 1].map(|part| far_owed[part][place % BLOCK]);
        let brought = i128::from(limb_at(dividend, column)) - i128::from(debt + near_owed[0]);
        // This fits, even where the products wrap.
        top = (top - i128::from(upward)).wrapping_mul(BASE.into()).wrapping_add(brought);
        top = top.wrapping_sub(head.wrapping_mul(limb.into()));
        near_owed =
            array::from_fn(|i| near_owed.get(i + 1).unwrap_or(&0) + near[i] * u64::from(limb));
        if place % BLOCK == 0 && place > 0 {
            if place % WATCHED == 0 {
                watch.progress(WATCHED * length.min(WATCHED))?;
            }
            if let Some(far) = far {
                far_owed = far_block(quotient, far, place + (far.len() - 2 * LANES) - 1);
            }
        }
    }
    if largest >= BASE {
        ripple(quotient);
    }
    Ok(Rest { top, near_owed })
}

/// What a block of columns owes: see [`block`].
#[inline(always)]
pub fn far_block(quotient: &[Limb], far: &[u64], column: usize) -> [[u64; BLOCK]; 2] {
    vectorised!(block(quotient, far, column))
}

/// The exact quotient and remainder. What a rough quotient leaves is below twice the divisor.
#[inline(always)]
fn corrected(
    dividend: &[Limb],
    divisor: &[Limb],
    mut quotient: Natural,
    rest: &Rest,
    watch: &mut dyn Watch,
) -> Result<(Natural, Natural)> {
    let length = divisor.len();
    let mut remainder = if length <= HEAD + NEAR {
        rest.paid(&dividend[..length])
    } else {
        // Only one limb more than the divisor has can be left, so the others need not be worked out.
        let taken = mul_low(&quotient, divisor, length + 1, watch)?;
        sub(&concat(&[1], length + 1, low(dividend, length + 1)), &taken).truncated(length + 1)
    };
    if compare(&remainder, divisor).is_ge() {
        remainder.decrease(divisor);
        quotient.increase(&[1]);
    }
    Ok((quotient, remainder))
}

impl Rest {
    /// Its value, if there are no far products. The top stands for the first `HEAD` of the limbs, and
    /// the others pay what they owe. The highest limb may come out past BASE.
    #[inline(always)]
    fn paid(&self, limbs: &[Limb]) -> Natural {
        Natural::build(limbs.len(), |out| {
            let (lower, upper) = out.split_at_mut(limbs.len().saturating_sub(HEAD));
            let (debts, mut borrow) = (self.near_owed[..lower.len()].iter().rev(), 0);
            for ((out, &limb), debt) in lower.iter_mut().zip(limbs).zip(debts) {
                let lacking = debt + u64::from(BASE - 1 - limb) + borrow;
                (*out, borrow) = (BASE - 1 - (lacking % WIDE_BASE) as Limb, lacking / WIDE_BASE);
            }
            let top = split_pairs((self.top - i128::from(borrow)) as u128);
            match upper.first_chunk_mut() {
                Some(all) => *all = top,
                None => upper.copy_from_slice(&top[HEAD - limbs.len()..]),
            }
        })
    }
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
