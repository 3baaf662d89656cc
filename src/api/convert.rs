//! A [`Number`] from and to machine integers and floats.

use super::Result;
use super::machine::Value;
use super::number::Number;
use super::shared::Shared;
use crate::error::Error;
use crate::natural::{self, Natural};
use crate::number::Decimal;

/// No float has more digits before its point, and no midpoint of two floats more places.
const FLOAT_DIGITS: i64 = 309;
const MIDPOINT_PLACES: u32 = 1075;

impl Number {
    /// Converts a float to the shortest decimal that parses back to it. NaN and the infinities give
    /// [`Error::NotFinite`].
    ///
    /// ```
    /// assert_eq!(dc9::Number::from_f64(0.1)?.to_string(), "0.1");
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn from_f64(float: f64) -> Result<Self> {
        if float.is_finite() { float.to_string().parse() } else { Err(Error::NotFinite) }
    }

    /// Returns the nearest float, with ties to even, or an infinity if the number is too large.
    ///
    /// ```
    /// assert_eq!("-.1".parse::<dc9::Number>()?.to_f64(), -0.1);
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn to_f64(&self) -> f64 {
        let size = if self.magnitude() > FLOAT_DIGITS {
            f64::INFINITY
        } else {
            // Of any further places, it only matters whether all are zeros.
            let cut = self.with_scale(self.scale().min(MIDPOINT_PLACES)).expect("it is no longer");
            let text = format!("{}{}", cut.abs(), if cut == *self { "" } else { "1" });
            text.parse().expect("a decimal numeral is a float")
        };
        if self.is_negative() { -size } else { size }
    }

    #[inline]
    fn from_integer(negative: bool, size: u128) -> Self {
        let units = i128::try_from(size).map(|size| if negative { -size } else { size });
        let short = units.ok().and_then(|units| Shared::quick_new(units, 0));
        short.map_or_else(|| Self::of(Decimal::new(negative, Natural::from_u128(size), 0)), Self)
    }

    fn to_integer<T: TryFrom<i128> + TryFrom<u128>>(&self) -> Result<T> {
        let size = natural::to_u128(&self.to_whole()?.0.get().units);
        let integer = size.and_then(|size| match self.is_negative() {
            true => T::try_from(0i128.checked_sub_unsigned(size)?).ok(),
            false => T::try_from(size).ok(),
        });
        integer.ok_or(Error::OutOfRange)
    }
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Number {
            #[inline]
            fn from(integer: $integer) -> Self {
                Self::from_integer(integer.cmp(&0).is_lt(), integer.abs_diff(0) as u128)
            }
        }

        impl From<$integer> for Value {
            fn from(integer: $integer) -> Self {
                Self::Number(integer.into())
            }
        }

        impl TryFrom<&Number> for $integer {
            type Error = Error;

            fn try_from(number: &Number) -> Result<Self> {
                number.to_integer()
            }
        }

        impl TryFrom<Number> for $integer {
            type Error = Error;

            fn try_from(number: Number) -> Result<Self> {
                number.to_integer()
            }
        }
    )*};
}
integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
