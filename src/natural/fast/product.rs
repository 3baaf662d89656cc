//! Products: which algorithm serves which size.

use super::simd::Threshold;
use super::{PAIRS_BITS, by_length, columns, linear, low_zeros, ntt};
use crate::error::Result;
use crate::natural::check::Unchecked;
use crate::natural::{self, Limb, Natural, concat, high, low};
use crate::watch::Watch;

/// From this many limbs in the longer operand the vector kernel wins, however short the other.
pub const VECTOR_MIN: Threshold = Threshold { avx2: 64, portable: 2048 };

/// The same if the shorter one has one limb.
pub const VECTOR_LIMB_MIN: Threshold = Threshold { avx2: 12, portable: 12 };

/// From this many limbs in the shorter operand the transform wins.
pub const NTT_MIN: Threshold = Threshold { avx2: 448, portable: 288 };

/// An operand is cut into pieces when it is this many times longer than the other, and longer
/// than `PIECE_MIN`. Each product then stays in cache, at little cost in overlap.
pub const PIECE_RATIO: usize = 16;
pub const PIECE_MIN: usize = 2048;

/// The vector kernel does about this many limb products in the time of a pass over one limb.
const PRODUCTS_PER_LIMB: usize = 32;

/// Leaves to the core's Karatsuba only what is too long for one transform.
#[inline]
pub fn mul(short: &[Limb], long: &[Limb], watch: &mut dyn Watch) -> Result<Option<Natural>> {
    if short.len() > ntt::LENGTH_MAX / 2 {
        return Ok(None);
    }
    product(short, long, watch).map(Some)
}

/// The square of the power with half the exponent, times the base if that is odd. The first powers,
/// which surely fit two words, are left to the machine.
pub fn pow(base: &[Limb], exponent: u64, watch: &mut dyn Watch) -> Result<Natural> {
    match (natural::to_u128(base), exponent) {
        (_, 0) => return Ok(Natural::from_pairs(1)),
        (_, 1) => return Ok(base.into()),
        (Some(short), ..=PAIRS_BITS)
            if u64::from(128 - short.leading_zeros()) * exponent <= PAIRS_BITS =>
        {
            return Ok(Natural::from_pairs(short.pow(exponent as u32)));
        }
        _ => {}
    }
    let half = pow(base, exponent / 2, watch)?;
    let square = natural::mul(&half, &half, watch)?;
    if exponent % 2 == 1 { natural::mul(&square, base, watch) } else { Ok(square) }
}

#[inline]
pub fn product(a: &[Limb], b: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    // Scaling by a power of ten leaves many zero limbs at the bottom.
    let (i, j) = (low_zeros(a), low_zeros(b));
    let (short, long) = by_length(&a[i..], &b[j..]);
    let kernel = match short.len() {
        _ if VECTOR_MIN.reached_by(long.len()) => None,
        1 if VECTOR_LIMB_MIN.reached_by(long.len()) => None,
        ..=1 => Some(columns::in_registers::<1> as fn(&[Limb], &[Limb], &mut [Limb])),
        2..=3 => Some(columns::in_registers::<3> as _),
        4..=6 => Some(columns::in_registers::<6> as _),
        7..=9 => Some(columns::in_registers::<9> as _),
        _ => None,
    };
    match kernel {
        Some(kernel) => Ok(Natural::build(a.len() + b.len(), |out| {
            out[..i + j].iter_mut().for_each(|limb| *limb = 0);
            kernel(short, long, &mut out[i + j..]);
        })),
        // To leave out a few zeros would not repay the copy that puts them back.
        None if 8 * (i + j) < a.len() + b.len() => long_product(a, b, watch),
        None => Ok(concat(&long_product(short, long, watch)?, i + j, &[])),
    }
}

fn long_product(a: &[Limb], b: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    let ((short, long), length) = (by_length(a, b), a.len() + b.len());
    watch.progress(length)?;
    if let [factor] = *short {
        Ok(linear::mul_limb(long, factor))
    } else if length > ntt::LENGTH_MAX {
        in_pieces(short, long, long.len().div_ceil(2), watch)
    } else if long.len() > PIECE_MIN && long.len() / PIECE_RATIO > short.len() {
        // Each piece's product fills a transform exactly.
        let piece = (short.len() * PIECE_RATIO / 2).next_power_of_two().max(PIECE_MIN);
        in_pieces(short, long, piece - short.len(), watch)
    } else if let [lower, upper] = *short {
        // These four passes cannot be interrupted, so a long operand is cut into pieces first.
        let upper = concat(&linear::mul_limb(long, upper), 1, &[]);
        Ok(linear::add(&upper, &linear::mul_limb(long, lower)))
    } else if NTT_MIN.reached_by(short.len()) {
        ntt::product(short, long, watch)?.product_of(short, long, watch)
    } else {
        by_columns(short, long, 0, length, watch)
    }
}

fn in_pieces(
    short: &[Limb],
    long: &[Limb],
    piece: usize,
    watch: &mut dyn Watch,
) -> Result<Natural> {
    let mut out = Natural::zeros(short.len() + long.len());
    for start in (0..long.len()).step_by(piece) {
        // A piece may be short enough for a kernel that announces no work.
        watch.progress(piece)?;
        // Only the first limbs of a piece's product meet those of the one before.
        let mut part = product(short, low(&long[start..], piece), watch)?;
        part.increase(low(&out[start..], short.len()));
        out.0[start..][..part.len()].copy_from_slice(&part);
    }
    if NTT_MIN.reached_by(short.len()) {
        // The pieces came from transforms, so how they were joined is not trusted either.
        return Unchecked::new(out.trim()).product_of(short, long, watch);
    }
    Ok(out.trim())
}

/// a·b modulo BASE^`limbs`.
pub fn mul_low(a: &[Limb], b: &[Limb], limbs: usize, watch: &mut dyn Watch) -> Result<Natural> {
    let (short, long) = by_length(low(a, limbs), low(b, limbs));
    if half_product_pays(short, long) {
        return by_columns(short, long, 0, limbs, watch);
    }
    Ok(product(short, long, watch)?.truncated(limbs))
}

/// a·b over BASE^`limbs`, rounded down, or one less than that.
pub fn mul_high(a: &[Limb], b: &[Limb], limbs: usize, watch: &mut dyn Watch) -> Result<Natural> {
    let (short, long) = by_length(a, b);
    if half_product_pays(short, long) {
        // The columns left out sum to less than `short.len()`·BASE^(limbs − 1): under one unit.
        let first = limbs.saturating_sub(2);
        let count = (a.len() + b.len()).saturating_sub(first);
        return Ok(high(&by_columns(short, long, first, count, watch)?, limbs - first).into());
    }
    Ok(high(&product(a, b, watch)?, limbs).into())
}

/// Half the columns cost half as much, which keeps schoolbook ahead up to twice the length.
fn half_product_pays(short: &[Limb], long: &[Limb]) -> bool {
    !NTT_MIN.reached_by(short.len() / 2) && long.len() <= PIECE_MIN
}

fn by_columns(
    short: &[Limb],
    long: &[Limb],
    first: usize,
    count: usize,
    watch: &mut dyn Watch,
) -> Result<Natural> {
    watch.progress(count + short.len() * long.len() / PRODUCTS_PER_LIMB)?;
    Ok(Natural::build(count, |out| columns::mul_columns(short, long, first, out)))
}
