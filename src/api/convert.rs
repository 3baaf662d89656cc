//! A [`Number`] from and to machine integers and text.

use std::str::FromStr;
use std::{fmt, iter};

use super::Result;
use super::number::{Number, computed};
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
    pub fn from_i128(integer: i128) -> Self {
        let size = Self::from_u128(integer.unsigned_abs());
        if integer < 0 { -size } else { size }
    }

    /// Any unsigned integer.
    ///
    /// ```
    /// assert_eq!(dc9::Number::from_u128(u64::MAX.into()).digits(), 20);
    /// ```
    pub fn from_u128(integer: u128) -> Self {
        Self::of(Decimal::new(false, Natural::from_u128(integer), 0))
    }

    /// Reads digits in a radix from 2 to 16, with at most one point, after an optional `-` or `_`.
    /// As in dc, the fraction is cut to as many decimal places as it has digits. A digit too large
    /// for the radix, or anything else, is [`Error::NotNumeric`].
    ///
    /// ```
    /// assert_eq!(dc9::Number::from_str_radix("-ff.8", 16)?.to_string(), "-255.5");
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn from_str_radix(text: &str, radix: u32) -> Result<Self> {
        if !(2..=16).contains(&radix) {
            return Err(Error::InputRadix(16));
        }
        let unsigned = text.strip_prefix(['-', '_']).unwrap_or(text);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = || whole.chars().chain(fraction.chars()).map(|digit| digit.to_digit(radix));
        if digits().next().is_none() || digits().any(|digit| digit.is_none()) {
            return Err(Error::NotNumeric);
        }
        let digits = &Vec::from_iter(digits().flatten().map(|digit| digit as u8));
        let size = computed(0, |context| Decimal::read(digits, fraction.len(), radix, context))?;
        Ok(if unsigned.len() < text.len() { -size } else { size })
    }

    /// As dc prints it on one line, in a radix from 2 to 2,147,483,647.
    ///
    /// ```
    /// let number: dc9::Number = "3725.5".parse()?;
    /// assert_eq!(number.to_str_radix(16)?, "E8D.8");
    /// assert_eq!(number.to_str_radix(60)?, " 01 02 05.30");
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn to_str_radix(&self, radix: u32) -> Result<String> {
        let Ok(2..) = i32::try_from(radix) else { return Err(Error::OutputRadix) };
        let mut text = Vec::new();
        self.decimal().write(radix, &mut text, &mut Unwatched).map_err(|failure| *failure.0)?;
        Ok(String::from_utf8(text).expect("digits are ASCII"))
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
    fn from(integer: i64) -> Self {
        Self::from_i128(integer.into())
    }
}

/// [`Number::from_str_radix`] in radix 10.
impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::from_str_radix(text, 10)
    }
}

/// As dc prints in radix 10, on one line: no zero before the point, and zero as `0`. A precision
/// pads to that many places, or cuts toward zero. It never rounds.
///
/// ```
/// let number: dc9::Number = "-2.719".parse()?;
/// assert_eq!(format!("{number} {number:.2} {number:.4}"), "-2.719 -2.71 -2.7190");
/// # Ok::<(), dc9::Error>(())
/// ```
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.to_str_radix(10).map_err(|_| fmt::Error)?;
        let size = text.trim_start_matches('-');
        let size = f.precision().map_or_else(|| size.into(), |places| with_places(size, places));
        let is_zero = size.bytes().all(|byte| byte == b'0' || byte == b'.');
        f.pad_integral(is_zero || !self.negative, "", &size)
    }
}

/// An unsigned numeral, cut or padded. Only a zero gets a `0` before its point.
fn with_places(numeral: &str, places: usize) -> String {
    let (whole, fraction) = numeral.split_once('.').unwrap_or((numeral, ""));
    let fraction = String::from_iter(fraction.chars().chain(iter::repeat('0')).take(places));
    let is_zero = whole.is_empty() && fraction.bytes().all(|digit| digit == b'0');
    let whole = if is_zero { "0" } else { whole };
    if places == 0 { whole.into() } else { format!("{whole}.{fraction}") }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} (scale {})", self.scale())
    }
}
