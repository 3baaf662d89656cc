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
//! It does not matter if products have yet to be taken off the lower columns: the bound holds for
//! them as they will be.
//!
//! So R is never negative, and a step leaves R < (1 + 10^−7)·D. The next limb makes up for what is
//! over, and may pass BASE by 100, which a last ripple mends. After the last limb, one subtraction
//! does.
//!
//! **Lemma 2: every column but the top one stays within ±2^63.** Call the sum of the factors that
//! have been taken off since the last carry the load. A column has lost at most load·BASE to them,
//! which is kept below 8.5·10^18. A carry leaves a column 1 − 4·BASE/2^32 of what it had, under 6.9%,
//! and adds under 2^34: less than 0.64·10^18 in all. The sum of the two is below 2^63 = 9.22·10^18.
//! The top column needs no such care. It is R less the others, so it is below 1.7·10^18 whenever it
//! is read, and what wraps on the way there cancels.

use std::array;

use super::carry::ripple;
use super::leading;
use super::pool::with_columns;
use super::simd::vectorised;
use crate::natural::{BASE, Limb, Natural, WIDE_BASE, compare};

/// See lemma 2.
const LOAD_MAX: u64 = 8 * WIDE_BASE + WIDE_BASE / 2;

/// The quotient's limbs in a block: as many as can be taken off between two carries.
const ROWS: usize = 8;

/// The divisor's limbs that reach the columns which a block's estimates read.
const TOP: usize = ROWS + 2;

/// The divisor has at least two limbs, and the dividend no fewer.
///
/// An estimate reads only three columns. So only the divisor's top limbs are taken off at once. The
/// products with the others wait until a block of the quotient is known, and then take one pass.
pub fn div_rem(dividend: &[Limb], divisor: &[Limb]) -> (Natural, Natural) {
    // The products with the zeros around the divisor fall this far below the dividend.
    const MARGIN: usize = 2 * ROWS;
    let (lower, upper) = divisor.split_at(divisor.len().saturating_sub(TOP));
    let top: [Limb; TOP] =
        array::from_fn(|i| *upper.get((i + upper.len()).wrapping_sub(TOP)).unwrap_or(&0));
    let width = if lower.is_empty() { 0 } else { (lower.len() + ROWS - 1).next_multiple_of(4) };
    with_columns(MARGIN + dividend.len() + width + ROWS - 1, |scratch| {
        let (columns, wide) = scratch.split_at_mut(MARGIN + dividend.len());
        // This is a third column for a divisor of two limbs.
        columns[MARGIN - 1] = 0;
        if width > 0 {
            wide.fill(0);
            wide[width - lower.len()..]
                .iter_mut()
                .zip(lower)
                .for_each(|(to, &limb)| *to = limb.into());
        }
        let mut rest = Remainder::new(columns, dividend, leading(divisor, 3) + 1);
        let mut quotient = Natural::build(dividend.len() - divisor.len() + 1, |quotient| {
            let (mut left, mut largest) = (quotient.len(), 0);
            while left > 0 {
                let (end, mut rows) = (rest.columns.len() - TOP, [0; ROWS]);
                for row in rows.iter_mut().take(left) {
                    *row = rest.estimate();
                    rest.subtract(*row, &top);
                    left -= 1;
                    (quotient[left], largest) = (*row, largest.max(*row));
                    if left > 0 {
                        rest.bring_down();
                    }
                }
                if width > 0 {
                    let (columns, wide) = (&mut rest.columns[end - width..end], &*wide);
                    vectorised!(subtract_rows(columns, rows, wide));
                }
                if left > 0 {
                    rest.carry(divisor.len());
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

/// Takes off the first of `rows` times `wide[0..]`, the second times `wide[1..]`, and so on. The
/// entries of `wide` fit 32 bits.
#[inline(always)]
fn subtract_rows(columns: &mut [u64], rows: [Limb; ROWS], wide: &[u64]) {
    let wide = &wide[..columns.len() + ROWS - 1];
    for (column, entries) in columns.iter_mut().zip(wide.windows(ROWS)) {
        let products =
            rows.iter().zip(entries).map(|(&row, &entry)| u64::from(row) * u64::from(entry as u32));
        *column = column.wrapping_sub(products.sum());
    }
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
    #[inline(always)]
    pub fn estimate(&self) -> Limb {
        let column = |below: usize| i128::from(self.columns[self.columns.len() - below] as i64);
        let base = i128::from(BASE);
        let top = column(1) * (base * base) + column(2) * base + column(3);
        let sure = ((top >> (self.shift % 64)) as i64 - 64).max(0);
        ((sure as u128 * u128::from(self.inverse)) >> 94) as Limb
    }

    /// Takes `factor`·`limbs` off the top columns.
    #[inline(always)]
    pub fn subtract(&mut self, factor: u32, limbs: &[Limb]) {
        if self.load + u64::from(factor) > LOAD_MAX {
            self.carry(limbs.len());
        }
        self.load += u64::from(factor);
        let start = self.columns.len() - limbs.len();
        for (column, &limb) in self.columns[start..].iter_mut().zip(limbs) {
            *column = column.wrapping_sub(u64::from(factor) * u64::from(limb));
        }
    }

    /// Ends the load of the top `count` columns.
    #[inline(always)]
    fn carry(&mut self, count: usize) {
        let start = self.columns.len() - count;
        let columns = &mut self.columns[start..];
        vectorised!(carry_roughly(columns));
        self.load = 0;
    }

    /// Joins the top column to the next. The sum fits, even where the product wraps.
    #[inline(always)]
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

/// Moves 93% of each column but the top into the next: 2^32 is a little over 4·BASE.
#[inline(always)]
fn carry_roughly(columns: &mut [u64]) {
    let Some((top, lower)) = columns.split_last_mut() else { return };
    let (taken, mut below) = (|column: u64| column as i64 >> 32, 0);
    for column in lower {
        let kept = i64::from(*column as u32) + taken(*column) * ((1 << 32) - 4 * WIDE_BASE as i64);
        (*column, below) = ((kept + 4 * taken(below)) as u64, *column);
    }
    *top = top.wrapping_add_signed(4 * taken(below));
}
