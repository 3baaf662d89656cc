//! A [`Number`] with a given count of decimal places. Each fails only past the digit limit.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::Result;
use super::number::{Number, computed};
use super::shared::Shared;
use crate::number::{DEFAULT_MAX_DIGITS, Operator};

impl Number {
    /// Returns `units` / 10^`scale`. Fails only if the scale exceeds the digit limit.
    ///
    /// ```
    /// assert_eq!(dc9::Number::new(-1990, 2)?.to_string(), "-19.90");
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn new(units: i64, scale: u32) -> Result<Self> {
        if let Some(short) = Shared::quick_new(units.into(), scale) {
            return Ok(Self(short));
        }
        computed(0, |context| Self::from(units).0.get().times_ten_to(-i128::from(scale), context))
    }

    /// Truncates toward zero, or pads with zeros, to exactly `places` decimal places. Fails only if
    /// the result exceeds the digit limit.
    ///
    /// ```
    /// let number: dc9::Number = "-2.719".parse()?;
    /// assert_eq!(number.with_scale(2)?.to_string(), "-2.71");
    /// assert_eq!(number.with_scale(4)?.to_string(), "-2.7190");
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn with_scale(&self, places: u32) -> Result<Self> {
        // A quotient by 1 has the precision for its scale, and the short forms can find that.
        let one = if places <= DEFAULT_MAX_DIGITS { Shared::quick_new(1, 0) } else { None };
        if let Some(short) = one.and_then(|one| self.0.quick_apply(Operator::Div, &one, places)) {
            return Ok(Self(short));
        }
        computed(0, |context| self.0.get().moved(0, places.into(), context))
    }

    /// Rounds to exactly `places` decimal places, with ties away from zero.
    ///
    /// ```
    /// assert_eq!("-2.665".parse::<dc9::Number>()?.round(2)?.to_string(), "-2.67");
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn round(&self, places: u32) -> Result<Self> {
        self.rounded(places, |_| true)
    }

    /// Rounds to exactly `places` decimal places, with ties to even.
    ///
    /// ```
    /// assert_eq!("-2.665".parse::<dc9::Number>()?.round_ties_even(2)?.to_string(), "-2.66");
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn round_ties_even(&self, places: u32) -> Result<Self> {
        self.rounded(places, |cut| cut.0.get().units.first().is_some_and(|low| low % 2 == 1))
    }

    /// `half_goes_away` is asked about the number as it is when cut.
    fn rounded(&self, places: u32, half_goes_away: impl Fn(&Self) -> bool) -> Result<Self> {
        let cut = self.with_scale(places)?;
        if places >= self.scale() {
            return Ok(cut);
        }
        let goes_away = match self.minus(&cut)?.abs().cmp(&Self::new(5, places + 1)?) {
            Less => false,
            Equal => half_goes_away(&cut),
            Greater => true,
        };
        let step = if self.is_negative() { -1 } else { 1 };
        if goes_away { cut.plus(&Self::new(step, places)?) } else { Ok(cut) }
    }
}
