//! Unsigned integers in base 10^9 limbs, lowest limb first.
//!
//! An operand is a slice of limbs with no zero limb on top, so zero is the empty slice.
//! A result is a [`Natural`]. Each algorithm has its own file, which says why it is right.

mod add;
mod carry;
mod div;
mod free_list;
mod mul;
mod pow;
mod radix;
mod shift;
mod simd;
mod sqrt;
#[cfg(test)]
pub mod tests;

use std::cmp::Ordering;
use std::ops::Deref;
use std::rc::Rc;

pub use div::div_rem;
pub use free_list::prepare_thread;
pub use mul::mul;
pub use pow::{Bits, Float, Interval, modpow, pow, pow_interval};
pub use radix::{Digits, from_radix, log10_fixed, power_reaching};
pub use shift::{shift_down, shift_up};
pub use sqrt::sqrt;

pub type Limb = u32;
pub const LIMB_DIGITS: usize = 9;
pub const BASE: Limb = 1_000_000_000;
const WIDE_BASE: u64 = BASE as u64;
const PAIR: u128 = (WIDE_BASE * WIDE_BASE) as u128;

/// An unsigned integer. Clones share their limbs until one of them changes. The memory comes
/// from the free list, and goes back to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Natural(Rc<Vec<Limb>>);

impl Natural {
    /// `fill` must write every limb. It may leave zeros on top.
    #[inline(always)]
    fn build(length: usize, fill: impl FnOnce(&mut [Limb])) -> Self {
        let mut natural = Self::unwritten(length);
        let limbs = natural.unshared();
        fill(limbs);
        trim(limbs);
        natural
    }

    #[inline(never)]
    fn unwritten(length: usize) -> Self {
        let mut natural = Self(free_list::take(length));
        let limbs = natural.unshared();
        if length <= free_list::CAPACITY_MIN {
            // A fixed length is filled without a call.
            limbs.clear();
            limbs.extend_from_slice(&[0; free_list::CAPACITY_MIN]);
            limbs.truncate(length);
        } else {
            limbs.resize(length, 0);
        }
        natural
    }

    /// Room to work in. Whoever makes a number of it must trim it.
    fn zeros(length: usize) -> Self {
        let mut natural = Self::unwritten(length);
        natural.unshared().fill(0);
        natural
    }

    pub fn from_u64(word: u64) -> Self {
        let limbs = [word % WIDE_BASE, word / WIDE_BASE % WIDE_BASE, word / WIDE_BASE / WIDE_BASE];
        Self::build(3, |out| out.copy_from_slice(&limbs.map(|limb| limb as Limb)))
    }

    /// The limbs, to change and to grow up to `capacity`.
    #[inline]
    fn make_mut(&mut self, capacity: usize) -> &mut Vec<Limb> {
        if Rc::strong_count(&self.0) > 1 || self.0.capacity() < capacity {
            *self = Self::copy(self, capacity);
        }
        self.unshared()
    }

    #[inline]
    fn unshared(&mut self) -> &mut Vec<Limb> {
        Rc::get_mut(&mut self.0).expect("the limbs are new, or were just copied")
    }

    #[inline(never)]
    fn copy(limbs: &[Limb], capacity: usize) -> Self {
        let mut natural = Self(free_list::take(capacity.max(limbs.len())));
        let copy = natural.unshared();
        copy.clear();
        copy.extend_from_slice(limbs);
        natural
    }

    /// Keeps the remainder by BASE^`limbs`.
    fn truncated(mut self, limbs: usize) -> Self {
        let length = low(&self, limbs).len();
        self.make_mut(0).truncate(length);
        self
    }

    /// Gives back the memory of a number that has become much shorter.
    #[inline]
    pub fn release_slack(&mut self) {
        if self.0.capacity() / 4 > self.len() + free_list::CAPACITY_MIN {
            *self = Self::from(&**self);
        }
    }

    pub fn into_vec(mut self) -> Vec<Limb> {
        std::mem::take(self.make_mut(0))
    }
}

impl Drop for Natural {
    #[inline]
    fn drop(&mut self) {
        if Rc::strong_count(&self.0) == 1 {
            free_list::put(self.0.clone());
        }
    }
}

impl Deref for Natural {
    type Target = [Limb];

    #[inline]
    fn deref(&self) -> &[Limb] {
        &self.0
    }
}

impl From<&[Limb]> for Natural {
    fn from(limbs: &[Limb]) -> Self {
        // A copy is made to be changed, and most changes add one limb at most.
        Self::copy(trimmed(limbs), limbs.len() + 1)
    }
}

/// The limbs of `value`, written in `room`.
#[inline(never)]
pub fn spell(value: u128, room: &mut [Limb; 5]) -> &[Limb] {
    if value >= PAIR {
        return spell_long(value, room);
    }
    room[..2].copy_from_slice(&split(value as u64));
    trimmed(&room[..2])
}

fn split(pair: u64) -> [Limb; 2] {
    [pair % WIDE_BASE, pair / WIDE_BASE].map(|limb| limb as Limb)
}

#[inline(never)]
fn spell_long(value: u128, room: &mut [Limb; 5]) -> &[Limb] {
    let upper = value / PAIR;
    // 2^9 divides BASE, and without it this division fits a word.
    let top = (upper >> 9) as u64 / (PAIR >> 9) as u64;
    room[..2].copy_from_slice(&split((value - upper * PAIR) as u64));
    room[2..4].copy_from_slice(&split((upper - u128::from(top) * PAIR) as u64));
    room[4] = top as Limb;
    trimmed(room)
}

/// The value of up to four limbs.
#[inline]
pub fn to_u128(limbs: &[Limb]) -> Option<u128> {
    let limb = |i: usize| limbs.get(i).map_or(0, |&limb| u64::from(limb));
    let pair = |i: usize| u128::from(limb(i) + limb(i + 1) * WIDE_BASE);
    (limbs.len() <= 4).then(|| pair(0) + pair(2) * PAIR)
}

#[inline]
pub fn to_u64(limbs: &[Limb]) -> Option<u64> {
    to_u128(limbs)?.try_into().ok()
}

/// The value of the top `count` limbs, which must fit, with zeros after them if there are fewer.
#[inline]
pub fn leading(limbs: &[Limb], count: usize) -> u128 {
    let limb = |i: usize| limbs.get(limbs.len().wrapping_sub(i)).map_or(0, |&limb| limb.into());
    (1..=count).fold(0, |high, i| high * u128::from(BASE) + limb(i))
}

#[inline]
pub fn trimmed(limbs: &[Limb]) -> &[Limb] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

#[inline]
fn trim(limbs: &mut Vec<Limb>) {
    while limbs.last() == Some(&0) {
        limbs.pop();
    }
}

#[inline]
pub fn compare(a: &[Limb], b: &[Limb]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// The count of decimal digits, which is 0 for zero.
pub fn digit_count(limbs: &[Limb]) -> u64 {
    limbs.split_last().map_or(0, |(top, rest)| {
        rest.len() as u64 * LIMB_DIGITS as u64 + u64::from(top.ilog10()) + 1
    })
}

/// The limbs from `start` up: the quotient by BASE^`start`.
fn high(limbs: &[Limb], start: usize) -> &[Limb] {
    limbs.get(start..).unwrap_or_default()
}

/// The limbs below `end`: the remainder by BASE^`end`.
fn low(limbs: &[Limb], end: usize) -> &[Limb] {
    trimmed(limbs.get(..end).unwrap_or(limbs))
}

pub fn low_zeros(limbs: &[Limb]) -> usize {
    limbs.iter().take_while(|&&limb| limb == 0).count()
}

/// `upper`·BASE^`limbs` + `lower`, where `lower` has no more than that many limbs.
fn concat(upper: &[Limb], limbs: usize, lower: &[Limb]) -> Natural {
    Natural::build(limbs + upper.len(), |out| {
        out[..lower.len()].copy_from_slice(lower);
        out[lower.len()..limbs].fill(0);
        out[limbs..].copy_from_slice(upper);
    })
}
