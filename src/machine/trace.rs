//! `--trace`: a line for each command, with the macro depth and the values it is about to find.

use super::{Plain, Run};
use crate::error::Result;
use crate::natural::LIMB_DIGITS;
use crate::number::Decimal;
use crate::syntax::{Command, Parser, Source};
use crate::watch::Unwatched;

const VALUES_SHOWN: usize = 4;

/// Bytes shown of a string or of a command.
const BYTES_SHOWN: usize = 24;

/// Digits that a long number keeps at each end.
const DIGITS_SHOWN: u64 = 10;

impl Run<'_> {
    pub(super) fn trace(&mut self, command: &Command) -> Result<()> {
        let shown = match command {
            Command::String(text) => format!("[{}]", shortened(text.bytes())),
            Command::OpenString(text) => format!("[{}", shortened(text.bytes())),
            Command::Shell(line) => format!("!{}", shortened(line.bytes())),
            _ => shortened(self.command_text()),
        };
        let values = &self.state.stack.0;
        let hidden = values.len().saturating_sub(VALUES_SHOWN);
        let mut line = format!("{:>3} {shown:<12} |", self.depth());
        if hidden > 0 {
            line += &format!(" ({hidden} more)");
        }
        for value in &values[hidden..] {
            line += &match value.plain() {
                Plain::Number(number) => format!(" {}", abridged(&number.get())?),
                Plain::String(text) => format!(" [{}]", shortened(text.bytes())),
            };
        }
        self.port.report(&(line + "\n"))
    }

    /// The current command as it was written.
    fn command_text(&mut self) -> &[u8] {
        let Some(frame) = self.frames.last() else { return self.program.reader().command() };
        // It starts after the one before it, and the blanks that follow that.
        let before = frame.text.instructions()[..frame.next - 1].last();
        let source =
            Source::Macro(&frame.text, frame.text.bytes(), before.map_or(0, |before| before.end));
        let mut parser = Parser { source, syntax: self.syntax };
        parser.skip_blanks();
        &frame.text.bytes()[parser.source.taken()..frame.end()]
    }
}

/// Escapes all but visible ASCII, so that a line stays a line and cannot steer a terminal.
fn shortened(bytes: &[u8]) -> String {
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
