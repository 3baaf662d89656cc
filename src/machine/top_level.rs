//! The top level, which hands the loop its commands as soon as they have been read.

use std::io::Read;

use super::calls::Frame;
use super::{Outcome, Run};
use crate::error::{Error, Result};
use crate::syntax::{BATCH_MAX, Position, Reader, Text};
use crate::watch::Watch;

/// A program and how far it has been read.
pub struct Program<'a> {
    /// None for the host's input, whose reader the machine keeps.
    file: Option<(&'a mut dyn Read, Reader)>,
    /// Where the current command starts, in strict mode.
    position: Option<Position>,
    /// The commands that the loop has been given. They have no text of their own.
    pub batch: Text,
}

impl Program<'_> {
    pub fn reader(&self) -> Option<&Reader> {
        self.file.as_ref().map(|(_, reader)| reader)
    }
}

impl Run<'_> {
    pub(super) fn top_level(&mut self, name: &str, file: Option<&mut dyn Read>) -> Outcome {
        let file = file.map(|file| (file as &mut dyn Read, Reader::new(self.settings.strict)));
        let mut program = Program { file, position: None, batch: Text::default() };
        let outcome = self.run_through_errors(&mut program);
        outcome.and_then(|outcome| self.io.flush().map(|()| outcome)).unwrap_or_else(|error| {
            let place = program.position.map(|at| format!("{name}:{}:{}: ", at.line, at.column));
            let place = place.unwrap_or_default();
            if let Err(unwritten) = self.report(&place, &error) {
                // If even this fails there is no one left to tell.
                _ = self.io.report_error(&place, &unwritten);
            }
            Outcome::Failed(*error)
        })
    }

    /// Starts the loop again after each error that ends all macros but not the program.
    fn run_through_errors(&mut self, program: &mut Program) -> Result<Outcome> {
        loop {
            // Steps that were only counted may have gone past the limit.
            let end = self.run(program).and_then(|end| self.io.spend(0).map(|()| end));
            *self.refused |= end.as_ref().is_err_and(|e| matches!(**e, Error::RecursionLimit(_)));
            let error = match end {
                Err(error) if !self.is_fatal(&error) => error,
                Err(error) if self.syntax.rules.errors_end_run && program.file.is_none() => {
                    // A caller that goes on does so with the next line.
                    self.input.drop_line(self.resume_at.take());
                    return Err(error);
                }
                end => return end,
            };
            self.report("", &error)?;
            let end = self.resume_at.take();
            match *error {
                Error::Interrupted if program.file.is_none() => self.input.drop_line(end),
                Error::Interrupted => return Ok(Outcome::Finished),
                _ => {}
            }
        }
    }

    /// The next few commands, or none at the end. Waits for no more input than the first needs.
    #[inline(never)]
    pub(super) fn next_batch(&mut self, program: &mut Program) -> Result<Option<Frame>> {
        let batch = program.batch.code_mut();
        let steps = batch.len();
        batch.drain(..).for_each(|done| done.command.release());
        self.io.spend(steps)?;
        let io = &mut self.io;
        let (mut file, reader) = match &mut program.file {
            Some((file, reader)) => (Some(file), reader),
            None => (None, &mut *self.input),
        };
        let is_input = file.is_none();
        let read = &mut |buffer: &mut [u8]| match &mut file {
            Some(file) => io.read(|_| file.read(buffer), Error::ReadProgram),
            None => io.read(|host| host.read(buffer, true), Error::ReadProgram),
        };
        // Neither a position nor a count of steps may depend on what happens to be buffered.
        let (strict, syntax) = (self.settings.strict, &mut *self.syntax);
        let most = if strict || self.settings.max_steps.is_some() { 1 } else { BATCH_MAX };
        loop {
            let mut outcome = Ok(());
            if strict {
                outcome = reader.stream(read, syntax, |parser| _ = parser.skip_blanks());
                program.position = reader.position();
            }
            match outcome.and_then(|()| reader.parse(read, syntax, batch, most)) {
                Ok(()) if batch.is_empty() => return Ok(None),
                Ok(()) => {
                    return Ok(Some(Frame {
                        remaining: batch.len(),
                        text: program.batch.clone(),
                        depth: 0,
                    }));
                }
                // At the prompt an interrupt only drops what was being typed.
                Err(error) if is_input && *error == Error::Interrupted => batch.clear(),
                Err(error) => return Err(error),
            }
        }
    }

    /// Whether only blanks and comments are left of an expression.
    pub(super) fn has_ended(&mut self, program: &mut Program) -> bool {
        let Some((file, reader)) = &mut program.file else { return false };
        let read = &mut |buffer: &mut [u8]| Ok(file.read(buffer).unwrap_or(0));
        reader.stream(read, self.syntax, |parser| parser.skip_blanks()) == Ok(None)
    }
}
