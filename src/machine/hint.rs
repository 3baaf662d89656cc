//! What to say after an error that a well-known mistake causes.

use super::Run;
use crate::error::Error;

impl Run<'_> {
    /// For the command that has just failed.
    pub(super) fn hint_for(&mut self, error: &Error) -> Option<&'static str> {
        if let Error::UnknownCharacter(character) = error {
            return lookalike(*character);
        }
        if !self.settings.hints && !self.settings.strict {
            return None;
        }
        match error {
            Error::Precision | Error::OutputRadix | Error::ArrayIndex if self.too_large => {
                Some("it can be at most 2147483647")
            }
            Error::StackEmpty | Error::Unimplemented(_) => self.hint_from_text(error),
            _ => None,
        }
    }

    /// For a byte that was not meant as a command at all.
    fn hint_from_text(&mut self, error: &Error) -> Option<&'static str> {
        let (&command, before) = self.program.source_so_far(&self.frames).split_last()?;
        let follows_digit = before.last().is_some_and(|&b| b.is_ascii_hexdigit() || b == b'.');
        let has_letters = self.state.input_radix > 10;
        let is_unknown = *error != Error::StackEmpty;
        Some(match command {
            b'-' if self.digit_follows() => "a negative number starts with _, as in _5",
            b'h' if self.word_follows(b"elp") => "dc --help lists the commands, and q quits",
            b'e' if self.word_follows(b"xit") => "q quits, and dc --help lists the commands",
            b',' if follows_digit && self.digit_follows() => NUMERALS,
            b'a'..=b'f' if has_letters => NUMERALS,
            b'a'..=b'f' if is_unknown && (follows_digit || self.digit_follows()) => NUMERALS,
            _ => return None,
        })
    }

    fn digit_follows(&mut self) -> bool {
        self.byte_ahead(0).is_some_and(|byte| byte.is_ascii_digit() || byte == b'.')
    }

    /// Only a person types a word for a command.
    fn word_follows(&mut self, rest: &[u8]) -> bool {
        self.settings.hints && (0..rest.len()).all(|i| self.byte_ahead(i) == Some(rest[i]))
    }

    /// A byte after the command. The top level reads it if need be, so that a hint does not depend
    /// on how the input was split. The message itself is out by then.
    fn byte_ahead(&mut self, ahead: usize) -> Option<u8> {
        match self.frames.last() {
            Some(frame) => frame.text.bytes().get(frame.end() + ahead).copied(),
            None => self.parse(|parser| parser.source.peek_at(ahead)).ok()?,
        }
    }
}

const NUMERALS: &str =
    "a number has no exponent notation or digit separator, and the digits A to F are capitals";

/// Characters that web pages and word processors put in place of dc's.
fn lookalike(character: char) -> Option<&'static str> {
    Some(match character {
        '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{FE58}' | '\u{FE63}' | '\u{FF0D}' => {
            "type - to subtract, or _ to start a negative number"
        }
        '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{3000}' => "type a plain space",
        '\u{D7}' | '\u{B7}' | '\u{2217}' | '\u{22C5}' => "type * to multiply",
        '\u{F7}' | '\u{2044}' | '\u{2215}' => "type / to divide",
        _ => return None,
    })
}
