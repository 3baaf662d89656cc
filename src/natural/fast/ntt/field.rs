//! Arithmetic modulo a prime p below 2^30, in forms that vectorise.
//!
//! Residues are reduced lazily: each function says how large they may be. 4p fits 32 bits.

use crate::natural::fast::{carry::reduce, high_half, times};

/// Every prime here has roots of unity of order 2^`LEVELS`.
pub const LEVELS: usize = 22;

#[derive(Clone, Copy)]
pub struct Field {
    pub prime: u32,
    /// prime·inverse = 1 modulo 2^32.
    inverse: u32,
}

/// A multiplier prepared by Shoup's method: `ratio` is `value`·2^32 / p, rounded down.
#[derive(Clone, Copy)]
pub struct Factor {
    value: u32,
    ratio: u32,
}

impl Field {
    pub const fn new(prime: u32) -> Self {
        // p − 1 is a multiple of 2^16, so p·(2 − p) = 1 − (p − 1)² is 1 modulo 2^32.
        Self { prime, inverse: 2u32.wrapping_sub(prime) }
    }

    /// `base`^`exponent`, for constants.
    pub const fn pow(self, base: u32, exponent: u32) -> u32 {
        if exponent == 0 {
            return 1;
        }
        let half = self.pow(base, exponent / 2) as u64;
        let odd = if exponent % 2 == 1 { base as u64 } else { 1 };
        (half * half % self.prime as u64 * odd % self.prime as u64) as u32
    }

    /// 1 / `x`, for constants.
    pub const fn invert(self, x: u32) -> u32 {
        self.pow(x, self.prime - 2)
    }

    /// `x`·2^32 modulo p: the Montgomery form of `x`.
    pub const fn montgomery(self, x: u32) -> u32 {
        (((x as u64) << 32) % self.prime as u64) as u32
    }

    /// The factor whose Montgomery form, below p, is given. As value·2^32 = ratio·p + form,
    /// the form fixes the ratio modulo 2^32, and the ratio the value.
    #[inline(always)]
    pub const fn factor(self, form: u32) -> Factor {
        let ratio = form.wrapping_mul(self.inverse).wrapping_neg();
        Factor { value: ((ratio as u64 * self.prime as u64 + form as u64) >> 32) as u32, ratio }
    }

    /// `x`·`factor`, below 2p, for any `x`: the quotient taken out is short by at most 1.
    #[inline(always)]
    pub fn mul(self, x: u32, factor: Factor) -> u32 {
        let quotient = high_half(times(x, factor.ratio));
        x.wrapping_mul(factor.value).wrapping_sub(quotient.wrapping_mul(self.prime))
    }

    /// `x`·`factor`, below p.
    #[inline(always)]
    pub fn mul_reduced(self, x: u32, factor: Factor) -> u32 {
        reduce(self.mul(x, factor), self.prime)
    }

    /// `x` + `y`, with all three below 2p.
    #[inline(always)]
    pub fn add(self, x: u32, y: u32) -> u32 {
        reduce(x + y, 2 * self.prime)
    }

    /// `x` − `y`, with all three below 2p.
    #[inline(always)]
    pub fn sub(self, x: u32, y: u32) -> u32 {
        reduce(x + 2 * self.prime - y, 2 * self.prime)
    }

    /// `sum` / 2^32, below 2p, for a sum below 16p². The multiple of p that is subtracted has
    /// the same low half as the sum, so the high halves give the difference exactly.
    #[inline(always)]
    pub fn narrow(self, sum: u64) -> u32 {
        let multiple = high_half(times((sum as u32).wrapping_mul(self.inverse), self.prime));
        self.sub(reduce(high_half(sum), 2 * self.prime), multiple)
    }
}
