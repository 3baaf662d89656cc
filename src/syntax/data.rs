//! Data: decimal numbers, and no commands.

use super::Parser;
use super::bytes::is_line_end;
use super::ordinary::split_exponent;
use crate::error::{Error, Result, fail};

/// A message shows so many bytes of what is wrong, and the rest of their last character.
const SHOWN_MAX: usize = 24;

const BYTE_ORDER_MARK: &str = "\u{FEFF}";
const MINUS_SIGN: &str = "\u{2212}";

#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    /// White space parts the numbers.
    Words,
    /// A line has one number or none, perhaps in double quotes, and perhaps after U+2212.
    Column,
}

/// The syntax must be that of ordinary numbers.
impl Parser<'_> {
    /// Takes the next word or line, and leaves its number in `literal`, or nothing if it has none.
    /// False at the end.
    pub fn datum(&mut self, layout: Layout, literal: &mut Vec<u8>) -> Result<bool> {
        literal.clear();
        while self.gap() || self.source.accept(is_line_end).is_some() {
            self.source.release();
        }
        self.source.release();
        self.source.start_command();
        if self.source.peek().is_none() {
            return Ok(false);
        }
        let ends = |byte| is_line_end(byte) || layout == Layout::Words && is_space(byte);
        let is_sound = match layout {
            Layout::Words => self.decimal(literal),
            Layout::Column => self.cell(literal),
        };
        if is_sound
            && (self.source.peek().is_none_or(ends) || layout == Layout::Words && self.gap())
        {
            return Ok(true);
        }
        while self.source.taken() < SHOWN_MAX + 3
            && self.source.accept(|byte| !ends(byte)).is_some()
        {}
        let wrong = self.source.since(0).split(|&byte| ends(byte)).next().unwrap_or_default();
        fail(Error::NotData(shown(wrong.trim_ascii_end()).into()))
    }

    /// Takes a sign and a literal, and appends them to `literal`. Says if they are a decimal number.
    fn decimal(&mut self, literal: &mut Vec<u8>) -> bool {
        if literal.is_empty() {
            literal.extend(self.source.accept(|byte| b"+-_".contains(&byte)));
        }
        let start = self.source.taken();
        if self.source.peek().is_some_and(|byte| byte == b'.' || byte.is_ascii_digit()) {
            self.literal();
        }
        let text = self.source.since(start);
        literal.extend(text);
        let digits = split_exponent(text).map_or(text, |(digits, _)| digits);
        digits.iter().any(u8::is_ascii_digit) && !digits.iter().any(u8::is_ascii_alphabetic)
    }

    fn cell(&mut self, literal: &mut Vec<u8>) -> bool {
        let is_quoted = self.takes("\"");
        while self.gap() {}
        if self.takes(MINUS_SIGN) {
            literal.push(b'-');
        }
        let is_sound = self.decimal(literal) || literal.is_empty();
        while self.gap() {}
        let is_closed = !is_quoted || self.takes("\"");
        while self.gap() {}
        is_sound && is_closed
    }

    /// Takes white space within a line, or a byte-order mark, if that is next.
    fn gap(&mut self) -> bool {
        self.source.accept(is_space).is_some() || self.takes(BYTE_ORDER_MARK)
    }

    fn takes(&mut self, text: &str) -> bool {
        let is_next = text.bytes().zip(0..).all(|(byte, at)| self.source.peek_at(at) == Some(byte));
        self.source.advance(if is_next { text.len() } else { 0 });
        is_next
    }
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0B' | b'\x0C')
}

/// The start of a text: printable UTF-8 as it is, and all else escaped.
fn shown(mut bytes: &[u8]) -> String {
    let mut text = String::new();
    let least_left = bytes.len().saturating_sub(SHOWN_MAX);
    while bytes.len() > least_left {
        let first = bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
        let own;
        (own, bytes) = bytes.split_at(first.map_or(1, char::len_utf8));
        match first {
            Some(first) if first == '"' || first.escape_debug().len() == 1 => text.push(first),
            _ => text += &own.escape_ascii().to_string(),
        }
    }
    text
}
