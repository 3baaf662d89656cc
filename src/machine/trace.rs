//! `--trace`: a line for each command, with the macro depth and the values it is about to find.

use super::Run;
use super::value::Value;
use crate::error::Result;
use crate::syntax::{Command, Instruction, Kind, Name, Operand, Syntax};

const VALUES_SHOWN: usize = 4;

/// Bytes shown of a string or a literal.
const BYTES_SHOWN: usize = 24;

impl Run<'_> {
    #[cold]
    pub(super) fn trace(&mut self, next: &Instruction) -> Result<()> {
        let values = &self.state.stack.0;
        let hidden = values.len().saturating_sub(VALUES_SHOWN);
        let mut line = format!("{:>3} {:<12} |", self.depth, spell(next, self.syntax));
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
        self.io.report(&line)
    }
}

/// While there is a trace, nothing is fused.
fn spell(instruction: &Instruction, syntax: &Syntax) -> String {
    let named = |sign: &str, name: Name| format!("{sign}{}", shortened(&syntax.spelled(name)));
    let first = shortened(&[instruction.byte]);
    match (&instruction.command, &instruction.right) {
        (_, Operand { kind: Kind::Literal, numeral, .. }) => {
            shortened(&numeral.unpacked().spelled(BYTES_SHOWN + 1))
        }
        (Command::Long(literal), _) => shortened(&literal.numeral.spelled(BYTES_SHOWN + 1)),
        (Command::String(text), _) => format!("[{}]", shortened(text.bytes())),
        (Command::OpenString(text) | Command::Shell(text), _) => first + &shortened(text.bytes()),
        (&Command::If(condition, name), _) => named(condition.symbol(), name),
        (&Command::IfElse(condition, then, otherwise), _) => {
            named(condition.symbol(), then)
                + &otherwise.map_or(String::new(), |name| named("e", name))
        }
        (&Command::Bsd(byte, 0), _) => shortened(&[byte]),
        (_, &Operand { kind: Kind::Register, name, .. })
        | (&Command::Bsd(_, name), _)
        | (&Command::Store(name) | &Command::PushLevel(name) | &Command::PopLevel(name), _)
        | (&Command::StoreElement(name) | &Command::LoadElement(name), _) => named(&first, name),
        _ => first,
    }
}

/// Escapes all but visible ASCII, so that a line stays a line and cannot steer a terminal.
fn shortened(bytes: &[u8]) -> String {
    let shown = bytes[..bytes.len().min(BYTES_SHOWN)].escape_ascii();
    format!("{shown}{}", if bytes.len() > BYTES_SHOWN { "~" } else { "" })
}
