//! Printing with extensions: escapes, exponents, and lines that are counted across values.

use crate::dialect::extended::Columns;
use crate::error::Result;
use crate::machine::Run;
use crate::natural::power_reaching;
use crate::number::{Decimal, Stored};
use crate::store::Plain;
use crate::watch::Watch;

impl Run<'_> {
    /// `p n P f`
    pub(super) fn print_extended(&mut self, command: u8) -> Result<()> {
        let rules = self.syntax.extensions();
        let count = if command == b'f' { self.state.stack.0.len() } else { 1 };
        let newline = matches!(command, b'p' | b'f') || command == b'n' && rules.printing_keeps;
        for depth in 0..count {
            self.scratch.clear();
            let mut column = self.state.extended.column;
            match self.state.stack.peek(depth)?.clone().plain() {
                Plain::String(text) => {
                    <dyn Watch>::spend_on_digits(&mut self.port, text.bytes().len() as u64)?;
                    if command == b'P' {
                        self.scratch.extend(text.bytes());
                    } else {
                        unescape(text.bytes(), rules.escapes, &mut self.scratch, &mut column);
                    }
                }
                Plain::Number(number) if command == b'P' => {
                    number.write_bytes(&mut self.scratch, &mut self.port)?;
                    column += self.scratch.len();
                }
                Plain::Number(number) => {
                    self.format_extended(number)?;
                    match rules.columns {
                        Columns::FromLineStart => self.break_lines(number, newline)?,
                        Columns::FromLastNumber => self.break_at_exact_column()?,
                    }
                    column = 0;
                }
            }
            let text = &mut self.scratch;
            text.extend(newline.then_some(b'\n'));
            self.port.spend(1)?;
            if rules.columns == Columns::FromLineStart {
                column = match text.iter().rposition(|&byte| byte == b'\n') {
                    Some(end) => text.len() - end - 1,
                    None => self.state.extended.column + text.len(),
                };
            }
            self.state.extended.column = column;
            self.port.write(text)?;
        }
        self.state.stack.discard(usize::from(!newline && !rules.printing_keeps));
        Ok(())
    }

    /// Radix 0 is scientific notation, and radix 1 that of engineers.
    fn format_extended(&mut self, stored: &Stored) -> Result<()> {
        let radix = self.state.output_radix;
        if radix > 1 || stored.digits() == 0 {
            stored.write(radix, &mut self.scratch, &mut self.port)?;
            self.add_leading_zero();
            return Ok(());
        }
        let number = stored.get();
        let digits = number.digits() as i64;
        let magnitude = digits - 1 - i64::from(number.scale);
        let lead = if radix == 0 { 0 } else { magnitude.rem_euclid(3) };
        let scale = (digits - 1 - lead).max(0) as u32;
        let units = number.units_at(number.scale, &mut self.port)?.into_owned();
        let mantissa = Decimal::new(number.negative, units, scale);
        mantissa.write(10, &mut self.scratch, &mut self.port)?;
        self.scratch.extend((digits - 1..lead).map(|_| b'0'));
        self.scratch.extend(format!("e{}", magnitude - lead).bytes());
        Ok(())
    }

    /// Breaks the text of `number`, which is in `self.scratch`.
    ///
    /// If a newline follows, no line starts with an `e`, the zero of `-0.`, or the last of several
    /// digits. In a fraction, each digit after one that counts no more than 10^(1 − scale) is
    /// such a last one.
    fn break_lines(&mut self, number: &Stored, newline: bool) -> Result<()> {
        let text = &self.scratch;
        let (length, mut column) = (self.settings.line_length, self.state.extended.column);
        if length < 3 || column + text.len() <= length - 2 {
            return Ok(());
        }
        let (radix, scale) = (self.state.output_radix, number.scale());
        let mut places =
            |scale| power_reaching(radix, u64::from(scale), &mut self.port).map(|(count, _)| count);
        let kept = match newline && text.len() > 1 {
            true if scale > 0 && radix > 1 && radix != 10 => places(scale)? - places(scale - 1)?,
            keeps => keeps.into(),
        };
        let mut lines = Vec::with_capacity(text.len() + text.len() / 32);
        for (place, &byte) in text.iter().enumerate() {
            let stays = byte == b'e'
                || place > 0 && text.get(place + 1) == Some(&b'e')
                || place == 1 && text.starts_with(b"-0.");
            if column >= length - 2 && !(newline && stays) && (text.len() - place) as u64 > kept {
                self.port.progress(length)?;
                lines.extend_from_slice(b"\\\n");
                column = 0;
            }
            lines.push(byte);
            column += 1;
        }
        self.scratch = lines;
        Ok(())
    }

    /// Breaks the number in `self.scratch` wherever the count stands one short of the line length.
    fn break_at_exact_column(&mut self) -> Result<()> {
        let width = self.settings.line_length.saturating_sub(1);
        let room = width.checked_sub(self.state.extended.column);
        let Some(room) = room.filter(|&room| width > 0 && room < self.scratch.len()) else {
            return Ok(());
        };
        let mut lines = self.scratch[..room].to_vec();
        for line in self.scratch[room..].chunks(width) {
            self.port.progress(width)?;
            lines.extend_from_slice(b"\\\n");
            lines.extend_from_slice(line);
        }
        self.scratch = lines;
        Ok(())
    }
}

/// A backslash that starts none of the `escapes` stays. `column` counts from the last `\n`.
fn unescape(mut bytes: &[u8], escapes: &[u8], text: &mut Vec<u8>, column: &mut usize) {
    const LETTERS: &[u8; 9] = b"abefnqrt\\";
    const MEANINGS: &[u8; 9] = b"\x07\x08\\\x0C\n\"\r\t\\";
    while let [byte, rest @ ..] = bytes {
        let letter = rest.first().filter(|letter| *byte == b'\\' && escapes.contains(letter));
        let escape = letter.and_then(|letter| LETTERS.iter().position(|known| known == letter));
        text.push(escape.map_or(*byte, |index| MEANINGS[index]));
        *column = if letter == Some(&b'n') { 0 } else { *column + 1 };
        bytes = &rest[usize::from(escape.is_some())..];
    }
}
