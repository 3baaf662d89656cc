//! A number that threads can share, in the default build: a short one in the machine's own forms, and a
//! long one with its limbs behind an `Arc`. It takes the place of `api/shared.rs`.

use std::cmp::Ordering;
use std::sync::Arc;

use super::view::View;
use crate::natural::fast::split_pairs;
use crate::natural::{self, LIMB_DIGITS, Limb, Natural};
use crate::number::arithmetic::{product_scale, remainder_scale, sum_scale};
use crate::number::fast::{Wide, Word};
use crate::number::{DEFAULT_MAX_DIGITS, Decimal, Operator, Scale, Stored};
use crate::syntax::fast::decimal_literal;
use crate::watch::Unwatched;

#[derive(Clone)]
pub struct Shared(Stored<Arc<Limbs>>);

/// Their memory goes back among the freed buffers, as a fresh one would have to be zeroed first.
struct Limbs(Vec<Limb>);

impl Drop for Limbs {
    fn drop(&mut self) {
        natural::fast::give_back(std::mem::take(&mut self.0));
    }
}

impl Shared {
    pub fn new(number: Decimal) -> Self {
        Self(match Stored::new(number) {
            Stored::Word(scale, units) => Stored::Word(scale, units),
            Stored::Wide(scale, top, middle, low) => Stored::Wide(scale, top, middle, low),
            Stored::Long(negative, scale, units) => {
                Stored::Long(negative, scale, Arc::new(Limbs(units.into_limbs())))
            }
        })
    }

    #[inline]
    pub fn view<T>(&self, work: impl FnOnce(View) -> T) -> T {
        let limbs;
        let units = match &self.0 {
            Stored::Long(.., units) => &units.0[..],
            short => {
                limbs = split_pairs(short.wide().map_or(0, |short| short.units.unsigned_abs()));
                natural::fast::trimmed(&limbs)
            }
        };
        work(View { negative: self.0.is_negative(), units, scale: self.0.scale() })
    }

    pub fn negated(self) -> Self {
        match self.0 {
            Stored::Long(negative, scale, units) => {
                Self(Stored::Long(!negative && !units.0.is_empty(), scale, units))
            }
            _ => {
                let short =
                    self.0.wide().and_then(|short| Self::quick_new(-short.units, short.scale));
                short.unwrap_or_else(|| Self::new(self.view(|view| view.to_decimal()).negated()))
            }
        }
    }

    #[inline]
    pub fn quick_new(units: i128, scale: Scale) -> Option<Self> {
        Stored::short(Wide { units, scale }).map(Self)
    }

    /// Decimal digits, with perhaps a point and a `-` or `_`.
    #[inline]
    pub fn quick_parse(text: &str) -> Option<Self> {
        let (number, length) = decimal_literal(text.as_bytes(), b'-')?;
        (length == text.len()).then_some(Self(number))
    }

    /// Shows a word as dc writes it, without its sign.
    #[inline]
    pub fn quick_size<T>(&self, show: impl FnOnce(&str) -> T) -> Option<T> {
        let Stored::Word(scale @ ..=19, units @ (..=-1 | 1..)) = self.0 else { return None };
        let mut text = [b'.'; 21];
        let point = if scale == 0 { text.len() } else { text.len() - 1 - scale as usize };
        let mut start = text.len();
        let mut rest = units.unsigned_abs();
        while rest > 0 || start > point {
            start -= 1;
            if start != point {
                text[start] = b'0' + (rest % 10) as u8;
                rest /= 10;
            }
        }
        std::str::from_utf8(&text[start..]).ok().map(show)
    }

    #[inline]
    pub fn quick_compare(&self, other: &Self) -> Option<Ordering> {
        self.word()?.compare(other.word()?)
    }

    #[inline(always)]
    pub fn quick_apply(&self, operator: Operator, other: &Self, precision: Scale) -> Option<Self> {
        match self.word().zip(other.word()).and_then(|(a, b)| a.apply(operator, b, precision)) {
            Some(Word { units, scale }) => Some(Self(Stored::Word(scale, units))),
            None => self.apply_beyond_words(operator, other, precision),
        }
    }

    #[inline(never)]
    fn apply_beyond_words(
        &self,
        operator: Operator,
        other: &Self,
        precision: Scale,
    ) -> Option<Self> {
        if let Some(short) = self.0.apply_short(operator, &other.0, precision) {
            return Some(Self(short));
        }
        self.view(|a| other.view(|b| apply_in_place(a, operator, b, precision))).map(Self::new)
    }

    #[inline(always)]
    fn word(&self) -> Option<Word> {
        if let Stored::Word(scale, units) = self.0 { Some(Word { units, scale }) } else { None }
    }
}

/// The operations that can take less time than a copy of their operands, on the limbs where they are.
/// Declines whatever comes near the digit limit, and every failure.
fn apply_in_place(a: View, operator: Operator, b: View, precision: Scale) -> Option<Decimal> {
    let extent = |view: View| (LIMB_DIGITS * view.units.len()) as u64 + u64::from(view.scale);
    let padding = if operator == Operator::Mul { 0 } else { precision };
    if extent(a) + extent(b) + u64::from(padding) >= DEFAULT_MAX_DIGITS.into() {
        return None;
    }
    let signs_differ = a.negative != b.negative;
    let (scale, [a_scale, b_scale]) = match operator {
        Operator::Add | Operator::Sub => {
            (sum_scale(a.scale, b.scale), [sum_scale(a.scale, b.scale); 2])
        }
        Operator::Mul => (product_scale(a.scale, b.scale, precision), [a.scale, b.scale]),
        Operator::Div | Operator::Rem if b.units.is_empty() => return None,
        Operator::Div => (precision, [b.scale + precision, b.scale]),
        Operator::Rem => {
            let scale = remainder_scale(a.scale, b.scale, precision);
            (scale, [scale, scale - precision])
        }
        Operator::Pow => return None,
    };
    let (a_moved, b_moved) = (moved(a, a_scale), moved(b, b_scale));
    let (x, y) = (a_moved.as_deref().unwrap_or(a.units), b_moved.as_deref().unwrap_or(b.units));
    let (negative, units) = match operator {
        Operator::Mul => {
            let product = natural::mul(x, y, &mut Unwatched).ok()?;
            (signs_differ, natural::cut(product, a.scale + b.scale - scale))
        }
        Operator::Div => (signs_differ, natural::div(x, y, &mut Unwatched).ok()?),
        Operator::Rem => (a.negative, natural::rem(x, y, &mut Unwatched).ok()?),
        _ if signs_differ == (operator == Operator::Sub) => (a.negative, natural::add(x, y)),
        _ if natural::compare(x, y).is_ge() => (a.negative, natural::sub(x, y)),
        _ => (!a.negative, natural::sub(y, x)),
    };
    Some(Decimal::new(negative, units, scale))
}

/// The units at another scale.
fn moved(view: View, scale: Scale) -> Option<Natural> {
    (scale != view.scale)
        .then(|| natural::shift(view.units, i64::from(scale) - i64::from(view.scale)))
}
