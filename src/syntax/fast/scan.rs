//! Columns of figures. Where the next command of a reader is buffered whole and is a short decimal
//! literal or one of `+ - *`, it is taken from there, without the parser.

use crate::number::fast::{Wide, Word};
use crate::number::{Operator, Stored};
use crate::syntax::Reader;
use crate::syntax::bytes::{is_blank, is_line_end};

pub enum Token {
    Number(Stored),
    Operator(Operator),
}

impl Reader {
    /// The next command, and its length with the blanks and comments before it. Nothing is taken.
    #[inline(always)]
    pub fn scan(&self, ordinary_numbers: bool) -> Option<(Token, usize)> {
        let (bytes, mut start) = (&self.buffer[self.at..], 0);
        let operator = loop {
            match *bytes.get(start)? {
                // Such a sign may start a number, or `inf`.
                b'+' | b'-' if ordinary_numbers && !is_blank(*bytes.get(start + 1)?) => {
                    return None;
                }
                b'+' => break Operator::Add,
                b'-' => break Operator::Sub,
                b'*' => break Operator::Mul,
                b'#' => start += bytes[start..].iter().position(|&byte| is_line_end(byte))?,
                byte if is_blank(byte) => start += 1,
                _ => {
                    let (number, length) = decimal_literal(&bytes[start..], b'_')?;
                    // These can only start another command.
                    let ends = |&byte: &u8| is_blank(byte) || b"+-*/".contains(&byte);
                    bytes.get(start + length).filter(|byte| ends(byte))?;
                    return Some((Token::Number(number), start + length));
                }
            }
        };
        Some((Token::Operator(operator), start + 1))
    }

    /// The next line if it is one such literal, and its length with the LF or CRLF that ends it.
    #[inline]
    pub fn scan_line(&self) -> Option<(Stored, usize)> {
        let (number, length) = decimal_literal(&self.buffer[self.at..], b'_')?;
        match self.buffer[self.at + length..] {
            [b'\n', ..] => Some((number, length + 1)),
            [b'\r', b'\n', ..] => Some((number, length + 2)),
            _ => None,
        }
    }

    /// The next word of data if it is one such literal, and its length with the blanks before it.
    #[inline]
    pub fn scan_datum(&self) -> Option<(Stored, usize)> {
        let bytes = &self.buffer[self.at..];
        let start = bytes.iter().position(|&byte| !is_blank(byte))?;
        let (number, length) = decimal_literal(&bytes[start..], b'-')?;
        is_blank(*bytes.get(start + length)?).then_some((number, start + length))
    }

    /// Takes what was scanned.
    #[inline]
    pub fn skip(&mut self, length: usize) {
        self.at += length;
        self.start = self.at;
    }
}

/// The value of a whole literal, if it is a short decimal one.
#[inline]
pub fn short_literal(text: &[u8], radix: u32, max_digits: u32) -> Option<Stored> {
    let (number, length) = decimal_literal(text, b'-')?;
    (length == text.len() && radix == 10 && max_digits >= Word::SCALE_MAX).then_some(number)
}

/// The value and the length of the sign, the decimal digits and the point at the start of `bytes`.
/// A sign is `_` or `minus`. Declines if there is no digit, or more than 33. What follows
/// may still be part of the literal.
#[inline(always)]
fn decimal_literal(bytes: &[u8], minus: u8) -> Option<(Stored, usize)> {
    let sign = usize::from(matches!(bytes, [first, ..] if *first == b'_' || *first == minus));
    let (whole, whole_digits) = digits(&bytes[sign..]);
    let mut end = sign + whole_digits;
    let (mut units, mut places) = (i128::from(whole), 0);
    if bytes.get(end) == Some(&b'.') {
        let fraction;
        (fraction, places) = digits(&bytes[end + 1..]);
        units = i128::from(whole) * i128::from(TENS[places]) + i128::from(fraction);
        end += 1 + places;
    }
    if whole_digits + places == 0 {
        return None;
    }
    let units = if sign == 1 { -units } else { units };
    Some((Stored::short(Wide { units, scale: places as u32 })?, end))
}

const TENS: [u64; 20] = {
    let (mut powers, mut i) = ([1; 20], 1);
    while i < powers.len() {
        powers[i] = powers[i - 1] * 10;
        i += 1;
    }
    powers
};

/// The value and the count of the decimal digits at the start, up to 19 of them.
#[inline(always)]
fn digits(bytes: &[u8]) -> (u64, usize) {
    let (mut value, mut count) = (0, 0);
    for byte in bytes.iter().take(19).take_while(|byte| byte.is_ascii_digit()) {
        value = value * 10 + u64::from(byte - b'0');
        count += 1;
    }
    (value, count)
}
