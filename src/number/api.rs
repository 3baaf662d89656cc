//! [`Number`] as the library's users see it: dc's operations with the default limit.

use std::fmt;
use std::str::FromStr;

use super::{Context, DEFAULT_MAX_DIGITS, Number, Numeral, Operator, Word};
use crate::error::{Error, Result};
use crate::watch::Unwatched;

impl Number {
    /// `+`: exact, with the larger scale.
    pub fn plus(&self, other: &Self) -> Result<Self> {
        self.applied(Operator::Add, other, 0)
    }

    /// `-`: exact, with the larger scale.
    pub fn minus(&self, other: &Self) -> Result<Self> {
        self.applied(Operator::Sub, other, 0)
    }

    /// `*`: cut to the largest of the precision and the two scales.
    pub fn times(&self, other: &Self, precision: u32) -> Result<Self> {
        self.applied(Operator::Mul, other, precision)
    }

    /// `/`: cut to the precision.
    pub fn divided_by(&self, other: &Self, precision: u32) -> Result<Self> {
        self.applied(Operator::Div, other, precision)
    }

    /// `%`: what [`divided_by`](Self::divided_by) leaves over at the same precision.
    pub fn remainder(&self, other: &Self, precision: u32) -> Result<Self> {
        self.applied(Operator::Rem, other, precision)
    }

    /// `^`: the exact power, cut once. The exponent's fraction is ignored.
    ///
    /// ```
    /// let base: dc9::Number = "1.000000001".parse()?;
    /// assert_eq!(base.pow(&1_000_000_000.into(), 0)?.to_string(), "2.718281827");
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn pow(&self, exponent: &Self, precision: u32) -> Result<Self> {
        self.applied(Operator::Pow, exponent, precision)
    }

    /// `|`: for integers at precision 0, the remainder of the power.
    pub fn pow_mod(&self, exponent: &Self, modulus: &Self, precision: u32) -> Result<Self> {
        self.check_pow_mod(exponent, modulus)?;
        with_context(precision, |context| self.modular_power(exponent, modulus, context))
    }

    /// `v`: cut to the larger of the precision and the scale.
    pub fn sqrt(&self, precision: u32) -> Result<Self> {
        with_context(precision, |context| self.root(context))
    }

    fn applied(&self, operator: Operator, other: &Self, precision: u32) -> Result<Self> {
        let mut result = self.clone();
        with_context(precision, |context| result.apply(operator, other, context))?;
        Ok(result)
    }
}

fn with_context<T>(precision: u32, work: impl FnOnce(&mut Context) -> Result<T>) -> Result<T> {
    i32::try_from(precision).map_err(|_| Error::Precision)?;
    work(&mut Context { precision, max_digits: DEFAULT_MAX_DIGITS, watch: &mut Unwatched })
}

impl From<i64> for Number {
    fn from(integer: i64) -> Self {
        Word::integer(integer).into()
    }
}

/// Reads decimal digits with at most one point, after an optional `-` or `_`.
/// Anything else is [`Error::NotNumeric`].
impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let unsigned = text.strip_prefix(['-', '_']).unwrap_or(text);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = || whole.bytes().chain(fraction.bytes());
        if digits().next().is_none() || !digits().all(|byte| byte.is_ascii_digit()) {
            return Err(Error::NotNumeric);
        }
        let numeral = Numeral {
            negative: unsigned.len() < text.len(),
            digits: digits().map(|byte| byte - b'0').skip_while(|&digit| digit == 0).collect(),
            places: fraction.len() as u64,
        };
        with_context(0, |context| numeral.value(10, context))
    }
}

/// As dc prints in radix 10, on one line: no zero before the point, and zero as `0`.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        self.write(10, &mut text, &mut Unwatched).map_err(|_| fmt::Error)?;
        let text = String::from_utf8_lossy(&text);
        f.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-'))
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} (scale {})", self.scale())
    }
}
