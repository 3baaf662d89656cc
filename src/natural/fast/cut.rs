//! Division by a factor of BASE, and with it the shifts by a power of ten.
//!
//! Such a factor d cuts each limb in two. The upper part, limb / d, stays in its place. The lower
//! part, limb mod d, goes one place down, where it counts BASE / d times. The two parts that meet in
//! a place sum to less than BASE. So nothing carries, and no limb waits for another.

use super::simd::{Threshold, vectorised};
use crate::natural::{BASE, LIMB_DIGITS, Limb, Natural, high};

/// From this many limbs the vector kernel repays its set-up.
pub const VECTOR_CUT_MIN: Threshold = Threshold { avx2: 24, portable: 24 };

/// `limbs`·10^`places`, rounded down: zero limbs are added or limbs dropped, and a cut does the rest.
pub fn shift(limbs: &[Limb], places: i64) -> Natural {
    if limbs.is_empty() {
        return Natural::default();
    }
    let whole = places.div_euclid(LIMB_DIGITS as i64) as isize;
    let cut = POWERS_OF_TEN[LIMB_DIGITS - places.rem_euclid(LIMB_DIGITS as i64) as usize];
    let (zeros, dropped) = (whole.max(0).unsigned_abs(), whole.min(0).unsigned_abs());
    let below = limbs.get(dropped.wrapping_sub(1)).copied().unwrap_or(0);
    let kept = high(limbs, dropped);
    Natural::build(zeros + kept.len() + 1, |out| {
        if zeros > 0 {
            out[..zeros].fill(0);
        }
        cut.divide(below, kept, &mut out[zeros..]);
    })
}

/// A factor of BASE, prepared to cut limbs without a division.
#[derive(Clone, Copy)]
pub struct Cut {
    factor: Limb,
    /// BASE / `factor`.
    complement: Limb,
    /// 2^`shift` / `factor`, rounded up. That errs by under 1 / `factor` on a limb, which is below
    /// 2^30.
    inverse: u32,
    shift: u32,
}

const _: () = assert!(BASE < 1 << 30);

const POWERS_OF_TEN: [Cut; LIMB_DIGITS + 1] = {
    let (mut cuts, mut digits) = ([Cut::new(1); LIMB_DIGITS + 1], 1);
    while digits <= LIMB_DIGITS {
        cuts[digits] = Cut::new(Limb::pow(10, digits as u32));
        digits += 1;
    }
    cuts
};

impl Cut {
    #[inline]
    pub const fn new(factor: Limb) -> Self {
        debug_assert!(BASE % factor == 0);
        let shift = 31 + factor.ilog2();
        let inverse = (1u64 << shift).div_ceil(factor as u64) as u32;
        Self { factor, complement: BASE / factor, inverse, shift }
    }

    /// Writes `below` and `limbs`, as one number, over the factor. `out` has one limb more.
    #[inline(always)]
    pub fn divide(self, below: Limb, limbs: &[Limb], out: &mut [Limb]) {
        if VECTOR_CUT_MIN.reached_by(limbs.len()) {
            vectorised!(self.each_limb(below, limbs, out));
        } else {
            self.each_limb(below, limbs, out);
        }
    }

    #[inline(always)]
    fn each_limb(self, below: Limb, limbs: &[Limb], out: &mut [Limb]) {
        let upper = |limb| ((u64::from(limb) * u64::from(self.inverse)) >> self.shift) as Limb;
        let mut from_below = upper(below);
        for (out, &limb) in out.iter_mut().zip(limbs) {
            debug_assert_eq!(upper(limb), limb / self.factor);
            *out = from_below + (limb - upper(limb) * self.factor) * self.complement;
            from_below = upper(limb);
        }
        out[limbs.len()] = from_below;
    }
}
