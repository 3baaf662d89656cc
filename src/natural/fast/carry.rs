//! Carrying without a chain.
//!
//! A carry that ripples makes each limb wait for the one below, which no vector unit can speed
//! up. So every kernel here and in `linear` works out a limb's carry from that limb's
//! own column, and hands it to the next limb only. Rarely, that leaves a limb just past BASE;
//! the kernel notices, and [`ripple`] mends it. The value is the same at every stage.
//!
//! The loops remember the sum below and take its carry from it again, because the compiler does
//! not vectorise a loop that remembers the carry itself.

use crate::natural::{BASE, Limb, WIDE_BASE};

/// Columns side by side: four AVX2 registers.
pub const LANES: usize = 16;

/// Columns given to [`carry_columns`] stay below this.
const COLUMN_BOUND: u64 = 3 * WIDE_BASE * WIDE_BASE;

/// Subtracts `bound` once if `x` has reached it.
#[inline(always)]
pub fn reduce(x: u32, bound: u32) -> u32 {
    x.min(x.wrapping_sub(bound))
}

/// `x` / BASE, but no more than 2.
#[inline(always)]
pub fn bases_in(x: u32) -> Limb {
    Limb::from(x >= BASE) + Limb::from(x >= 2 * BASE)
}

/// Parts a sum of products into what stays in its column and what the next one gets, without a
/// division. A sum t·2^32 + r gives up 4·BASE·t, which is most of it, and the next column gets 4·t
/// for that. What stays is r + t·(2^32 − 4·BASE). With t and r below 2^32, that and what comes from
/// below are under 1.27·10^18.
#[inline(always)]
pub fn shed() -> impl Fn(u64) -> (u64, u64) {
    // If the compiler saw this factor, it would change the product into one of 64 bits by 64.
    let factor = u64::from(std::hint::black_box(BASE.wrapping_mul(4).wrapping_neg()));
    move |sum| (u64::from(sum as u32) + (sum >> 32) * factor, 4 * (sum >> 32))
}

/// Brings every limb below BASE, and returns what leaves the top.
pub fn ripple(limbs: &mut [Limb]) -> Limb {
    let mut carry = 0;
    for limb in limbs {
        let sum = *limb + carry;
        *limb = sum % BASE;
        carry = sum / BASE;
    }
    carry
}

/// Writes the sum of column i·BASE^i to `out`, dropping what does not fit. `block` is asked for
/// the columns from each multiple of `LANES` in turn, and may cancel the work.
///
/// There are two rounds of carries. The first splits a column c < 3·BASE² into a limb and an upward
/// part, below 3·BASE. Its estimate of c/BASE is short by under 1.08 for the 30 bits that it drops,
/// under 0.28 for the rounding of RATIO, and under 1 for its own: so `rest` is below 3·BASE. The
/// second splits the sum of a limb and the upward part from below, which is under 4·BASE < 2^32,
/// into a limb and a carry of at most 3. Adding that is what may leave a limb past BASE.
#[inline(always)]
pub fn carry_columns<E>(
    out: &mut [Limb],
    mut block: impl FnMut(usize) -> Result<[u64; LANES], E>,
) -> Result<(), E> {
    const RATIO: u64 = (1 << 61) / WIDE_BASE;
    let (mut last_upward, mut last_sum, mut largest) = (0, 0, [0; LANES]);
    for (index, out) in out.chunks_mut(LANES).enumerate() {
        let (columns, mut limbs) = (block(index * LANES)?, [0; LANES]);
        let (mut upward, mut sums) = ([last_upward; LANES + 1], [last_sum; LANES + 1]);
        for lane in 0..LANES {
            debug_assert!(columns[lane] < COLUMN_BOUND);
            // Both factors fit 32 bits, as vector units want.
            let most = ((u64::from((columns[lane] >> 30) as u32) * RATIO) >> 31) as u32;
            let rest = (columns[lane] as u32).wrapping_sub(most.wrapping_mul(BASE));
            limbs[lane] = reduce(reduce(rest, BASE), BASE);
            upward[lane + 1] = most + bases_in(rest);
        }
        for lane in 0..LANES {
            sums[lane + 1] = limbs[lane] + upward[lane];
        }
        for lane in 0..LANES {
            let carry = bases_in(sums[lane]) + Limb::from(sums[lane] >= 3 * BASE);
            limbs[lane] = reduce(reduce(sums[lane + 1], 2 * BASE), BASE) + carry;
            largest[lane] = limbs[lane].max(largest[lane]);
        }
        last_upward = upward[LANES];
        last_sum = sums[LANES];
        match out.first_chunk_mut() {
            Some(whole) => *whole = limbs,
            None => out.copy_from_slice(&limbs[..out.len()]),
        }
    }
    if largest.into_iter().fold(0, Limb::max) >= BASE {
        ripple(out);
    }
    Ok(())
}
