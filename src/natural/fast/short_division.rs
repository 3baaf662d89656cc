//! Long over one word.
//!
//! In short division each limb waits for the remainder of the one above. A factor of BASE needs no
//! such chain: see `cut`. For any other divisor, the remainder below a block of limbs comes straight
//! from those limbs and the residues of BASE^i, so the processor works on several blocks at once.
//! Within a block it is short division, which a remainder alone goes without.

use super::cut::Cut;
use super::simd::Threshold;
use crate::natural::{BASE, Limb, Natural, WIDE_BASE};

/// From this many limbs a cut, or division by blocks, repays its set-up.
pub const CUT_MIN: Threshold = Threshold { avx2: 5, portable: 5 };
pub const BLOCK_DIVISION_MIN: Threshold = Threshold { avx2: 18, portable: 18 };

const BLOCK: usize = 6;
const DIVISOR_MAX: u64 = 1 << 31;

// A block's limbs and a remainder, each times a residue, sum to what fits 64 bits.
const _: () = assert!((BLOCK as u64 * WIDE_BASE + DIVISOR_MAX).checked_mul(DIVISOR_MAX).is_some());

/// The quotient and the remainder, for a divisor from 1 to 2^31.
#[inline]
pub fn div_limb(dividend: &[Limb], divisor: u32) -> (Natural, u32) {
    let (wide, mut remainder) = (u64::from(divisor), 0);
    let quotient = Natural::build(dividend.len(), |out| {
        remainder = if CUT_MIN.reached_by(dividend.len()) && BASE % divisor == 0 {
            div_factor(dividend, divisor, out)
        } else if BLOCK_DIVISION_MIN.reached_by(dividend.len()) {
            div_blocks(dividend, wide, out)
        } else {
            div_run(dividend, 0, out, |value| (value / wide, value % wide))
        };
    });
    (quotient, remainder as u32)
}

/// The remainder alone. The dividend is not zero.
pub fn rem_limb(dividend: &[Limb], divisor: u32) -> u32 {
    if BASE % divisor == 0 {
        return dividend[0] % divisor;
    }
    let (divisor, mut rest, mut remainder) = (u64::from(divisor), dividend, 0);
    if BLOCK_DIVISION_MIN.reached_by(dividend.len()) {
        let (prepared, blocks) = (Divisor::new(divisor), dividend.rchunks_exact(BLOCK));
        rest = blocks.remainder();
        remainder = blocks.fold(0, |above, block| prepared.remainder_below(above, block));
    }
    rest.iter().rfold(remainder, |high, &limb| (high * WIDE_BASE + u64::from(limb)) % divisor)
        as u32
}

/// Short division as at school, from the top limb down, starting with `remainder`.
#[inline]
fn div_run(
    limbs: &[Limb],
    mut remainder: u64,
    out: &mut [Limb],
    div_rem: impl Fn(u64) -> (u64, u64),
) -> u64 {
    for (out, &limb) in out.iter_mut().zip(limbs).rev() {
        let quotient;
        (quotient, remainder) = div_rem(remainder * WIDE_BASE + u64::from(limb));
        *out = quotient as Limb;
    }
    remainder
}

#[inline(never)]
fn div_factor(limbs: &[Limb], factor: Limb, out: &mut [Limb]) -> u64 {
    Cut::new(factor).divide(limbs[0], &limbs[1..], out);
    (limbs[0] % factor).into()
}

#[inline(never)]
fn div_blocks(limbs: &[Limb], divisor: u64, out: &mut [Limb]) -> u64 {
    let divisor = Divisor::new(divisor);
    let mut remainder = 0;
    for (block, out) in limbs.rchunks_exact(BLOCK).zip(out.rchunks_exact_mut(BLOCK)) {
        let by_limbs = div_run(block, remainder, out, |value| divisor.div_rem(value));
        remainder = divisor.remainder_below(remainder, block);
        debug_assert_eq!(remainder, by_limbs);
    }
    div_run(&limbs[..limbs.len() % BLOCK], remainder, out, |value| divisor.div_rem(value))
}

struct Divisor {
    value: u64,
    /// 2^64 / `value`, short by at most 1.
    inverse: u64,
    /// Those of BASE^0 to BASE^BLOCK.
    residues: [u64; BLOCK + 1],
}

impl Divisor {
    #[inline(always)]
    fn new(value: u64) -> Self {
        debug_assert!(value <= DIVISOR_MAX);
        let mut divisor = Self { value, inverse: u64::MAX / value, residues: [1; BLOCK + 1] };
        for i in 1..=BLOCK {
            divisor.residues[i] = divisor.div_rem(divisor.residues[i - 1] * WIDE_BASE).1;
        }
        divisor
    }

    #[inline(always)]
    fn div_rem(&self, dividend: u64) -> (u64, u64) {
        // As the inverse is short by at most 1, so is this.
        let quotient = ((u128::from(dividend) * u128::from(self.inverse)) >> 64) as u64;
        let rest = dividend - quotient * self.value;
        debug_assert!(rest < 2 * self.value);
        (quotient + u64::from(rest >= self.value), rest.min(rest.wrapping_sub(self.value)))
    }

    /// The remainder below a block, from that above it.
    #[inline(always)]
    fn remainder_below(&self, above: u64, block: &[Limb]) -> u64 {
        let terms = block.iter().zip(self.residues).map(|(&limb, r)| u64::from(limb) * r);
        self.div_rem(above * self.residues[BLOCK] + terms.sum::<u64>()).1
    }
}
