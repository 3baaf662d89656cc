//! Powers: exact, modular, and between bounds. All square from the exponent's top bit down.

mod interval;
mod modpow;

use super::{Digits, Limb, Natural, mul, spell, to_u64};
use crate::error::Result;
use crate::watch::Watch;

pub use interval::{Float, Interval, pow_interval};
pub use modpow::modpow;

pub fn pow(base: &[Limb], exponent: u64, watch: &mut dyn Watch) -> Result<Natural> {
    let (mut start, mut bits, room) = (base, exponent.checked_ilog2().unwrap_or(0), &mut [0; 5]);
    // The first steps are taken in two words, for as long as they are sure to fit.
    if let Some(word) = to_u64(base) {
        let most = u64::from(u128::BITS / ((word | 1).ilog2() + 1));
        while bits > 0 && exponent >> (bits - 1) <= most {
            bits -= 1;
        }
        start = spell(u128::from(word).pow((exponent >> bits) as u32), room);
    }
    let mut power = None::<Natural>;
    for bit in (0..bits).rev() {
        let half = power.as_deref().unwrap_or(start);
        let square = mul(half, half, watch)?;
        power = Some(if exponent >> bit & 1 == 1 { mul(&square, base, watch)? } else { square });
    }
    Ok(power.unwrap_or_else(|| if exponent == 0 { Natural::from_u64(1) } else { start.into() }))
}

/// An exponent in binary.
pub struct Bits(Digits);

impl Bits {
    pub fn new(limbs: &[Limb], watch: &mut dyn Watch) -> Result<Self> {
        Digits::new(limbs, 2, watch).map(Self)
    }

    pub fn count(&self) -> u64 {
        self.0.count()
    }

    /// The bit that counts 2^`place`.
    pub fn get(&self, place: u64) -> bool {
        // A group of binary digits has 31.
        self.0.groups[(place / 31) as usize] >> (place % 31) & 1 == 1
    }
}
