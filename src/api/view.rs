//! A number whose limbs are borrowed.

use std::cmp::Ordering;

use crate::natural::{self, BASE, LIMB_DIGITS, Limb};
use crate::number::{Decimal, Scale};

/// The fields of a [`Decimal`].
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub negative: bool,
    pub units: &'a [Limb],
    pub scale: Scale,
}

impl View<'_> {
    pub fn to_decimal(self) -> Decimal {
        Decimal::new(self.negative, self.units.into(), self.scale)
    }

    /// By value, as a `Decimal` compares, but without a copy to line up the points.
    pub fn compare(self, other: Self) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => self.compare_size(other),
            (true, true) => other.compare_size(self),
            _ => other.negative.cmp(&self.negative),
        }
    }

    fn compare_size(self, other: Self) -> Ordering {
        if self.scale == other.scale || self.units.is_empty() || other.units.is_empty() {
            return natural::compare(self.units, other.units);
        } else if self.scale > other.scale {
            return other.compare_size(self).reverse();
        }
        let places = (other.scale - self.scale) as usize;
        let digits = natural::digit_count(self.units) + places as u64;
        let by_length = digits.cmp(&natural::digit_count(other.units));
        by_length.then_with(|| compare_padded(self.units, places, other.units))
    }
}

/// `a` with so many zeros after it, against `b`, which then has as many digits.
///
/// Write the padding as lift·BASE^whole. From the top down, `lead` is a·lift − b in the limbs so far.
/// The limbs below add less than lift to it, and take away less than 1.
fn compare_padded(a: &[Limb], places: usize, b: &[Limb]) -> Ordering {
    let lift = 10i64.pow((places % LIMB_DIGITS) as u32);
    let (below, b) = b.split_at(places / LIMB_DIGITS);
    let mut lead = b.get(a.len()).map_or(0, |&top| -i64::from(top));
    for (&a, &b) in a.iter().zip(b).rev() {
        lead = lead * i64::from(BASE) + (i64::from(a) * lift - i64::from(b));
        if lead > 0 || lead <= -lift {
            break;
        }
    }
    lead.cmp(&0).then_with(|| {
        if below.iter().all(|&limb| limb == 0) { Ordering::Equal } else { Ordering::Less }
    })
}
