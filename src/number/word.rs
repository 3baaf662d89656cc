//! Numbers whose digits fit a machine word. They never allocate.
//!
//! Every operation gives dc's exact answer, or `None`: for an error, and for an answer or a step
//! that does not fit. The long form then decides.

use std::cmp::Ordering;

use super::Scale;
use super::arithmetic::{Operator, power_scale, product_scale, remainder_scale};

/// `units` / 10^`scale`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word {
    pub units: i64,
    pub scale: Scale,
}

const POWERS_OF_TEN: [i64; 19] = {
    let mut powers = [1; 19];
    let mut i = 1;
    while i < powers.len() {
        powers[i] = powers[i - 1] * 10;
        i += 1;
    }
    powers
};

impl Word {
    /// With scales bounded, no word can break a digit limit of at least this much.
    pub const SCALE_MAX: Scale = 64;

    pub const fn integer(units: i64) -> Self {
        Self { units, scale: 0 }
    }

    #[inline]
    pub fn new(units: i128, scale: Scale) -> Option<Self> {
        (scale <= Self::SCALE_MAX).then_some(Self { units: units.try_into().ok()?, scale })
    }

    #[inline(always)]
    pub fn apply(self, operator: Operator, other: Self, precision: Scale) -> Option<Self> {
        let (a, b, scale) = (self.units, other.units, self.scale);
        let (alike, whole) = (scale == other.scale, scale | other.scale == 0);
        let units = match operator {
            Operator::Add if alike => a.checked_add(b),
            Operator::Sub if alike => a.checked_sub(b),
            Operator::Mul if whole => a.checked_mul(b),
            Operator::Div if whole && precision == 0 => a.checked_div(b),
            Operator::Rem if whole && precision == 0 => a.checked_rem(b),
            _ => {
                // Taken apart, so that the result stays in registers on the paths above too.
                let Self { units, scale } = self.apply_scaled(operator, other, precision)?;
                return Some(Self { units, scale });
            }
        };
        Some(Self { units: units?, scale })
    }

    #[inline(never)]
    fn apply_scaled(self, operator: Operator, other: Self, precision: Scale) -> Option<Self> {
        let common = self.scale.max(other.scale);
        match operator {
            Operator::Add => Self::new(self.units_at(common)? + other.units_at(common)?, common),
            Operator::Sub => Self::new(self.units_at(common)? - other.units_at(common)?, common),
            Operator::Mul => {
                let scale = product_scale(self.scale, other.scale, precision);
                let product = i128::from(self.units) * i128::from(other.units);
                Self::new(cut(product, self.scale + other.scale - scale)?, scale)
            }
            Operator::Div | Operator::Rem => {
                let scale = remainder_scale(self.scale, other.scale, precision);
                let (a, b) = (self.units_at(scale)?, other.units_at(scale - precision)?);
                let quotient = divide(a, b)?;
                match operator {
                    Operator::Div => Self::new(quotient, precision),
                    _ => Self::new(a - quotient * b, scale),
                }
            }
            Operator::Pow => {
                let exponent = u32::try_from(other.units).ok().filter(|_| other.scale == 0)?;
                let scale = power_scale(self.scale, exponent.into(), precision);
                let bits = u64::BITS - self.units.unsigned_abs().leading_zeros();
                let fits = bits.checked_mul(exponent)? < i128::BITS;
                let power = fits.then(|| i128::from(self.units).wrapping_pow(exponent))?;
                Self::new(cut(power, self.scale.checked_mul(exponent)? - scale)?, scale)
            }
        }
    }

    #[inline]
    pub fn div_rem(self, other: Self, precision: Scale) -> Option<[Self; 2]> {
        let quotient = self.apply(Operator::Div, other, precision)?;
        Some([quotient, self.apply(Operator::Rem, other, precision)?])
    }

    #[inline]
    pub fn compare(self, other: Self) -> Option<Ordering> {
        if self.scale == other.scale {
            return Some(self.units.cmp(&other.units));
        }
        let common = self.scale.max(other.scale);
        Some(self.units_at(common)?.cmp(&other.units_at(common)?))
    }

    /// The root at `scale`, which is no less than the number's own.
    pub fn sqrt(self, scale: Scale) -> Option<Self> {
        let square = self.units_at(scale)?.checked_mul(ten_to(scale)?)?;
        Self::new(square.checked_isqrt()?, scale)
    }

    /// For integers, with a positive exponent.
    pub fn modpow(self, exponent: Self, modulus: Self) -> Option<Self> {
        let (mut square, mut result) = (self.units, 1);
        let product = |a: i64, b: i64| match a.checked_mul(b) {
            Some(product) => product.checked_rem(modulus.units),
            None => Some((i128::from(a) * i128::from(b)).checked_rem(modulus.units.into())? as i64),
        };
        for bit in 0..=exponent.units.checked_ilog2()? {
            if exponent.units >> bit & 1 == 1 {
                result = product(result, square)?;
            }
            square = product(square, square)?;
        }
        Some(Self::integer(result))
    }

    /// The same value counted at a scale that is no less. Below 2^123 in size.
    #[inline]
    fn units_at(self, scale: Scale) -> Option<i128> {
        Some(i128::from(self.units) * ten_to(scale - self.scale)?)
    }
}

#[inline]
fn ten_to(places: Scale) -> Option<i128> {
    POWERS_OF_TEN.get(places as usize).map(|&power| power.into())
}

#[inline]
fn cut(units: i128, places: Scale) -> Option<i128> {
    if places == 0 { Some(units) } else { divide(units, ten_to(places)?) }
}

/// Uses the processor's own division where the operands allow it.
#[inline]
fn divide(a: i128, b: i128) -> Option<i128> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => a.checked_div(b).map(i128::from),
        _ => a.checked_div(b),
    }
}
