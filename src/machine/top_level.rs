//! The top level, which hands the loop its commands as soon as they have been read.

use std::io::Read;

use super::{Outcome, Run};
use crate::error::{Error, Result};
use crate::syntax::{Instruction, Parser, Position, Reader};
use crate::watch::Watch;

/// A program and how far it has been read.
pub struct Program<'a> {
    /// None for the host's input, whose reader the machine keeps.
    file: Option<(&'a mut dyn Read, Reader)>,
    /// Where the current command starts, in strict mode.
    position: Option<Position>,
}

impl Program<'_> {
    pub fn reader(&self) -> Option<&Reader> {
        self.file.as_ref().map(|(_, reader)| reader)
    }
}

impl Run<'_> {
    pub(super) fn top_level(&mut self, name: &str, file: Option<&mut dyn Read>) -> Outcome {
        let file = file.map(|file| (file as &mut dyn Read, Reader::new(self.settings.strict)));
        let mut program = Program { file, position: None };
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

    /// Puts the next few commands in `batch`, or none at the end. Waits for no more input than the
    /// first needs.
    #[inline(never)]
    pub(super) fn next_batch(
        &mut self,
        program: &mut Program,
        batch: &mut Vec<Instruction>,
    ) -> Result<()> {
        let steps = batch.len();
        batch.clear();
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
        loop {
            let mut parser = Parser { source: reader.source(read), syntax: self.syntax };
            if self.settings.strict {
                parser.skip_blanks();
                program.position = parser.source.position();
            }
            // Neither a position nor a count of steps may depend on what happens to be buffered.
            let alone = self.settings.strict || self.settings.max_steps.is_some();
            parser.parse(batch, alone);
            match parser.source.finish() {
                Ok(()) => return Ok(()),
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
        Parser { source: reader.source(read), syntax: self.syntax }.skip_blanks().is_none()
    }
}
