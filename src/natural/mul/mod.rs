//! Products: which algorithm serves which size.

pub mod karatsuba;
pub mod limb;
pub mod ntt;
pub mod schoolbook;

use super::add::add_into;
use super::simd::Threshold;
use super::{Limb, Natural, concat, high, low, low_zeros};
use crate::error::Result;
use crate::watch::Watch;

/// From this many limbs in the longer operand the vector kernel wins, however short the other.
pub const VECTOR_MIN: Threshold = Threshold { avx2: 64, portable: 2048 };

/// From this many limbs in the shorter operand Karatsuba wins over schoolbook.
pub const KARATSUBA_MIN: Threshold = Threshold { avx2: 256, portable: 192 };

/// From this many limbs in the shorter operand the transform wins over Karatsuba.
pub const NTT_MIN: Threshold = Threshold { avx2: 480, portable: 352 };

/// An operand is cut into pieces when it is this many times longer than the other, and longer
/// than `PIECE_MIN`. Each product then stays in cache, at little cost in overlap.
pub const PIECE_RATIO: usize = 16;
pub const PIECE_MIN: usize = 2048;

/// The vector kernel does about this many limb products in the time of one step.
const PRODUCTS_PER_STEP: usize = 32;

/// | shorter operand | algorithm |
/// | --- | --- |
/// | below `KARATSUBA_MIN` | `schoolbook`, or `limb` for one limb times many |
/// | below `NTT_MIN` | `karatsuba` |
/// | longer | `ntt`, after Karatsuba has halved what is too long for one transform |
#[inline]
pub fn mul(a: &[Limb], b: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    let ((short, long), length) = (by_length(a, b), a.len() + b.len());
    let kernel = match short.len() {
        _ if VECTOR_MIN.reached_by(long.len()) => return long_product(short, long, watch),
        ..=3 => schoolbook::in_registers::<3>,
        4..=6 => schoolbook::in_registers::<6>,
        7..=9 => schoolbook::in_registers::<9>,
        _ => return long_product(short, long, watch),
    };
    Ok(Natural::build(length, |out| kernel(short, long, out)))
}

fn long_product(short: &[Limb], long: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    let length = short.len() + long.len();
    watch.spend_if_long(length)?;
    // Scaling by a power of ten leaves many zero limbs at the bottom.
    let (i, j) = (low_zeros(short), low_zeros(long));
    if i + j > 0 {
        Ok(concat(&mul(&short[i..], &long[j..], watch)?, i + j, &[]))
    } else if let [factor] = *short {
        let mut product = Natural::from(long);
        product.mul_limb(factor);
        Ok(product)
    } else if long.len() > PIECE_MIN && long.len() / PIECE_RATIO > short.len() {
        // Each piece's product fills a transform exactly.
        let piece = (short.len() * PIECE_RATIO / 2).next_power_of_two().max(PIECE_MIN);
        in_pieces(short, long, piece - short.len(), watch)
    } else if !KARATSUBA_MIN.reached_by(short.len()) {
        columns(short, long, 0, length, watch)
    } else if NTT_MIN.reached_by(short.len()) && length <= ntt::LENGTH_MAX {
        ntt::product(short, long, watch)
    } else if long.len() >= 2 * short.len() {
        in_pieces(short, long, short.len(), watch)
    } else {
        karatsuba::product(short, long, watch)
    }
}

fn in_pieces(
    short: &[Limb],
    long: &[Limb],
    piece: usize,
    watch: &mut dyn Watch,
) -> Result<Natural> {
    let length = short.len() + long.len();
    let mut out = Natural::zeros(length);
    for start in (0..long.len()).step_by(piece) {
        watch.spend(piece)?;
        add_into(&mut out.unshared()[start..], &mul(short, low(&long[start..], piece), watch)?);
    }
    Ok(out.truncated(length))
}

/// a·b modulo BASE^`limbs`.
pub fn mul_low(a: &[Limb], b: &[Limb], limbs: usize, watch: &mut dyn Watch) -> Result<Natural> {
    let (short, long) = by_length(low(a, limbs), low(b, limbs));
    if half_product_pays(short, long) {
        return columns(short, long, 0, limbs, watch);
    }
    Ok(mul(short, long, watch)?.truncated(limbs))
}

/// a·b over BASE^`limbs`, rounded down, or one less than that.
pub fn mul_high(a: &[Limb], b: &[Limb], limbs: usize, watch: &mut dyn Watch) -> Result<Natural> {
    let (short, long) = by_length(a, b);
    if half_product_pays(short, long) {
        // The columns left out sum to less than `short.len()`·BASE^(limbs − 1): under one unit.
        let first = limbs.saturating_sub(2);
        let count = (a.len() + b.len()).saturating_sub(first);
        return Ok(high(&columns(short, long, first, count, watch)?, limbs - first).into());
    }
    Ok(high(&mul(a, b, watch)?, limbs).into())
}

/// Half the columns cost half as much, which keeps schoolbook ahead up to twice the length.
fn half_product_pays(short: &[Limb], long: &[Limb]) -> bool {
    !NTT_MIN.reached_by(short.len() / 2) && long.len() <= PIECE_MIN
}

fn columns(
    short: &[Limb],
    long: &[Limb],
    first: usize,
    count: usize,
    watch: &mut dyn Watch,
) -> Result<Natural> {
    watch.spend_if_long(short.len() * long.len() / PRODUCTS_PER_STEP)?;
    Ok(Natural::build(count, |out| schoolbook::mul_columns(short, long, first, out)))
}

fn by_length<'a>(a: &'a [Limb], b: &'a [Limb]) -> (&'a [Limb], &'a [Limb]) {
    if a.len() <= b.len() { (a, b) } else { (b, a) }
}
