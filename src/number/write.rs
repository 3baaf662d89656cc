//! From a number to text, in any output radix, and to bytes.

use super::{Decimal, Spare, View, Word};
use crate::error::Result;
use crate::natural::{self, Digits, LIMB_DIGITS, Limb};
use crate::watch::{Unwatched, Watch};

/// Limbs written between two looks at the watch.
const LIMBS_PER_LOOK: usize = 1 << 16;

/// Digits that a shortened number keeps at each end.
const ABRIDGED_END: usize = 10;

pub const DIGITS: &[u8; 16] = b"0123456789ABCDEF";

impl View<'_> {
    /// Appends the number as `p` writes it, without line breaks.
    pub fn write(self, radix: u32, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
        if self.negative {
            out.push(b'-');
        }
        if self.is_zero() {
            out.push(b'0');
            Ok(())
        } else if radix == 10 {
            write_decimal(self, out, watch)
        } else {
            write_in_radix(self, radix, out, watch)
        }
    }

    pub fn text(self, radix: u32) -> String {
        let mut text = Vec::new();
        // Nothing cancels it.
        _ = self.write(radix, &mut text, &mut Unwatched);
        String::from_utf8(text).unwrap_or_default()
    }
}

impl Decimal {
    /// Appends the size of the whole part in radix 256, as `P` writes it.
    pub fn write_bytes(&self, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
        if let Self::Word(0, units) = *self {
            let size = units.unsigned_abs();
            out.extend((0..=(size | 1).ilog2() / 8).rev().map(|byte| (size >> (8 * byte)) as u8));
            return Ok(());
        }
        let digits = Digits::new(&self.view(&mut Spare::default()).units_at(0), 256, watch)?;
        digits.for_each(1, watch, |byte| out.push(byte as u8))
    }

    /// The number in decimal, with the middle left out if it is long. Takes constant time.
    pub fn abridged(&self) -> String {
        let spare = &mut Spare::default();
        let view = self.view(spare);
        let length = view.length() as usize;
        if length <= 3 * ABRIDGED_END || view.is_zero() {
            return view.text(10);
        }
        let mut text = String::from(if view.negative { "-" } else { "" });
        for place in (length - ABRIDGED_END..length).rev().chain((0..ABRIDGED_END).rev()) {
            if place + 1 == ABRIDGED_END {
                text.push('~');
            }
            if place + 1 == view.scale as usize {
                text.push('.');
            }
            let limb = view.magnitude.get(place / LIMB_DIGITS).copied().unwrap_or(0);
            text.push(limb_text(limb)[LIMB_DIGITS - 1 - place % LIMB_DIGITS].into());
        }
        match view.scale {
            0 => format!("{text}({length} digits)"),
            scale => format!("{text}({length} digits, scale {scale})"),
        }
    }
}

impl Word {
    /// The longest text of a word: a sign, a point and all places.
    pub const TEXT_MAX: usize = Self::SCALE_MAX as usize + 2;

    /// Writes the word at the end of `space`, and returns where it starts. Declines a radix above
    /// 16, and a fraction in any radix but 10.
    #[inline]
    pub fn write(self, radix: u32, space: &mut [u8; Self::TEXT_MAX]) -> Option<usize> {
        // A constant radix is divided by without a division.
        match (radix, self.scale) {
            (10, _) => Some(self.write_digits(10, space)),
            (16, 0) => Some(self.write_digits(16, space)),
            (2..16, 0) => Some(self.write_digits(radix.into(), space)),
            _ => None,
        }
    }

    #[inline(always)]
    fn write_digits(self, radix: u64, space: &mut [u8; Self::TEXT_MAX]) -> usize {
        let (mut start, mut rest) = (space.len(), self.units.unsigned_abs());
        let mut put = |byte| {
            start -= 1;
            space[start] = byte;
        };
        if rest == 0 {
            put(b'0');
        } else if self.scale > 0 {
            for _ in 0..self.scale {
                put(b'0' + (rest % 10) as u8);
                rest /= 10;
            }
            put(b'.');
        }
        while rest > 0 {
            put(DIGITS[(rest % radix) as usize]);
            rest /= radix;
        }
        if self.units < 0 {
            put(b'-');
        }
        start
    }
}

fn write_decimal(view: View, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
    let (digits, scale) = (view.digits() as usize, view.scale as usize);
    out.reserve(digits.max(scale) + LIMB_DIGITS);
    if digits <= scale {
        out.push(b'.');
        out.resize(out.len() + scale - digits, b'0');
    }
    let (lower, top) = view.magnitude.split_at(view.magnitude.len() - 1);
    out.extend_from_slice(&limb_text(top[0])[view.magnitude.len() * LIMB_DIGITS - digits..]);
    for limbs in lower.rchunks(LIMBS_PER_LOOK) {
        watch.spend(limbs.len())?;
        for &limb in limbs.iter().rev() {
            out.extend_from_slice(&limb_text(limb));
        }
    }
    if (1..digits).contains(&scale) {
        out.insert(out.len() - scale, b'.');
    }
    Ok(())
}

fn limb_text(limb: Limb) -> [u8; LIMB_DIGITS] {
    // The low eight digits are halved three times over, side by side in one word. Within their
    // ranges, ·5243 / 2^19 is / 100 and ·103 / 2^10 is / 10.
    let low = u64::from(limb % 100_000_000);
    let fours = (low / 10_000) | (low % 10_000) << 32;
    let upper = ((fours * 5243) >> 19) & 0x0000_007F_0000_007F;
    let twos = upper | (fours - upper * 100) << 16;
    let upper = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
    let ones = upper | (twos - upper * 10) << 8;
    let mut text = [b'0' + (limb / 100_000_000) as u8; LIMB_DIGITS];
    text[1..].copy_from_slice(&(ones | 0x3030_3030_3030_3030).to_le_bytes());
    text
}

/// The fraction gets the fewest digits n with radix^n ≥ 10^scale. All digits are then those of
/// one integer, the value times radix^n, cut.
fn write_in_radix(view: View, radix: u32, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
    let (places, units) = match u64::from(view.scale) {
        0 => (0, view.magnitude.into()),
        scale => {
            let (places, power) = natural::power_reaching(radix, scale, watch)?;
            (places, natural::shift_down(&natural::mul(view.magnitude, &power, watch)?, scale))
        }
    };
    let digits = Digits::new(&units, radix, watch)?;
    let mut remaining = digits.count().max(places);
    let width = (radix - 1).ilog10() + 1;
    digits.for_each(places, watch, |digit| {
        if remaining == places {
            out.push(b'.');
        } else if radix > 16 {
            out.push(b' ');
        }
        remaining -= 1;
        if radix > 16 {
            out.extend((0..width).rev().map(|place| b'0' + (digit / 10u32.pow(place) % 10) as u8));
        } else {
            out.push(DIGITS[digit as usize]);
        }
    })
}
