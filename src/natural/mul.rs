//! Products and exact powers: which algorithm serves which size.

use super::add::add_into;
use super::schoolbook::mul_columns;
use super::{Limb, Natural, high, karatsuba, low, low_zeros, ntt};
use crate::error::Result;
use crate::watch::Watch;

/// From this many limbs in the shorter operand Karatsuba wins over schoolbook; found with
/// `tools/bench --crossover`.
pub const KARATSUBA_MIN: usize = 288;

/// From this many limbs in the shorter operand the transform wins over Karatsuba; found the
/// same way.
pub const NTT_MIN: usize = 480;

/// An operand is cut into pieces when it is this many times longer than the other, and longer
/// than `PIECE_MIN`. Each product then stays in cache, at little cost in overlap.
pub const PIECE_RATIO: usize = 16;
pub const PIECE_MIN: usize = 2048;

/// The vector kernel does about this many limb products in the time of one step.
const PRODUCTS_PER_STEP: usize = 32;

/// | shorter operand | algorithm |
/// | --- | --- |
/// | one limb | `short` |
/// | below `KARATSUBA_MIN` | `schoolbook` |
/// | below `NTT_MIN` | `karatsuba` |
/// | longer | `ntt`, after Karatsuba has halved what is too long for one transform |
pub fn mul(a: &[Limb], b: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    // Scaling by a power of ten leaves many zero limbs at the bottom.
    let (a_zeros, b_zeros) = (low_zeros(a), low_zeros(b));
    let (short, long) = by_length(&a[a_zeros..], &b[b_zeros..]);
    watch.spend(a.len() + b.len())?;
    let mut product = match *short {
        [] => Natural::default(),
        [factor] => {
            let mut product = Natural::from(long);
            product.mul_limb(factor);
            product
        }
        _ => Natural::new(long_product(short, long, watch)?),
    };
    product.prepend_zeros(a_zeros + b_zeros);
    Ok(product)
}

fn long_product(short: &[Limb], long: &[Limb], watch: &mut dyn Watch) -> Result<Vec<Limb>> {
    let length = short.len() + long.len();
    if long.len() > PIECE_MIN && long.len() / PIECE_RATIO > short.len() {
        // Each piece's product fills a transform exactly.
        let piece = (short.len() * PIECE_RATIO / 2).next_power_of_two().max(PIECE_MIN);
        in_pieces(short, long, piece - short.len(), watch)
    } else if short.len() < KARATSUBA_MIN {
        columns(short, long, 0, length, watch)
    } else if short.len() >= NTT_MIN && length <= ntt::LENGTH_MAX {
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
) -> Result<Vec<Limb>> {
    let mut out = vec![0; short.len() + long.len()];
    for start in (0..long.len()).step_by(piece) {
        add_into(&mut out[start..], &mul(short, low(&long[start..], piece), watch)?);
    }
    Ok(out)
}

/// a·b modulo BASE^`limbs`.
pub fn mul_low(a: &[Limb], b: &[Limb], limbs: usize, watch: &mut dyn Watch) -> Result<Natural> {
    let (short, long) = by_length(low(a, limbs), low(b, limbs));
    if half_product_pays(short, long) {
        return columns(short, long, 0, limbs, watch).map(Natural::new);
    }
    let mut product = mul(short, long, watch)?.0;
    product.truncate(limbs);
    Ok(Natural::new(product))
}

/// a·b over BASE^`limbs`, rounded down, or one less than that.
pub fn mul_high(a: &[Limb], b: &[Limb], limbs: usize, watch: &mut dyn Watch) -> Result<Natural> {
    let (short, long) = by_length(a, b);
    if half_product_pays(short, long) {
        // The columns left out sum to less than `short.len()`·BASE^(limbs − 1): under one unit.
        let first = limbs.saturating_sub(2);
        let count = (a.len() + b.len()).saturating_sub(first);
        return Ok(Natural::from(high(&columns(short, long, first, count, watch)?, limbs - first)));
    }
    let mut product = mul(a, b, watch)?;
    product.drop_low(limbs);
    Ok(product)
}

/// Half the columns cost half as much, which keeps schoolbook ahead up to twice the length.
fn half_product_pays(short: &[Limb], long: &[Limb]) -> bool {
    short.len() < 2 * NTT_MIN && long.len() <= PIECE_MIN
}

fn columns(
    short: &[Limb],
    long: &[Limb],
    first: usize,
    count: usize,
    watch: &mut dyn Watch,
) -> Result<Vec<Limb>> {
    watch.spend(short.len() * long.len() / PRODUCTS_PER_STEP)?;
    let mut out = vec![0; count];
    mul_columns(short, long, first, &mut out);
    Ok(out)
}

fn by_length<'a>(a: &'a [Limb], b: &'a [Limb]) -> (&'a [Limb], &'a [Limb]) {
    if a.len() <= b.len() { (a, b) } else { (b, a) }
}

/// The exact power, by squaring from the exponent's top bit down.
pub fn pow(base: &[Limb], exponent: u64, watch: &mut dyn Watch) -> Result<Natural> {
    let mut power = Natural::one();
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        power = mul(&power, &power, watch)?;
        if exponent >> bit & 1 == 1 {
            power = mul(&power, base, watch)?;
        }
    }
    Ok(power)
}
