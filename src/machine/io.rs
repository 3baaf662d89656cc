//! The machine's side of the host: output in the right order, and the count of steps.

use std::io;

use super::value::Value;
use super::{Host, Settings};
use crate::error::{Error, Result, fail, reason};
use crate::number::{Decimal, Spare, View, Word};
use crate::watch::Watch;

/// Steps between two polls of the host: a few milliseconds at most.
const STEPS_PER_POLL: u64 = 1 << 16;

/// Long output goes to the host in pieces of about this many bytes, with polls between them.
const PIECE: usize = 1 << 15;

const BYTES_PER_STEP: usize = 8;

pub struct Io<'a> {
    host: &'a mut dyn Host,
    /// Characters of a number before the `\` that breaks its line.
    width: usize,
    leading_zero: bool,
    max_steps: u64,
    /// The count of steps at which the host is next polled, and how many are still to go.
    next_poll: u64,
    until_poll: i64,
    /// Room for the text of a number, and for that in lines.
    pub text: Vec<u8>,
    lines: Vec<u8>,
}

impl<'a> Io<'a> {
    pub fn new(host: &'a mut dyn Host, settings: &Settings) -> Self {
        let width = if settings.line_length < 2 { usize::MAX } else { settings.line_length - 1 };
        let max_steps = settings.max_steps.unwrap_or(u64::MAX);
        let next_poll = STEPS_PER_POLL.min(max_steps);
        Self {
            host,
            width,
            leading_zero: settings.leading_zero,
            max_steps,
            next_poll,
            until_poll: next_poll as i64,
            text: Vec::new(),
            lines: Vec::new(),
        }
    }

    /// Prints as `p` does, or without the newline as `n` does.
    #[inline(never)]
    pub fn print(&mut self, value: &Value, radix: u32, newline: bool) -> Result<()> {
        let mut line = [b'\n'; Word::TEXT_MAX + 1];
        let word = value.word().filter(|word| word.scale == 0 || !self.leading_zero);
        let start = word.and_then(|word| word.write(radix, line.first_chunk_mut()?));
        match start.filter(|start| Word::TEXT_MAX - start <= self.width) {
            Some(start) => self.write(&line[start..Word::TEXT_MAX + usize::from(newline)]),
            None => self.print_long(value, radix, newline),
        }
    }

    #[inline(never)]
    fn print_long(&mut self, value: &Value, radix: u32, newline: bool) -> Result<()> {
        match value {
            Value::Text(text) => self.write(text.bytes())?,
            Value::Number(number) => self.with_text(|io, text| {
                io.spell(number.view(&mut Spare::default()), radix, text)?;
                io.write_in_lines(text)
            })?,
        }
        if newline { self.write(b"\n") } else { Ok(()) }
    }

    /// Writes a number in `text`, which is empty.
    pub fn spell(&mut self, number: View, radix: u32, text: &mut Vec<u8>) -> Result<()> {
        number.write(radix, text, self)?;
        if self.leading_zero && text[usize::from(number.negative)] == b'.' {
            text.insert(number.negative.into(), b'0');
        }
        Ok(())
    }

    /// Prints as `P` does.
    pub fn print_bytes(&mut self, number: &Decimal) -> Result<()> {
        self.with_text(|io, text| number.write_bytes(text, io).and_then(|()| io.write(text)))
    }

    fn with_text(
        &mut self,
        work: impl FnOnce(&mut Self, &mut Vec<u8>) -> Result<()>,
    ) -> Result<()> {
        let mut text = std::mem::take(&mut self.text);
        text.clear();
        work(self, &mut text).map(|()| self.keep(text))
    }

    /// Keeps the room for the next number, unless it is large.
    pub fn keep(&mut self, text: Vec<u8>) {
        if text.capacity() <= PIECE {
            self.text = text;
        }
    }

    fn write_in_lines(&mut self, text: &[u8]) -> Result<()> {
        if text.len() <= self.width {
            return self.write(text);
        }
        let mut lines = std::mem::take(&mut self.lines);
        lines.clear();
        for (index, line) in text.chunks(self.width).enumerate() {
            if lines.len() >= PIECE {
                self.write(&lines)?;
                lines.clear();
            }
            if index > 0 {
                lines.extend_from_slice(b"\\\n");
            }
            lines.extend_from_slice(line);
        }
        self.write(&lines).map(|()| self.lines = lines)
    }

    #[inline]
    pub fn write(&mut self, mut bytes: &[u8]) -> Result<()> {
        while let Some((piece, rest)) = bytes.split_at_checked(PIECE) {
            self.count(PIECE / BYTES_PER_STEP);
            // A terminal can take far longer over a piece than its steps suggest.
            self.poll()?;
            self.host.print(piece).map_err(write_error)?;
            bytes = rest;
        }
        self.spend(1 + bytes.len() / BYTES_PER_STEP)?;
        self.host.print(bytes).map_err(write_error)
    }

    /// Counts steps that are done already. The next `spend` looks at the total.
    pub fn count(&mut self, steps: usize) {
        self.until_poll -= steps as i64;
    }

    pub fn flush(&mut self) -> Result<()> {
        self.host.flush().map_err(write_error)
    }

    pub fn report(&mut self, line: &str) -> Result<()> {
        // A line to a terminal takes thousands of times a step, so the next poll cannot wait.
        self.poll_after(self.until_poll.min(0));
        self.flush()?;
        self.host.report(line.as_bytes()).map_err(write_error)
    }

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
                outcome => return outcome.map_err(|error| failure(reason(error)).into()),
            }
        }
    }

    fn steps(&self) -> u64 {
        self.next_poll.wrapping_sub(self.until_poll as u64)
    }

    fn poll_after(&mut self, steps: i64) {
        (self.next_poll, self.until_poll) = (self.steps().wrapping_add_signed(steps), steps);
    }

    #[cold]
    fn poll(&mut self) -> Result<()> {
        let Some(allowed) = self.max_steps.checked_sub(self.steps()) else {
            return fail(Error::StepLimit(self.max_steps));
        };
        self.poll_after(allowed.min(STEPS_PER_POLL) as i64);
        if self.host.poll().map_err(write_error)? { fail(Error::Interrupted) } else { Ok(()) }
    }
}

impl Watch for Io<'_> {
    #[inline]
    fn spend(&mut self, steps: usize) -> Result<()> {
        self.count(steps);
        if self.until_poll < 0 { self.poll() } else { Ok(()) }
    }

    fn before_threads(&mut self) -> Result<()> {
        self.flush()
    }
}

fn write_error(error: io::Error) -> Box<Error> {
    Box::new(Error::Write(reason(error)))
}
