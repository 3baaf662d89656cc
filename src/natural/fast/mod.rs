//! Quicker ways to what `natural` computes. Each public function here gives the core's exact
//! result. One that returns an `Option` may decline, and leave the work to the core. It fails only
//! if the watch cancels it, or the check refuses a result.
//!
//! The hard kernels are `ntt`, `barrett`, and the recursive parts of `root` and `radix`. What they
//! return is `Unchecked`, and so cannot be used until the core's `check` has passed it.

mod barrett;
mod carry;
mod columns;
mod cut;
mod lazy_division;
mod linear;
mod modpow;
mod ntt;
mod product;
mod quotient;
mod radix;
mod root;
mod short_division;
mod simd;
#[cfg(test)]
pub mod tests;

use super::add::{add_into, sub_from};
use super::{BASE, Limb, Natural, WIDE_BASE, buffer};

pub use super::buffer::prepare_thread;
pub use cut::shift;
pub use linear::{add, sub};
pub use modpow::modpow;
pub use product::{mul, pow};
pub use quotient::{div, div_rem, rem};
pub use radix::{from_digits, groups};
pub use root::sqrt;
pub use simd::dispatch;

/// BASE², the weight of a pair of limbs.
const PAIR: u128 = (WIDE_BASE * WIDE_BASE) as u128;

/// So many bits fit two pairs.
const PAIRS_BITS: u64 = (PAIR * PAIR).ilog2() as u64;

impl Natural {
    /// `fill` must write every limb, as they hold old values. It may leave zeros on top.
    #[inline(always)]
    fn build(length: usize, fill: impl FnOnce(&mut [Limb])) -> Self {
        let mut number = Self(buffer::unwritten(length));
        let limbs = &mut *number.0;
        fill(limbs);
        while limbs.last() == Some(&0) {
            limbs.pop();
        }
        number
    }

    /// The remainder by BASE^`limbs`.
    fn truncated(mut self, limbs: usize) -> Self {
        self.0.truncate(limbs);
        self.trim()
    }

    fn increase(&mut self, addend: &[Limb]) {
        let length = self.len().max(addend.len());
        self.0.resize(length, 0);
        if add_into(&mut self.0, addend) != 0 {
            self.0.push(1);
        }
    }

    /// `subtrahend` must not be the greater.
    fn decrease(&mut self, subtrahend: &[Limb]) {
        sub_from(&mut self.0, subtrahend);
        *self = std::mem::take(self).trim();
    }

    /// A value of up to four limbs.
    #[inline(always)]
    pub fn from_pairs(value: u128) -> Self {
        if let Ok(limb @ ..BASE) = value.try_into() {
            return Self::build(1, |out| out[0] = limb);
        }
        Self::build(4, |out| out.copy_from_slice(&split_pairs(value)))
    }

    /// The value of up to four limbs.
    #[inline]
    pub fn to_pairs(&self) -> Option<u128> {
        let pair = |i: usize| u128::from(limb_at(self, i) + limb_at(self, i + 1) * WIDE_BASE);
        (self.len() <= 4).then(|| pair(0) + pair(2) * PAIR)
    }

    /// The memory that it keeps from other use.
    pub fn bytes_held(&self) -> usize {
        self.0.capacity() * size_of::<Limb>() + 5 * size_of::<usize>()
    }

    /// Gives back the memory of a number that has turned out to fill less than half of its room.
    #[inline(always)]
    pub fn without_slack(self) -> Self {
        let most = buffer::CAPACITY_MIN.max(2 * self.len());
        if self.0.capacity() > most { self[..].into() } else { self }
    }
}

#[inline(always)]
fn times(a: u32, b: u32) -> u64 {
    u64::from(a) * u64::from(b)
}

/// The upper 32 bits.
#[inline(always)]
fn high_half(wide: u64) -> u32 {
    (wide >> 32) as u32
}

/// The two limbs of a number below BASE².
fn split(pair: u64) -> [Limb; 2] {
    [pair % WIDE_BASE, pair / WIDE_BASE].map(|limb| limb as Limb)
}

/// The four limbs of a number that has no more, for one division of two words at most.
#[inline(always)]
fn split_pairs(value: u128) -> [Limb; 4] {
    let upper = if value < PAIR { 0 } else { value / PAIR };
    let ([a, b], [c, d]) = (split((value - upper * PAIR) as u64), split(upper as u64));
    [a, b, c, d]
}

/// Zero past the top, and so also at an index that has wrapped round below the bottom.
#[inline(always)]
fn limb_at(limbs: &[Limb], index: usize) -> u64 {
    limbs.get(index).map_or(0, |&limb| limb.into())
}

/// The value of the top `count` limbs, which must fit, with zeros after them if there are fewer.
#[inline(always)]
fn leading(limbs: &[Limb], count: usize) -> u128 {
    let limb = |i: usize| u128::from(limb_at(limbs, limbs.len().wrapping_sub(i)));
    (1..=count).fold(0, |high, i| high * u128::from(BASE) + limb(i))
}

/// How many limbs at the bottom are zero.
#[inline(always)]
fn low_zeros(limbs: &[Limb]) -> usize {
    if let [0, ..] = limbs { count_low_zeros(limbs) } else { 0 }
}

/// Whole blocks are tested in the vector unit.
#[inline(never)]
fn count_low_zeros(limbs: &[Limb]) -> usize {
    let blocks =
        limbs.chunks_exact(32).take_while(|it| it.iter().fold(0, |any, limb| any | limb) == 0);
    let start = 32 * blocks.count();
    start + limbs[start..].iter().take_while(|&&limb| limb == 0).count()
}

fn by_length<'a>(a: &'a [Limb], b: &'a [Limb]) -> (&'a [Limb], &'a [Limb]) {
    if a.len() <= b.len() { (a, b) } else { (b, a) }
}

/// Tells the compiler to keep the other path straight, at the cost of this one.
#[cold]
pub fn rarely() {}
