//! The environment. Every variable that dc looks at goes through [`variable`].

use std::os::unix::ffi::OsStringExt;

/// Like an argument, it lasts as long as the process. Each is asked for only at the start.
pub fn variable(name: &str) -> Option<&'static [u8]> {
    Some(std::env::var_os(name)?.into_vec().leak())
}

pub fn startup_file() -> Option<Vec<u8>> {
    let home = variable("HOME")?;
    let slash = if *home.last()? == b'/' { "" } else { "/" };
    Some([home, slash.as_bytes(), b".dcrc"].concat())
}

/// As with GNU getopt, the first operand then ends the options.
pub fn options_come_first() -> bool {
    variable("POSIXLY_CORRECT").is_some()
}

pub fn dialect() -> Option<&'static [u8]> {
    variable("DC_DIALECT").filter(|name| !name.is_empty())
}

/// Whether the variable starts with an integer other than zero.
pub fn switch(name: &str) -> Option<bool> {
    let value = variable(name)?;
    let digits = unsigned(value.trim_ascii_start());
    Some(digits.iter().take_while(|byte| byte.is_ascii_digit()).any(|&digit| digit != b'0'))
}

/// The words of `DC_ENV_ARGS`, or `None` if a quote is left open. A word may stand in ' or ".
pub fn first_arguments() -> Option<Vec<&'static [u8]>> {
    let mut rest = variable("DC_ENV_ARGS").unwrap_or_default().trim_ascii_start();
    let mut words = Vec::new();
    while let [first, after @ ..] = rest {
        let (word, after) = if b"'\"".contains(first) {
            after.split_at(after.iter().position(|byte| byte == first)?)
        } else {
            rest.split_at(rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len()))
        };
        words.push(word);
        rest = after.get(1..).unwrap_or_default().trim_ascii_start();
    }
    Some(words)
}

pub fn prompt() -> &'static [u8] {
    variable("DC_PROMPT").unwrap_or_default()
}

/// The same, where an integer is no text, but turns a fixed prompt on or off.
pub fn switched_prompt(at_terminal: bool) -> &'static [u8] {
    let is_integer = |text| number(unsigned(text), 10).is_some_and(|n| n <= i64::MAX as u64);
    if !variable("DC_PROMPT").is_none_or(is_integer) {
        return prompt();
    }
    let is_shown = match switch("DC_PROMPT") {
        Some(is_on) => is_on,
        None => at_terminal && switch("DC_TTY_MODE") == Some(true),
    };
    if is_shown { b">>> " } else { b"" }
}

/// `DC_LINE_LENGTH` read as a C integer constant, or `None` if it is unset or of no use.
pub fn line_length() -> Option<usize> {
    let value = variable("DC_LINE_LENGTH")?;
    let mut words =
        value.split(|byte| matches!(byte, b' ' | b'\t'..=b'\r')).filter(|word| !word.is_empty());
    let Some(text) = words.next() else { return Some(0) };
    let length = match unsigned(text) {
        _ if words.next().is_some() => return None,
        [b'0', b'x' | b'X', digits @ ..] => number(digits, 16)?,
        digits @ [b'0', ..] => number(digits, 8)?,
        digits => number(digits, 10)?,
    };
    let is_in_range = text[0] != b'-' && (2..=i32::MAX as u64).contains(&length);
    (length == 0 || is_in_range).then_some(length as usize)
}

/// The same in decimal digits alone.
pub fn decimal_line_length() -> Option<usize> {
    let length = number(variable("DC_LINE_LENGTH")?, 10).filter(|&length| length != 1)?;
    Some(length.min(i32::MAX as u64) as usize)
}

/// The same from 3 to 65535, where nothing is as good as 0.
pub fn narrow_line_length() -> Option<usize> {
    let text = variable("DC_LINE_LENGTH")?;
    let length = if text.is_empty() { 0 } else { number(text, 10)? };
    matches!(length, 0 | 3..=65535).then_some(length as usize)
}

fn unsigned(text: &[u8]) -> &[u8] {
    let ([b'+' | b'-', digits @ ..] | digits) = text;
    digits
}

/// The value of one digit or more. One too large to hold is as good as the largest.
pub fn number(digits: &[u8], radix: u32) -> Option<u64> {
    let append = |high: u64, &byte| {
        let digit = char::from(byte).to_digit(radix)?;
        Some(high.saturating_mul(radix.into()).saturating_add(digit.into()))
    };
    if digits.is_empty() { None } else { digits.iter().try_fold(0, append) }
}
