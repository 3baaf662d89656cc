//! A number as a list of limbs: making one, comparing, and moving its digits.

use std::cmp::Ordering;
use std::ops::Deref;

use super::buffer::{self, Buffer};
use super::mul::mul_limb;
use super::{BASE, LIMB_DIGITS, Limb};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Natural(pub(super) Buffer);

impl Natural {
    /// Room to work in: `length` limbs, all zero.
    pub(super) fn zeros(length: usize) -> Self {
        Self(buffer::zeros(length))
    }

    /// Makes a number of work that is finished, by dropping the zero limbs on top.
    pub(super) fn trim(mut self) -> Self {
        let length = trimmed(&self).len();
        self.0.truncate(length);
        self
    }

    pub fn from_u128(mut value: u128) -> Self {
        let mut number = Self::default();
        while value > 0 {
            number.0.push((value % u128::from(BASE)) as Limb);
            value /= u128::from(BASE);
        }
        number
    }
}

impl Deref for Natural {
    type Target = [Limb];

    fn deref(&self) -> &[Limb] {
        &self.0
    }
}

impl From<&[Limb]> for Natural {
    fn from(limbs: &[Limb]) -> Self {
        concat(limbs, 0, &[])
    }
}

/// The value, if it fits.
pub fn to_u128(limbs: &[Limb]) -> Option<u128> {
    let append = |high: u128, &limb| high.checked_mul(BASE.into())?.checked_add(u128::from(limb));
    limbs.iter().try_rfold(0, append)
}

pub fn compare(a: &[Limb], b: &[Limb]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// The count of decimal digits, which is 0 for zero.
pub fn digit_count(limbs: &[Limb]) -> u64 {
    match limbs.split_last() {
        Some((top, lower)) => lower.len() as u64 * LIMB_DIGITS as u64 + u64::from(top.ilog10()) + 1,
        None => 0,
    }
}

/// `limbs`·10^`places`, rounded down if `places` is negative.
///
/// Write `places` as 9·whole + rest, with rest from 0 to 8. The product by 10^rest is an ordinary
/// one, and the factor BASE^whole only adds zero limbs at the bottom, or drops limbs there.
#[allow(dead_code, reason = "the default build has its own")]
pub fn shift(limbs: &[Limb], places: i64) -> Natural {
    if limbs.is_empty() {
        return Natural::default();
    }
    let whole = places.div_euclid(LIMB_DIGITS as i64) as isize;
    let rest = places.rem_euclid(LIMB_DIGITS as i64) as u32;
    let mut product = mul_limb(limbs, 10u32.pow(rest));
    if whole >= 0 {
        return concat(&product, whole.unsigned_abs(), &[]);
    }
    let dropped = whole.unsigned_abs().min(product.len());
    product.0.drain(..dropped);
    product
}

/// `number` without its last `digits` digits.
pub fn cut(number: Natural, digits: u32) -> Natural {
    if digits == 0 { number } else { super::shift(&number, -i64::from(digits)) }
}

/// The limbs without the zeros on top.
pub fn trimmed(limbs: &[Limb]) -> &[Limb] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// The limbs from `start` up: the quotient by BASE^`start`.
pub(super) fn high(limbs: &[Limb], start: usize) -> &[Limb] {
    limbs.get(start..).unwrap_or_default()
}

/// The limbs below `end`: the remainder by BASE^`end`.
pub(super) fn low(limbs: &[Limb], end: usize) -> &[Limb] {
    trimmed(limbs.get(..end).unwrap_or(limbs))
}

/// `upper`·BASE^`limbs` + `lower`, where `lower` has no more than that many limbs.
pub(super) fn concat(upper: &[Limb], limbs: usize, lower: &[Limb]) -> Natural {
    let mut joined = Natural::zeros(limbs + upper.len());
    joined.0[..lower.len()].copy_from_slice(lower);
    joined.0[limbs..].copy_from_slice(upper);
    joined.trim()
}
