//! Short numbers as text.

use super::Word;
use crate::number::DIGITS;

/// The longest text of a word, and a newline: a sign, a point and all places.
pub const TEXT_MAX: usize = Word::SCALE_MAX as usize + 3;

impl Word {
    /// Writes the word so that it ends just before the last byte of `room`, and returns where it
    /// starts. Declines a radix above 16, and a fraction in any radix but 10.
    #[inline]
    pub fn write(self, radix: u32, room: &mut [u8; TEXT_MAX]) -> Option<usize> {
        // A constant radix is divided by without a division.
        match (radix, self.scale) {
            (10, _) => Some(self.write_digits(10, room)),
            (16, 0) => Some(self.write_digits(16, room)),
            (2..16, 0) => Some(self.write_digits(radix.into(), room)),
            _ => None,
        }
    }

    #[inline(always)]
    fn write_digits(self, radix: u64, room: &mut [u8; TEXT_MAX]) -> usize {
        let (mut start, mut rest) = (TEXT_MAX - 1, self.units.unsigned_abs());
        let mut put = |byte| {
            start -= 1;
            room[start] = byte;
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
            let digit = (rest % radix) as u8;
            put(if radix <= 10 { b'0' + digit } else { DIGITS[usize::from(digit)] });
            rest /= radix;
        }
        if self.units < 0 {
            put(b'-');
        }
        start
    }
}
