//! A [`Number`] from and to machine integers and floats.

use super::Result;
use super::number::Number;
use super::shared::Shared;
use crate::error::Error;
use crate::natural::{self, Natural};
use crate::number::Decimal;
use crate::watch::Unwatched;

impl Number {
    /// Any signed integer. It is no `From`, since with a second one the type of the literal in
    /// `Number::from(5_000_000_000)` could not be inferred.
    ///
    /// ```
    /// let least = dc9::Number::from_i128(i128::MIN);
    /// assert_eq!(least.to_string(), i128::MIN.to_string());
    /// ```
    #[inline]
    pub fn from_i128(integer: i128) -> Self {
        let long =
            || Self::of(Decimal::new(integer < 0, Natural::from_u128(integer.unsigned_abs()), 0));
        Shared::quick_new(integer, 0).map_or_else(long, Self)
    }

    /// Any unsigned integer.
    ///
    /// ```
    /// assert_eq!(dc9::Number::from_u128(u64::MAX.into()).digits(), 20);
    /// ```
    pub fn from_u128(integer: u128) -> Self {
        Self::of(Decimal::new(false, Natural::from_u128(integer), 0))
    }

    /// A finite float, by the shortest decimal form that would read back as it. Any other is
    /// [`Error::NotFinite`].
    ///
    /// ```
    /// assert_eq!(dc9::Number::from_f64(0.1)?.to_string(), ".1");
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn from_f64(float: f64) -> Result<Self> {
        if float.is_finite() { float.to_string().parse() } else { Err(Error::NotFinite) }
    }

    /// The nearest float, or an infinity past the largest. A tie goes to the even one.
    ///
    /// ```
    /// assert_eq!("-.1".parse::<dc9::Number>()?.to_f64(), -0.1);
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn to_f64(&self) -> f64 {
        self.to_string().parse().expect("a decimal numeral is a float")
    }

    fn to_integer<T: TryFrom<i128> + TryFrom<u128>>(&self) -> Result<T> {
        let number = self.decimal().to_whole(&mut Unwatched).map_err(|failure| *failure.0)?;
        let size = natural::to_u128(&number.units);
        let integer = size.and_then(|size| match number.negative {
            true => T::try_from(0i128.checked_sub_unsigned(size)?).ok(),
            false => T::try_from(size).ok(),
        });
        integer.ok_or(Error::OutOfRange)
    }
}

macro_rules! to_integers {
    ($($integer:ty),*) => {$(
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
to_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl From<i64> for Number {
    #[inline]
    fn from(integer: i64) -> Self {
        Self::from_i128(integer.into())
    }
}
