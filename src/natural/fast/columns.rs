//! The schoolbook product, column by column.
//!
//! Column k is the sum of a[i]·b[k − i]. Working by columns carries once per column and not
//! once per product, and lets division ask for the upper or the lower columns alone.
//!
//! **Lazy carries.** A column is summed in 64 bits, which hold only 18 products. So after every 17
//! rows a sum x = t·2^32 + r gives up 4·BASE·t, which is most of it, and the next column gets 4·t
//! for that. The value of the whole is unchanged. What stays is r + t·(2^32 − 4·BASE), and with t
//! and r below 2^32 that is under 1.27·10^18. With 17 more products it is under 1.83·10^19 < 2^64.
//!
//! At the end a column is what stayed, plus less than 2^34 for every 17 rows. There are fewer than
//! a thousand rows, so it is far below the 3·10^18 that `carry_columns` can take.

use std::array;

use super::carry::{LANES, carry_columns};
use super::pool::with_columns;
use super::simd::vectorised;
use crate::natural::{Limb, WIDE_BASE};

const ROWS_PER_CARRY: usize = 17;

/// Writes the columns of a·b from `first` on to `out`, and carries. Lower columns are left out
/// with their carries, and so is what does not fit. `short` must not be longer than `long`.
pub fn mul_columns(short: &[Limb], long: &[Limb], first: usize, out: &mut [Limb]) {
    let length = LANES + long.len() + LANES + 2 * (out.len() + LANES);
    with_columns(length, |scratch| vectorised!(side_by_side(short, long, first, out, scratch)));
}

/// For up to `ROWS` rows, which do not repay the set-up of the vector kernel. The columns that are
/// still growing stay in registers. Nine products and a carry fit 64 bits.
#[inline(never)]
pub fn in_registers<const ROWS: usize>(short: &[Limb], long: &[Limb], out: &mut [Limb]) {
    let limb = |limbs: &[Limb], i: usize| limbs.get(i).map_or(0, |&limb| u64::from(limb));
    let (rows, mut sums): ([u64; ROWS], _) = (array::from_fn(|i| limb(short, i)), [0; ROWS]);
    let (lower, upper) = out.split_at_mut(long.len());
    for (out, &factor) in lower.iter_mut().zip(long) {
        let factor = u64::from(factor);
        let column = sums[0] + rows[0] * factor;
        sums = array::from_fn(|i| rows.get(i + 1).map_or(0, |row| sums[i + 1] + row * factor));
        *out = (column % WIDE_BASE) as Limb;
        sums[0] += column / WIDE_BASE;
    }
    let mut carry = 0;
    for (out, sum) in upper.iter_mut().zip(sums) {
        *out = ((sum + carry) % WIDE_BASE) as Limb;
        carry = (sum + carry) / WIDE_BASE;
    }
}

#[inline(always)]
fn side_by_side(
    short: &[Limb],
    long: &[Limb],
    first: usize,
    out: &mut [Limb],
    scratch: &mut [u64],
) {
    // With zeros on both sides of `long`, every row of a block of columns has the full width.
    let (padded, columns) = scratch.split_at_mut(LANES + long.len() + LANES);
    padded[..LANES].fill(0);
    padded[LANES + long.len()..][..LANES].fill(0);
    let (columns, carries) = columns.split_at_mut(out.len() + LANES);
    carries[0] = 0;
    for (wide, &limb) in padded[LANES..].iter_mut().zip(long) {
        *wide = u64::from(limb);
    }
    for offset in (0..out.len()).step_by(LANES) {
        let column = first + offset;
        let end = short.len().min(column + LANES);
        let rows = &short[(column + 1).saturating_sub(long.len()).min(end)..end];
        let mut window = LANES + column + 1 - end;
        let (mut sums, mut fours) = ([0; LANES], [0; LANES]);
        for rows in rows.rchunks(ROWS_PER_CARRY) {
            add_rows(&mut sums, rows, &padded[window..]);
            window += rows.len();
            for (sum, fours) in sums.iter_mut().zip(&mut fours) {
                let taken = *sum >> 32;
                *sum = u64::from(*sum as u32) + taken * ((1 << 32) - 4 * WIDE_BASE);
                *fours += taken;
            }
        }
        // Adding the two here, one lane apart, would put shuffles into the loop above.
        columns[offset..][..LANES].copy_from_slice(&sums);
        carries[offset + 1..][..LANES].copy_from_slice(&fours);
    }
    for (column, fours) in columns.iter_mut().zip(&carries[..out.len().next_multiple_of(LANES)]) {
        *column += 4 * fours;
    }
    carry_columns(out, |start| *columns[start..].first_chunk().expect("a whole block"));
}

/// Adds to `sums` the last of `rows` times `wide[0..]`, the one before it times `wide[1..]`,
/// and so on. The entries of `wide` fit 32 bits.
#[inline(always)]
pub fn add_rows(sums: &mut [u64; LANES], rows: &[u32], wide: &[u64]) {
    for (&row, window) in rows.iter().rev().zip(wide.windows(LANES)) {
        for (sum, &entry) in sums.iter_mut().zip(window) {
            *sum += u64::from(row) * u64::from(entry as u32);
        }
    }
}
