//! The schoolbook product, column by column.
//!
//! Column k is the sum of a[i]·b[k − i]. Working by columns carries once per column and not
//! once per product, and lets division ask for the upper or the lower columns alone.
//!
//! **Lazy carries.** A column is summed in 64 bits, which hold 1.84·10^19. So after every 16 rows it
//! sheds all but 1.27·10^18 to the next column. That leaves room for 16 more products and 1.1·10^18,
//! which a quotient or a root needs for limbs that are not carried yet.
//!
//! At the end a column is what stayed, plus less than 2^34 for every 16 rows. There are at most a few
//! thousand rows, so it is far below the 3·10^18 that `carry_columns` can take.

use std::array;

use super::carry::{LANES, carry_columns, shed};
use super::simd::vectorised;
use crate::natural::buffer::with_columns;
use crate::natural::{Limb, WIDE_BASE};

const ROWS_PER_CARRY: usize = 16;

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
    let rows: [u64; ROWS] = array::from_fn(|i| super::limb_at(short, i));
    let mut sums = [0; ROWS];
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
    let (padded, columns) = scratch.split_at_mut(LANES + long.len() + LANES);
    pad(long, padded);
    let (columns, carries) = columns.split_at_mut(out.len() + LANES);
    carries[0] = 0;
    for offset in (0..out.len()).step_by(LANES) {
        let [sums, upward] = block::<LANES>(short, padded, first + offset);
        // Adding the two here, one lane apart, would put shuffles into the block's loop.
        columns[offset..][..LANES].copy_from_slice(&sums);
        carries[offset + 1..][..LANES].copy_from_slice(&upward);
    }
    for (column, carry) in columns.iter_mut().zip(&carries[..out.len().next_multiple_of(LANES)]) {
        *column += carry;
    }
    carry_columns(out, |start| columns[start..][..LANES].try_into()).expect("the blocks are whole");
}

/// With `LANES` zeros on both sides of the limbs, every row of a block has the full width.
#[inline(always)]
pub fn pad(limbs: &[Limb], padded: &mut [u64]) {
    padded[..LANES].fill(0);
    padded[LANES + limbs.len()..][..LANES].fill(0);
    padded[LANES..].iter_mut().zip(limbs).for_each(|(wide, &limb)| *wide = limb.into());
}

/// `N` columns of a product, from `column` up: what stays in each, and what it sheds to the next.
#[inline(always)]
pub fn block<const N: usize>(rows: &[Limb], padded: &[u64], column: usize) -> [[u64; N]; 2] {
    let end = rows.len().min(column + N);
    let start = (column + 1 + 2 * LANES).saturating_sub(padded.len()).min(end);
    let (mut window, shed) = (LANES + column + 1 - end, shed());
    let (mut sums, mut upward) = ([0; N], [0; N]);
    for rows in rows[start..end].rchunks(ROWS_PER_CARRY) {
        add_rows(&mut sums, rows, &padded[window..]);
        window += rows.len();
        for (sum, upward) in sums.iter_mut().zip(&mut upward) {
            (*sum, *upward) = (shed(*sum).0, *upward + shed(*sum).1);
        }
    }
    [sums, upward]
}

/// Adds to `sums` the last of `rows` times `wide[0..]`, the one before it times `wide[1..]`,
/// and so on. The entries of `wide` fit 32 bits. If the loop had only one way to end, the compiler would
/// put the rows side by side and not the columns, which is slower.
#[inline(always)]
pub fn add_rows<const N: usize>(sums: &mut [u64; N], rows: &[u32], wide: &[u64]) {
    for (&row, window) in rows.iter().rev().zip(wide.windows(N)) {
        for (sum, &entry) in sums.iter_mut().zip(window) {
            *sum += super::times(row, entry as u32);
        }
    }
}
