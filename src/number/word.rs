//! Numbers of up to 33 digits, which never allocate.
//!
//! Every operation gives dc's exact answer, or `None`: for an error, and for an answer or a step
//! that does not fit. A `Word` leaves that to `Wide`, and `Wide` to the limbs.

use std::cmp::Ordering;

use super::Scale;
use super::arithmetic::{Operator, power_scale, product_scale, remainder_scale};

/// `units` / 10^`scale`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word {
    pub units: i64,
    pub scale: Scale,
}

/// The same in two machine words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wide {
    pub units: i128,
    pub scale: Scale,
}

const POWERS_OF_TEN: [i128; 39] = {
    let (mut powers, mut i) = ([1; 39], 1);
    while i < powers.len() {
        powers[i] = powers[i - 1] * 10;
        i += 1;
    }
    powers
};

impl Word {
    /// With scales bounded, no word can break a digit limit of at least this much.
    pub const SCALE_MAX: Scale = 64;

    #[inline(always)]
    pub fn apply(self, operator: Operator, other: Self, precision: Scale) -> Option<Self> {
        let (a, b, whole) = (self.units, other.units, self.scale | other.scale == 0);
        let (units, scale) = match operator {
            Operator::Add => self.aligned(other).map(|(a, b, scale)| (a.checked_add(b), scale))?,
            Operator::Sub => self.aligned(other).map(|(a, b, scale)| (a.checked_sub(b), scale))?,
            Operator::Mul if whole => (a.checked_mul(b), 0),
            Operator::Mul => {
                let scale = product_scale(self.scale, other.scale, precision);
                let cut = Self::ten_to(self.scale + other.scale - scale)?;
                (a.checked_mul(b)?.checked_div(cut).filter(|_| scale <= Self::SCALE_MAX), scale)
            }
            Operator::Div if whole && precision == 0 => (a.checked_div(b), 0),
            Operator::Rem if whole && precision == 0 => (a.checked_rem(b), 0),
            _ => return None,
        };
        Some(Self { units: units?, scale })
    }

    /// The units of both at the larger scale, and that scale.
    #[inline(always)]
    pub fn aligned(self, other: Self) -> Option<(i64, i64, Scale)> {
        if self.scale == other.scale {
            return Some((self.units, other.units, self.scale));
        }
        let scale = self.scale.max(other.scale);
        Some((self.units_at(scale)?, other.units_at(scale)?, scale))
    }

    #[inline]
    fn units_at(self, scale: Scale) -> Option<i64> {
        self.units.checked_mul(Self::ten_to(scale - self.scale)?)
    }

    #[inline]
    fn ten_to(places: Scale) -> Option<i64> {
        POWERS_OF_TEN[..19].get(places as usize).map(|&power| power as i64)
    }
}

impl From<Word> for Wide {
    #[inline]
    fn from(Word { units, scale }: Word) -> Self {
        Self { units: units.into(), scale }
    }
}

impl Wide {
    const TWO: Self = Self { units: 2, scale: 0 };

    #[inline(always)]
    pub fn apply(self, operator: Operator, other: Self, precision: Scale) -> Option<Self> {
        let common = self.scale.max(other.scale);
        let (units, scale) = match operator {
            Operator::Add => (self.units_at(common)?.checked_add(other.units_at(common)?)?, common),
            Operator::Sub => (self.units_at(common)?.checked_sub(other.units_at(common)?)?, common),
            Operator::Mul => return self.times(other, precision),
            Operator::Div => return self.div_rem(other, precision).map(|[quotient, _]| quotient),
            Operator::Rem => return self.div_rem(other, precision).map(|[_, remainder]| remainder),
            Operator::Pow if other == Self::TWO => return self.times(self, precision),
            Operator::Pow => return self.power(other, precision),
        };
        Some(Self { units, scale })
    }

    #[inline]
    fn times(self, other: Self, precision: Scale) -> Option<Self> {
        let scale = product_scale(self.scale, other.scale, precision);
        let units = mul_div(self.units, other.units, ten_to(self.scale + other.scale - scale)?)?;
        Some(Self { units, scale })
    }

    #[inline]
    pub fn div_rem(self, other: Self, precision: Scale) -> Option<[Self; 2]> {
        let scale = remainder_scale(self.scale, other.scale, precision);
        let (lift, divisor) = (ten_to(scale - self.scale)?, other.units_at(scale - precision)?);
        let quotient = mul_div(self.units, lift, divisor)?;
        // The remainder fits, even where the products wrap.
        let units = self.units.wrapping_mul(lift).wrapping_sub(quotient.wrapping_mul(divisor));
        Some([Self { units: quotient, scale: precision }, Self { units, scale }])
    }

    fn power(self, exponent: Self, precision: Scale) -> Option<Self> {
        let count = u8::try_from(exponent.units).ok().filter(|&n| n > 0 && exponent.scale == 0)?;
        let (count, bits) = (u32::from(count), (self.units.unsigned_abs() | 1).ilog2() + 1);
        // The last product alone may be twice as wide.
        let half = (bits * count.div_ceil(2) < i128::BITS).then(|| self.units.pow(count / 2))?;
        let scale = power_scale(self.scale, count.into(), precision);
        let rest = if count % 2 == 1 { half * self.units } else { half };
        Some(Self { units: mul_div(half, rest, ten_to(self.scale * count - scale)?)?, scale })
    }

    #[inline]
    pub fn compare(self, other: Self) -> Option<Ordering> {
        let common = self.scale.max(other.scale);
        Some(self.units_at(common)?.cmp(&other.units_at(common)?))
    }

    /// The root at `scale`, which is no less than the number's own.
    pub fn sqrt(self, scale: Scale) -> Option<Self> {
        Some(Self { units: self.units_at(2 * scale)?.checked_isqrt()?, scale })
    }

    /// For integers, with a positive exponent.
    pub fn modpow(self, exponent: Self, modulus: Self) -> Option<Self> {
        let (mut square, mut units) = (self.units.checked_rem(modulus.units)?, 1);
        let product = |a: i128, b: i128| {
            let multiple = mul_div(a, b, modulus.units)?.wrapping_mul(modulus.units);
            Some(a.wrapping_mul(b).wrapping_sub(multiple))
        };
        for bit in 0..=exponent.units.checked_ilog2()? {
            if exponent.units >> bit & 1 == 1 {
                units = product(units, square)?;
            }
            square = product(square, square)?;
        }
        Some(Self { units, scale: 0 })
    }

    /// The same value counted at a scale that is no less.
    #[inline]
    fn units_at(self, scale: Scale) -> Option<i128> {
        if scale == self.scale { Some(self.units) } else { lifted(self.units, scale - self.scale) }
    }
}

#[inline(never)]
fn lifted(units: i128, places: Scale) -> Option<i128> {
    units.checked_mul(ten_to(places)?)
}

#[inline]
fn ten_to(places: Scale) -> Option<i128> {
    POWERS_OF_TEN.get(places as usize).copied()
}

/// `a`·`b` / `divisor`, cut toward zero. The product may have 256 bits.
#[inline(always)]
fn mul_div(a: i128, b: i128, divisor: i128) -> Option<i128> {
    if let (Ok(a), Ok(b), Ok(divisor)) = (i64::try_from(a), i64::try_from(b), divisor.try_into()) {
        if let Some(product) = a.checked_mul(b) {
            return product.checked_div(divisor).map(i128::from);
        }
    }
    let size = long_mul_div(a.unsigned_abs(), b.unsigned_abs(), divisor.unsigned_abs())?;
    i128::try_from(size).ok().map(|size| if a ^ b ^ divisor < 0 { -size } else { size })
}

/// Knuth's algorithm D in digits of 64 bits. With a divisor of two digits, its test is exact.
fn long_mul_div(a: u128, b: u128, divisor: u128) -> Option<u128> {
    const LOW: u128 = u64::MAX as u128;
    // Neither factor is above 2^127, so this sum fits.
    let middle = (a >> 64) * (b & LOW) + (a & LOW) * (b >> 64) + (((a & LOW) * (b & LOW)) >> 64);
    let (high, low) = ((a >> 64) * (b >> 64) + (middle >> 64), a.wrapping_mul(b));
    if high == 0 || high >= divisor {
        let quotient = if divisor == 1 { Some(low) } else { low.checked_div(divisor) };
        return quotient.filter(|_| high == 0);
    }
    let shift = divisor.leading_zeros();
    let (divisor, mut rest) = (divisor << shift, high << shift | low >> 1 >> (127 - shift));
    let mut quotient = 0;
    for next in [low << shift >> 64, low << shift & LOW] {
        let mut digit = (rest / (divisor >> 64)).min(LOW);
        let mut left = rest - digit * (divisor >> 64);
        while left <= LOW && digit * (divisor & LOW) > left << 64 | next {
            (digit, left) = (digit - 1, left + (divisor >> 64));
        }
        rest = (rest << 64 | next).wrapping_sub(digit.wrapping_mul(divisor));
        quotient = quotient << 64 | digit;
    }
    Some(quotient)
}
