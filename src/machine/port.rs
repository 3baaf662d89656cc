//! The machine's side of the host: output in the right order, and the count of steps.

use std::io;

use super::value::Value;
use super::{Host, Settings};
use crate::error::{Error, Result, reason};
use crate::number::Number;
use crate::watch::Watch;

/// Steps between two polls of the host: a few milliseconds at most.
const STEPS_PER_POLL: u64 = 1 << 16;

/// Long output goes to the host in pieces of about this many bytes, with polls between them.
const PIECE: usize = 1 << 15;

const BYTES_PER_STEP: usize = 8;

pub struct Port<'a> {
    host: &'a mut dyn Host,
    line_length: usize,
    max_steps: u64,
    steps: u64,
    next_poll: u64,
    /// Kept so that printing a short number does not allocate.
    text: Vec<u8>,
}

impl<'a> Port<'a> {
    pub fn new(host: &'a mut dyn Host, settings: &Settings) -> Self {
        let (line_length, max_steps) =
            (settings.line_length, settings.max_steps.unwrap_or(u64::MAX));
        let next_poll = STEPS_PER_POLL.min(max_steps);
        Self { host, line_length, max_steps, steps: 0, next_poll, text: Vec::new() }
    }

    /// Prints as `p` and `n` do, with `end` after it.
    pub fn print(&mut self, value: &Value, radix: u32, end: &[u8]) -> Result<()> {
        match value {
            Value::Text(text) => self.write(text.bytes()).and_then(|()| self.write(end)),
            Value::Number(number) => self.with_text(|port, text| {
                number.write(radix, text, port)?;
                port.write_number(text, end)
            }),
        }
    }

    /// Prints as `P` does.
    pub fn print_bytes(&mut self, number: &Number) -> Result<()> {
        self.with_text(|port, text| number.write_bytes(text, port).and_then(|()| port.write(text)))
    }

    fn with_text(
        &mut self,
        work: impl FnOnce(&mut Self, &mut Vec<u8>) -> Result<()>,
    ) -> Result<()> {
        let mut text = std::mem::take(&mut self.text);
        let result = work(self, &mut text);
        if text.capacity() <= PIECE {
            text.clear();
            self.text = text;
        }
        result
    }

    fn write_number(&mut self, text: &mut Vec<u8>, end: &[u8]) -> Result<()> {
        let width = self.line_length.saturating_sub(1);
        if width == 0 || text.len() <= width {
            text.extend_from_slice(end);
            return self.write(text);
        }
        let mut piece = Vec::with_capacity(2 * text.len().min(PIECE));
        for (index, line) in text.chunks(width).enumerate() {
            if piece.len() >= PIECE {
                self.write(&piece)?;
                piece.clear();
            }
            if index > 0 {
                piece.extend_from_slice(b"\\\n");
            }
            piece.extend_from_slice(line);
        }
        piece.extend_from_slice(end);
        self.write(&piece)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        for piece in bytes.chunks(PIECE) {
            self.spend(1 + piece.len() / BYTES_PER_STEP)?;
            self.host.print(piece).map_err(write_error)?;
            if piece.len() == PIECE {
                // A terminal can take far longer over a piece than its steps suggest.
                self.poll()?;
            }
        }
        Ok(())
    }

    pub fn flush(&mut self) -> Result<()> {
        self.host.flush().map_err(write_error)
    }

    pub fn report(&mut self, line: &str) -> Result<()> {
        self.flush()?;
        self.host.report(line.as_bytes()).map_err(write_error)
    }

    /// `place` is empty, or ends in a colon and a space.
    pub fn report_error(&mut self, place: &str, error: &Error) -> Result<()> {
        match error {
            Error::Interrupted => self.report(&format!("{error}\n")),
            // The output cannot be flushed first: that is what has just failed.
            Error::Write(_) => {
                self.host.report(format!("dc: {place}{error}\n").as_bytes()).map_err(write_error)
            }
            _ => self.report(&format!("dc: {place}{error}\n")),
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
        mut read: impl FnMut(&mut dyn Host) -> io::Result<usize>,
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

    #[cold]
    fn poll(&mut self) -> Result<()> {
        if self.steps > self.max_steps {
            return Err(Error::StepLimit(self.max_steps));
        }
        self.next_poll = self.steps.saturating_add(STEPS_PER_POLL).min(self.max_steps);
        if self.host.poll().map_err(write_error)? { Err(Error::Interrupted) } else { Ok(()) }
    }
}

impl Watch for Port<'_> {
    #[inline(always)]
    fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps += steps as u64;
        if self.steps > self.next_poll { self.poll() } else { Ok(()) }
    }
}

fn write_error(error: io::Error) -> Error {
    Error::Write(reason(error))
}
