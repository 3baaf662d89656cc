//! Numbers as other programs print them, which are read with `Settings::ordinary_numbers`: `-5`
//! and `1.5e+03`. `nan` and `inf` are refused, since they would run as three commands.

use super::{Command, Parser};
use crate::error::Error;

impl Parser<'_> {
    /// What is read in another way only where a word starts, if that is next.
    pub(super) fn ordinary_word(&mut self) -> Option<Command> {
        if !self.syntax.ordinary_numbers || !self.source.starts_word() {
            return None;
        }
        let first = self.source.peek()?;
        if first == b'-' {
            let point = usize::from(self.source.peek_at(1) == Some(b'.'));
            if self.is_decimal_at(1 + point) {
                return Some(self.literal());
            }
        }
        let sign = usize::from(first == b'-' || first == b'+');
        let word =
            ["nan", "inf", "infinity"].into_iter().find(|word| self.is_word_at(sign, word))?;
        self.source.advance(sign + word.len());
        Some(Command::Fail(Error::NotFinite.into()))
    }

    fn is_word_at(&mut self, start: usize, word: &str) -> bool {
        let mut letter_at = |at| self.source.peek_at(at).map(|byte| byte.to_ascii_lowercase());
        (start..).zip(word.bytes()).all(|(at, letter)| letter_at(at) == Some(letter))
            && letter_at(start + word.len()).is_none_or(|byte| !byte.is_ascii_alphabetic())
    }

    pub(super) fn is_decimal_at(&mut self, ahead: usize) -> bool {
        self.source.peek_at(ahead).is_some_and(|byte| byte.is_ascii_digit())
    }

    /// If an exponent is next, the length of its `e` and its sign.
    pub(super) fn exponent_ahead(&mut self) -> Option<usize> {
        if !self.syntax.ordinary_numbers || !matches!(self.source.peek()?, b'e' | b'E') {
            return None;
        }
        let length = 1 + usize::from(matches!(self.source.peek_at(1)?, b'+' | b'-'));
        self.is_decimal_at(length).then_some(length)
    }
}

/// The text before a literal's exponent, and the exponent, if it has one.
pub fn split_exponent(text: &[u8]) -> Option<(&[u8], i128)> {
    let mark = text.iter().rposition(|byte| b"eE".contains(byte)).filter(|&mark| mark > 0)?;
    let (power, rest) = exponent(&text[mark..])?;
    rest.is_empty().then_some((&text[..mark], power))
}

/// The value of the `e`, the sign and the digits that `text` starts with, and the rest of the text.
pub fn exponent(text: &[u8]) -> Option<(i128, &[u8])> {
    let (sign, text) = match text {
        [b'e' | b'E', b'-', rest @ ..] => (-1, rest),
        [b'e' | b'E', b'+', rest @ ..] | [b'e' | b'E', rest @ ..] => (1, rest),
        _ => return None,
    };
    let (digits, rest) = text.split_at(text.iter().take_while(|it| it.is_ascii_digit()).count());
    let append =
        |high: i128, &byte: &u8| high.saturating_mul(10).saturating_add((byte - b'0').into());
    (!digits.is_empty()).then_some((sign * digits.iter().fold(0, append), rest))
}
