//! Every environment variable that dc looks at.

use std::env::var_os;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;

pub fn startup_file() -> Option<PathBuf> {
    var_os("HOME").filter(|home| !home.is_empty()).map(|home| PathBuf::from(home).join(".dcrc"))
}

/// As with GNU getopt, the first operand then ends the options.
pub fn options_come_first() -> bool {
    var_os("POSIXLY_CORRECT").is_some()
}

pub fn prompt() -> Vec<u8> {
    var_os("DC_PROMPT").unwrap_or_default().into_vec()
}

pub fn terminal_is_dumb() -> bool {
    var_os("TERM").is_some_and(|term| term == "dumb")
}

/// `DC_LINE_LENGTH` read as a C integer constant, or `None` if it is unset or of no use.
pub fn line_length() -> Option<usize> {
    let value = var_os("DC_LINE_LENGTH")?;
    let text = value.to_str()?.trim_matches(|c| matches!(c, ' ' | '\t'..='\r'));
    if text.is_empty() {
        return Some(0);
    }
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (digits, radix) = match unsigned.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&unsigned[2..], 16),
        [b'0', ..] => (unsigned, 8),
        _ => (unsigned, 10),
    };
    if digits.starts_with(['+', '-']) {
        return None;
    }
    match i32::from_str_radix(digits, radix).ok()? {
        0 => Some(0),
        length if length == 1 || text.starts_with('-') => None,
        length => Some(length as usize),
    }
}
