//! Change of radix, both ways, by divide and conquer.
//!
//! Digits are taken in groups that fill a word. A long number is its upper groups times a power
//! of the radix plus its lower groups, so reading joins neighbours with products and writing
//! parts them with divisions, each level with the square of the power below.

use super::carry::ripple;
use super::reciprocal::Divisor;
use super::{BASE, LIMB_DIGITS, Limb, Natural, digit_count, mul, pow, trimmed, word_limbs};
use crate::error::Result;
use crate::watch::Watch;

/// Up to this many groups are converted one at a time. The leaves are a small part of the time,
/// so the value matters little.
pub const LEAF_GROUPS: usize = 32;

/// log10(`radix`) in units of 2^−32, short by less than 2. Squaring a number doubles its
/// logarithm, so whether the square reaches 10 gives the next bit.
pub fn log10_fixed(radix: u32) -> u64 {
    const POINT: u32 = 56;
    let whole = radix.ilog10();
    let mut value = (u128::from(radix) << POINT) / 10u128.pow(whole);
    (0..32).fold(whole.into(), |log, _| {
        value = (value * value) >> POINT;
        let reached = value >= 10 << POINT;
        if reached {
            value = u128::from(value as u64 / 10);
        }
        2 * log + u64::from(reached)
    })
}

/// As many digits as fit below a bound.
#[derive(Clone, Copy)]
struct Group {
    digits: usize,
    /// The radix to the power of `digits`.
    base: u32,
}

impl Group {
    fn new(radix: u32, bound: u32) -> Self {
        let digits = bound.ilog(radix);
        Self { digits: digits as usize, base: radix.pow(digits) }
    }
}

/// The value of `digits`, given from the top. A digit may be up to 15 in any radix up to 36.
pub fn from_radix(digits: &[u8], radix: u32, watch: &mut dyn Watch) -> Result<Natural> {
    watch.spend(digits.len() / LIMB_DIGITS)?;
    let value = |digits: &[u8]| {
        digits.iter().fold(0, |value, &digit| value * u64::from(radix) + u64::from(digit))
    };
    if radix == 10 {
        let groups = digits.rchunks(LIMB_DIGITS).map(|group| value(group) as Limb);
        let mut limbs: Vec<Limb> = groups.chain([0]).collect();
        ripple(&mut limbs);
        return Ok(Natural::new(limbs));
    }
    let group = Group::new(radix, BASE - 1);
    let mut pieces = Vec::new();
    for leaf in digits.rchunks(LEAF_GROUPS * group.digits) {
        watch.spend(leaf.len())?;
        let mut piece = Natural::default();
        for digits in leaf.rchunks(group.digits).rev() {
            piece.mul_limb(group.base);
            piece.add(trimmed(&word_limbs(value(digits))));
        }
        pieces.push(piece);
    }
    let mut power = None::<Natural>;
    while pieces.len() > 1 {
        let weight = match &power {
            None => pow(&[group.base], LEAF_GROUPS as u64, watch)?,
            Some(below) => mul(below, below, watch)?,
        };
        let mut parts = std::mem::take(&mut pieces).into_iter();
        while let Some(lower) = parts.next() {
            let mut joined = mul(&parts.next().unwrap_or_default(), &weight, watch)?;
            joined.add(&lower);
            pieces.push(joined);
        }
        power = Some(weight);
    }
    Ok(pieces.pop().unwrap_or_default())
}

/// A number written in some radix.
pub struct Digits {
    radix: u32,
    per_group: usize,
    /// Lowest first, with no zero on top.
    groups: Vec<u32>,
}

impl Digits {
    /// The radix is from 2 to 2^31.
    pub fn new(limbs: &[Limb], radix: u32, watch: &mut dyn Watch) -> Result<Self> {
        let group = Group::new(radix, 1 << 31);
        // A group holds more than four decimal digits, which is estimate enough for one leaf.
        let digits = digit_count(limbs);
        let most_groups = match digits.div_ceil(4) as usize {
            few if few <= LEAF_GROUPS => few,
            _ => (u128::from(digits) << 32).div_ceil(log10_fixed(group.base).into()) as usize,
        };
        // Leaves are sized so that every division parts its number in the middle.
        let levels = most_groups.div_ceil(LEAF_GROUPS).next_power_of_two().ilog2();
        let leaf_groups = most_groups.div_ceil(1 << levels);

        let mut powers = Vec::<Natural>::new();
        for _ in 0..levels {
            powers.push(match powers.last() {
                None => pow(trimmed(&word_limbs(group.base.into())), leaf_groups as u64, watch)?,
                Some(below) => mul(below, below, watch)?,
            });
        }
        let mut pieces = vec![Natural::from(limbs)];
        while let Some(power) = powers.pop() {
            let divisor = Divisor::new(&power, power.len(), pieces.len(), watch)?;
            for piece in std::mem::take(&mut pieces) {
                let (upper, mut lower) = divisor.div_rem(piece, watch)?;
                lower.0.shrink_to_fit();
                pieces.extend([lower, upper]);
            }
        }
        let mut groups = Vec::with_capacity(leaf_groups << levels);
        for mut piece in pieces {
            watch.spend(leaf_groups * piece.len())?;
            groups.extend((0..leaf_groups).map(|_| piece.div_limb(group.base)));
        }
        groups.truncate(trimmed(&groups).len());
        Ok(Self { radix, per_group: group.digits, groups })
    }

    /// The bits of a number, from its top 1 down.
    pub fn bits(limbs: &[Limb], watch: &mut dyn Watch) -> Result<Vec<bool>> {
        let mut bits = Vec::new();
        Self::new(limbs, 2, watch)?.for_each(0, watch, |bit| bits.push(bit == 1))?;
        Ok(bits)
    }

    /// How many digits there are: none for zero.
    pub fn count(&self) -> u64 {
        self.groups.len().saturating_sub(1) as u64 * self.per_group as u64 + self.top_width() as u64
    }

    fn top_width(&self) -> usize {
        self.groups.last().map_or(0, |top| top.ilog(self.radix) as usize + 1)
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
        let (mut digits, mut width) = ([0; u32::BITS as usize], self.top_width());
        for mut group in self.groups.iter().rev().copied() {
            watch.spend(width)?;
            for digit in digits[..width].iter_mut().rev() {
                (group, *digit) = (group / self.radix, group % self.radix);
            }
            digits[..width].iter().for_each(|&digit| take(digit));
            width = self.per_group;
        }
        Ok(())
    }
}

/// The least n with `radix`^n ≥ 10^`places`, and that power.
pub fn power_reaching(radix: u32, places: u64, watch: &mut dyn Watch) -> Result<(u64, Natural)> {
    // No more than n, and at most a few less.
    let mut count = (places << 32) / (log10_fixed(radix) + 2);
    let factor = Natural::from(&word_limbs(radix.into())[..]);
    let mut power = pow(&factor, count, watch)?;
    while digit_count(&power) <= places {
        power = mul(&power, &factor, watch)?;
        count += 1;
    }
    Ok((count, power))
}
