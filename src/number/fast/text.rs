//! Stored numbers as text.

use super::{POWERS_OF_TEN, Word};
use crate::error::Result;
use crate::natural::Limb;
use crate::number::{DIGITS, Stored};
use crate::watch::Watch;

impl Stored {
    #[inline(always)]
    pub fn write(&self, radix: u32, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
        match (self.word(), radix) {
            (Some(word @ Word { scale: ..=18, .. }), 10) => word.write_decimal(out),
            (Some(Word { units, scale: 0 }), 2..=16) => write_in_radix(units, radix, out),
            _ => return self.get().write(radix, out, watch),
        }
        Ok(())
    }

    pub fn write_bytes(&self, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
        let Some(whole) = self.wide().and_then(|short| short.whole_part()) else {
            return self.get().write_bytes(out, watch);
        };
        let size = whole.unsigned_abs();
        out.extend((0..=(size | 1).ilog2() / 8).rev().map(|place| (size >> (8 * place)) as u8));
        Ok(())
    }
}

impl Word {
    #[inline(always)]
    fn write_decimal(self, out: &mut Vec<u8>) {
        let (size, places) = (self.units.unsigned_abs(), self.scale as usize);
        if self.units < 0 {
            out.push(b'-');
        }
        if places == 0 || size == 0 {
            return write_digits(size, 1, out);
        }
        let one = POWERS_OF_TEN[places] as u64;
        if size >= one {
            write_digits(size / one, 1, out);
        }
        out.push(b'.');
        write_digits(size % one, places, out);
    }
}

/// Writes at least `least` digits, eight at a time.
fn write_digits(mut value: u64, mut least: usize, out: &mut Vec<u8>) {
    if value >= EIGHT_DIGITS || least > 8 {
        write_digits(value / EIGHT_DIGITS, least.saturating_sub(8), out);
        (value, least) = (value % EIGHT_DIGITS, 8);
    }
    let digits = eight_digits(value as u32);
    let zeros = (digits.trailing_zeros() as usize / 8).min(8 - least).min(7);
    // A copy of a fixed length needs no call.
    out.extend((digits >> (8 * zeros) | ZEROS).to_le_bytes());
    out.truncate(out.len() - zeros);
}

const EIGHT_DIGITS: u64 = 100_000_000;
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// The digits of a value below 10^8, one to a byte, with the first in the lowest. The value is cut
/// in halves three times, and one product divides all parts: by 100 as 5243 / 2^19, which is exact
/// below 10^4, and by 10 as 103 / 2^10, which is exact below 100.
#[inline(always)]
fn eight_digits(value: u32) -> u64 {
    let fours = u64::from(value / 10_000) | u64::from(value % 10_000) << 32;
    let hundreds = (fours * 5243) >> 19 & 0x7F_0000_007F;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (twos * 103) >> 10 & 0x000F_000F_000F_000F;
    tens | (twos - 10 * tens) << 8
}

/// The nine digits of a limb.
#[inline(always)]
pub fn write_limb(limb: Limb, room: &mut [u8]) -> Option<()> {
    let (first, rest) = room.split_first_mut()?;
    *first = b'0' + (limb / EIGHT_DIGITS as u32) as u8;
    *rest.first_chunk_mut()? = (eight_digits(limb % EIGHT_DIGITS as u32) | ZEROS).to_le_bytes();
    Some(())
}

#[inline(never)]
fn write_in_radix(units: i64, radix: u32, out: &mut Vec<u8>) {
    let (start, mut rest, radix) = (out.len(), units.unsigned_abs(), u64::from(radix));
    while rest > 0 || out.len() == start {
        // The commonest radix is divided by without a division.
        let upper = if radix == 16 { rest >> 4 } else { rest / radix };
        out.push(DIGITS[(rest - upper * radix) as usize]);
        rest = upper;
    }
    out.extend((units < 0).then_some(b'-'));
    out[start..].reverse();
}
