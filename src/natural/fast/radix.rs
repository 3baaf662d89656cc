//! Change of radix, both ways, by divide and conquer.
//!
//! A long number is its upper digits times a power of the radix, plus its lower digits. So reading
//! joins neighbours with products and writing parts them with divisions, each level with the
//! square of the power below.

use super::barrett::Divisor;
use super::quotient::divide_by;
use super::short_division::div_limb;
use super::{PAIR, leading};
use crate::error::Result;
use crate::natural::buffer::with_columns;
use crate::natural::check::Unchecked;
use crate::natural::{self, Digits, Limb, Natural, add, digit_count, mul, pow};
use crate::watch::Watch;

/// The core reads up to this many digits, and this many groups are written one at a time. The
/// leaves are a small part of the time, so the values matter little.
pub const LEAF_DIGITS: usize = 128;
pub const LEAF_GROUPS: usize = 32;

/// The same where groups are bits, and take no division. Timing `16op` on 50,000 digits gives the
/// same within a tenth from half of this to twice.
pub const LEAF_BIT_GROUPS: usize = 1024;

/// The watch has a turn after so many groups.
const WATCHED: usize = 1024;

pub fn from_digits(digits: &[u8], radix: u32, watch: &mut dyn Watch) -> Result<Option<Natural>> {
    if digits.len() <= LEAF_DIGITS || digits[0] == 0 {
        return Ok(None);
    }
    join(digits, radix, watch)?.value_of(digits, radix, watch).map(Some)
}

fn join(digits: &[u8], radix: u32, watch: &mut dyn Watch) -> Result<Unchecked<Natural>> {
    let leaves = digits.rchunks(LEAF_DIGITS).map(|leaf| natural::from_digits(leaf, radix, watch));
    let mut pieces = leaves.collect::<Result<Vec<_>>>()?;
    let mut weight = pow(&[radix], LEAF_DIGITS as u64, watch)?;
    for level in 0..pieces.len().next_power_of_two().ilog2() {
        if level > 0 {
            weight = mul(&weight, &weight, watch)?;
        }
        let mut parts = std::mem::take(&mut pieces).into_iter();
        while let Some(lower) = parts.next() {
            pieces.push(add(&mul(&parts.next().unwrap_or_default(), &weight, watch)?, &lower));
        }
    }
    Ok(Unchecked::new(pieces.swap_remove(0)))
}

/// The digits of the number in radix `weight`, which is at most 2^31: lowest first.
pub fn groups(limbs: &[Limb], weight: u32, watch: &mut dyn Watch) -> Result<Natural> {
    // A digit is less than 3.322 bits, and two groups hold the bits of the weight's square.
    let bits_in_two = u64::from(u64::from(weight).pow(2).ilog2());
    let most = (digit_count(limbs) * 2 * 3322).div_ceil(1000 * bits_in_two) as usize;
    let leaves =
        most.div_ceil(if weight.is_power_of_two() { LEAF_BIT_GROUPS } else { LEAF_GROUPS });
    if leaves > 1 {
        return split(limbs, weight, most, leaves, watch)?.digits_of(limbs, weight, watch);
    }
    let mut groups = Natural::zeros(most);
    write_groups(limbs.into(), weight, &[], &mut groups.0, watch)?;
    Ok(groups.trim())
}

/// The same, where there are at most `most` of them.
fn split(
    limbs: &[Limb],
    weight: u32,
    most: usize,
    leaves: usize,
    watch: &mut dyn Watch,
) -> Result<Unchecked<Natural>> {
    // Leaves are sized so that every division parts its number in the middle.
    let levels = leaves.next_power_of_two().ilog2();
    let per_leaf = most.div_ceil(1 << levels);

    let mut powers = Vec::<Natural>::new();
    for _ in 0..levels {
        powers.push(match powers.last() {
            None => pow(&Natural::from_u128(weight.into()), per_leaf as u64, watch)?,
            Some(below) => mul(below, below, watch)?,
        });
    }
    let divisors = (powers.iter().rev().enumerate())
        .map(|(level, power)| Divisor::new(power, power.len(), 1 << level, watch));
    let divisors = divisors.collect::<Result<Vec<_>>>()?;
    let mut groups = Natural::zeros(per_leaf << levels);
    write_groups(limbs.into(), weight, &divisors, &mut groups.0, watch)?;
    Ok(Unchecked::new(groups.trim()))
}

/// Each of `divisors` parts the number into halves of `out`, which holds zeros.
fn write_groups(
    mut number: Natural,
    weight: u32,
    divisors: &[Divisor],
    out: &mut [u32],
    watch: &mut dyn Watch,
) -> Result<()> {
    let Some((divisor, smaller)) = divisors.split_first() else {
        if weight.is_power_of_two() {
            write_bit_groups(&number, weight.ilog2() as usize, out);
            return watch.progress(out.len() * out.len() / 16);
        }
        for group in out.iter_mut() {
            (number, *group) = div_limb(&number, weight);
        }
        return watch.progress(out.len() * out.len());
    };
    let (upper, lower) = divide_by(&number, divisor, watch)?;
    drop(number);
    let (low_half, high_half) = out.split_at_mut(out.len() / 2);
    write_groups(lower, weight, smaller, low_half, watch)?;
    write_groups(upper, weight, smaller, high_half, watch)
}

/// Horner's rule on pairs of limbs gives the number in words of 64 bits, which are then cut up.
fn write_bit_groups(limbs: &[Limb], bits: usize, out: &mut [u32]) {
    with_columns(limbs.len() / 2 + 1, |words| {
        let mut length = 0;
        for pair in limbs.chunks(2).rev() {
            let mut carry = leading(pair, pair.len());
            for word in &mut words[..length] {
                let sum = u128::from(*word) * PAIR + carry;
                (*word, carry) = (sum as u64, sum >> 64);
            }
            words[length] = carry as u64;
            length += usize::from(carry != 0);
        }
        let word = |index: usize| words[..length].get(index).map_or(0, |&word| u128::from(word));
        for (group, start) in out.iter_mut().zip((0..).step_by(bits)) {
            let two = word(start / 64) | word(start / 64 + 1) << 64;
            *group = (two >> (start % 64)) as u32 & ((1 << bits) - 1);
        }
    });
}

impl Digits {
    /// Writes the digits into `room` from its end, a group at a time. The radix is at most 256.
    pub fn fill(&self, room: &mut [u8], watch: &mut dyn Watch) -> Result<()> {
        let (radix, width) = (self.radix, self.per_group as usize);
        for (room, groups) in room.rchunks_mut(WATCHED * width).zip(self.groups.chunks(WATCHED)) {
            watch.progress(room.len())?;
            for (room, &(mut group)) in room.rchunks_mut(width).zip(groups) {
                for digit in room.iter_mut().rev() {
                    let is_bits = radix.is_power_of_two();
                    let upper = if is_bits { group >> radix.ilog2() } else { group / radix };
                    (*digit, group) = ((group - upper * radix) as u8, upper);
                }
            }
        }
        Ok(())
    }
}
