//! From a number to text, in any output radix, and to bytes.

use super::Decimal;
use crate::error::Result;
use crate::natural::{self, Digits, LIMB_DIGITS, Limb};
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
        if radix != 10 {
            return self.write_in_radix(radix, out, watch);
        }
        // The digits are those of the limbs, with zeros in front if the scale asks for more.
        let start = out.len();
        out.reserve(self.length() as usize + 2);
        out.resize(start + self.length() as usize, b'0');
        let rooms = out[start..].rchunks_mut(1024 * LIMB_DIGITS);
        for (room, limbs) in rooms.zip(self.units.chunks(1024)) {
            watch.progress(limbs.len())?;
            write_limbs(limbs, room);
        }
        if self.scale > 0 {
            out.insert(out.len() - self.scale as usize, b'.');
        }
        Ok(())
    }

    /// The fraction gets the fewest digits n with radix^n ≥ 10^scale. All digits are then those of
    /// one integer: the value times radix^n, cut.
    fn write_in_radix(&self, radix: u32, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
        let (places, power) = natural::power_reaching(radix, self.scale.into(), watch)?;
        let integer = natural::cut(natural::mul(&self.units, &power, watch)?, self.scale);
        let digits = Digits::new(&integer, radix, watch)?;
        // Above radix 16 a digit is written in decimal, as wide as the largest, after a space.
        let (start, width) = (out.len(), (radix - 1).ilog10() + 1);
        // The text is made backward.
        for (place, digit) in (0..digits.count().max(places)).zip(digits.lowest_first()) {
            if place % 1024 == 1023 {
                watch.progress(1024)?;
            }
            match radix {
                ..=16 => out.push(DIGITS[digit as usize]),
                _ => out.extend((0..width).map(|i| b'0' + (digit / 10u32.pow(i) % 10) as u8)),
            }
            if place + 1 == places {
                out.push(b'.');
            } else if radix > 16 {
                out.push(b' ');
            }
        }
        out[start..].reverse();
        Ok(())
    }

    /// Appends the size of the whole part in radix 256, as `P` writes it.
    pub fn write_bytes(&self, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
        let (start, digits) = (out.len(), Digits::new(&self.units_at(0, watch)?, 256, watch)?);
        let bytes = digits.lowest_first().map(|digit| digit as u8);
        out.extend(bytes.take(digits.count().max(1) as usize));
        out[start..].reverse();
        Ok(())
    }
}

/// Fills `room` from its end.
fn write_limbs(limbs: &[Limb], room: &mut [u8]) {
    #[cfg(feature = "fast")]
    let (limbs, room) = super::fast::write_whole_limbs(limbs, room);
    for (room, &(mut limb)) in room.rchunks_mut(LIMB_DIGITS).zip(limbs) {
        for byte in room.iter_mut().rev() {
            *byte = b'0' + (limb % 10) as u8;
            limb /= 10;
        }
    }
}
