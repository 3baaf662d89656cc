//! A [`Number`] from and to text.

use std::str::FromStr;
use std::{fmt, iter};

use super::Result;
use super::number::{Number, computed, spare_places};
use super::shared::Shared;
use crate::error::{Error, fail};
use crate::natural;
use crate::number::{Context, Decimal, Scale};
use crate::syntax::Syntax;
use crate::syntax::cell::Numeral;
use crate::watch::Unwatched;

impl Number {
    /// Reads digits in a radix from 2 to 16, with at most one point, after an optional `+`, `-` or `_`.
    ///
    /// The value is exact. Its scale is the count of digits after the point, or more if the value needs
    /// more. A fraction with no exact decimal form is [`Error::Inexact`]. A digit too large for the
    /// radix, or anything else, is [`Error::NotNumeric`].
    ///
    /// ```
    /// use dc9::{Error, Number};
    ///
    /// assert_eq!(Number::from_str_radix("-ff.1", 16)?.to_string(), "-255.0625");
    /// assert_eq!(Number::from_str_radix("0.1", 3), Err(Error::Inexact));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn from_str_radix(text: &str, radix: u32) -> Result<Self> {
        if !(2..=16).contains(&radix) {
            return Err(Error::InputRadix(16));
        }
        let unsigned = text.strip_prefix(['+', '-', '_']).unwrap_or(text);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let mut digits = [whole, fraction].concat().into_bytes();
        for digit in &mut digits {
            *digit = char::from(*digit).to_digit(radix).ok_or(Error::NotNumeric)? as u8;
        }
        if digits.is_empty() {
            return Err(Error::NotNumeric);
        }
        let size = computed(0, |context| read_exactly(&digits, fraction.len(), radix, context))?;
        Ok(if text.starts_with(['-', '_']) { -size } else { size })
    }

    /// The number as dc prints it on one line, in a radix from 2 to 2,147,483,647. There is no zero
    /// before the point, and zero is `0` at any scale.
    ///
    /// ```
    /// let number: dc9::Number = "3725.5".parse()?;
    /// assert_eq!(number.to_str_radix(16)?, "E8D.8");
    /// assert_eq!(number.to_str_radix(60)?, " 01 02 05.30");
    /// assert_eq!("0.50".parse::<dc9::Number>()?.to_str_radix(10)?, ".50");
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn to_str_radix(&self, radix: u32) -> Result<String> {
        let Ok(2..) = i32::try_from(radix) else { return Err(Error::OutputRadix) };
        let mut text = Vec::new();
        self.0.get().write(radix, &mut text, &mut Unwatched).map_err(|failure| *failure.0)?;
        Ok(String::from_utf8(text).expect("digits are ASCII"))
    }

    /// Gives `show` the number without its sign, with a digit before the point and all of its places.
    fn with_size<T>(&self, mut show: impl FnMut(&str) -> T) -> T {
        self.0.quick_size(&mut show).unwrap_or_else(|| {
            let text = self.to_str_radix(10).expect("10 is a radix");
            match text.trim_start_matches('-') {
                "0" => show(&padded("0", self.scale() as usize)),
                size if size.starts_with('.') => show(&["0", size].concat()),
                size => show(size),
            }
        })
    }
}

/// The value of `digits`, of which the last `places` follow the point.
///
/// That is n / radix^places. If it has a decimal form, the denominator in lowest terms has only the
/// factors 2 and 5. So each place needs as many decimal places as the radix has twos, or one for a 5.
fn read_exactly(
    digits: &[u8],
    places: usize,
    radix: u32,
    context: &mut Context,
) -> crate::error::Result<Decimal> {
    if radix == 10 || places == 0 {
        return Decimal::read(digits, places, radix, context);
    }
    context.allow(places as u64)?;
    let scale = places as Scale * radix.trailing_zeros().max(1);
    let numerator = natural::shift(&Decimal::read(digits, 0, radix, context)?.units, scale.into());
    let denominator = natural::pow(&[radix], places as u64, context.watch)?;
    let (units, remainder) = natural::div_rem(&numerator, &denominator, context.watch)?;
    if !remainder.is_empty() {
        return fail(Error::Inexact);
    }
    let exact = Decimal::new(false, units, scale);
    exact.moved(0, (scale - spare_places(&exact)).max(places as Scale).into(), context)
}

/// Parses a decimal number: an optional `+` or `-`, digits with at most one point, and an optional
/// exponent from −100,000 to 100,000. The scale is the number of decimal places minus the exponent,
/// and at least 0. Any other text, including white space, gives [`Error::NotNumeric`].
///
/// ```
/// use dc9::{Error, Number};
///
/// assert_eq!("+2.42E-3".parse::<Number>()?.to_string(), "0.00242");
/// assert_eq!("_500".parse::<Number>(), Err(Error::NotNumeric));
/// # Ok::<(), Error>(())
/// ```
impl FromStr for Number {
    type Err = Error;

    #[inline]
    fn from_str(text: &str) -> Result<Self> {
        Shared::quick_parse(text).map_or_else(|| parse(text), |short| Ok(Self(short)))
    }
}

fn parse(text: &str) -> Result<Number> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text).as_bytes();
    match Numeral::split(text.starts_with('-'), unsigned) {
        // A column may have dc's line breaks in a number, but this text may not.
        Some((numeral, [])) if !text.contains('\\') => {
            computed(0, |context| numeral.value(&mut Syntax::default(), context))
        }
        _ => Err(Error::NotNumeric),
    }
}

/// Writes the number in decimal, with a digit before the point and all of its places. A precision pads
/// it with zeros, or rounds it as [`Number::round_ties_even`] does. For dc's own spelling, use
/// [`Number::to_str_radix`].
///
/// ```
/// let number: dc9::Number = "-2.719".parse()?;
/// assert_eq!(format!("{number} {number:.2} {number:.4}"), "-2.719 -2.72 -2.7190");
/// let half = dc9::Number::new(50, 2)?;
/// assert_eq!(format!("{half} {half:.0} {}", &half - &half), "0.50 0 0.00");
/// # Ok::<(), dc9::Error>(())
/// ```
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scale = self.scale() as usize;
        let places = f.precision().unwrap_or(scale);
        let rounded;
        let number = if places < scale {
            rounded = self.round_ties_even(places as u32).map_err(|_| fmt::Error)?;
            &rounded
        } else {
            self
        };
        let mut show = |size: &str| f.pad_integral(!number.is_negative(), "", size);
        number.with_size(|size| {
            if places > scale { show(&padded(size, places - scale)) } else { show(size) }
        })
    }
}

/// A numeral with so many more places, all zeros.
fn padded(numeral: &str, zeros: usize) -> String {
    let mut text = [numeral, if zeros == 0 || numeral.contains('.') { "" } else { "." }].concat();
    text.extend(iter::repeat_n('0', zeros));
    text
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} (scale {})", self.scale())
    }
}
