//! [`Number`]: dc's arithmetic for the library's users, with the default limit.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::Result;
use super::shared::Shared;
use crate::error::Error;
use crate::natural::{self, LIMB_DIGITS, Limb};
use crate::number::{Context, DEFAULT_MAX_DIGITS, Decimal, Operator, Scale};
use crate::watch::Unwatched;

/// A decimal number of any length: an integer and a scale, its count of decimal places.
///
/// The named operations follow dc's rules for the scale of a result, and cut toward zero. Those that
/// take a `precision` use it as dc uses `k`. They refuse a result of more than 100,000,000 digits.
///
/// The operators `+`, `-` and `*`, and [`Sum`](std::iter::Sum) and [`Product`](std::iter::Product),
/// are exact, and **panic** past that limit. There is no `/`, since that needs a precision.
///
/// In the default build a number of up to 33 digits needs no allocation. Clones of a longer one share
/// its digits, also between threads.
///
/// ```
/// use dc9::Number;
///
/// let price: Number = "19.99".parse()?;
/// let third = price.divided_by(&Number::from(3), 4)?;
/// assert_eq!(third.to_string(), "6.6633");
/// let root = std::thread::spawn(|| Number::from(2).sqrt(20)).join().unwrap()?;
/// assert_eq!(root.to_string(), "1.41421356237309504880");
/// # Ok::<(), dc9::Error>(())
/// ```
///
/// `TryFrom` gives any machine integer, if the value is exactly that:
///
/// ```
/// use dc9::{Error, Number};
///
/// assert_eq!(u8::try_from("255.00".parse::<Number>()?), Ok(255));
/// assert_eq!(u8::try_from("2.5".parse::<Number>()?), Err(Error::NotInteger));
/// assert_eq!(u8::try_from(&Number::from(-1)), Err(Error::OutOfRange));
/// # Ok::<(), dc9::Error>(())
/// ```
#[derive(Clone)]
pub struct Number(pub(super) Shared);

impl Number {
    /// The count of decimal places: dc's `X`.
    pub fn scale(&self) -> u32 {
        self.0.view(|view| view.scale)
    }

    /// The count of digits without leading zeros, and 1 for zero: dc's `Z`.
    pub fn digits(&self) -> u64 {
        self.0.view(|view| natural::digit_count(view.units)).max(1)
    }

    /// Whether it is zero, at any scale.
    pub fn is_zero(&self) -> bool {
        self.0.view(|view| view.units.is_empty())
    }

    /// Whether it is below zero. There is no negative zero.
    pub fn is_negative(&self) -> bool {
        self.0.view(|view| view.negative)
    }

    /// The number without its sign, at the same scale.
    ///
    /// ```
    /// assert_eq!("-1.50".parse::<dc9::Number>()?.abs().to_string(), "1.50");
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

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
        // These errors come before that of the precision.
        let precision = if modulus.is_zero() || exponent.is_negative() { 0 } else { precision };
        computed(precision, |context| {
            self.decimal().modpow(&exponent.decimal(), &modulus.decimal(), context)
        })
    }

    /// `v`: cut to the larger of the precision and the scale. But the roots of 0 and 1 have scale 0.
    pub fn sqrt(&self, precision: u32) -> Result<Self> {
        computed(precision, |context| self.decimal().sqrt(true, context))
    }

    #[inline(always)]
    pub(super) fn applied(&self, operator: Operator, other: &Self, precision: u32) -> Result<Self> {
        check_precision(precision)?;
        match self.0.quick_apply(operator, &other.0, precision) {
            Some(result) => Ok(Self(result)),
            None => self.applied_by_core(operator, other, precision),
        }
    }

    fn applied_by_core(&self, operator: Operator, other: &Self, precision: u32) -> Result<Self> {
        computed(precision, |context| self.decimal().apply(operator, &other.decimal(), context))
    }

    pub(super) fn of(number: Decimal) -> Self {
        Self(Shared::new(number))
    }

    pub(super) fn decimal(&self) -> Decimal {
        self.0.view(|view| view.to_decimal())
    }
}

/// Its range is that of dc's `k`.
#[inline(always)]
pub(super) fn check_precision(precision: u32) -> Result<()> {
    i32::try_from(precision).map(drop).map_err(|_| Error::Precision)
}

pub(super) fn computed(
    precision: u32,
    work: impl FnOnce(&mut Context) -> crate::error::Result<Decimal>,
) -> Result<Number> {
    check_precision(precision)?;
    let context = &mut Context { precision, max_digits: DEFAULT_MAX_DIGITS, watch: &mut Unwatched };
    work(context).map(Number::of).map_err(|failure| *failure.0)
}

/// Numbers compare by value: `1.0` equals `1`.
impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.quick_compare(&other.0).unwrap_or_else(|| compare_limbs(self, other))
    }
}

fn compare_limbs(a: &Number, b: &Number) -> Ordering {
    a.0.view(|a| b.0.view(|b| a.compare(b)))
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Number {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Number {}

/// By value, as they compare.
///
/// ```
/// let numbers = ["2.5", "2.500", "25"].map(|text| text.parse::<dc9::Number>().unwrap());
/// assert_eq!(std::collections::HashSet::from(numbers).len(), 2);
/// ```
impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.view(|view| {
            let digits = (view.units.iter()).flat_map(|limb| {
                (0..LIMB_DIGITS as u32).map(move |place| limb / 10u32.pow(place) % 10)
            });
            let zeros = digits.take(view.scale as usize).take_while(|&digit| digit == 0).count();
            let least_scale = if view.units.is_empty() { 0 } else { view.scale - zeros as Scale };
            let shorter = (zeros > 0).then(|| natural::shift(view.units, -(zeros as i64)));
            let units: &[Limb] = shorter.as_deref().unwrap_or(view.units);
            (view.negative, least_scale, units).hash(state);
        });
    }
}

/// Zero, at scale 0.
///
/// ```
/// assert_eq!(dc9::Number::default(), 0.into());
/// ```
impl Default for Number {
    fn default() -> Self {
        0.into()
    }
}
