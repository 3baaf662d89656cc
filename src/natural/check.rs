//! The self-check: casting out nines, with a prime in place of 9.
//!
//! The core does not trust a hard kernel: a transform, Barrett's division, Newton's root or a split
//! change of radix. Each returns its result [`Unchecked`], and only this file can take it out. An
//! equation between integers also holds modulo any m, so each result is held to the one that
//! defines it:
//!
//! ```text
//! product     c ≡ a·b
//! quotient    a ≡ q·b + r,     and r < b
//! root        n ≡ s² + r,      and r ≤ 2s
//! radix       n ≡ Σ dᵢ·radixⁱ
//! ```
//!
//! A wrong result passes only if the two sides then differ by a multiple of m. Some operands would
//! make that easy: if m divides b, any q passes. So a modulus that shares a factor with an operand,
//! a quotient or a root is *blind*, and the next one is taken.

use super::{BASE, Limb, Natural, add, compare};
use crate::error::{Error, Result, fail};
use crate::watch::Watch;

/// The first modulus is a prime p for which (p − 1)/2 is prime too. The powers of a radix then
/// repeat only after 10^18 places, so no error that repeats, and no swap of two limbs, cancels.
pub const PRIME: u64 = (1 << 61) - 2373;

/// Limbs between two reductions.
const BLOCK: usize = 128;

pub struct Unchecked<T>(T);

impl<T: 'static> Unchecked<T> {
    pub fn new(result: T) -> Self {
        #[cfg(test)]
        let result = super::fast::tests::tampered(result);
        Self(result)
    }
}

impl Unchecked<Natural> {
    /// Neither factor is zero.
    pub fn product_of(self, a: &[Limb], b: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
        check("product", is_number(&self.0), watch, |m, watch| {
            let product = m.times(m.residue(a, watch)?, m.residue(b, watch)?, 0);
            Ok((product, m.residue(&self.0, watch)? == product))
        })?;
        Ok(self.0)
    }

    /// The digits are given from the top, and the first is not zero.
    pub fn value_of(self, digits: &[u8], radix: u32, watch: &mut dyn Watch) -> Result<Natural> {
        check("change of radix", is_number(&self.0), watch, |m, watch| {
            let value = m.horner(digits.iter().map(|&digit| digit.into()), radix, watch)?;
            Ok((value, m.residue(&self.0, watch)? == value))
        })?;
        Ok(self.0)
    }

    /// The digits of `n` in `radix`, lowest first. `n` is not zero.
    pub fn digits_of(self, n: &[Limb], radix: u32, watch: &mut dyn Watch) -> Result<Natural> {
        check("change of radix", is_in_radix(&self.0, radix), watch, |m, watch| {
            let value = m.residue(n, watch)?;
            Ok((value, m.horner(self.0.iter().rev().copied(), radix, watch)? == value))
        })?;
        Ok(self.0)
    }
}

/// A quotient or a root, and the remainder.
pub type Pair = (Natural, Natural);

impl Unchecked<Pair> {
    /// Neither operand is zero.
    pub fn quotient_of(self, a: &[Limb], b: &[Limb], watch: &mut dyn Watch) -> Result<Pair> {
        let (q, r) = &self.0;
        let is_in_range = is_number(q) && is_number(r) && compare(r, b).is_lt();
        check("quotient", is_in_range, watch, |m, watch| {
            let (a, b) = (m.residue(a, watch)?, m.residue(b, watch)?);
            let quotient = m.residue(q, watch)?;
            let factors = m.times(m.times(a, b, 0), if q.is_empty() { 1 } else { quotient }, 0);
            Ok((factors, a == m.times(quotient, b, m.residue(r, watch)?)))
        })?;
        Ok(self.0)
    }

    /// `n` is not zero. A root that is out by 1 moves the square by 2s ± 1, so a modulus is also
    /// blind if it shares a factor with 4s² − 1.
    pub fn root_of(self, n: &[Limb], watch: &mut dyn Watch) -> Result<Pair> {
        let (s, r) = &self.0;
        let is_in_range =
            is_number(s) && is_number(r) && !s.is_empty() && compare(r, &add(s, s)).is_le();
        check("root", is_in_range, watch, |m, watch| {
            let (n, s) = (m.residue(n, watch)?, m.residue(s, watch)?);
            let neighbours = m.times(4 * s, s, m.value - 1);
            let factors = m.times(m.times(n, s, 0), neighbours, 0);
            Ok((factors, n == m.times(s, s, m.residue(r, watch)?)))
        })?;
        Ok(self.0)
    }
}

/// For a modulus, `equation` gives the residue of the product of all that could make it blind,
/// and whether the equation holds.
///
/// That product is not zero, so few moduli can be blind. Steps of 10 keep them prime to BASE.
fn check(
    kind: &'static str,
    is_in_range: bool,
    watch: &mut dyn Watch,
    equation: impl Fn(&Modulus, &mut dyn Watch) -> Result<(u64, bool)>,
) -> Result<()> {
    let mut modulus = &const { Modulus::new(PRIME) };
    let mut next;
    loop {
        let (factors, holds) = equation(modulus, watch)?;
        if !holds || !is_in_range {
            return fail(Error::SelfCheck(kind));
        }
        if factors != 0 && (modulus.value == PRIME || gcd(modulus.value, factors) == 1) {
            return Ok(());
        }
        next = Modulus::new(modulus.value - 10);
        modulus = &next;
    }
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

fn is_number(limbs: &[Limb]) -> bool {
    is_in_radix(limbs, BASE)
}

/// Whether every digit is below the radix, and the top one is not zero.
fn is_in_radix(digits: &[u32], radix: u32) -> bool {
    digits.iter().fold(true, |all, &digit| all & (digit < radix)) && digits.last() != Some(&0)
}

struct Modulus {
    value: u64,
    /// The residues of BASE^0 to BASE^BLOCK.
    weights: [u64; BLOCK + 1],
}

impl Modulus {
    const fn new(value: u64) -> Self {
        let (mut weights, mut place) = ([1; BLOCK + 1], 0);
        while place < BLOCK {
            weights[place + 1] = (weights[place] as u128 * BASE as u128 % value as u128) as u64;
            place += 1;
        }
        Self { value, weights }
    }

    /// The residue of `a`·`b` + `c`.
    fn times(&self, a: u64, b: u64, c: u64) -> u64 {
        ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(self.value)) as u64
    }

    /// Horner's rule on blocks of limbs. A sum is below 2^122 + BLOCK·2^93, so it fits.
    fn residue(&self, limbs: &[Limb], watch: &mut dyn Watch) -> Result<u64> {
        watch.progress(limbs.len())?;
        let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
        Ok(limbs.chunks(BLOCK).rfold(0, |high, block| {
            let terms = block.iter().zip(&self.weights).map(|(&limb, &w)| product(limb.into(), w));
            let sum = product(high, self.weights[BLOCK]) + terms.sum::<u128>();
            (sum % u128::from(self.value)) as u64
        }))
    }

    /// The residue of digits that are given from the top. It is reduced only when it has to be.
    fn horner(
        &self,
        digits: impl Iterator<Item = u32>,
        radix: u32,
        watch: &mut dyn Watch,
    ) -> Result<u64> {
        let mut value = 0;
        for digit in digits {
            value = value * u128::from(radix) + u128::from(digit);
            if value >> 96 != 0 {
                watch.progress(1)?;
                value %= u128::from(self.value);
            }
        }
        Ok((value % u128::from(self.value)) as u64)
    }
}
