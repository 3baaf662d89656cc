//! From a number to text, in any output radix, and to bytes.

use super::Decimal;
use crate::error::Result;
use crate::natural::{self, Digits, LIMB_DIGITS};
use crate::watch::Watch;

pub const DIGITS: &[u8; 16] = b"0123456789ABCDEF";

impl Decimal {
    /// Appends the number as `p` writes it, without line breaks. There is no zero before the
    /// point, and zero is `0` at any scale.
    pub fn write(&self, radix: u32, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
        if self.is_zero() {
            out.push(b'0');
            return Ok(());
        }
        if self.negative {
            out.push(b'-');
        }
        watch.spend_on_digits(self.length())?;
        #[cfg(feature = "fast")]
        if super::fast::write(self, radix, out, watch)? {
            return Ok(());
        }
        if radix == 10 { self.write_decimal(out, watch) } else { self.write_in(radix, out, watch) }
    }

    /// The digits are those of the limbs, with zeros in front if the scale asks for more.
    fn write_decimal(&self, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
        let start = out.len();
        out.resize(start + self.length() as usize, b'0');
        for (room, &(mut limb)) in out[start..].rchunks_mut(LIMB_DIGITS).zip(&*self.units) {
            watch.progress(1)?;
            for byte in room.iter_mut().rev() {
                *byte = b'0' + (limb % 10) as u8;
                limb /= 10;
            }
        }
        if self.scale > 0 {
            out.insert(out.len() - self.scale as usize, b'.');
        }
        Ok(())
    }

    fn write_in(&self, radix: u32, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
        let (digits, places) = self.digits_in(radix, watch)?;
        // Above radix 16 a digit is written in decimal, as wide as the largest, after a space.
        let width = (radix - 1).ilog10() + 1;
        for place in (0..digits.count().max(places)).rev() {
            watch.progress(1)?;
            if place + 1 == places {
                out.push(b'.');
            } else if radix > 16 {
                out.push(b' ');
            }
            let digit = digits.get(place);
            match radix {
                ..=16 => out.push(DIGITS[digit as usize]),
                _ => out.extend((0..width).rev().map(|i| b'0' + (digit / 10u32.pow(i) % 10) as u8)),
            }
        }
        Ok(())
    }

    /// The digits in a radix, and how many of them stand after the point: the fewest n with
    /// radix^n ≥ 10^scale. All digits are then those of one integer: the value times radix^n, cut.
    pub(super) fn digits_in(&self, radix: u32, watch: &mut dyn Watch) -> Result<(Digits, u64)> {
        let (places, power) = natural::power_reaching(radix, self.scale.into(), watch)?;
        let integer = natural::cut(natural::mul(&self.units, &power, watch)?, self.scale);
        Ok((Digits::new(&integer, radix, watch)?, places))
    }

    /// Appends the size of the whole part in radix 256, as `P` writes it.
    #[allow(dead_code, reason = "the default build has its own")]
    pub fn write_bytes(&self, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
        let digits = Digits::new(&self.units_at(0, watch)?, 256, watch)?;
        for place in (0..digits.count().max(1)).rev() {
            watch.progress(1)?;
            out.push(digits.get(place) as u8);
        }
        Ok(())
    }
}
