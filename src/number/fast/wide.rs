//! Two words: numbers of up to 33 digits, whose products go through 256 bits.

use std::cmp::Ordering;

use super::{POWERS_OF_TEN, Word};
use crate::number::arithmetic::{
    power_scale, product_scale, remainder_scale, root_scale, sum_scale,
};
use crate::number::{Operator, Scale};

/// `units` / 10^`scale`.
#[derive(Clone, Copy)]
pub struct Wide {
    pub units: i128,
    pub scale: Scale,
}

impl Wide {
    #[inline(always)]
    pub fn apply(self, operator: Operator, other: Self, precision: Scale) -> Option<Self> {
        let common = sum_scale(self.scale, other.scale);
        let (units, scale) = match operator {
            Operator::Add => (self.units_at(common)?.checked_add(other.units_at(common)?)?, common),
            Operator::Sub => (self.units_at(common)?.checked_sub(other.units_at(common)?)?, common),
            Operator::Mul => return self.times(other, precision),
            Operator::Div => return self.div_rem(other, precision).map(|[quotient, _]| quotient),
            Operator::Rem => return self.div_rem(other, precision).map(|[_, remainder]| remainder),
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

    /// Declines unless the exact power is so short that the core spends no steps on it either.
    fn power(self, exponent: Self, precision: Scale) -> Option<Self> {
        let count = u32::from(i8::try_from(exponent.units).ok()?.unsigned_abs());
        let bits = (self.units.unsigned_abs() | 1).ilog2() + 1;
        let most = self.scale.max(bits / 3 + 1) * count;
        // The last product alone may be twice as wide.
        if count == 0
            || exponent.scale > 0
            || most > Word::SCALE_MAX
            || bits * count.div_ceil(2) > 127
        {
            return None;
        }
        let (half, exact_scale) = (self.units.pow(count / 2), self.scale * count);
        let rest = if count % 2 == 1 { half * self.units } else { half };
        if exponent.units < 0 {
            let exact = Self { units: half.checked_mul(rest)?, scale: exact_scale };
            return Some(Self { units: 1, scale: 0 }.div_rem(exact, precision)?[0]);
        }
        let scale = power_scale(self.scale, count.into(), precision);
        Some(Self { units: mul_div(half, rest, ten_to(exact_scale - scale)?)?, scale })
    }

    /// Only on integers at precision 0, where the order of the steps does not matter.
    pub fn modpow(self, exponent: Self, modulus: Self, precision: Scale) -> Option<Self> {
        if self.scale | exponent.scale | modulus.scale | precision != 0 {
            return None;
        }
        let (base, size) = (self.units.checked_rem(modulus.units)?, modulus.units.abs());
        let reduced = |a: i128, b: i128| match u32::try_from(size) {
            Ok(size) => Some((a as u64 * b as u64 % u64::from(size)).into()),
            Err(_) => Some(a.wrapping_mul(b).wrapping_sub(mul_div(a, b, size)?.wrapping_mul(size))),
        };
        let (mut power, mut square) = (1, base.abs());
        for bit in 0..=exponent.units.checked_ilog2()? {
            if exponent.units >> bit & 1 == 1 {
                power = reduced(power, square)?;
            }
            square = reduced(square, square)?;
        }
        let is_negative = base < 0 && exponent.units % 2 == 1;
        Some(Self { units: if is_negative { -power } else { power }, scale: 0 })
    }

    #[inline]
    pub fn digits(self) -> u64 {
        // A bit is a little under 1233/4096 digits, so this is the count or one less.
        let size = self.units.abs();
        let least = ((i128::BITS - size.leading_zeros()) * 1233) >> 12;
        u64::from(least) + u64::from(size >= POWERS_OF_TEN[least as usize])
    }

    pub fn whole_part(self) -> Option<i128> {
        mul_div(self.units, 1, ten_to(self.scale)?)
    }

    #[inline]
    pub fn compare(self, other: Self) -> Option<Ordering> {
        let common = sum_scale(self.scale, other.scale);
        Some(self.units_at(common)?.cmp(&other.units_at(common)?))
    }

    /// Declines 0 and 1, whose scale depends on the dialect.
    pub fn sqrt(self, precision: Scale) -> Option<Self> {
        if self.units == 0 || Some(self.units) == ten_to(self.scale) {
            return None;
        }
        let scale = root_scale(self.scale, precision);
        Some(Self { units: self.units_at(2 * scale)?.checked_isqrt()?, scale })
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
    wide_mul_div(a, b, divisor)
}

#[inline(never)]
fn wide_mul_div(a: i128, b: i128, divisor: i128) -> Option<i128> {
    let size = match a.unsigned_abs().checked_mul(b.unsigned_abs()) {
        Some(product) if divisor == 1 => product,
        Some(product) => product.checked_div(divisor.unsigned_abs())?,
        None => long_mul_div(a.unsigned_abs(), b.unsigned_abs(), divisor.unsigned_abs())?,
    };
    i128::try_from(size).ok().map(|size| if a ^ b ^ divisor < 0 { -size } else { size })
}

/// Knuth's algorithm D in digits of 64 bits. With a divisor of two digits, its test is exact.
fn long_mul_div(a: u128, b: u128, divisor: u128) -> Option<u128> {
    const LOW: u128 = u64::MAX as u128;
    // Neither factor is above 2^127, so this sum fits.
    let middle = (a >> 64) * (b & LOW) + (a & LOW) * (b >> 64) + (((a & LOW) * (b & LOW)) >> 64);
    let (high, low) = ((a >> 64) * (b >> 64) + (middle >> 64), a.wrapping_mul(b));
    if high >= divisor {
        return None;
    }
    let shift = divisor.leading_zeros();
    let (divisor, mut rest) = (divisor << shift, high << shift | low >> 1 >> (127 - shift));
    let mut quotient = 0;
    for next in [low << shift >> 64, low << shift & LOW] {
        let mut digit = (rest / (divisor >> 64)).min(LOW);
        let mut left = rest - digit * (divisor >> 64);
        // By the lemma in `natural/div.rs` the guess is at most 2 too large.
        for _ in 0..2 {
            if left <= LOW && digit * (divisor & LOW) > left << 64 | next {
                (digit, left) = (digit - 1, left + (divisor >> 64));
            }
        }
        rest = (rest << 64 | next).wrapping_sub(digit.wrapping_mul(divisor));
        quotient = quotient << 64 | digit;
    }
    Some(quotient)
}
