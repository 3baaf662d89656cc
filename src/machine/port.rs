//! The machine's side of the host: output in the right order, polls, and the count of steps.

use std::io;

use super::Host;
use crate::error::{Error, Failure, Result, fail};
use crate::number::{Context, Scale};
use crate::settings::Settings;
use crate::watch::Watch;

/// Steps, limbs or bytes between two polls of the host: a few milliseconds of work at most.
const WORK_PER_POLL: usize = 1 << 15;

/// A macro's commands are paid for at its call, so a loop is interrupted between two turns. But they
/// may run long after that. So a poll also comes once this many have run.
const COMMANDS_PER_POLL: usize = WORK_PER_POLL + 4096;

pub struct Port<'a> {
    pub host: &'a mut dyn Host,
    pub max_digits: u32,
    max_steps: u64,
    pub steps_left: u64,
    pub until_poll: usize,
    pub commands_until_poll: usize,
    /// Whether the last read got as far as asking the host, and so may have waited.
    pub has_waited: bool,
}

impl<'a> Port<'a> {
    pub fn new(host: &'a mut dyn Host, settings: &Settings) -> Self {
        let (max_digits, max_steps) = (settings.max_digits, settings.max_steps.unwrap_or(u64::MAX));
        Self {
            host,
            max_digits,
            max_steps,
            steps_left: max_steps,
            until_poll: WORK_PER_POLL,
            commands_until_poll: COMMANDS_PER_POLL,
            has_waited: false,
        }
    }

    /// For an operation on numbers.
    pub fn context(&mut self, precision: Scale) -> Context<'_> {
        Context { precision, max_digits: self.max_digits, watch: self }
    }

    #[inline(always)]
    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        <dyn Watch>::spend_on_digits(self, bytes.len() as u64)?;
        for piece in bytes.chunks(WORK_PER_POLL) {
            self.progress(piece.len())?;
            self.host.print(piece).map_err(write_error)?;
        }
        Ok(())
    }

    /// Writes a line to standard error.
    pub fn report(&mut self, line: &str) -> Result<()> {
        // A line to a terminal takes thousands of times a step, so the next poll cannot wait.
        self.until_poll = 0;
        self.host.report(line.as_bytes()).map_err(write_error)
    }

    pub fn shell(&mut self, line: &[u8]) -> Result<()> {
        self.flush()?;
        self.host.shell(line).map_err(|error| Error::Shell(error.to_string().into()))?;
        self.poll()
    }

    /// Makes one read. If that may wait, all output goes out first.
    pub fn read(
        &mut self,
        may_wait: bool,
        read: &mut dyn FnMut(&mut dyn Host) -> io::Result<usize>,
        failure: fn(Box<str>) -> Error,
    ) -> Result<usize> {
        self.has_waited = false;
        self.progress(1)?;
        if may_wait {
            self.flush()?;
            self.has_waited = true;
        }
        loop {
            match read(self.host) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => self.poll()?,
                Err(error) => return fail(failure(error.to_string().into())),
                // A poll now could lose these bytes, so it waits for the next turn.
                Ok(count) => {
                    self.until_poll = self.until_poll.saturating_sub(count);
                    return Ok(count);
                }
            }
        }
    }

    /// Announces commands of a macro.
    pub fn count_commands(&mut self, count: usize) -> Result<()> {
        let Some(left) = self.commands_until_poll.checked_sub(count) else { return self.poll() };
        self.commands_until_poll = left;
        Ok(())
    }

    pub fn poll(&mut self) -> Result<()> {
        self.commands_until_poll = COMMANDS_PER_POLL;
        self.until_poll = WORK_PER_POLL;
        if self.host.poll().map_err(write_error)? { fail(Error::Interrupted) } else { Ok(()) }
    }
}

impl Watch for Port<'_> {
    fn spend(&mut self, steps: u64) -> Result<()> {
        let Some(left) = self.steps_left.checked_sub(steps) else {
            return fail(Error::StepLimit(self.max_steps));
        };
        self.steps_left = left;
        self.progress(steps.try_into().unwrap_or(usize::MAX))
    }

    fn progress(&mut self, limbs: usize) -> Result<()> {
        let Some(left) = self.until_poll.checked_sub(limbs) else { return self.poll() };
        self.until_poll = left;
        Ok(())
    }

    fn flush(&mut self) -> Result<()> {
        self.host.flush().map_err(write_error)
    }
}

fn write_error(error: io::Error) -> Failure {
    Error::Write(error.to_string().into()).into()
}
