//! Unsigned integers in base 10^9 limbs, lowest limb first.
//!
//! An operand is a slice of limbs with no zero limb on top, so zero is the empty slice.
//! A result is a [`Natural`]. Each algorithm has its own file, which says why it is right.

mod add;
mod bracket;
mod carry;
mod div;
mod karatsuba;
mod long_division;
mod modular;
mod mul;
mod ntt;
mod radix;
mod reciprocal;
mod schoolbook;
mod short;
mod sqrt;
#[cfg(test)]
pub mod tests;
mod vector;

use std::cmp::Ordering;
use std::ops::Deref;

pub use bracket::{Bracket, Float, bracket_power};
pub use div::div_rem;
pub use modular::pow_mod;
pub use mul::{mul, pow};
pub use radix::{Digits, from_radix, log10_fixed, power_reaching};
pub use sqrt::sqrt;

pub type Limb = u32;
pub const LIMB_DIGITS: usize = 9;
const BASE: Limb = 1_000_000_000;
const WIDE_BASE: u64 = BASE as u64;

/// An unsigned integer. Its top limb is never zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Natural(Vec<Limb>);

impl Natural {
    fn new(limbs: Vec<Limb>) -> Self {
        let mut natural = Self(limbs);
        natural.trim();
        natural
    }

    pub fn one() -> Self {
        Self(vec![1])
    }

    fn trim(&mut self) {
        self.0.truncate(trimmed(&self.0).len());
    }

    /// Multiplies by 10^`places`.
    pub fn shift_up(&mut self, places: u64) {
        if places > 0 && !self.is_empty() {
            let (limbs, rest) = split_places(places);
            self.mul_limb(Limb::pow(10, rest));
            self.prepend_zeros(limbs);
        }
    }

    /// Divides by 10^`places`, dropping the remainder.
    pub fn shift_down(&mut self, places: u64) {
        let (mut limbs, rest) = split_places(places);
        if rest > 0 {
            // Filling the cut up to a whole limb takes a product, which is quicker than a quotient.
            self.mul_limb(BASE / Limb::pow(10, rest));
            limbs += 1;
        }
        self.drop_low(limbs);
    }

    fn prepend_zeros(&mut self, limbs: usize) {
        if limbs > 0 && !self.is_empty() {
            let old = self.len();
            self.0.resize(old + limbs, 0);
            self.0.copy_within(..old, limbs);
            self.0[..limbs.min(old)].fill(0);
        }
    }

    fn drop_low(&mut self, limbs: usize) {
        self.0.drain(..limbs.min(self.len()));
    }

    /// Gives back the memory of a number that has become much shorter.
    pub fn release_slack(&mut self) {
        if self.0.capacity() / 4 > self.len() + 4 {
            self.0.shrink_to_fit();
        }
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
        // A copy is made to be changed, and most changes add one limb at most.
        let mut copy = Vec::with_capacity(limbs.len() + 1);
        copy.extend_from_slice(trimmed(limbs));
        Self(copy)
    }
}

/// The limbs of a word, which may have zeros on top.
pub fn word_limbs(word: u64) -> [Limb; 3] {
    [word % WIDE_BASE, word / WIDE_BASE % WIDE_BASE, word / WIDE_BASE / WIDE_BASE]
        .map(|l| l as Limb)
}

/// The value, if it has at most four limbs.
pub fn to_u128(limbs: &[Limb]) -> Option<u128> {
    let append = |high: u128, &limb: &Limb| high * u128::from(BASE) + u128::from(limb);
    (limbs.len() <= 4).then(|| limbs.iter().rev().fold(0, append))
}

pub fn trimmed(limbs: &[Limb]) -> &[Limb] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

pub fn compare(a: &[Limb], b: &[Limb]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// The count of decimal digits, which is 0 for zero.
pub fn digit_count(limbs: &[Limb]) -> u64 {
    limbs.split_last().map_or(0, |(top, rest)| {
        rest.len() as u64 * LIMB_DIGITS as u64 + u64::from(top.ilog10()) + 1
    })
}

/// The decimal digit that counts 10^`place`.
pub fn digit_at(limbs: &[Limb], place: u64) -> u8 {
    let (index, rest) = split_places(place);
    limbs.get(index).map_or(0, |limb| (limb / Limb::pow(10, rest) % 10) as u8)
}

/// The limbs from `start` up: the quotient by BASE^`start`.
fn high(limbs: &[Limb], start: usize) -> &[Limb] {
    limbs.get(start..).unwrap_or_default()
}

/// The limbs below `end`: the remainder by BASE^`end`.
fn low(limbs: &[Limb], end: usize) -> &[Limb] {
    trimmed(limbs.get(..end).unwrap_or(limbs))
}

fn low_zeros(limbs: &[Limb]) -> usize {
    limbs.iter().take_while(|&&limb| limb == 0).count()
}

/// Decimal places as whole limbs and the places left over.
fn split_places(places: u64) -> (usize, u32) {
    ((places / LIMB_DIGITS as u64) as usize, (places % LIMB_DIGITS as u64) as u32)
}
