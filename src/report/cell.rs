//! What to say about a line of `--column` that is no number.

use super::hint::{SEPARATOR, UTF_16, is_like_minus, is_like_space};
use super::{Report, excerpt};
use crate::syntax::cell::skip_blanks;

/// How far a hint looks from the first wrong byte. The line may have hundreds of megabytes.
const BYTES_AFTER: usize = 64;

impl Report {
    /// Gives the start of `line` for its error, and keeps the hint that is to follow that. `wrong` is the
    /// rest of the line from its first wrong byte, and `is_first` says that no number came before.
    pub fn bad_cell(&mut self, line: &[u8], wrong: &[u8], is_first: bool) -> Box<str> {
        let cell = skip_blanks(line);
        let sound = &cell[..cell.len() - wrong.len()];
        self.cell_hint = match hint(sound, &wrong[..wrong.len().min(BYTES_AFTER)], is_first) {
            Some(hint) => Some(hint.into()),
            None if sound.len() < excerpt::BYTES_SHOWN => None,
            None if wrong.is_empty() => Some("the closing quote is missing".into()),
            None => Some(format!("the number is followed by '{}'", excerpt::data(wrong))),
        };
        self.indent = line.len() - cell.len();
        excerpt::data(cell).into()
    }
}

fn hint(sound: &[u8], wrong: &[u8], is_first: bool) -> Option<&'static str> {
    let text = String::from_utf8_lossy(wrong);
    let has = |is_it: fn(char) -> bool| text.chars().any(is_it);
    let has_number = sound.iter().any(u8::is_ascii_digit);
    let digit_at = |index| text.chars().nth(index).is_some_and(|it| it.is_ascii_digit());
    // Any character outside ASCII and the first signs of Latin-1 may be a letter.
    let is_letter =
        |it: char| it.is_ascii_alphabetic() || matches!(it, '\u{C0}'..='\u{1FFF}' | '\u{3040}'..);
    Some(match () {
        () if wrong.contains(&0xFF) || wrong.contains(&0xFE) => UTF_16,
        () if is_first && !has_number && has(is_letter) => {
            "a heading must be left out, as with tail -n +2"
        }
        () if has(|it| it == ',') => "neither a digit separator nor a decimal comma is read",
        () if has_number && text.starts_with(is_like_space) && digit_at(1) => {
            "a number has no digit separator, and this has a no-break space"
        }
        () if has_number && sound.ends_with(b" ") && digit_at(0) => SEPARATOR,
        () if has(is_like_space) => "this has a no-break space",
        () if has(is_like_minus) => "this has a typographic dash; a minus is - or U+2212",
        () => return None,
    })
}
