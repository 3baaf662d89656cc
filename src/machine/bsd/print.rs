//! Printing in the `bsd` dialect: escapes, exponents, and lines counted from their start.

use crate::error::{Error, Result, fail};
use crate::machine::Run;
use crate::machine::value::Value;
use crate::natural::power_reaching;
use crate::number::{Spare, View};

impl Run<'_> {
    /// `p n P f`
    pub(super) fn print_bsd(&mut self, command: u8) -> Result<()> {
        let count = if command == b'f' { self.state.stack.0.len() } else { 1 };
        let newline = matches!(command, b'p' | b'f');
        let mut text = std::mem::take(&mut self.io.text);
        for depth in 0..count {
            let Some(value) = self.state.stack.peek(depth).cloned() else {
                return fail(Error::StackEmpty);
            };
            text.clear();
            match value {
                Value::Text(string) if command == b'P' => text.extend(string.bytes()),
                Value::Text(string) => unescape(string.bytes(), &mut text),
                Value::Number(number) if command == b'P' => {
                    number.write_bytes(&mut text, &mut self.io)?
                }
                Value::Number(number) => {
                    let spare = &mut Spare::default();
                    self.spell(number.view(spare), &mut text)?;
                    text = self.broken(text, number.scale(), newline)?;
                }
            }
            text.extend(newline.then_some(b'\n'));
            let line_start = text.iter().rposition(|&byte| byte == b'\n');
            self.state.bsd.column =
                line_start.map_or(self.state.bsd.column + text.len(), |end| text.len() - end - 1);
            self.io.write(&text)?;
        }
        self.io.keep(text);
        self.state.stack.discard(usize::from(!newline));
        Ok(())
    }

    /// Radix 0 is scientific notation, and radix 1 that of engineers.
    fn spell(&mut self, number: View, text: &mut Vec<u8>) -> Result<()> {
        let radix = self.state.output_radix;
        if radix > 1 || number.is_zero() {
            return self.io.spell(number, radix, text);
        }
        let digits = number.digits() as i64;
        let magnitude = digits - 1 - i64::from(number.scale);
        let lead = if radix == 0 { 0 } else { magnitude.rem_euclid(3) };
        View { scale: (digits - 1 - lead).max(0) as u32, ..number }.write(
            10,
            text,
            &mut self.io,
        )?;
        text.extend((digits - 1..lead).map(|_| b'0'));
        text.extend(format!("e{}", magnitude - lead).bytes());
        Ok(())
    }

    /// If a newline follows, no line starts with an `e`, the zero of `-0.`, or the last of several
    /// digits. In a fraction, each digit after one that counts no more than 10^(1 − `scale`) is
    /// such a last one.
    fn broken(&mut self, text: Vec<u8>, scale: u32, newline: bool) -> Result<Vec<u8>> {
        let (length, mut column) = (self.settings.line_length, self.state.bsd.column);
        if length < 3 || column + text.len() <= length - 2 {
            return Ok(text);
        }
        let radix = self.state.output_radix;
        let mut places =
            |scale| power_reaching(radix, u64::from(scale), &mut self.io).map(|it| it.0);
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
                lines.extend_from_slice(b"\\\n");
                column = 0;
            }
            lines.push(byte);
            column += 1;
        }
        Ok(lines)
    }
}

/// A backslash that starts no escape stays.
fn unescape(mut bytes: &[u8], text: &mut Vec<u8>) {
    const LETTERS: &[u8; 9] = b"abefnqrt\\";
    const MEANINGS: &[u8; 9] = b"\x07\x08\\\x0C\n\"\r\t\\";
    while let [byte, rest @ ..] = bytes {
        let escape =
            LETTERS.iter().position(|letter| *byte == b'\\' && rest.first() == Some(letter));
        text.push(escape.map_or(*byte, |index| MEANINGS[index]));
        bytes = &rest[usize::from(escape.is_some())..];
    }
}
