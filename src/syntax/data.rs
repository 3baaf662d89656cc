//! Data: decimal numbers parted by white space, and no commands.

use super::ordinary::split_exponent;
use super::{Parser, Source};
use crate::error::{Error, Result, fail};

/// The most bytes of a wrong word that a message shows.
const SHOWN_MAX: usize = 24;

impl Parser<'_> {
    /// Takes the next word, which must be a number, and gives its length. At the end that is 0.
    /// The syntax must be that of ordinary numbers.
    pub fn datum(&mut self) -> Result<usize> {
        while let length @ 1.. = self.gap() {
            self.source.advance(length);
            self.source.release();
        }
        self.source.start_command();
        if self.source.peek().is_none() {
            return Ok(0);
        }
        let has_plus = self.source.accept(|byte| byte == b'+').is_some();
        let has_minus = !has_plus && matches!(self.source.peek(), Some(b'-' | b'_'));
        self.literal();
        let has_ended = self.gap() > 0 || self.source.peek().is_none();
        if has_ended && is_decimal(&self.word()[usize::from(has_plus || has_minus)..]) {
            return Ok(self.word().len());
        }
        while self.word().len() < SHOWN_MAX && self.gap() == 0 && self.source.next().is_some() {}
        let word = self.word().split(u8::is_ascii_whitespace).next().unwrap_or_default();
        let shown = word[..word.len().min(SHOWN_MAX)].escape_ascii();
        fail(Error::NotData(shown.to_string().into()))
    }

    /// The length of the white space or the byte-order mark that is next, if one is.
    fn gap(&mut self) -> usize {
        match self.source.peek() {
            Some(b' ' | b'\t'..=b'\r') => 1,
            Some(0xEF) if [1, 2].map(|at| self.source.peek_at(at)) == [0xBB, 0xBF].map(Some) => 3,
            _ => 0,
        }
    }

    fn word(&self) -> &[u8] {
        if let Source::Stream(reader, _) = &self.source { reader.command() } else { &[] }
    }
}

/// Whether a literal without its sign has digits, and none that is a letter.
fn is_decimal(text: &[u8]) -> bool {
    let digits = split_exponent(text).map_or(text, |(digits, _)| digits);
    matches!(digits, [b'0'..=b'9' | b'.', ..])
        && digits.iter().any(u8::is_ascii_digit)
        && !digits.iter().any(u8::is_ascii_alphabetic)
}
