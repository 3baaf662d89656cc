//! Numbers in a program. The parser only finds where one ends. Its value is read each time that it
//! runs, in the input radix of that moment.

use super::bytes::{digit_value, is_line_end, is_space};
use super::ordinary::split_exponent;
use super::{Command, Parser, Syntax};
use crate::error::{Error, Result, fail};
use crate::number::{Context, Decimal};

impl Parser<'_> {
    /// An optional sign, digits, at most one point, and perhaps an exponent. A lone `_` or `.` is
    /// zero.
    pub(super) fn literal(&mut self) -> Command {
        if self.source.accept(|byte| byte == b'_').is_some() {
            // After the sign GNU dc skips all that C calls white space.
            self.source.skip_while(|byte| is_space(byte) || byte == b'\n');
        } else {
            // An `E` that comes first is a digit, whatever follows it.
            self.source.accept(|byte| byte == b'-' || byte == b'E');
        }
        self.digits();
        if self.source.accept(|byte| byte == b'.').is_some() {
            self.digits();
        }
        if let Some(length) = self.exponent_ahead() {
            self.source.advance(length);
            self.source.skip_while(|byte| byte.is_ascii_digit());
        }
        Command::Number
    }

    /// Takes digits, and the line breaks that dc itself prints among them.
    pub(super) fn digits(&mut self) {
        loop {
            self.source.skip_while(|byte| byte.is_ascii_digit());
            let next = self.source.peek();
            if next.and_then(digit_value).is_some() && self.exponent_ahead().is_none() {
                self.source.advance(1);
                continue;
            }
            if next != Some(b'\\') || !self.source.peek_at(1).is_some_and(is_line_end) {
                return;
            }
            self.source.advance(1);
            if self.source.next() == Some(b'\r') {
                self.source.accept(|byte| byte == b'\n');
            }
            if self.syntax.rules.indented_numbers {
                self.source.skip_while(is_space);
            }
        }
    }
}

impl Syntax {
    /// The value of a literal that the parser has found.
    pub fn value(&mut self, text: &[u8], radix: u32, context: &mut Context) -> Result<Decimal> {
        context.watch.spend_on_digits(text.len() as u64)?;
        let parts = if self.ordinary_numbers { split_exponent(text) } else { None };
        if let Some((digits, power)) = parts {
            // Only the result is held to the digit limit.
            let mut unlimited =
                Context { precision: 0, max_digits: i32::MAX as u32, watch: context.watch };
            return self.value(digits, radix, &mut unlimited)?.times_ten_to(power, context);
        }
        if self.rules.extensions.is_some() {
            return self.extended_value(text, radix, context);
        }
        let places = self.pick_digits(text, radix, context)?;
        let size = Decimal::read(&self.digits, places, radix, context)?;
        Ok(if matches!(text, [b'_' | b'-', ..]) { size.negated() } else { size })
    }

    /// Fills `self.digits` with the values of those in `text`, and says how many follow the point.
    pub fn pick_digits(&mut self, text: &[u8], radix: u32, context: &mut Context) -> Result<usize> {
        let point = text.iter().rposition(|&byte| byte == b'.').unwrap_or(text.len());
        let mut whole_digits = 0;
        self.digits.clear();
        for part in [&text[..point], &text[point..]] {
            whole_digits = self.digits.len();
            for piece in part.chunks(1 << 16) {
                context.watch.progress(piece.len() / 9)?;
                #[cfg(feature = "fast")]
                if super::fast::take_decimal_digits(piece, &mut self.digits) {
                    continue;
                }
                self.digits.extend(piece.iter().filter_map(|&byte| digit_value(byte)));
            }
        }
        // A digit that stands alone may be too large, since `Ai` is the way back to decimal.
        let is_too_large = |&digit: &u8| u32::from(digit) >= radix;
        if self.checks_digits && self.digits.len() > 1 && self.digits.iter().any(is_too_large) {
            return fail(Error::DigitTooLarge(radix));
        }
        Ok(self.digits.len() - whole_digits)
    }
}
