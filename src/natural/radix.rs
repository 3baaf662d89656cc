//! Change of radix, both ways, by divide and conquer.
//!
//! Digits are taken in groups that fill a word. A long number is its upper groups times a power
//! of the radix plus its lower groups, so reading joins neighbours with products and writing
//! parts them with divisions, each level with the square of the power below.

use super::carry::ripple;
use super::div::barrett::Divisor;
use super::div::limb::DIVISOR_MAX;
use super::{BASE, LIMB_DIGITS, Limb, Natural, WIDE_BASE, digit_count, mul, pow, trim};
use crate::error::Result;
use crate::watch::Watch;

/// Up to this many groups are converted one at a time. The leaves are a small part of the time,
/// so the value matters little.
pub const LEAF_GROUPS: usize = 32;

/// What is worked out once about each radix that has letters for its digits.
const COMMON: [Radix; 37] = {
    let (mut table, mut radix) = ([Radix::work_out(2); 37], 3);
    while radix < table.len() {
        table[radix] = Radix::work_out(radix as u32);
        radix += 1;
    }
    table
};

#[derive(Clone, Copy)]
struct Radix {
    /// As many digits as fit a group, which `div_limb` can split off.
    per_group: u32,
    /// The radix to that power.
    group: u32,
}

impl Radix {
    const fn work_out(radix: u32) -> Self {
        let per_group = DIVISOR_MAX.ilog(radix);
        Self { per_group, group: radix.pow(per_group) }
    }

    fn new(radix: u32) -> Self {
        COMMON.get(radix as usize).copied().unwrap_or_else(|| Self::work_out(radix))
    }
}

/// log10(`radix`) in units of 2^−32, short by less than 2. Squaring a number doubles its
/// logarithm, so whether the square reaches 10 gives the next bit.
pub fn log10_fixed(radix: u32) -> u64 {
    const POINT: u32 = 56;
    let whole = radix.ilog10();
    let mut value = ((u128::from(radix) << POINT) / 10u128.pow(whole)) as u64;
    (0..32).fold(whole.into(), |log, _| {
        value = (u128::from(value).pow(2) >> POINT) as u64;
        let reached = value >= 10 << POINT;
        value = if reached { value / 10 } else { value };
        2 * log + u64::from(reached)
    })
}

/// The value of `digits`, given from the top. A digit may be up to 15 in any radix up to 36.
pub fn from_radix(digits: &[u8], radix: u32, watch: &mut dyn Watch) -> Result<Natural> {
    watch.spend_if_long(digits.len() / LIMB_DIGITS)?;
    if radix == 10 {
        return Ok(Natural::build(digits.len() / LIMB_DIGITS + 2, |limbs| {
            let mut groups = digits.rchunks(LIMB_DIGITS);
            limbs.fill_with(|| groups.next().map_or(0, decimal_value));
            if limbs.iter().any(|&limb| limb >= BASE) {
                ripple(limbs);
            }
        }));
    }
    let Radix { per_group, group } = Radix::new(radix);
    let leaf_digits = LEAF_GROUPS * per_group as usize;
    if digits.len() <= leaf_digits {
        return Ok(read_leaf(digits, radix));
    }
    let mut pieces = Vec::new();
    for leaf in digits.rchunks(leaf_digits) {
        watch.spend(leaf.len())?;
        pieces.push(read_leaf(leaf, radix));
    }
    let mut weight = pow(&Natural::from_u64(group.into()), LEAF_GROUPS as u64, watch)?;
    loop {
        let mut parts = std::mem::take(&mut pieces).into_iter();
        while let Some(lower) = parts.next() {
            let mut joined = mul(parts.next().as_deref().unwrap_or_default(), &weight, watch)?;
            joined.add(&lower);
            pieces.push(joined);
        }
        if pieces.len() == 1 {
            return Ok(pieces.remove(0));
        }
        weight = mul(&weight, &weight, watch)?;
    }
}

fn value(digits: &[u8], radix: u32) -> u64 {
    digits.iter().fold(0, |value, &digit| value * u64::from(radix) + u64::from(digit))
}

/// The same for up to a limb's worth in radix 10. Neighbours are joined side by side in one word:
/// digits to pairs, those to fours, and those to eight.
fn decimal_value(digits: &[u8]) -> Limb {
    let Some((first, &eight)) = digits.split_last_chunk() else { return value(digits, 10) as Limb };
    let join = |word: u64, bits: u32, weight: u64, mask: u64| {
        (word & mask) + (word >> bits & mask) * weight
    };
    let pairs = join(u64::from_be_bytes(eight), 8, 10, 0x00FF_00FF_00FF_00FF);
    let eight = join(join(pairs, 16, 100, 0x0000_FFFF_0000_FFFF), 32, 10_000, 0xFFFF_FFFF);
    first.first().map_or(0, |&digit| Limb::from(digit) * (BASE / 10)) + eight as Limb
}

/// Horner's rule, a group at a time.
fn read_leaf(digits: &[u8], radix: u32) -> Natural {
    let Radix { per_group, group } = Radix::new(radix);
    let groups = digits.rchunks(per_group as usize);
    let mut number = Natural::copy(&[], groups.len() + 3);
    let limbs = number.unshared();
    for digits in groups.rev() {
        let mut carry = value(digits, radix);
        for limb in limbs.iter_mut() {
            let sum = u64::from(*limb) * u64::from(group) + carry;
            (*limb, carry) = ((sum % WIDE_BASE) as Limb, sum / WIDE_BASE);
        }
        while carry > 0 {
            limbs.push((carry % WIDE_BASE) as Limb);
            carry /= WIDE_BASE;
        }
    }
    number
}

/// A number written in some radix.
pub struct Digits {
    radix: u32,
    per_group: u32,
    /// Not limbs but groups: lowest first, with no zero on top.
    pub(super) groups: Natural,
}

impl Digits {
    /// The radix is from 2 to 2^31.
    pub fn new(limbs: &[Limb], radix: u32, watch: &mut dyn Watch) -> Result<Self> {
        let Radix { per_group, group } = Radix::new(radix);
        // A group is above the root of BASE, which is estimate enough for one leaf.
        let most_groups = match 2 * limbs.len() {
            few if few <= LEAF_GROUPS => few,
            _ => {
                (u128::from(digit_count(limbs)) << 32).div_ceil(log10_fixed(group).into()) as usize
            }
        };
        // Leaves are sized so that every division parts its number in the middle.
        let levels = most_groups.div_ceil(LEAF_GROUPS).next_power_of_two().ilog2();
        let leaf_groups = most_groups.div_ceil(1 << levels);

        let mut powers = Vec::<Natural>::new();
        for _ in 0..levels {
            powers.push(match powers.last() {
                None => pow(&Natural::from_u64(group.into()), leaf_groups as u64, watch)?,
                Some(below) => mul(below, below, watch)?,
            });
        }
        let divisors = (powers.iter().rev().enumerate())
            .map(|(level, power)| Divisor::new(power, power.len(), 1 << level, watch));
        let divisors = divisors.collect::<Result<Vec<_>>>()?;
        let mut groups = Natural::zeros(leaf_groups << levels);
        write_groups(limbs.into(), group, &divisors, groups.unshared(), watch)?;
        trim(groups.unshared());
        Ok(Self { radix, per_group, groups })
    }

    /// How many digits there are: none for zero.
    pub fn count(&self) -> u64 {
        let lower = self.groups.len().saturating_sub(1) as u64;
        lower * u64::from(self.per_group) + u64::from(self.top_width())
    }

    fn top_width(&self) -> u32 {
        self.groups.last().map_or(0, |top| top.ilog(self.radix) + 1)
    }

    /// Hands over the digits from the top, with zeros in front to make at least `fewest`.
    pub fn for_each(
        &self,
        fewest: u64,
        watch: &mut dyn Watch,
        mut take: impl FnMut(u32),
    ) -> Result<()> {
        for _ in self.count()..fewest {
            watch.spend(1)?;
            take(0);
        }
        let (mut digits, mut width) = ([0; u32::BITS as usize], self.top_width() as usize);
        for mut group in self.groups.iter().rev().copied() {
            watch.spend(width)?;
            for digit in digits[..width].iter_mut().rev() {
                (group, *digit) = (group / self.radix, group % self.radix);
            }
            digits[..width].iter().for_each(|&digit| take(digit));
            width = self.per_group as usize;
        }
        Ok(())
    }
}

/// Each of `divisors` parts the number into halves of `out`, which holds zeros.
fn write_groups(
    mut number: Natural,
    group: u32,
    divisors: &[Divisor],
    out: &mut [u32],
    watch: &mut dyn Watch,
) -> Result<()> {
    let Some((divisor, smaller)) = divisors.split_first() else {
        watch.spend_if_long(out.len() * number.len())?;
        for entry in out {
            if !number.is_empty() {
                *entry = number.div_limb(group);
            }
        }
        return Ok(());
    };
    let (upper, lower) = divisor.div_rem(&number, watch)?;
    drop(number);
    let (low_half, high_half) = out.split_at_mut(out.len() / 2);
    write_groups(lower, group, smaller, low_half, watch)?;
    write_groups(upper, group, smaller, high_half, watch)
}

/// The least n with `radix`^n ≥ 10^`places`, and that power.
pub fn power_reaching(radix: u32, places: u64, watch: &mut dyn Watch) -> Result<(u64, Natural)> {
    // No more than n, and at most a few less.
    let mut count = (places << 32) / (log10_fixed(radix) + 2);
    let factor = Natural::from_u64(radix.into());
    let mut power = pow(&factor, count, watch)?;
    while digit_count(&power) <= places {
        power = mul(&power, &factor, watch)?;
        count += 1;
    }
    Ok((count, power))
}
