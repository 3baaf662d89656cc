//! What an error does. Most are reported and the next command runs. Some end all macros, and some
//! end the run.

use super::{Outcome, Run};
use crate::error::{Error, Failure, Result};

impl Run<'_> {
    /// Reports an error after which the run goes on, or passes on one that ends it.
    pub(super) fn recover(&mut self, failure: Failure) -> Result<()> {
        let error = &*failure.0;
        if let Error::DigitLimit(_) | Error::RecursionLimit(_) | Error::SelfCheck(_) = error {
            self.state.refused = true;
        }
        if self.is_fatal(error) {
            return Err(failure);
        }
        self.report("", error)?;
        if let Error::Interrupted | Error::TooFewLevels | Error::RecursionLimit(_) = error {
            self.frames.clear();
        }
        if *error == Error::Interrupted {
            if self.program.file.is_none() {
                self.program.input.drop_line(false);
            } else {
                self.outcome.get_or_insert(Outcome::Finished);
            }
        }
        Ok(())
    }

    fn is_fatal(&self, error: &Error) -> bool {
        match error {
            Error::EndOfFile
            | Error::StepLimit(_)
            | Error::ReadProgram(_)
            | Error::ReadLine(_)
            | Error::Write(_) => true,
            Error::Interrupted => false,
            _ => self.settings.strict || self.syntax.rules.errors_end_run,
        }
    }

    /// Reports the error that has ended the program called `name`.
    pub(super) fn fail(&mut self, name: &str, Failure(error): Failure) -> Outcome {
        let place = self.place_in(name);
        if let Err(unwritten) = self.report(&place, &error) {
            // If even this fails there is no one left to tell.
            _ = self.port.report_error(&place, &unwritten.0);
        }
        if self.syntax.rules.errors_end_run && self.program.file.is_none() {
            // A caller that goes on does so with the next line.
            self.program.input.drop_line(true);
        }
        Outcome::Failed(*error)
    }

    /// `place` is empty, or ends in a colon and a space.
    fn report(&mut self, place: &str, error: &Error) -> Result<()> {
        self.port.report_error(place, error)?;
        if !matches!(error, Error::Write(_)) {
            self.write_notes(*error == Error::Interrupted)?;
            self.write_hints(error)?;
        }
        Ok(())
    }
}
