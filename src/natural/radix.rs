//! Change of radix: Knuth 4.4, methods 1a and 1b.
//!
//! Digits are read by Horner's rule, and written by repeated division, whose remainders are the
//! digits from the lowest up. Both ways take a *group* of digits at a time: as many as fit a limb.

use super::div::div_limb;
use super::mul::mul_limb;
use super::{BASE, LIMB_DIGITS, Limb, Natural, WIDE_BASE, add, digit_count, mul, pow};
use crate::error::Result;
use crate::watch::Watch;

/// The value of `digits`, given from the top. A digit may be up to 15 in any radix from 2 to 36.
pub fn from_digits(digits: &[u8], radix: u32, watch: &mut dyn Watch) -> Result<Natural> {
    let value = |group: &[u8]| {
        group.iter().fold(0, |high, &digit| high * u64::from(radix) + u64::from(digit))
    };
    if radix == 10 {
        // A group is a limb already, but for the carry that a digit above 9 may leave.
        let mut number = Natural::zeros(digits.len() / LIMB_DIGITS + 2);
        let mut groups = digits.rchunks(LIMB_DIGITS);
        let mut carry = 0;
        for limb in number.0.iter_mut() {
            let sum = groups.next().map_or(0, value) + carry;
            *limb = (sum % WIDE_BASE) as Limb;
            carry = sum / WIDE_BASE;
        }
        return Ok(number.trim());
    }
    #[cfg(feature = "fast")]
    if let Some(number) = super::fast::from_digits(digits, radix, watch)? {
        return Ok(number);
    }
    let mut number = Natural::default();
    for group in digits.chunks((BASE - 1).ilog(radix) as usize) {
        watch.progress(number.len())?;
        let shifted = mul_limb(&number, radix.pow(group.len() as u32));
        number = add(&shifted, &Natural::from_u128(value(group).into()));
    }
    Ok(number)
}

/// A number written in some radix.
pub struct Digits {
    pub(super) radix: u32,
    pub(super) per_group: u32,
    /// Not limbs but groups, each below radix^`per_group`: lowest first, with no zero on top.
    pub(super) groups: Natural,
}

impl Digits {
    /// The radix is from 2 to 2^31.
    pub fn new(limbs: &[Limb], radix: u32, watch: &mut dyn Watch) -> Result<Self> {
        let per_group = (1u32 << 31).ilog(radix);
        Ok(Self { radix, per_group, groups: super::groups(limbs, radix.pow(per_group), watch)? })
    }

    /// How many digits there are: none for zero.
    pub fn count(&self) -> u64 {
        let Some((top, lower)) = self.groups.split_last() else { return 0 };
        lower.len() as u64 * u64::from(self.per_group) + u64::from(top.ilog(self.radix)) + 1
    }

    /// The digit that counts radix^`place`, which is 0 above the top.
    pub fn get(&self, place: u64) -> u32 {
        let per_group = u64::from(self.per_group);
        let group = self.groups.get((place / per_group) as usize).unwrap_or(&0);
        group / self.radix.pow((place % per_group) as u32) % self.radix
    }
}

/// The digits of a number in radix `weight`, lowest first.
#[allow(dead_code, reason = "the default build has its own")]
pub fn groups(limbs: &[Limb], weight: u32, watch: &mut dyn Watch) -> Result<Natural> {
    let mut groups = Natural::default();
    let mut rest = Natural::from(limbs);
    while !rest.is_empty() {
        watch.progress(rest.len())?;
        let (quotient, group) = div_limb(&rest, weight);
        groups.0.push(group);
        rest = quotient;
    }
    Ok(groups)
}

/// The least n with `radix`^n ≥ 10^`places`, and that power.
pub fn power_reaching(radix: u32, places: u64, watch: &mut dyn Watch) -> Result<(u64, Natural)> {
    let mut count = 0;
    let mut power = Natural::from_u128(1);
    // So many factors fit 64 bits, and so add less than 20 digits.
    let per_20_digits = u64::from(u64::MAX.ilog(radix.into()));
    while digit_count(&power) <= places {
        // This count cannot overshoot, and makes up over half of the digits that are missing.
        let more = ((places - digit_count(&power)) * per_20_digits / 20).max(1);
        power = mul(&power, &pow(&Natural::from_u128(radix.into()), more, watch)?, watch)?;
        count += more;
    }
    Ok((count, power))
}
