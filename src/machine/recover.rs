//! What an error does. Most are reported and the next command runs. Some end all macros, and some
//! end the run.

use super::{Outcome, Run};
use crate::error::{Error, Failure, Result};
use crate::report::{Event, View};
use crate::watch::Watch;

impl Run<'_> {
    /// Reports an error after which the run goes on, or passes on one that ends it.
    pub(super) fn recover(&mut self, failure: Failure) -> Result<()> {
        let error = &*failure.0;
        if self.is_fatal(error) {
            return Err(failure);
        }
        self.tell(Event::Error(error))?;
        if let Error::Interrupted | Error::TooFewLevels | Error::RecursionLimit(_) = error {
            self.frames.clear();
        }
        if *error == Error::Interrupted {
            if self.program.file.is_none() {
                self.program.input.drop_line(false);
            } else if self.outcome != Some(Outcome::Quit) {
                self.outcome = Some(Outcome::Interrupted);
                return Ok(());
            }
        }
        let (_, refused) = self.errors.get_or_insert_with(|| (error.clone(), false));
        *refused |=
            matches!(error, Error::DigitLimit(_) | Error::RecursionLimit(_) | Error::SelfCheck(_));
        Ok(())
    }

    fn is_fatal(&self, error: &Error) -> bool {
        match error {
            Error::ReadProgram(_) | Error::ReadLine(_) | Error::Write(_) => true,
            Error::EndOfFile | Error::StepLimit(_) | Error::LengthLimit(_) => true,
            Error::Interrupted => false,
            _ => self.settings.strict || self.syntax.rules.errors_end_run,
        }
    }

    /// Delivers the output of a run that has come to this `end`, and adds its errors.
    pub(super) fn conclude(&mut self, end: Outcome) -> Outcome {
        match (self.port.flush(), self.errors.take()) {
            (Err(failure), _) => self.fail(failure),
            (_, Some((first, refused))) => Outcome::Recovered { first, refused, end: end.into() },
            (_, None) => end,
        }
    }

    /// Reports the error that has ended the run.
    pub(super) fn fail(&mut self, Failure(error): Failure) -> Outcome {
        if let Err(unwritten) = self.tell(Event::Fatal(&error)) {
            // If even this fails there is no one left to tell.
            _ = self.tell(Event::Fatal(&unwritten.0));
        }
        if self.syntax.rules.errors_end_run && self.program.file.is_none() {
            // A caller that goes on does so with the next line.
            self.program.input.drop_line(true);
        }
        if *error == Error::Interrupted { Outcome::Interrupted } else { Outcome::Failed(*error) }
    }

    /// Tells the report what has happened, and writes its lines to standard error.
    #[inline(never)]
    pub(super) fn tell(&mut self, event: Event) -> Result<()> {
        let view = View {
            settings: self.settings,
            syntax: self.syntax,
            stack: &self.state.stack.0,
            registers: &self.state.registers,
            input_radix: self.state.input_radix,
            frames: &self.frames,
            top_level: self.program.reader(),
        };
        for line in self.report.lines(event, &view) {
            // The output comes first, unless writing it is what has failed.
            if !matches!(event, Event::Fatal(Error::Write(_))) {
                self.port.flush()?;
            }
            self.port.report(&line)?;
        }
        Ok(())
    }
}
