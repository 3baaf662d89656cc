//! Columns of figures. Where the next command of a reader is buffered whole and is a short decimal
//! literal or one of `+ - *`, it is taken from there, without the parser.

use crate::number::fast::{POWERS_OF_TEN, Wide};
use crate::number::{Operator, Stored};
use crate::syntax::bytes::{is_blank, is_line_end};
use crate::syntax::{Command, Instruction, Reader, Text};

pub enum Token {
    Number(Stored),
    Operator(Operator),
}

impl Token {
    /// That of an instruction of the macro `text`.
    #[inline(always)]
    pub fn of(instruction: &Instruction, text: &Text) -> Option<Self> {
        let span = &instruction.span;
        match instruction.command {
            Command::Byte(byte) => operator_of(byte).map(Self::Operator),
            Command::Number => match decimal_literal(&text.bytes()[span.clone()], b'-')? {
                (number, taken) if taken == span.len() => Some(Self::Number(number)),
                _ => None,
            },
            _ => None,
        }
    }
}

#[inline(always)]
fn operator_of(byte: u8) -> Option<Operator> {
    match byte {
        b'+' => Some(Operator::Add),
        b'-' => Some(Operator::Sub),
        b'*' => Some(Operator::Mul),
        _ => None,
    }
}

/// Whether a byte after a decimal digit could belong to the same literal, in some dialect.
#[inline(always)]
fn may_continue_literal(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'A'..=b'F' | b'.' | b'e' | b'\\')
}

impl Reader {
    /// The next command, and its length with the blanks and comments before it. Nothing is taken.
    #[inline(always)]
    pub fn scan(&self, ordinary_numbers: bool) -> Option<(Token, usize)> {
        let (bytes, mut start) = (&self.buffer[self.at..], 0);
        loop {
            match *bytes.get(start)? {
                b'#' => start += bytes[start..].iter().position(|&byte| is_line_end(byte))?,
                byte if is_blank(byte) => start += 1,
                // Such a sign may start a number, or `inf`. Where a word starts, `-` and a digit do.
                b'+' | b'-' if ordinary_numbers && !is_blank(*bytes.get(start + 1)?) => {
                    if start == 0 || !bytes[start + 1].is_ascii_digit() {
                        return None;
                    }
                    break;
                }
                byte => match operator_of(byte) {
                    Some(operator) => return Some((Token::Operator(operator), start + 1)),
                    None => break,
                },
            }
        }
        let (number, length) = decimal_literal(&bytes[start..], b'-')?;
        let has_ended = !may_continue_literal(*bytes.get(start + length)?);
        has_ended.then_some((Token::Number(number), start + length))
    }

    /// The next line if it is one short literal, and its length with the spaces before it and the LF or
    /// CRLF that ends it. A sign is `_` or `minus`.
    #[inline]
    pub fn scan_line(&self, minus: u8) -> Option<(Stored, usize)> {
        if self.later_lines.is_some() {
            // The buffer then has the rest of the line that is running, and not the next.
            return None;
        }
        let bytes = self.untaken();
        let start = bytes.iter().position(|&byte| byte != b' ')?;
        let (number, length) = decimal_literal(&bytes[start..], minus)?;
        match bytes[start + length..] {
            [b'\n', ..] => Some((number, start + length + 1)),
            [b'\r', b'\n', ..] => Some((number, start + length + 2)),
            _ => None,
        }
    }

    /// Takes what was scanned.
    #[inline]
    pub fn skip(&mut self, length: usize) {
        self.at += length;
        self.start = self.at;
    }
}

/// The value and the length of the sign, the decimal digits and the point at the start of `bytes`.
/// A sign is `_` or `minus`. Declines if there is no digit, more than 19 on one side of the point, or
/// too many for a short number. What follows may still be part of the literal.
#[inline(always)]
pub fn decimal_literal<Units>(bytes: &[u8], minus: u8) -> Option<(Stored<Units>, usize)> {
    let sign = usize::from(matches!(bytes, [first, ..] if *first == b'_' || *first == minus));
    let (whole, whole_digits) = digits(&bytes[sign..])?;
    let mut end = sign + whole_digits;
    let (mut units, mut places) = (i128::from(whole), 0);
    if bytes.get(end) == Some(&b'.') {
        let fraction;
        (fraction, places) = digits(&bytes[end + 1..])?;
        units = i128::from(whole) * i128::from(POWERS_OF_TEN[places] as u64) + i128::from(fraction);
        end += 1 + places;
    }
    if whole_digits + places == 0 {
        return None;
    }
    let units = if sign == 1 { -units } else { units };
    Some((Stored::short(Wide { units, scale: places as u32 })?, end))
}

/// The value and the count of the decimal digits at the start, if there are at most 19.
#[inline(always)]
fn digits(bytes: &[u8]) -> Option<(u64, usize)> {
    let (mut value, mut count) = (0u64, 0);
    for byte in bytes.iter().take_while(|byte| byte.is_ascii_digit()) {
        value = value.wrapping_mul(10).wrapping_add((byte - b'0').into());
        count += 1;
    }
    (count <= 19).then_some((value, count))
}
