//! `--trace`: a line for each command, with the macro depth and the values it is about to find.

use super::Run;
use super::value::Value;
use crate::error::Result;
use crate::number::{Number, Numeral};
use crate::syntax::Command;

const VALUES_SHOWN: usize = 4;

/// Bytes shown of a string or a literal.
const BYTES_SHOWN: usize = 24;

impl Run<'_> {
    #[cold]
    pub(super) fn trace(&mut self, command: &Command, depth: u64) -> Result<()> {
        let values = &self.state.stack.0;
        let hidden = values.len().saturating_sub(VALUES_SHOWN);
        let mut line = format!("{depth:>3} {:<12} |", spell(command));
        if hidden > 0 {
            line += &format!(" ({hidden} more)");
        }
        for value in &values[hidden..] {
            line.push(' ');
            line += &match value {
                Value::Number(number) => number.abridged(),
                Value::Text(text) => format!("[{}]", shortened(text.bytes())),
            };
        }
        line.push('\n');
        self.port.report(&line)
    }
}

fn spell(command: &Command) -> String {
    match command {
        Command::Decimal(word) => Number::from(*word).to_string().replace('-', "_"),
        Command::Literal(literal) => spell_numeral(&literal.numeral),
        Command::String(text) => format!("[{}]", shortened(text.bytes())),
        Command::OpenString(text) => format!("[{}", shortened(text.bytes())),
        Command::Arithmetic(operator) => shortened(&[*operator as u8]),
        Command::Plain(verb) => shortened(&[*verb as u8]),
        Command::Register(verb, name) => shortened(&[*verb as u8, *name]),
        Command::If(condition, name) => format!("{}{}", condition.symbol(), shortened(&[*name])),
        Command::Shell(line) => format!("!{}", shortened(line.bytes())),
        Command::Unknown(byte) => shortened(&[*byte]),
        Command::Incomplete => String::new(),
    }
}

fn spell_numeral(numeral: &Numeral) -> String {
    let length = numeral.places.max(numeral.digits.len() as u64);
    let mut text = Vec::from(if numeral.negative { "_" } else { "" });
    for place in (0..length).rev().take(BYTES_SHOWN + 1) {
        if place + 1 == numeral.places {
            text.push(b'.');
        }
        let digit = numeral.digits.iter().nth_back(place as usize).copied().unwrap_or(0);
        text.push(b"0123456789ABCDEF"[usize::from(digit)]);
    }
    shortened(&text)
}

/// Escapes all but visible ASCII, so that a line stays a line and cannot steer a terminal.
fn shortened(bytes: &[u8]) -> String {
    let shown = bytes[..bytes.len().min(BYTES_SHOWN)].escape_ascii();
    format!("{shown}{}", if bytes.len() > BYTES_SHOWN { "~" } else { "" })
}
