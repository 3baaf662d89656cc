//! Long division with the carries put off. This is not algorithm D: no limb is ever corrected. The
//! method is this project's own, and its results are not checked, so all rests on the lemma below.
//! Debug builds assert it at every limb.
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

use std::array::from_fn;

use super::carry::{LANES, ripple};
use super::columns::{block, pad};
use super::product::{mul_low, product};
use super::simd::vectorised;
use super::{PAIR, leading, limb_at, split_pairs};
use crate::error::Result;
use crate::natural::buffer::{self, with_columns};
use crate::natural::check::Pair;
use crate::natural::{BASE, Limb, Natural, WIDE_BASE, compare, concat, high, low, sub};
use crate::watch::Watch;

pub const BLOCK: usize = 8;

/// The divisor's limbs from d1 to d4, and the near ones. With that many near, the far products of a
/// block of columns are all with limbs of the quotient that are known when the block starts.
const HEAD: usize = 4;
const NEAR: usize = BLOCK - 1;

/// The lemma's bounds: on what the columns below the top owe together, and on a limb.
pub const OWED_MAX: u64 = 1 << 42;
const LIMB_MAX: u64 = WIDE_BASE + 10_000;

/// The most products in a column: the length of the quotient or the divisor, whichever is less.
pub const PRODUCTS_MAX: usize = 4000;

// In units of the top a product in the first column is under LIMB_MAX. All further columns together
// owe less than one more.
const _: () = assert!((PRODUCTS_MAX as u64 + 1) * LIMB_MAX < OWED_MAX);

/// The watch has a turn after so many limbs of the quotient.
const WATCHED: usize = 1024;

/// The divisor `v` has at least two limbs, and `u` no fewer.
pub fn div(u: &[Limb], v: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    let rough = Rough::new(u, v, watch)?;
    // What is owed only lowers the rest, and the lower limbs add less than 1 to the top.
    if rough.top < leading(v, HEAD) as i128 {
        return Ok(rough.quotient);
    }
    Ok(rough.corrected(u, v, watch)?.0)
}

pub fn div_rem(u: &[Limb], v: &[Limb], watch: &mut dyn Watch) -> Result<Pair> {
    Rough::new(u, v, watch)?.corrected(u, v, watch)
}

/// The quotient or one less, and what that leaves.
struct Rough {
    quotient: Natural,
    /// In the end it stands over the divisor's first `HEAD` limbs.
    top: i128,
    /// The near products that the columns below the top owe, highest first.
    near_owed: [u64; NEAR],
}

impl Rough {
    fn new(u: &[Limb], v: &[Limb], watch: &mut dyn Watch) -> Result<Self> {
        // The limbs below `start` meet the quotient only in the columns of the remainder.
        let count = u.len() - v.len() + 1;
        debug_assert!(count.min(v.len()) <= PRODUCTS_MAX);
        let start = v.len().saturating_sub(HEAD + count);
        let far = high(&v[..v.len().saturating_sub(HEAD + NEAR)], start);
        watch.progress(count.saturating_mul(far.len() / BLOCK + 1))?;
        if far.is_empty() {
            return Self::find(u, v, None, watch);
        }
        with_columns(LANES + far.len() + LANES, |padded| {
            pad(far, padded);
            Self::find(u, v, Some(padded), watch)
        })
    }

    /// `far` is padded.
    #[inline(always)]
    fn find(u: &[Limb], v: &[Limb], far: Option<&[u64]>, watch: &mut dyn Watch) -> Result<Self> {
        let mut quotient = Natural(buffer::unwritten(u.len() - v.len() + 1));
        let (limbs, head) = (&mut quotient.0[..], leading(v, HEAD) as i128);
        let near: [u64; NEAR] = from_fn(|i| limb_at(v, v.len().wrapping_sub(HEAD + 1 + i)));
        let estimator = Estimator::new(leading(v, 3) + 1);
        let (mut top, mut largest) = (leading(u, 3) as i128, 0);
        let (mut near_owed, mut far_owed) = ([0; NEAR], [[0; BLOCK]; 2]);
        for place in (0..limbs.len()).rev() {
            let (limb, column) = (estimator.limb(top), (place + v.len()).wrapping_sub(HEAD));
            (limbs[place], largest) = (limb, largest.max(limb));
            let [debt, upward] = [0, 1].map(|part| far_owed[part][place % BLOCK]);
            debug_assert!(u64::from(limb) <= LIMB_MAX);
            debug_assert!(upward + (debt + near_owed[0]) / WIDE_BASE < OWED_MAX - LIMB_MAX);
            let brought = i128::from(limb_at(u, column)) - i128::from(debt + near_owed[0]);
            // This fits, even where the products wrap.
            top = (top - i128::from(upward)).wrapping_mul(BASE.into()).wrapping_add(brought);
            top = top.wrapping_sub(head.wrapping_mul(limb.into()));
            near_owed = from_fn(|i| near_owed.get(i + 1).unwrap_or(&0) + near[i] * u64::from(limb));
            if place % BLOCK == 0 && place > 0 {
                if place % WATCHED == 0 {
                    watch.progress(WATCHED * v.len().min(WATCHED))?;
                }
                if let Some(far) = far {
                    far_owed = far_block(limbs, far, place + (far.len() - 2 * LANES) - 1);
                }
            }
        }
        if largest >= BASE {
            ripple(limbs);
        }
        Ok(Self { quotient: quotient.trim(), top, near_owed })
    }

    /// The exact quotient and remainder.
    #[inline(always)]
    fn corrected(mut self, u: &[Limb], v: &[Limb], watch: &mut dyn Watch) -> Result<Pair> {
        let mut remainder = if v.len() <= HEAD + NEAR {
            self.rest(&u[..v.len()])
        } else if self.quotient.len() <= 2 {
            sub(u, &product(&self.quotient, v, watch)?)
        } else {
            // What is left is below twice the divisor, so no higher limb need be worked out.
            let count = v.len() + 1;
            let taken = mul_low(&self.quotient, v, count, watch)?;
            sub(&concat(&[1], count, low(u, count)), &taken).truncated(count)
        };
        if compare(&remainder, v).is_ge() {
            remainder.decrease(v);
            self.quotient.increase(&[1]);
        }
        debug_assert!(compare(&remainder, v).is_lt(), "the quotient was at most 1 short");
        Ok((self.quotient, remainder))
    }

    /// What is left if there are no far products. The top stands for the first `HEAD` of the limbs,
    /// and the others pay what they owe. The highest limb may come out past BASE.
    #[inline(always)]
    fn rest(&self, limbs: &[Limb]) -> Natural {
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

/// What a block of columns owes: see [`block`].
#[inline(always)]
pub fn far_block(limbs: &[Limb], far: &[u64], column: usize) -> [[u64; BLOCK]; 2] {
    vectorised!(block(limbs, far, column))
}

/// A divisor, prepared for the estimate of the lemma.
pub struct Estimator {
    /// No less than the divisor, in units of its third limb.
    bound: i128,
    /// 2^122 over its top 60 bits.
    inverse: u64,
    /// Its bits below the top 32.
    shift: u32,
}

impl Estimator {
    #[inline(always)]
    pub fn new(bound: u128) -> Self {
        debug_assert!(bound >= PAIR, "so 2^14 of the lemma's units are OWED_MAX or more");
        let shift = bound.ilog2() - 31;
        let top = (bound >> (shift - 28)) as u64 + 1;
        Self { bound: bound as i128, inverse: ((1 << 122) / u128::from(top)) as u64, shift }
    }

    /// `top` must be below 2·BASE divisors, which is 2^63 of the lemma's units.
    #[inline(always)]
    pub fn limb(&self, top: i128) -> Limb {
        debug_assert!((0..2 * i128::from(BASE) * self.bound).contains(&top));
        let sure = ((top >> (self.shift % 64)) as i64 - (1 << 14)).max(0);
        let limb = ((sure as u128 * u128::from(self.inverse)) >> 94) as Limb;
        let left = || top - i128::from(limb) * self.bound;
        debug_assert!(limb == 0 || left() >= OWED_MAX.into(), "it is never above R/D");
        debug_assert!(left() < self.bound + self.bound / 100_000, "it is short by under 1.00001");
        limb
    }
}
