//! Long division with the carries put off.
//!
//! What is left of the dividend, R, is kept in signed 64-bit columns, so taking off a multiple of
//! the divisor D is one product for each limb. This is not algorithm D: no limb is ever corrected.
//!
//! ```text
//! R    c1  c2  c3  . . . . . .      columns of any sign, not carried
//! D    d1  d2  d3  . . .            limbs
//! ```
//!
//! **Lemma 1: the estimate is never above R/D, and before its fraction is dropped it is short by
//! less than 10^−7.** Count in units of the third column, so that D ≥ 10^18. The columns below c3
//! are each within ±2^63, and together within ±2^34. D is rounded up to 60 bits, and its inverse
//! down to 62. The top three columns are rounded down to a multiple of 2^shift, where D has
//! shift + 32 bits, and 64 such units are taken off, which is at least 2^34. So every rounding is
//! downward. R is short by at most 129 units, against the 2^31 or more of D: under 6.1·10^−8. The
//! other roundings are relative, 3·10^−18 together, which on a limb is under 10^−8.
//!
//! So R is never negative, and a step leaves R < (1 + 10^−7)·D. The next limb makes up for what is
//! over, and may pass BASE by 100, which a last ripple mends. After the last limb, one subtraction
//! does.
//!
//! **Lemma 2: every column but the top one stays within ±2^63.** Call the sum of the factors that
//! have been taken off since the last carry the load. A column has lost at most load·BASE to them,
//! which is kept below 8.5·10^18. A carry leaves a column 1 − BASE/2^30 of what it had, under 6.9%,
//! and adds under 2^34: less than 0.64·10^18 in all. The sum of the two is below 2^63 = 9.22·10^18.
//! The top column needs no such care. It is R less the others, so it is below 1.7·10^18 whenever it
//! is read, and what wraps on the way there cancels.

use super::carry::ripple;
use super::leading;
use super::pool::with_columns;
use crate::natural::{BASE, Limb, Natural, WIDE_BASE, compare};

/// See lemma 2.
const LOAD_MAX: u64 = 8 * WIDE_BASE + WIDE_BASE / 2;

/// The divisor has at least two limbs, and the dividend no fewer.
pub fn div_rem(dividend: &[Limb], divisor: &[Limb]) -> (Natural, Natural) {
    // The lowest column is a third one for a divisor of two limbs, and stays zero.
    with_columns(1 + dividend.len(), |columns| {
        columns[0] = 0;
        let mut rest = Remainder::new(columns, dividend, leading(divisor, 3) + 1);
        let mut quotient = Natural::build(dividend.len() - divisor.len() + 1, |quotient| {
            let mut largest = 0;
            for (place, limb) in quotient.iter_mut().enumerate().rev() {
                *limb = rest.estimate();
                largest = largest.max(*limb);
                rest.subtract(*limb, divisor);
                if place > 0 {
                    rest.bring_down();
                }
            }
            if largest >= BASE {
                ripple(quotient);
            }
        });
        let mut remainder = rest.finish(divisor.len());
        if compare(&remainder, divisor).is_ge() {
            remainder.decrease(divisor);
            quotient.increase(&[1]);
        }
        (quotient, remainder)
    })
}

/// What is left in a long division or a root. It must stay from 0 to 1.6·BASE divisors, which
/// is less than 2^63 of the units in lemma 1.
pub struct Remainder<'a> {
    /// Lowest first, in two's complement. The top one stands over the divisor's top limb.
    pub columns: &'a mut [u64],
    /// 2^122 over the top 60 bits of the divisor.
    inverse: u64,
    /// The divisor's bits below its top 32.
    shift: u32,
    load: u64,
}

impl<'a> Remainder<'a> {
    /// Puts `limbs` in the top columns. `divisor` bounds the divisor from above, in units of its
    /// third limb.
    #[inline]
    pub fn new(columns: &'a mut [u64], limbs: &[Limb], divisor: u128) -> Self {
        let start = columns.len() - limbs.len();
        columns[start..].iter_mut().zip(limbs).for_each(|(column, &limb)| *column = limb.into());
        let shift = divisor.ilog2() - 31;
        let top = (divisor >> (shift - 28)) as u64 + 1;
        Self { columns, inverse: ((1 << 122) / u128::from(top)) as u64, shift, load: 0 }
    }

    /// How many times the divisor can surely be taken off: see lemma 1.
    #[inline]
    pub fn estimate(&self) -> Limb {
        let column = |below: usize| i128::from(self.columns[self.columns.len() - below] as i64);
        let base = i128::from(BASE);
        let top = column(1) * (base * base) + column(2) * base + column(3);
        let sure = ((top >> (self.shift % 64)) as i64 - 64).max(0);
        ((sure as u128 * u128::from(self.inverse)) >> 94) as Limb
    }

    /// Takes `factor`·`limbs` off the top columns.
    #[inline]
    pub fn subtract(&mut self, factor: u32, limbs: &[Limb]) {
        let start = self.columns.len() - limbs.len();
        let columns = &mut self.columns[start..];
        self.load += u64::from(factor);
        if self.load > LOAD_MAX {
            carry_roughly(columns);
            self.load = factor.into();
        }
        for (column, &limb) in columns.iter_mut().zip(limbs) {
            *column = column.wrapping_sub(u64::from(factor) * u64::from(limb));
        }
    }

    /// Joins the top column to the next. The sum fits, even where the product wraps.
    #[inline]
    pub fn bring_down(&mut self) {
        if let Some((top, below)) = std::mem::take(&mut self.columns).split_last_mut() {
            let next = &mut below[below.len() - 1];
            *next = next.wrapping_add(top.wrapping_mul(WIDE_BASE));
            self.columns = below;
        }
    }

    /// The value of the top `count` columns.
    #[inline]
    pub fn finish(self, count: usize) -> Natural {
        // Lifting each column above zero, and taking that back from the next, keeps this unsigned.
        const LIFT: u64 = 9_200_000_000;
        Natural::build(count + 1, |out| {
            let mut carry = LIFT;
            for (limb, column) in out.iter_mut().zip(&self.columns[self.columns.len() - count..]) {
                let sum = column.wrapping_add(LIFT * WIDE_BASE - LIFT).wrapping_add(carry);
                *limb = (sum % WIDE_BASE) as Limb;
                carry = sum / WIDE_BASE;
            }
            out[count] = (carry - LIFT) as Limb;
        })
    }
}

/// Moves 93% of each column but the top into the next: 2^30 is a little over BASE.
fn carry_roughly(columns: &mut [u64]) {
    let Some((top, lower)) = columns.split_last_mut() else { return };
    let mut from_below = 0;
    for column in lower {
        let upward = (*column as i64 >> 30) as u64;
        *column = column.wrapping_sub(upward.wrapping_mul(WIDE_BASE)).wrapping_add(from_below);
        from_below = upward;
    }
    *top = top.wrapping_add(from_below);
}
