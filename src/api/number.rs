//! [`Number`]: dc's arithmetic for the library's users, with the default limit.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::Result;
use super::shared::Shared;
use crate::error::Error;
use crate::natural::{self, LIMB_DIGITS};
use crate::number::{Context, DEFAULT_MAX_DIGITS, Decimal, Operator, Scale};
use crate::watch::Unwatched;

/// A decimal number of any length: an integer and a scale, its count of decimal places.
///
/// The methods follow dc's rules for the scale of a result, and truncate toward zero. A `precision`
/// argument has the role of dc's `k`. A result of more than 100,000,000 digits is an error.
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
/// `TryFrom` converts to any integer type that can hold the value exactly:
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
        self.0.scale()
    }

    /// The count of digits without leading zeros, and 1 for zero: dc's `Z`.
    pub fn digits(&self) -> u64 {
        self.0.digits().max(1)
    }

    /// Whether the number is zero, at any scale.
    pub fn is_zero(&self) -> bool {
        self.0.digits() == 0
    }

    /// Whether the number is below zero. There is no negative zero.
    pub fn is_negative(&self) -> bool {
        self.0.is_negative()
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

    /// The sum, as dc's `+`. It is exact, and has the larger scale.
    pub fn plus(&self, other: &Self) -> Result<Self> {
        self.applied(Operator::Add, other, 0)
    }

    /// The difference, as dc's `-`. It is exact, and has the larger scale.
    pub fn minus(&self, other: &Self) -> Result<Self> {
        self.applied(Operator::Sub, other, 0)
    }

    /// The product as dc's `*` gives it: truncated to the largest of the precision and the two scales.
    /// Rust's `*` gives the exact product.
    ///
    /// ```
    /// let (price, rate): (dc9::Number, dc9::Number) = ("19.99".parse()?, "0.075".parse()?);
    /// assert_eq!(price.times(&rate, 2)?.to_string(), "1.499");
    /// assert_eq!((price * rate).to_string(), "1.49925");
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn times(&self, other: &Self, precision: u32) -> Result<Self> {
        self.applied(Operator::Mul, other, precision)
    }

    /// The quotient, as dc's `/`. It is truncated to the precision.
    ///
    /// For a correctly rounded quotient, divide to one more place and call [`round`](Self::round).
    /// That does not work with [`round_ties_even`](Self::round_ties_even) or `{:.2}`, because a
    /// truncated quotient can look like a tie when the exact quotient is not one.
    ///
    /// ```
    /// // 1.00 / 7.99 is 0.12515…
    /// let quotient = dc9::Number::new(100, 2)?.divided_by(&"7.99".parse()?, 3)?;
    /// assert_eq!(quotient.round(2)?.to_string(), "0.13");
    /// assert_eq!(quotient.round_ties_even(2)?.to_string(), "0.12");
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn divided_by(&self, other: &Self, precision: u32) -> Result<Self> {
        self.applied(Operator::Div, other, precision)
    }

    /// The remainder of [`divided_by`](Self::divided_by) at the same precision, as dc's `%`. It
    /// equals Rust's `%` only at precision 0.
    ///
    /// ```
    /// let (ten, three) = (dc9::Number::from(10), dc9::Number::from(3));
    /// assert_eq!(ten.remainder(&three, 0)?.to_string(), "1");
    /// assert_eq!(ten.remainder(&three, 2)?.to_string(), "0.01");
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn remainder(&self, other: &Self, precision: u32) -> Result<Self> {
        self.applied(Operator::Rem, other, precision)
    }

    /// The power, as dc's `^`. The exact power is truncated once: to the larger of the precision and the
    /// scale, or for a negative exponent to the precision. An exponent whose fraction is not zero is
    /// [`Error::NotInteger`].
    ///
    /// ```
    /// let base: dc9::Number = "1.000000001".parse()?;
    /// assert_eq!(base.pow(&1_000_000_000.into(), 0)?.to_string(), "2.718281827");
    /// assert_eq!(base.pow(&"0.5".parse()?, 0), Err(dc9::Error::NotInteger));
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn pow(&self, exponent: &Self, precision: u32) -> Result<Self> {
        self.applied(Operator::Pow, &exponent.to_whole()?, precision)
    }

    /// The remainder of a power of integers, as dc's `|`. It has the sign of the power, and the exponent
    /// 0 gives 1 for every modulus. An operand whose fraction is not zero is [`Error::NotInteger`].
    ///
    /// ```
    /// assert_eq!(dc9::Number::from(2).pow_mod(&10.into(), &1000.into())?, 24.into());
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Result<Self> {
        let (base, exponent, modulus) =
            (self.to_whole()?, exponent.to_whole()?, modulus.to_whole()?);
        computed(0, |context| base.0.get().modpow(&exponent.0.get(), &modulus.0.get(), context))
    }

    /// The square root, as dc's `v`. It is truncated to the larger of the precision and the scale,
    /// except that the roots of 0 and 1 have scale 0.
    pub fn sqrt(&self, precision: u32) -> Result<Self> {
        computed(precision, |context| self.0.get().sqrt(true, context))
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
        computed(precision, |context| self.0.get().apply(operator, &other.0.get(), context))
    }

    pub(super) fn of(number: Decimal) -> Self {
        Self(Shared::new(number))
    }

    /// The number at scale 0, if its fraction is zero.
    pub(super) fn to_whole(&self) -> Result<Self> {
        if self.scale() == 0 {
            return Ok(self.clone());
        }
        computed(0, |context| self.0.get().to_whole(context.watch))
    }

    /// The count of digits before the point. Below 0.1 it is minus the count of zeros after the point.
    pub(super) fn magnitude(&self) -> i64 {
        self.0.digits() as i64 - i64::from(self.scale())
    }
}

/// How many of a number's places are zeros at its end.
pub(super) fn spare_places(number: &Decimal) -> Scale {
    let Some(limbs) = number.units.iter().position(|&limb| limb > 0) else { return number.scale };
    let zeros = (1..LIMB_DIGITS as u32).take_while(|&n| number.units[limbs] % 10u32.pow(n) == 0);
    (limbs * LIMB_DIGITS + zeros.count()).min(number.scale as usize) as Scale
}

/// The range of a precision is that of dc's `k`.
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
        self.0.quick_compare(&other.0).unwrap_or_else(|| compare_long(self, other))
    }
}

/// The core may need a copy of the digits, so it is asked only if signs and magnitudes are equal.
fn compare_long(a: &Number, b: &Number) -> Ordering {
    let rank = |number: &Number| match number.magnitude() + (1 << 32) {
        _ if number.is_zero() => 0,
        rank if number.is_negative() => -rank,
        rank => rank,
    };
    let by_core = || a.0.get().compare(&b.0.get(), &mut Unwatched).expect("nothing cancels it");
    rank(a).cmp(&rank(b)).then_with(by_core)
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

/// Numbers hash by value, as they compare.
///
/// ```
/// let numbers = ["2.5", "2.500", "25"].map(|text| text.parse::<dc9::Number>().unwrap());
/// assert_eq!(std::collections::HashSet::from(numbers).len(), 2);
/// ```
impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let number = self.0.get();
        let spare = spare_places(&number);
        let units = natural::shift(&number.units, -i64::from(spare));
        (number.negative, number.scale - spare, &units[..]).hash(state);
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
