//! Long over one word.
//!
//! In short division each limb waits for the remainder of the one above. A factor of BASE needs no
//! such chain: see `cut`. For any other divisor d, the remainder below a block of limbs comes straight
//! from those limbs and the residues of BASE^i. Each block then knows the remainder above it, and
//! `LANES` blocks are divided side by side in the vector unit.
//!
//! **Lemma: a lane's estimate of (r·BASE + limb) / d is short by at most 1.** It is r·⌊BASE/d⌋, plus
//! r times the fraction of BASE/d, plus the limb times 1/d. Both fractions are rounded down to units
//! of 2^−32, by at most one unit. As r < d ≤ 2^31 and a limb is below 2^30, the sum is short by less
//! than ¾ before its own fraction is dropped. So what is left is below 2·d, and fits 32 bits.

use super::carry::{LANES, reduce};
use super::cut::Cut;
use super::simd::{Threshold, vectorised};
use super::{high_half, times};
use crate::natural::{BASE, Limb, Natural, div};

/// From this many limbs a cut, or division by blocks, repays its set-up.
pub const CUT_MIN: Threshold = Threshold { avx2: 5, portable: 5 };
pub const BLOCK_DIVISION_MIN: Threshold = Threshold { avx2: 28, portable: 40 };

const BLOCK: usize = 8;

// `remainder_below` needs a block's limbs to sum to less than 2^33.
const _: () = assert!(BLOCK as u64 * BASE as u64 <= 1 << 33);

/// The quotient and the remainder, for a divisor from 1 to 2^31.
pub fn div_limb(dividend: &[Limb], d: u32) -> (Natural, u32) {
    let (length, mut remainder) = (dividend.len(), 0);
    if CUT_MIN.reached_by(length) && BASE % d == 0 {
        let cut = |out: &mut [Limb]| Cut::new(d).divide(dividend[0], &dividend[1..], out);
        return (Natural::build(length, cut), dividend[0] % d);
    }
    if !BLOCK_DIVISION_MIN.reached_by(length) {
        return div::div_limb(dividend, d);
    }
    let quotient = Natural::build(length.next_multiple_of(BLOCK), |out| {
        out[(length - 1) / BLOCK * BLOCK..][..BLOCK].fill(0);
        out[..length].copy_from_slice(dividend);
        remainder = vectorised!(Divisor::new(d).divide(out));
    });
    (quotient, remainder)
}

/// The remainder alone. The dividend is not zero.
pub fn rem_limb(dividend: &[Limb], d: u32) -> u32 {
    if BASE % d == 0 {
        return dividend[0] % d;
    }
    let (mut rest, mut remainder) = (dividend, 0);
    if dividend.len() >= 2 * BLOCK {
        let (divisor, blocks) = (Divisor::new(d), dividend.rchunks_exact(BLOCK));
        rest = blocks.remainder();
        remainder = blocks.fold(0, |above, block| divisor.remainder_below(above, block));
    }
    rest.iter().rfold(remainder, |r, &limb| (window(r, limb) % u64::from(d)) as u32)
}

/// A limb, under the remainder from those above it.
fn window(remainder: u32, limb: Limb) -> u64 {
    times(remainder, BASE) + u64::from(limb)
}

/// A divisor from 2 to 2^31.
struct Divisor {
    value: u32,
    /// 2^64 / `value`, short by at most 1.
    inverse: u64,
    /// Those of BASE^0 to BASE^BLOCK.
    residues: [u32; BLOCK + 1],
}

impl Divisor {
    #[inline(never)]
    fn new(value: u32) -> Self {
        debug_assert!((2..=1 << 31).contains(&value));
        let inverse = u64::MAX / u64::from(value);
        let mut divisor = Self { value, inverse, residues: [BASE % value; BLOCK + 1] };
        divisor.residues[0] = 1;
        for i in 2..=BLOCK {
            let [a, b] = [i / 2, i - i / 2].map(|half| divisor.residues[half]);
            divisor.residues[i] = divisor.rem(times(a, b));
        }
        divisor
    }

    #[inline(always)]
    fn rem(&self, dividend: u64) -> u32 {
        // As the inverse is short by at most 1, so is this.
        let quotient = ((u128::from(dividend) * u128::from(self.inverse)) >> 64) as u64;
        let rest = dividend - quotient * u64::from(self.value);
        debug_assert!(rest < times(2, self.value));
        reduce(rest as u32, self.value)
    }

    /// The remainder below a block, from that above it. The sum is below 8·BASE·d < 2^33·d, and is
    /// then brought below 2^32·d ≤ 2^63, so the last term cannot overflow it.
    #[inline(always)]
    fn remainder_below(&self, above: u32, block: &[Limb]) -> u32 {
        let sum: u64 = block.iter().zip(self.residues).map(|(&limb, r)| times(limb, r)).sum();
        let sum = sum.min(sum.wrapping_sub(u64::from(self.value) << 32));
        self.rem(sum + times(above, self.residues[BLOCK]))
    }

    /// Divides whole blocks in place, and returns the remainder.
    #[inline(always)]
    fn divide(&self, limbs: &mut [Limb]) -> u32 {
        let (d, mut remainder) = (self.value, 0);
        let fraction = |numerator: u32| ((u64::from(numerator) << 32) / u64::from(d)) as u32;
        let (whole, of_base, of_one) = (BASE / d, fraction(BASE % d), fraction(1));
        // A lane is a column of `rows`. Those that the last group does not fill keep harmless values.
        let (mut rows, mut rests) = ([[0; LANES]; BLOCK], [0; LANES]);
        for group in limbs.rchunks_mut(LANES * BLOCK) {
            for (lane, block) in (0..LANES).zip(group.rchunks_exact(BLOCK)) {
                (rests[lane], remainder) = (remainder, self.remainder_below(remainder, block));
                (0..BLOCK).for_each(|place| rows[place][lane] = block[place]);
            }
            let above = rests;
            // Unrolled, this loop would be twice the size and no faster.
            for row in std::hint::black_box(&mut rows[..]).iter_mut().rev() {
                for (limb, r) in row.iter_mut().zip(&mut rests) {
                    let fractions = times(*r, of_base) + times(*limb, of_one);
                    let estimate = *r * whole + high_half(fractions);
                    let left = window(*r, *limb) - times(estimate, d);
                    debug_assert!(left < times(2, d), "the estimate is at most 1 short");
                    (*limb, *r) = (estimate + Limb::from(left as u32 >= d), reduce(left as u32, d));
                }
            }
            for (lane, block) in (0..LANES).zip(group.rchunks_exact_mut(BLOCK)) {
                debug_assert_eq!(rests[lane], self.remainder_below(above[lane], block));
                (0..BLOCK).for_each(|place| block[place] = rows[place][lane]);
            }
        }
        remainder
    }
}
