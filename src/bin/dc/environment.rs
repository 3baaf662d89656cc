//! Every environment variable that dc looks at.

use std::env::var_os;
use std::ffi::OsString;
use std::io::{IsTerminal, stdin};
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;

pub fn startup_file() -> Option<PathBuf> {
    var_os("HOME").filter(|home| !home.is_empty()).map(|home| PathBuf::from(home).join(".dcrc"))
}

/// As with GNU getopt, the first operand then ends the options.
pub fn options_come_first() -> bool {
    var_os("POSIXLY_CORRECT").is_some()
}

pub fn dialect() -> Option<OsString> {
    var_os("DC_DIALECT").filter(|name| !name.is_empty())
}

/// A variable of the `bsd` dialect: whether it starts with an integer other than zero.
pub fn switch(name: &str) -> Option<bool> {
    let value = var_os(name)?.into_vec();
    let ([b'+' | b'-', digits @ ..] | digits) = value.trim_ascii_start();
    Some(digits.iter().take_while(|byte| byte.is_ascii_digit()).any(|&digit| digit != b'0'))
}

/// The words of `DC_ENV_ARGS`, or `None` if a quote is left open. A word may stand in ' or ".
pub fn first_arguments() -> Option<Vec<OsString>> {
    let (text, mut words) = (var_os("DC_ENV_ARGS").unwrap_or_default().into_vec(), Vec::new());
    let mut rest = text.trim_ascii_start();
    while let [first, after @ ..] = rest {
        let (word, after) = if b"'\"".contains(first) {
            after.split_at(after.iter().position(|byte| byte == first)?)
        } else {
            rest.split_at(rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len()))
        };
        words.push(OsString::from_vec(word.into()));
        rest = after.get(1..).unwrap_or_default().trim_ascii_start();
    }
    Some(words)
}

/// In the `bsd` dialect an integer is no text, but turns the prompt of that dc on or off.
pub fn prompt(is_bsd: bool) -> Vec<u8> {
    let text = var_os("DC_PROMPT");
    let is_integer =
        |text: &OsString| text.to_str().is_some_and(|text| text.parse::<i64>().is_ok());
    if !is_bsd || !text.as_ref().is_none_or(is_integer) {
        return text.unwrap_or_default().into_vec();
    }
    let is_shown =
        switch("DC_PROMPT").or_else(|| switch("DC_TTY_MODE").filter(|_| stdin().is_terminal()));
    Vec::from(if is_shown == Some(true) { ">>> " } else { "" })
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

/// The same for the `bsd` dialect, which takes only decimal digits.
pub fn bsd_line_length() -> Option<usize> {
    let text = var_os("DC_LINE_LENGTH")?.into_string().ok()?;
    let length = format!("0{text}").parse::<u16>().ok()?;
    (length == 0 || length > 2).then_some(length.into())
}
