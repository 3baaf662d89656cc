//! The machine's side of the host: output in the right order, polls, and the count of steps.

use std::io;

use super::Host;
use crate::error::{Error, Result, reason};
use crate::watch::Watch;

/// Steps or limbs between two polls of the host: a few milliseconds of work at most.
const WORK_PER_POLL: usize = 1 << 16;

/// A terminal can be slow, so the host is polled after about this many bytes of output.
const BYTES_PER_POLL: usize = 1 << 15;

pub struct Port<'a> {
    pub host: &'a mut dyn Host,
    max_steps: u64,
    pub steps_left: u64,
    pub until_poll: usize,
}

impl<'a> Port<'a> {
    pub fn new(host: &'a mut dyn Host, max_steps: Option<u64>) -> Self {
        let max_steps = max_steps.unwrap_or(u64::MAX);
        Self { host, max_steps, steps_left: max_steps, until_poll: WORK_PER_POLL }
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        for piece in bytes.chunks(BYTES_PER_POLL) {
            self.progress(piece.len() * (WORK_PER_POLL / BYTES_PER_POLL))?;
            self.host.print(piece).map_err(write_error)?;
        }
        Ok(())
    }

    /// Writes a line to standard error, after all the output that came before it.
    pub fn report(&mut self, line: &str) -> Result<()> {
        // A line to a terminal takes thousands of times a step, so the next poll cannot wait.
        self.until_poll = 0;
        self.flush()?;
        self.host.report(line.as_bytes()).map_err(write_error)
    }

    pub fn report_error(&mut self, place: &str, error: &Error) -> Result<()> {
        let line = format!("dc: {place}{error}\n");
        match error {
            Error::Interrupted => self.report(&format!("{error}\n")),
            // The output cannot be delivered first: that is what has just failed.
            Error::Write(_) => self.host.report(line.as_bytes()).map_err(write_error),
            _ => self.report(&line),
        }
    }

    pub fn shell(&mut self, line: &[u8]) -> Result<()> {
        self.flush()?;
        self.host.shell(line).map_err(|error| Error::Shell(reason(error)))?;
        self.poll()
    }

    /// Makes one read, which may wait, so all output goes out first.
    pub fn read(
        &mut self,
        read: &mut dyn FnMut(&mut dyn Host) -> io::Result<usize>,
        failure: fn(Box<str>) -> Error,
    ) -> Result<usize> {
        self.flush()?;
        loop {
            match read(self.host) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => self.poll()?,
                outcome => return outcome.map_err(|error| failure(reason(error))),
            }
        }
    }

    fn poll(&mut self) -> Result<()> {
        self.until_poll = WORK_PER_POLL;
        if self.host.poll().map_err(write_error)? { Err(Error::Interrupted) } else { Ok(()) }
    }
}

impl Watch for Port<'_> {
    fn spend(&mut self, steps: u64) -> Result<()> {
        let Some(left) = self.steps_left.checked_sub(steps) else {
            return Err(Error::StepLimit(self.max_steps));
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

fn write_error(error: io::Error) -> Error {
    Error::Write(reason(error))
}
