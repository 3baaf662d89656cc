//! Products and quotients by powers of ten. Each limb of the result is the low digits of one limb
//! and the high digits of the limb below, so nothing carries.

use super::simd::{Threshold, vectorised};
use super::{BASE, LIMB_DIGITS, Limb, Natural, high};

/// From this many limbs the vector kernel repays its set-up.
pub const VECTOR_SHIFT_MIN: Threshold = Threshold { avx2: 24, portable: 24 };

/// Parts a limb at a power of ten, without a division.
#[derive(Clone, Copy)]
struct Cut {
    power: Limb,
    /// BASE / `power`.
    complement: Limb,
    /// 2^`shift` / `power`, rounded up. That errs by under 1 / `power` on a limb, which is below
    /// 2^30.
    inverse: u32,
    shift: u32,
}

const CUTS: [Cut; LIMB_DIGITS + 1] = {
    let mut cuts = [Cut { power: 0, complement: 0, inverse: 0, shift: 0 }; LIMB_DIGITS + 1];
    let mut digits = 0;
    while digits <= LIMB_DIGITS {
        let power = Limb::pow(10, digits as u32);
        let shift = 31 + power.ilog2();
        let inverse = (1u64 << shift).div_ceil(power as u64) as u32;
        cuts[digits] = Cut { power, complement: BASE / power, inverse, shift };
        digits += 1;
    }
    cuts
};

impl Cut {
    #[inline(always)]
    fn upper(self, limb: Limb) -> Limb {
        ((u64::from(limb) * u64::from(self.inverse)) >> self.shift) as Limb
    }

    /// Writes `below` and `limbs`, as one number, over the power. `out` has one limb more.
    #[inline(always)]
    fn divide(self, below: Limb, limbs: &[Limb], out: &mut [Limb]) {
        let mut from_below = self.upper(below);
        for (out, &limb) in out.iter_mut().zip(limbs) {
            let upper = self.upper(limb);
            *out = from_below + (limb - upper * self.power) * self.complement;
            from_below = upper;
        }
        out[limbs.len()] = from_below;
    }
}

#[inline]
fn divide(digits: usize, below: Limb, limbs: &[Limb], out: &mut [Limb]) {
    if VECTOR_SHIFT_MIN.reached_by(limbs.len()) {
        vectorised!(CUTS[digits].divide(below, limbs, out));
    } else {
        CUTS[digits].divide(below, limbs, out);
    }
}

/// `limbs`·10^`places`.
pub fn shift_up(limbs: &[Limb], places: u64) -> Natural {
    let (zeros, digits) = split(if limbs.is_empty() { 0 } else { places });
    Natural::build(zeros + limbs.len() + 1, |out| {
        out[..zeros].fill(0);
        divide(LIMB_DIGITS - digits, 0, limbs, &mut out[zeros..]);
    })
}

/// `limbs` / 10^`places`, rounded down.
pub fn shift_down(limbs: &[Limb], places: u64) -> Natural {
    let (dropped, digits) = split(places);
    let (&below, limbs) = high(limbs, dropped).split_first().unwrap_or((&0, &[]));
    Natural::build(limbs.len() + 1, |out| divide(digits, below, limbs, out))
}

/// Decimal places as whole limbs and the places left over.
fn split(places: u64) -> (usize, usize) {
    ((places / LIMB_DIGITS as u64) as usize, (places % LIMB_DIGITS as u64) as usize)
}
