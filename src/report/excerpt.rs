//! How a message shows commands, values and the user's own text. It escapes whatever could break a
//! line or steer a terminal, and ends what it cuts short in `~`.

use crate::natural::LIMB_DIGITS;
use crate::number::Decimal;
use crate::store::{Plain, Value};
use crate::syntax::Command;
use crate::watch::Unwatched;

const VALUES_SHOWN: usize = 4;

/// Bytes shown of a string, a command or a cell.
pub const BYTES_SHOWN: usize = 24;

/// Digits that a long number keeps at each end.
const DIGITS_SHOWN: u64 = 10;

/// The top of the stack. Each value comes after a blank, and the top is last.
pub fn stack(values: &[Value]) -> String {
    let hidden = values.len().saturating_sub(VALUES_SHOWN);
    let mut shown = if hidden > 0 { format!(" ({hidden} more)") } else { String::new() };
    for value in &values[hidden..] {
        shown += &match value.plain() {
            Plain::Number(stored) => format!(" {}", number(&stored.get())),
            Plain::String(text) => format!(" [{}]", bytes(text.bytes())),
        };
    }
    shown
}

pub fn command(command: &Command, written: &[u8]) -> String {
    match command {
        Command::String(text) => format!("[{}]", bytes(text.bytes())),
        Command::OpenString(text) => format!("[{}", bytes(text.bytes())),
        Command::Shell(line) => format!("!{}", bytes(line.bytes())),
        _ => bytes(written),
    }
}

/// The start of a program's text, with all but visible ASCII escaped.
pub fn bytes(text: &[u8]) -> String {
    let shown = text[..text.len().min(BYTES_SHOWN)].escape_ascii();
    format!("{shown}{}", if text.len() > BYTES_SHOWN { "~" } else { "" })
}

/// The start of a line of data: printable UTF-8 as it is, and all else escaped.
pub fn data(text: &[u8]) -> String {
    let (mut shown, mut rest) = (String::new(), text.trim_ascii_end());
    let hidden = rest.len().saturating_sub(BYTES_SHOWN);
    while rest.len() > hidden {
        let chunk = rest[..rest.len().min(4)].utf8_chunks().next();
        let first = chunk.and_then(|chunk| chunk.valid().chars().next());
        let own;
        (own, rest) = rest.split_at(first.map_or(1, char::len_utf8));
        match first {
            Some(first) if first == '"' || first.escape_debug().len() == 1 => shown.push(first),
            _ => shown += &own.escape_ascii().to_string(),
        }
    }
    shown + if rest.is_empty() { "" } else { "~" }
}

/// The number in decimal, with the middle left out if it is long. Takes constant time.
fn number(number: &Decimal) -> String {
    let length = number.length();
    if length <= 3 * DIGITS_SHOWN || number.is_zero() {
        let mut text = Vec::new();
        // Only a watch can make this fail.
        _ = number.write(10, &mut text, &mut Unwatched);
        return text.escape_ascii().to_string();
    }
    let mut text = String::from(if number.negative { "-" } else { "" });
    for place in (0..DIGITS_SHOWN).chain(length - DIGITS_SHOWN..length).rev() {
        if place + 1 == DIGITS_SHOWN {
            text.push('~');
        }
        if place + 1 == number.scale.into() {
            text.push('.');
        }
        let limb = number.units.get(place as usize / LIMB_DIGITS).unwrap_or(&0);
        text.extend(char::from_digit(limb / 10u32.pow(place as u32 % LIMB_DIGITS as u32) % 10, 10));
    }
    match number.scale {
        0 => format!("{text}({length} digits)"),
        scale => format!("{text}({length} digits, scale {scale})"),
    }
}
