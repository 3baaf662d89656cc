//! The top level, which runs each command as soon as it has been read, and `?`.

use std::io;

use super::{Frame, Outcome, Run};
use crate::error::{Error, Result};
use crate::syntax::{Command, Parser, Reader, Source, Text, digit_value};
use crate::watch::Watch;

/// Makes one read.
pub type File<'a> = &'a mut dyn FnMut(&mut [u8]) -> io::Result<usize>;

/// A program and how far it has been read.
pub struct Program<'a> {
    /// A file or an expression. Without one, the program is the host's input.
    pub file: Option<(File<'a>, Reader)>,
    pub input: &'a mut Reader,
    pub is_expression: bool,
}

impl Program<'_> {
    pub fn reader(&mut self) -> &mut Reader {
        self.file.as_mut().map_or(self.input, |(_, reader)| reader)
    }

    /// The text of the running macro or of the top level, up to the end of the current command.
    pub fn source_so_far<'b>(&'b mut self, frames: &'b [Frame]) -> &'b [u8] {
        match frames.last() {
            Some(frame) => &frame.text.bytes()[..frame.end()],
            None => self.reader().taken(),
        }
    }
}

impl Run<'_> {
    /// Lends `work` a parser of the top level, which reads as it needs to.
    pub(super) fn parse<T>(&mut self, work: impl FnOnce(&mut Parser) -> T) -> Result<T> {
        let may_wait = !self.program.is_expression;
        let (mut file, reader) = match &mut self.program.file {
            Some((file, reader)) => (Some(file), reader),
            None => (None, &mut *self.program.input),
        };
        let read = &mut |buffer: &mut [u8]| match &mut file {
            Some(file) => self.port.read(may_wait, &mut |_| file(buffer), Error::ReadProgram),
            None => {
                let count = self.port.read(
                    true,
                    &mut |host| host.read(buffer, true),
                    Error::ReadProgram,
                )?;
                self.awaited.vet(buffer, count, &mut self.port)
            }
        };
        let result =
            work(&mut Parser { source: Source::Stream(reader, read), syntax: self.syntax });
        // What a failed read has cut short must not run.
        reader.failure.take().map_or(Ok(result), Err)
    }

    /// The next command of the top level, or `None` at its end.
    pub(super) fn read_command(&mut self) -> Result<Option<Command>> {
        self.top_command.clear();
        self.port.spend(1)?;
        let is_typed = self.program.file.is_none() && self.port.host.input_is_typed();
        loop {
            let command =
                if is_typed { self.typed_command() } else { self.parse(|parser| parser.command()) };
            match command {
                // At the prompt an interrupt only drops what was being typed.
                Err(failure) if *failure.0 == Error::Interrupted && self.is_at_prompt() => {}
                other => return other,
            }
        }
    }

    fn is_at_prompt(&self) -> bool {
        self.program.file.is_none() && self.port.has_waited
    }

    /// Whether only blanks and comments are left of the top level.
    pub(super) fn has_program_ended(&mut self) -> Result<bool> {
        self.parse(|parser| parser.skip_blanks().is_none())
    }

    /// Whether the top level of a file or of the host's input is running.
    pub(super) fn is_in_file(&self) -> bool {
        self.frames.is_empty() && !self.program.is_expression
    }

    /// `?`
    pub(super) fn execute_line(&mut self) -> Result<()> {
        if !self.read_line()? {
            if self.syntax.rules.ends_with_input {
                self.outcome = Some(Outcome::Finished);
                return Ok(());
            }
            self.hint_of_end()?;
        }
        self.call(self.line.clone())
    }

    /// Reads a line of the host's input into `self.line`. Says if there was one.
    pub(super) fn read_line(&mut self) -> Result<bool> {
        let read = &mut |buffer: &mut [u8]| {
            self.port.read(true, &mut |host| host.read(buffer, false), Error::ReadLine)
        };
        let line = &mut self.scratch;
        line.clear();
        let mut has_end = self.program.input.take_line(read, line)?;
        let was_there = has_end || !line.is_empty();
        while has_end && breaks_in_number(line) {
            line.push(b'\n');
            has_end = self.program.input.take_line(read, line)?;
        }
        #[cfg(feature = "fast")]
        if self.line.rewrite(line, self.syntax).is_some() {
            return Ok(was_there);
        }
        self.line = Text::new(line.clone());
        Ok(was_there)
    }
}

/// Whether the line ends as dc ends one inside a long number, which goes on in the next.
fn breaks_in_number(line: &[u8]) -> bool {
    matches!(*line, [.., last, b'\\'] if last == b'.' || digit_value(last).is_some())
}
