//! `--trace`: a line for each command, with the macro depth and the values it is about to find.

use super::{Frame, Plain, Run};
use crate::error::Result;
use crate::natural::LIMB_DIGITS;
use crate::number::Decimal;
use crate::syntax::{Command, Parser, Source};
use crate::watch::Unwatched;

const VALUES_SHOWN: usize = 4;

/// Bytes shown of a string or of a command.
pub const BYTES_SHOWN: usize = 24;

/// Digits that a long number keeps at each end.
const DIGITS_SHOWN: u64 = 10;

impl Run<'_> {
    pub(super) fn trace(&mut self, command: &Command) -> Result<()> {
        let shown = match self.frames.len() {
            0 => abbreviated(command, self.program.reader().command()),
            count => self.command_in(count - 1).1,
        };
        let line = format!("{:>3} {shown:<12} |{}\n", self.depth(), self.top_of_stack()?);
        self.port.report(&line)
    }

    /// Each value comes after a blank, and the top is last.
    pub(super) fn top_of_stack(&self) -> Result<String> {
        let values = &self.state.stack.0;
        let hidden = values.len().saturating_sub(VALUES_SHOWN);
        let mut text = if hidden > 0 { format!(" ({hidden} more)") } else { String::new() };
        for value in &values[hidden..] {
            text += &match value.plain() {
                Plain::Number(number) => format!(" {}", abridged(&number.get())?),
                Plain::String(text) => format!(" [{}]", shortened(text.bytes())),
            };
        }
        Ok(text)
    }

    /// Where the last command that a frame has started stands in its macro, and how it is shown.
    pub(super) fn command_in(&mut self, frame: usize) -> (usize, String) {
        let Frame { text, next, .. } = &self.frames[frame];
        let (current, before) =
            text.instructions()[..*next].split_last().expect("it has started one");
        // It starts after the one before it, and the blanks that follow that.
        let source =
            Source::Macro(text, text.bytes(), before.last().map_or(0, |before| before.end));
        let mut parser = Parser { source, syntax: self.syntax };
        parser.skip_blanks();
        let start = parser.source.taken();
        (start, abbreviated(&current.command, &text.bytes()[start..current.end]))
    }
}

fn abbreviated(command: &Command, written: &[u8]) -> String {
    match command {
        Command::String(text) => format!("[{}]", shortened(text.bytes())),
        Command::OpenString(text) => format!("[{}", shortened(text.bytes())),
        Command::Shell(line) => format!("!{}", shortened(line.bytes())),
        _ => shortened(written),
    }
}

/// Escapes all but visible ASCII, so that a line stays a line and cannot steer a terminal.
pub fn shortened(bytes: &[u8]) -> String {
    let shown = bytes[..bytes.len().min(BYTES_SHOWN)].escape_ascii();
    format!("{shown}{}", if bytes.len() > BYTES_SHOWN { "~" } else { "" })
}

/// The number in decimal, with the middle left out if it is long. Takes constant time.
fn abridged(number: &Decimal) -> Result<String> {
    let length = number.length();
    if length <= 3 * DIGITS_SHOWN || number.is_zero() {
        let mut text = Vec::new();
        number.write(10, &mut text, &mut Unwatched)?;
        return Ok(text.escape_ascii().to_string());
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
        text.push(char::from(
            b'0' + (limb / 10u32.pow(place as u32 % LIMB_DIGITS as u32) % 10) as u8,
        ));
    }
    Ok(match number.scale {
        0 => format!("{text}({length} digits)"),
        scale => format!("{text}({length} digits, scale {scale})"),
    })
}
