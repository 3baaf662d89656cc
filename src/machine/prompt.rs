//! The lines that a person types who wants help, or a way out.

use super::Run;
use super::port::Port;
use crate::error::Result;
use crate::syntax::Command;

/// What the parser is waiting for.
#[derive(Clone, Copy)]
pub enum Awaited {
    Command,
    EndOfString,
    Other,
}

impl Run<'_> {
    pub(super) fn typed_command(&mut self) -> Result<Option<Command>> {
        self.awaited = Awaited::Command;
        let command = self.parse(|parser| parser.skip_blanks()).and_then(|first| {
            self.awaited = if first == Some(b'[') { Awaited::EndOfString } else { Awaited::Other };
            self.parse(|parser| parser.command())
        });
        self.awaited = Awaited::Other;
        command
    }
}

impl Awaited {
    /// For a read, which at a terminal is one line. Says how many bytes are left of it.
    pub fn vet(self, buffer: &mut [u8], count: usize, port: &mut Port) -> Result<usize> {
        match (self, buffer[..count.min(buffer.len())].trim_ascii()) {
            (Self::EndOfString, b"q") => {
                port.hint("a [ is still open; ] closes it").map(|()| count)
            }
            (Self::Command, b"help" | b"exit") => {
                buffer[0] = b'\n';
                port.hint("dc --help lists the commands, and q quits").map(|()| 1)
            }
            _ => Ok(count),
        }
    }
}
