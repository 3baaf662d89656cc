//! Stored numbers as text.

use super::Wide;
use crate::error::Result;
use crate::natural::{Digits, LIMB_DIGITS, Limb};
use crate::number::write::DIGITS;
use crate::number::{Decimal, Stored};
use crate::watch::Watch;

impl Stored {
    #[inline(always)]
    pub fn write(&self, radix: u32, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
        if let (&Self::Word(0, units @ 0..), 10) = (self, radix) {
            write_digits(units as u64, 0, out);
            return Ok(());
        }
        match (self.wide(), radix) {
            (Some(short), 10) => short.write_decimal(out),
            (Some(Wide { units, scale: 0 }), 2..=16) => write_in_radix(units, radix, out),
            _ => return self.get().write(radix, out, watch),
        }
        Ok(())
    }

    pub fn write_bytes(&self, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
        let Some(whole) = self.wide().and_then(|short| short.whole_part()) else {
            let digits = Digits::new(&self.get().units_at(0, watch)?, 256, watch)?;
            return digits.fill(room(out, digits.count().max(1), 0), watch);
        };
        let size = whole.unsigned_abs();
        out.extend((0..=(size | 1).ilog2() / 8).rev().map(|place| (size >> (8 * place)) as u8));
        Ok(())
    }
}

/// Writes a number's size a limb or a group of digits at a time. Declines a radix above 16.
pub fn write(
    number: &Decimal,
    radix: u32,
    out: &mut Vec<u8>,
    watch: &mut dyn Watch,
) -> Result<bool> {
    let places = match radix {
        10 => {
            let rooms = room(out, number.length(), b'0').rchunks_mut(WATCHED * LIMB_DIGITS);
            for (room, limbs) in rooms.zip(number.units.chunks(WATCHED)) {
                watch.progress(limbs.len())?;
                write_limbs(limbs, room);
            }
            number.scale.into()
        }
        ..=16 => {
            let (digits, places) = number.digits_in(radix, watch)?;
            let room = room(out, digits.count().max(places), 0);
            digits.fill(room, watch)?;
            room.iter_mut().for_each(|digit| *digit = DIGITS[usize::from(*digit % 16)]);
            places
        }
        _ => return Ok(false),
    };
    if places > 0 {
        out.insert(out.len() - places as usize, b'.');
    }
    Ok(true)
}

/// The watch has a turn after so many limbs.
const WATCHED: usize = 1024;

/// Appends `length` copies of `byte`. A point and a line end will fit without a move.
fn room(out: &mut Vec<u8>, length: u64, byte: u8) -> &mut [u8] {
    let start = out.len();
    out.reserve(length as usize + 2);
    out.resize(start + length as usize, byte);
    &mut out[start..]
}

impl Wide {
    #[inline(always)]
    fn write_decimal(self, out: &mut Vec<u8>) {
        const SPLIT: u128 = 10u128.pow(16);
        let size = self.units.unsigned_abs();
        let places = if size == 0 { 0 } else { self.scale as usize };
        out.extend((self.units < 0).then_some(b'-'));
        match u64::try_from(size) {
            Ok(size) => write_digits(size, places, out),
            Err(_) => {
                write_digits((size / SPLIT) as u64, places.saturating_sub(16), out);
                write_digits((size % SPLIT) as u64, 16, out);
            }
        }
        if places > 0 {
            out.insert(out.len() - places, b'.');
        }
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

/// Fills `room` from its end. The top limb may have room for fewer than nine digits.
#[inline(always)]
fn write_limbs(limbs: &[Limb], room: &mut [u8]) {
    let nine_digits = |limb: Limb| {
        let mut digits = [b'0' + (limb / EIGHT_DIGITS as u32) as u8; LIMB_DIGITS];
        let lower = eight_digits(limb % EIGHT_DIGITS as u32) | ZEROS;
        digits[1..].copy_from_slice(&lower.to_le_bytes());
        digits
    };
    let (whole, mut rooms) = (room.len() / LIMB_DIGITS, room.rchunks_exact_mut(LIMB_DIGITS));
    rooms.by_ref().zip(limbs).for_each(|(room, &limb)| room.copy_from_slice(&nine_digits(limb)));
    if let Some(&top) = limbs.get(whole) {
        let pairs = rooms.into_remainder().iter_mut().rev().zip(nine_digits(top).into_iter().rev());
        pairs.for_each(|(byte, digit)| *byte = digit);
    }
}

#[inline(never)]
fn write_in_radix(units: i128, radix: u32, out: &mut Vec<u8>) {
    let (mut text, mut start) = ([b'-'; 128], 128);
    let (mut rest, radix) = (units.unsigned_abs(), u128::from(radix));
    while rest > 0 || start == text.len() {
        let upper = if radix.is_power_of_two() { rest >> radix.ilog2() } else { rest / radix };
        start -= 1;
        (text[start], rest) = (DIGITS[(rest - upper * radix) as usize], upper);
    }
    out.extend_from_slice(&text[start - usize::from(units < 0)..]);
}
