//! A [`Number`] from and to text.

use std::str::FromStr;
use std::{fmt, iter};

use super::Result;
use super::number::{Number, computed};
use super::shared::Shared;
use crate::dialect::Dialect;
use crate::error::Error;
use crate::number::Decimal;
use crate::syntax::{Layout, Parser, Source, Syntax, Text, extended};
use crate::watch::Unwatched;

impl Number {
    /// Reads one number as other programs write it, and as dc's `--data` does. It may have a `+`, an
    /// exponent, and white space around it. The scale is its count of places less the exponent, or 0.
    /// Anything else is [`Error::NotNumeric`].
    ///
    /// ```
    /// assert_eq!(dc9::Number::from_scientific("+2.42E-3")?.to_string(), ".00242");
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn from_scientific(text: &str) -> Result<Self> {
        if let Some(short) = Shared::quick_parse(text) {
            return Ok(Self(short));
        }
        let text = &Text::new(text.into());
        let syntax =
            &mut Syntax::new(Dialect::Gnu.rules(), true, extended::Syntax::new(false, false));
        let mut parser = Parser { source: Source::Macro(text, text.bytes(), 0), syntax };
        let mut literal = Vec::new();
        let first = parser.datum(Layout::Words, &mut literal);
        if (first, parser.datum(Layout::Words, &mut Vec::new())) != (Ok(true), Ok(false)) {
            return Err(Error::NotNumeric);
        }
        computed(0, |context| syntax.value(&literal, 10, context))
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
        let mut digits = [whole, fraction].concat().into_bytes();
        for digit in &mut digits {
            *digit = char::from(*digit).to_digit(radix).ok_or(Error::NotNumeric)? as u8;
        }
        if digits.is_empty() {
            return Err(Error::NotNumeric);
        }
        let size = computed(0, |context| Decimal::read(&digits, fraction.len(), radix, context))?;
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
}

/// [`Number::from_str_radix`] in radix 10.
impl FromStr for Number {
    type Err = Error;

    #[inline]
    fn from_str(text: &str) -> Result<Self> {
        Shared::quick_parse(text)
            .map_or_else(|| Self::from_str_radix(text, 10), |short| Ok(Self(short)))
    }
}

/// As dc prints in radix 10, on one line: no zero before the point, and zero as `0`. A precision
/// pads to that many places, or cuts toward zero. It never rounds. `{:#}` writes the zero before the
/// point, and the places of a zero.
///
/// ```
/// let number: dc9::Number = "-2.719".parse()?;
/// assert_eq!(format!("{number} {number:.2} {number:.4}"), "-2.719 -2.71 -2.7190");
/// let half = dc9::Number::new(50, 2)?;
/// assert_eq!(format!("{half} {half:#} {:#}", &half - &half), ".50 0.50 0.00");
/// # Ok::<(), dc9::Error>(())
/// ```
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut show = |size: &str| {
            let places = f.precision().or(f.alternate().then(|| self.scale() as usize));
            let Some(places) = places else { return f.pad_integral(!self.is_negative(), "", size) };
            let size = with_places(size, places, f.alternate());
            let is_zero = size.bytes().all(|byte| byte == b'0' || byte == b'.');
            f.pad_integral(is_zero || !self.is_negative(), "", &size)
        };
        self.0.quick_size(&mut show).unwrap_or_else(|| {
            show(self.to_str_radix(10).map_err(|_| fmt::Error)?.trim_start_matches('-'))
        })
    }
}

/// An unsigned numeral, cut or padded. A zero always gets a `0` before its point.
fn with_places(numeral: &str, places: usize, leading_zero: bool) -> String {
    let (whole, fraction) = numeral.split_once('.').unwrap_or((numeral, ""));
    let kept = &fraction[..places.min(fraction.len())];
    let lacks_zero = whole.is_empty() && (leading_zero || kept.bytes().all(|digit| digit == b'0'));
    let mut text =
        [if lacks_zero { "0" } else { whole }, if places > 0 { "." } else { "" }, kept].concat();
    text.extend(iter::repeat_n('0', places - kept.len()));
    text
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} (scale {})", self.scale())
    }
}
