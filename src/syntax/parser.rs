//! The parser. It looks no further ahead than the current command needs, because the next byte
//! may not have been typed yet.

use super::bytes::{digit_value, is_line_end};
use super::{Command, Condition, Instruction, Name, Source, Syntax};
use crate::error::Error;

pub struct Parser<'a> {
    pub source: Source<'a>,
    pub syntax: &'a mut Syntax,
}

impl Parser<'_> {
    /// Skips white space and comments, and shows the byte that follows.
    #[inline]
    pub fn skip_blanks(&mut self) -> Option<u8> {
        let mut in_comment = false;
        loop {
            if let Source::Stream(reader, _) = &mut self.source {
                reader.release();
            }
            let byte = self.source.peek()?;
            in_comment = byte == b'#' || in_comment && !is_line_end(byte);
            if in_comment {
                self.source.advance(1);
            } else if !self.source.skip_blank() {
                return Some(byte);
            }
        }
    }

    /// The next instruction, or `None` at the end of the source.
    pub fn instruction(&mut self) -> Option<Instruction> {
        let first = self.skip_blanks();
        if let Source::Stream(reader, _) = &mut self.source {
            reader.mark();
        }
        let (first, start) = (first?, self.source.taken());
        Some(Instruction { command: self.command(first), span: start..self.source.taken() })
    }

    /// The command that starts with `byte`, which has not been taken.
    fn command(&mut self, byte: u8) -> Command {
        if let Some(command) = self.ordinary_word().or_else(|| self.extended_command(byte)) {
            return command;
        }
        if byte == b'_' || byte == b'.' || digit_value(byte).is_some() {
            return self.literal();
        }
        self.source.advance(1);
        match byte {
            b's' | b'l' | b'S' | b'L' | b':' | b';' => {
                self.named(|name| Command::Named(byte, name))
            }
            b'<' | b'=' | b'>' => self.conditional(byte, false),
            b'!' => self.after_bang(),
            b'[' => self.string(false),
            ..=127 => Command::Byte(byte),
            _ => self.character(byte),
        }
    }

    /// A string, after its `[`. With `escapes`, a backslash protects the next byte.
    pub(super) fn string(&mut self, escapes: bool) -> Command {
        let start = self.source.taken();
        self.source.skip_string(escapes);
        let text = self.source.text_since(start);
        if self.source.next().is_some() { Command::String(text) } else { Command::OpenString(text) }
    }

    /// A command and the register that follows it. Any byte names one.
    fn named(&mut self, command: impl FnOnce(Name) -> Command) -> Command {
        let Some(byte) = self.source.next() else { return Command::Incomplete };
        let is_numbered = byte == b'<' && self.syntax.rules.numbered_registers;
        match if is_numbered { self.register_number() } else { None } {
            None => command(byte.into()),
            Some(number @ ..=255) => command(number),
            Some(_) => Command::Fail(Error::RegisterNumber.into()),
        }
    }

    /// After a `<`, takes digits and a `>` if both are there, as Plan 9's bc writes a register.
    fn register_number(&mut self) -> Option<Name> {
        let mut number: Name = 0;
        let mut length = 0;
        while let digit @ b'0'..=b'9' = self.source.peek_at(length)? {
            number = number.saturating_mul(10).saturating_add((digit - b'0').into());
            length += 1;
        }
        if length == 0 || self.source.peek_at(length)? != b'>' {
            return None;
        }
        self.source.advance(length + 1);
        Some(number)
    }

    fn conditional(&mut self, sign: u8, negated: bool) -> Command {
        self.named(|name| Command::If(Condition { sign, negated }, name))
    }

    /// After `!`: a negated conditional, or else a line for the shell.
    fn after_bang(&mut self) -> Command {
        if let Some(sign) = self.source.accept(|byte| b"<=>".contains(&byte)) {
            return self.conditional(sign, true);
        }
        let start = self.source.taken();
        self.source.skip_while(|byte| !is_line_end(byte));
        let line = self.source.text_since(start);
        self.source.accept(is_line_end);
        Command::Shell(line)
    }

    /// What starts with a byte that is not ASCII. A whole UTF-8 character draws one error.
    fn character(&mut self, first: u8) -> Command {
        let mut bytes = vec![first];
        // While the bytes are only the start of a character, and not yet wrong.
        while std::str::from_utf8(&bytes).is_err_and(|error| error.error_len().is_none()) {
            let Some(next) = self.source.peek_at(bytes.len() - 1) else { break };
            bytes.push(next);
        }
        let Some(character) = std::str::from_utf8(&bytes).unwrap_or("").chars().next() else {
            return Command::Byte(first);
        };
        self.source.advance(bytes.len() - 1);
        Command::Fail(Error::UnknownCharacter(character).into())
    }
}
