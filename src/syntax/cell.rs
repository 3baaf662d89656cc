//! The lines of `--column`: one decimal number or none, the same in every dialect.

use super::Syntax;
use super::bytes::{BYTE_ORDER_MARK, is_space};
use super::ordinary::exponent;
use crate::error::{Error, Result, fail};
use crate::number::{Context, Decimal};

/// The largest size of an exponent. Without a limit, eleven bytes would make 100 million digits.
const EXPONENT_MAX: u32 = 100_000;

/// Decimal `digits` with at most one point, times 10^`power`.
pub struct Numeral<'a> {
    negative: bool,
    digits: &'a [u8],
    power: i128,
}

impl<'a> Numeral<'a> {
    /// The numeral that `text` starts with after its sign, and the rest of the text.
    pub fn split(negative: bool, text: &'a [u8]) -> Option<(Self, &'a [u8])> {
        let rest = skip_digits(text);
        let rest = rest.strip_prefix(b".").map_or(rest, skip_digits);
        let digits = &text[..text.len() - rest.len()];
        let (power, rest) = exponent(rest).unwrap_or((0, rest));
        digits.iter().any(u8::is_ascii_digit).then_some((Self { negative, digits, power }, rest))
    }

    pub fn value(&self, syntax: &mut Syntax, context: &mut Context) -> Result<Decimal> {
        if self.power.unsigned_abs() > EXPONENT_MAX.into() {
            return fail(Error::ExponentLimit(EXPONENT_MAX));
        }
        context.watch.spend_on_digits(self.digits.len() as u64)?;
        let power = self.power - syntax.pick_digits(self.digits, 10, context)? as i128;
        let size = Decimal::read(&syntax.digits, 0, 10, context)?.times_ten_to(power, context)?;
        Ok(if self.negative { size.negated() } else { size })
    }
}

/// The number of a line, if it has one. The error is the rest of the line from its first wrong byte.
pub fn parse(line: &[u8]) -> std::result::Result<Option<Numeral<'_>>, &[u8]> {
    let line = skip_blanks(line);
    let quote: &[u8] = if line.starts_with(b"\"") { b"\"" } else { b"" };
    let signed = skip_blanks(&line[quote.len()..]);
    let minus = ["-", "_", "\u{2212}"].iter().find_map(|sign| signed.strip_prefix(sign.as_bytes()));
    let unsigned = minus.or(signed.strip_prefix(b"+")).unwrap_or(signed);
    let (numeral, rest) = Numeral::split(minus.is_some(), unsigned).unzip();
    let rest = rest.map_or(signed, skip_blanks);
    let rest = skip_blanks(rest.strip_prefix(quote).ok_or(rest)?);
    if rest.is_empty() { Ok(numeral) } else { Err(rest) }
}

/// Skips decimal digits, and the line breaks that dc itself prints among them.
fn skip_digits(mut text: &[u8]) -> &[u8] {
    while let [b'0'..=b'9', rest @ ..]
    | [b'\\', b'\r', b'\n', rest @ ..]
    | [b'\\', b'\r' | b'\n', rest @ ..] = text
    {
        text = rest;
    }
    text
}

pub fn skip_blanks(mut text: &[u8]) -> &[u8] {
    loop {
        text = &text[text.iter().take_while(|&&byte| is_space(byte)).count()..];
        let Some(rest) = text.strip_prefix(BYTE_ORDER_MARK) else { return text };
        text = rest;
    }
}
