//! Numbers of any length, and a view that lets a word stand in for one.

use std::cmp::Ordering;
use std::ops::Deref;

use super::{Scale, Word};
use crate::natural::{self, Limb, Natural};

/// ±`magnitude` / 10^`scale`. A zero is never negative.
pub struct Long {
    pub negative: bool,
    pub magnitude: Natural,
    pub scale: Scale,
}

impl Long {
    /// Settles the sign of a zero, and gives the word form if there is one.
    pub fn word(&mut self) -> Option<Word> {
        self.negative &= !self.magnitude.is_empty();
        let size = natural::to_u128(&self.magnitude)? as i128;
        Word::new(if self.negative { -size } else { size }, self.scale)
    }

    /// Pads with zeros or cuts toward zero.
    pub fn rescale(&mut self, scale: Scale) {
        match scale.checked_sub(self.scale) {
            Some(more) => self.magnitude.shift_up(more.into()),
            None => self.magnitude.shift_down((self.scale - scale).into()),
        }
        self.scale = scale;
    }

    /// Adds a number of the same scale.
    pub fn add(&mut self, negative: bool, magnitude: &[Limb]) {
        if negative == self.negative {
            self.magnitude.add(magnitude);
        } else if natural::compare(&self.magnitude, magnitude).is_ge() {
            self.magnitude.sub(magnitude);
        } else {
            let smaller = std::mem::replace(&mut self.magnitude, magnitude.into());
            self.magnitude.sub(&smaller);
            self.negative = negative;
        }
    }
}

pub struct View<'a> {
    pub negative: bool,
    pub magnitude: Limbs<'a>,
    pub scale: Scale,
}

impl View<'_> {
    pub fn is_zero(&self) -> bool {
        self.magnitude.is_empty()
    }

    /// Digits without leading zeros: 0 for zero.
    pub fn digits(&self) -> u64 {
        natural::digit_count(&self.magnitude)
    }

    /// What the digit limit measures: the digits on both sides of the point.
    pub fn length(&self) -> u64 {
        self.digits().max(self.scale.into())
    }

    /// The digits there would be at another scale.
    pub fn digits_at(&self, scale: Scale) -> u64 {
        if self.is_zero() {
            return 0;
        }
        (self.digits() + u64::from(scale)).saturating_sub(self.scale.into())
    }

    /// The magnitude counted at another scale.
    pub fn units_at(&self, scale: Scale) -> Limbs<'_> {
        if scale == self.scale {
            return Limbs::Borrowed(&self.magnitude);
        }
        let mut long = self.to_long();
        long.rescale(scale);
        Limbs::Owned(long.magnitude)
    }

    pub fn whole_part(&self) -> Limbs<'_> {
        self.units_at(0)
    }

    pub fn to_long(&self) -> Long {
        Long { negative: self.negative, magnitude: (*self.magnitude).into(), scale: self.scale }
    }

    pub fn compare(&self, other: &View) -> Ordering {
        other.negative.cmp(&self.negative).then_with(|| {
            let order = self.compare_size(other);
            if self.negative { order.reverse() } else { order }
        })
    }

    pub fn compare_size(&self, other: &View) -> Ordering {
        // Digits are lined up only if there are as many, so padding never outgrows an operand.
        let scale = self.scale.max(other.scale);
        (self.digits_at(scale).cmp(&other.digits_at(scale)))
            .then_with(|| natural::compare(&self.units_at(scale), &other.units_at(scale)))
    }
}

/// A magnitude, wherever it is kept.
pub enum Limbs<'a> {
    Inline([Limb; 3], usize),
    Borrowed(&'a [Limb]),
    Owned(Natural),
}

impl Limbs<'_> {
    pub fn of_word(word: u64) -> Self {
        let limbs = natural::word_limbs(word);
        Self::Inline(limbs, natural::trimmed(&limbs).len())
    }

    pub fn into_natural(self) -> Natural {
        match self {
            Self::Owned(natural) => natural,
            other => (*other).into(),
        }
    }
}

impl Deref for Limbs<'_> {
    type Target = [Limb];

    fn deref(&self) -> &[Limb] {
        match self {
            Self::Inline(limbs, length) => &limbs[..*length],
            Self::Borrowed(limbs) => limbs,
            Self::Owned(natural) => natural,
        }
    }
}
