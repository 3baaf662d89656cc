//! The top level, which runs each command as soon as it has been read, and `?`.

use std::io::Read;

use super::port::Port;
use super::{Host, Outcome, Run};
use crate::error::{Error, Result};
use crate::syntax::{Command, Parser, Purpose, Reader, Source, Text};
use crate::watch::Watch;

/// A program and how far it has been read.
pub struct Program<'a> {
    /// A file or an expression. Without one, the program is the host's input.
    pub file: Option<(&'a mut dyn Read, Reader)>,
    pub input: &'a mut Reader,
    pub is_expression: bool,
}

impl Program<'_> {
    pub fn reader(&mut self) -> &mut Reader {
        self.file.as_mut().map_or(self.input, |(_, reader)| reader)
    }

    /// The reader of the top level, and the function that makes one read for it.
    pub fn source<'b, 'c>(
        &'b mut self,
        port: &'c mut Port,
    ) -> (&'b mut Reader, impl FnMut(&mut [u8], Purpose) -> Result<usize>) {
        let may_wait = !self.is_expression;
        let (mut file, reader) = match &mut self.file {
            Some((file, reader)) => (Some(file), reader),
            None => (None, &mut *self.input),
        };
        let read = move |buffer: &mut [u8], purpose| {
            let read = &mut |host: &mut dyn Host| match &mut file {
                Some(file) => file.read(buffer),
                None => host.read(buffer, purpose),
            };
            port.read(may_wait, read, Error::ReadProgram)
        };
        (reader, read)
    }
}

impl Run<'_> {
    /// Gives `work` a parser of the top level, which reads as it needs to.
    pub(super) fn parse<T>(&mut self, work: impl FnOnce(&mut Parser) -> T) -> Result<T> {
        let (reader, mut read) = self.program.source(&mut self.port);
        let source = Source::Stream(reader, &mut read);
        let result = work(&mut Parser { source, syntax: self.syntax });
        // What a failed read has cut short must not run.
        reader.failure.take().map_or(Ok(result), Err)
    }

    /// The next command of the top level, or `None` at its end.
    pub(super) fn read_command(&mut self) -> Result<Option<Command>> {
        self.report.end_command();
        self.port.spend(1)?;
        loop {
            let instruction = self.parse(|parser| parser.instruction());
            let is_at_prompt = self.program.file.is_none() && self.port.has_waited;
            match instruction {
                // At the prompt an interrupt only drops what was being typed.
                Err(failure) if *failure.0 == Error::Interrupted && is_at_prompt => {}
                other => return Ok(other?.map(|instruction| instruction.command)),
            }
        }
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
        if !self.read_line()? && self.syntax.rules.ends_with_input {
            self.outcome = Some(Outcome::Finished);
            return Ok(());
        }
        self.call(self.line.clone())
    }

    /// Reads a line of the host's input into `self.line`. Says if there was one.
    pub(super) fn read_line(&mut self) -> Result<bool> {
        let is_data = !self.port.host.input_is_typed();
        let line = self.program.input.take_line(&mut |buffer, _| {
            self.port.read(true, &mut |host| host.read(buffer, Purpose::Data), Error::ReadLine)
        })?;
        let (was_there, line) = (line.is_some(), line.unwrap_or_default());
        #[cfg(feature = "fast")]
        if self.line.rewrite(line, is_data, self.syntax).is_some() {
            return Ok(was_there);
        }
        self.line = Text::new(line.to_vec(), is_data);
        self.program.input.release();
        Ok(was_there)
    }
}
