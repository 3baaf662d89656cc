//! What to say after a well-known mistake in a program.

use super::View;
use crate::error::Error;

pub const UTF_16: &str = "the file may be UTF-16; iconv -f UTF-16 -t UTF-8 converts it";
pub const SEPARATOR: &str = "a number has no digit separator";
const EXPONENT: &str = "to read an exponent, as in 1.5e+03, use -N";
const CAPITALS: &str = "the digits A to F are capitals";

/// The commands that a register's name follows.
const NAMED: &[u8] = b"slSL:;<=>!";

/// How far back a hint looks for the start of a number.
const BYTES_BEFORE: usize = 64;

/// The hint for the command that has just failed. `too_large` says that its operand was above the range.
pub fn for_error(error: &Error, too_large: bool, view: &View) -> Option<&'static str> {
    match error {
        Error::UnknownCharacter(character) => for_lookalike(*character),
        Error::Unimplemented(0xFE | 0xFF) => Some(UTF_16),
        _ if !view.settings.hints && !view.settings.strict => None,
        Error::Precision | Error::OutputRadix | Error::ArrayIndex if too_large => {
            Some("it can be at most 2147483647")
        }
        Error::DigitTooLarge(10) if !view.settings.ordinary_numbers => {
            let letters = view.running_command()[1].iter().filter(|byte| byte.is_ascii_uppercase());
            letters.eq(b"E").then_some(EXPONENT)
        }
        Error::StackEmpty | Error::Unimplemented(_) | Error::BadNumeral => for_text(error, view),
        _ => None,
    }
}

/// The hint for a byte that was not meant as a command at all.
fn for_text(error: &Error, view: &View) -> Option<&'static str> {
    let [before, command, after] = view.running_command();
    let (&byte, rest) = command.split_last()?;
    let before = if rest.is_empty() { before } else { rest };
    let before = &before[before.len().saturating_sub(BYTES_BEFORE)..];
    // The `e` and the `b` of `<aeb` are another dialect's else-branch.
    let before_else = if byte == b'e' { Some(before) } else { before.strip_suffix(b"e") };
    let is_else =
        matches!(before_else.map(<[u8]>::trim_ascii_end), Some([.., b'<' | b'=' | b'>', _]));
    if is_else || NAMED.contains(&command[0]) {
        return None;
    }
    // What would be a number before this byte, if small letters were digits.
    let start = before.iter().rposition(|byte| !byte.is_ascii_hexdigit() && *byte != b'.');
    let word = match before.split_at(start.map_or(0, |last| last + 1)) {
        ([.., last], [_name, word @ ..]) if NAMED.contains(last) => word,
        (_, word) => word,
    };
    let follows_digit = word.iter().any(|byte| !byte.is_ascii_lowercase());
    let digit_follows = matches!(after, [b'0'..=b'9' | b'.', ..]);
    let exponent_follows = digit_follows || matches!(after, [b'+' | b'-', b'0'..=b'9' | b'.', ..]);
    let has_letters = view.input_radix > 10;
    let is_unknown = matches!(error, Error::Unimplemented(_));
    let could_use_option = !view.settings.ordinary_numbers && !has_letters;
    Some(match byte {
        b'+' | b'-' if could_use_option && word.ends_with(b"E") && digit_follows => EXPONENT,
        b'-' if could_use_option && digit_follows => {
            "a negative number starts with _, as in _5; to write -5, use -N"
        }
        b'-' if digit_follows => "a negative number starts with _, as in _5",
        b'e' if could_use_option && follows_digit && exponent_follows => EXPONENT,
        b',' if follows_digit && digit_follows => SEPARATOR,
        b'a'..=b'f' if has_letters || is_unknown && (follows_digit || digit_follows) => CAPITALS,
        _ => return None,
    })
}

pub fn is_like_minus(character: char) -> bool {
    matches!(character, '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{FE58}' | '\u{FE63}' | '\u{FF0D}')
}

pub fn is_like_space(character: char) -> bool {
    matches!(character, '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{3000}')
}

/// The hint for a character that web pages and word processors put in place of dc's.
fn for_lookalike(character: char) -> Option<&'static str> {
    Some(match character {
        _ if is_like_minus(character) => "type - to subtract, or _ to start a negative number",
        _ if is_like_space(character) => "type a plain space",
        '\u{D7}' | '\u{B7}' | '\u{2217}' | '\u{22C5}' => "type * to multiply",
        '\u{F7}' | '\u{2044}' | '\u{2215}' => "type / to divide",
        _ => return None,
    })
}
