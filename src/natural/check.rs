//! Casting out nines. The core does not trust a long result that a fast path hands it.
//!
//! An equation between integers also holds modulo M = BASE^7 − 1, the number of 63 nines. Since
//! BASE^7 ≡ 1, a number is congruent to the sum of its pieces of seven limbs, so finding its
//! residue takes only additions. Each result is held to the equation that defines it:
//!
//! ```text
//! product     c ≡ a·b
//! quotient    a ≡ q·b + r,  and r < b
//! root        n ≡ s² + r,   and r ≤ 2s
//! ```
//!
//! A wrong product passes only if its error is a multiple of M. One wrong limb never is, nor any
//! error within six limbs in a row. Two limbs that have changed places pass only if their distance
//! is a multiple of 7, and 7 divides no length in a transform, which are powers of two.

use super::{BASE, LIMB_DIGITS, Limb, Natural, WIDE_BASE, add, compare};
use crate::error::{Error, Result};

/// Limbs in the modulus.
const PIECE: usize = 7;

/// Results are checked from this many limbs in c, a or n. That takes in all above 10,000 digits.
pub const CHECKED_MIN: usize = 10_000 / LIMB_DIGITS + 1;

/// `a` is the shorter factor.
pub fn product(a: &[Limb], b: &[Limb], product: Natural) -> Result<Natural> {
    // A product by one limb is a single pass, like a sum. Checking it would take two more.
    if a.len() == 1 || a.len() + b.len() < CHECKED_MIN || is_congruent(&product, a, b, &[]) {
        return Ok(product);
    }
    Err(Error::SelfCheck("product"))
}

pub fn quotient(a: &[Limb], b: &[Limb], (q, r): (Natural, Natural)) -> Result<(Natural, Natural)> {
    if a.len() < CHECKED_MIN || is_congruent(a, &q, b, &r) && compare(&r, b).is_lt() {
        return Ok((q, r));
    }
    Err(Error::SelfCheck("quotient"))
}

pub fn root(n: &[Limb], (s, r): (Natural, Natural)) -> Result<Natural> {
    if n.len() < CHECKED_MIN || is_congruent(n, &s, &s, &r) && compare(&r, &add(&s, &s)).is_le() {
        return Ok(s);
    }
    Err(Error::SelfCheck("root"))
}

/// Whether all four are well formed, and `whole` ≡ `x`·`y` + `rest`.
fn is_congruent(whole: &[Limb], x: &[Limb], y: &[Limb], rest: &[Limb]) -> bool {
    // This is the core's own code, compiled a second time for the processor's vector unit.
    let residues = [whole, x, y, rest].map(|limbs| {
        super::fast::dispatch(
            #[inline(always)]
            || residue(limbs),
        )
    });
    let [Some(whole), Some(x), Some(y), Some(mut sums)] = residues else { return false };
    // Seven products of limbs, and one limb more, stay below 2^63.
    for i in 0..PIECE {
        for j in 0..PIECE {
            sums[(i + j) % PIECE] += x[i] * y[j];
        }
    }
    reduced(sums) == whole
}

/// The limbs of the number modulo M, or `None` if it has a limb out of range or a zero on top.
#[inline(always)]
fn residue(limbs: &[Limb]) -> Option<[u64; PIECE]> {
    // Eight pieces are added side by side, which suits a vector unit.
    let mut columns = [0; 8 * PIECE];
    let mut rows = limbs.chunks_exact(8 * PIECE);
    for row in &mut rows {
        for (column, &limb) in columns.iter_mut().zip(row) {
            *column += u64::from(limb);
        }
    }
    for (column, &limb) in columns.iter_mut().zip(rows.remainder()) {
        *column += u64::from(limb);
    }
    let largest = limbs.iter().fold(0, |largest, &limb| limb.max(largest));
    if largest >= BASE || limbs.last() == Some(&0) {
        return None;
    }
    Some(reduced(std::array::from_fn(|i| columns[i..].iter().step_by(PIECE).sum())))
}

/// The limbs of the sum of `sums[i]`·BASE^i, modulo M.
fn reduced(mut sums: [u64; PIECE]) -> [u64; PIECE] {
    // What leaves the top counts BASE^7 ≡ 1, so it comes in again at the bottom.
    let mut carry = 0;
    loop {
        for sum in &mut sums {
            let total = *sum + carry;
            *sum = total % WIDE_BASE;
            carry = total / WIDE_BASE;
        }
        if carry == 0 {
            return if sums == [WIDE_BASE - 1; PIECE] { [0; PIECE] } else { sums };
        }
    }
}
