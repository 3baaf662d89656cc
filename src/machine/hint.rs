//! What to say after an error that a well-known mistake causes.

use super::Run;
use super::commands::PARAMETER_MAX;
use crate::error::Error;

impl Run<'_> {
    /// `source` is parted where the command that failed ends. Only what is buffered is there.
    pub(super) fn hint_for(
        &self,
        error: &Error,
        (before, after): (&[u8], &[u8]),
    ) -> Option<&'static str> {
        if let Error::UnknownCharacter(character) = error {
            return lookalike(*character);
        }
        if !self.settings.hints && !self.settings.strict {
            return None;
        }
        let (&command, earlier) = before.split_last()?;
        let (follows_digit, digit_follows) = (
            earlier.last().is_some_and(|byte| byte.is_ascii_hexdigit() || *byte == b'.'),
            after.first().is_some_and(|byte| byte.is_ascii_digit() || *byte == b'.'),
        );
        let is_word = |rest: &[u8]| self.settings.hints && after.starts_with(rest);
        let is_digit_like = self.state.input_radix > 10 || follows_digit || digit_follows;
        Some(match (error, command) {
            (Error::Precision | Error::OutputRadix | Error::ArrayIndex, _)
                if self.rejected > PARAMETER_MAX.into() =>
            {
                "it can be at most 2147483647"
            }
            (Error::StackEmpty, b'-') if digit_follows => {
                "a negative number starts with _, as in _5"
            }
            (_, b'h') if is_word(b"elp") => "dc --help lists the commands, and q quits",
            (_, b'e') if is_word(b"xit") => "q quits, and dc --help lists the commands",
            (Error::Unimplemented(_), b',') if follows_digit && digit_follows => NUMERALS,
            (Error::Unimplemented(_), b'a'..=b'f') if is_digit_like => NUMERALS,
            (Error::StackEmpty, b'a' | b'd') if self.state.input_radix > 10 => NUMERALS,
            _ => return None,
        })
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
