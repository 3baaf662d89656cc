//! Powers: exact, modular, and between bounds. All square from the exponent's top bit down.

mod interval;
mod modpow;

use super::{Digits, Limb, Natural, mul};
use crate::error::Result;
use crate::watch::Watch;

pub use interval::{Float, Interval, pow_interval};
pub use modpow::modpow;

pub fn pow(base: &[Limb], exponent: u64, watch: &mut dyn Watch) -> Result<Natural> {
    let mut power = None::<Natural>;
    for bit in (0..exponent.checked_ilog2().unwrap_or(0)).rev() {
        let half = power.as_deref().unwrap_or(base);
        let square = mul(half, half, watch)?;
        power = Some(if exponent >> bit & 1 == 1 { mul(&square, base, watch)? } else { square });
    }
    Ok(power.unwrap_or_else(|| if exponent == 0 { Natural::from_u64(1) } else { base.into() }))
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
