//! Input that arrives in pieces: files, expressions and standard input.

use super::bytes::{BYTE_ORDER_MARK, digit_value, is_line_end};
use crate::error::{Error, Failure, Result, fail};
use crate::report::place::Tracker;
use crate::settings::Settings;

/// What the bytes of a [`Host::read`](crate::Host::read) are wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Purpose {
    /// The next command of the program.
    Command,
    /// The rest of a string whose `[` is still open.
    OpenString,
    /// The rest of any other command, such as a number that ends in a backslash.
    RestOfCommand,
    /// A line for `?`, or for [`Machine::push_column`](crate::Machine::push_column).
    Data,
}

/// Makes one read, which may wait.
pub type Read<'a> = &'a mut dyn FnMut(&mut [u8], Purpose) -> Result<usize>;

const READ_SIZE: usize = 16 * 1024;

/// What has been read of a source. All input is buffered here, a whole command or line at a time,
/// so this is the one place that limits their length.
///
/// ```text
/// buffer    released | the current command | not taken yet
///                  start                   at
/// ```
#[derive(Default)]
pub struct Reader {
    pub(super) buffer: Vec<u8>,
    pub(super) start: usize,
    pub(super) at: usize,
    /// The most bytes in one command or line.
    pub(super) max_length: usize,
    /// Whether a read has found the end. If this is cleared, the source is asked again.
    pub ended: bool,
    /// A read that failed. To the parser that looks like the end, so its caller must look here.
    pub failure: Option<Failure>,
    /// A line was taken up to a CR that was the last byte buffered. An LF after it is part of it.
    skips_line_feed: bool,
    /// The rest of the current line is to be dropped as it arrives.
    dropping: bool,
    /// Only if lines are counted.
    pub tracker: Option<Tracker>,
    /// With extensions `?` reads past the line that is running. The buffer then has only the
    /// rest of that line, and this has all that follows.
    pub(super) later_lines: Option<Box<Self>>,
}

impl Reader {
    pub fn new(settings: &Settings) -> Self {
        // The longest number in binary has 3.3 bytes for each decimal digit, and line breaks.
        let max_length = (settings.max_digits as usize).saturating_mul(4).max(16 << 20);
        // Lines count from the start, since `?` may read some before the input runs as a program.
        Self { max_length, tracker: settings.strict.then(Tracker::default), ..Self::default() }
    }

    /// The byte that stands this far ahead. It reads no more than it takes to get there.
    pub fn peek_at(&mut self, ahead: usize, read: Read) -> Option<u8> {
        while self.at + ahead >= self.buffer.len() && !self.ended && self.failure.is_none() {
            self.failure = self.fill(read).err();
        }
        self.buffer.get(self.at + ahead).copied()
    }

    /// Makes one read. It may bring one byte past the limit, which shows where a command ends.
    #[cold]
    fn fill(&mut self, read: Read) -> Result<()> {
        self.forget_released();
        if let Some(later) = self.later_lines.take() {
            self.rejoin(*later);
            return Ok(());
        }
        let filled = self.buffer.len();
        let Some(allowed) = self.max_length.checked_sub(filled - self.start) else {
            return fail(Error::LengthLimit(self.max_length));
        };
        let purpose = match self.buffer.get(self.start) {
            None => Purpose::Command,
            Some(b'[') => Purpose::OpenString,
            Some(_) => Purpose::RestOfCommand,
        };
        self.buffer.resize(filled + allowed.min(READ_SIZE - 1 - filled % READ_SIZE) + 1, 0);
        let count = read(&mut self.buffer[filled..], purpose);
        self.buffer.truncate(filled.saturating_add(*count.as_ref().unwrap_or(&0)));
        self.ended = count? == 0;
        self.skip_finished_line();
        Ok(())
    }

    /// Starts a new command or line. What was taken before it may be forgotten, so that endless input
    /// takes no more memory than its longest command.
    pub fn release(&mut self) {
        self.start = self.at;
        if self.start > READ_SIZE + self.untaken().len() {
            self.forget_released();
        }
    }

    /// Keeps enough to tell whether white space stands before the current command.
    fn forget_released(&mut self) {
        let count = self.start.saturating_sub(BYTE_ORDER_MARK.len());
        if let Some(tracker) = &mut self.tracker {
            tracker.count(&self.buffer[..self.at]);
            tracker.counted -= count;
        }
        self.buffer.drain(..count);
        self.buffer.shrink_to(4 * (self.buffer.len() + READ_SIZE));
        self.start -= count;
        self.at -= count;
    }

    /// Takes a line and its end, and gives the line, or `None` at the end of the input. A line that
    /// breaks inside a number, as dc prints one, goes on in the next.
    pub fn take_line(&mut self, read: Read) -> Result<Option<&[u8]>> {
        let reader = match self.later_lines {
            Some(ref mut later) => later,
            None => self,
        };
        reader.release();
        while reader.peek_at(0, read).is_some_and(|byte| !ends_line(reader.command(), byte)) {
            reader.at += 1;
        }
        let line = reader.start..reader.at;
        let Some(&end) = reader.untaken().first() else {
            let last = if line.is_empty() { None } else { Some(&reader.buffer[line]) };
            return reader.failure.take().map_or(Ok(last), Err);
        };
        reader.at += 1;
        // Waiting to see what follows a CR could wait for ever.
        reader.skips_line_feed = end == b'\r';
        reader.skip_finished_line();
        Ok(Some(&reader.buffer[line]))
    }

    /// Drops what is left of the current line: what is buffered, and if `wholly` what is to come.
    pub fn drop_line(&mut self, wholly: bool) {
        self.dropping = !self.taken().last().is_some_and(|&byte| is_line_end(byte));
        self.skip_finished_line();
        self.dropping &= wholly;
    }

    /// Takes those buffered bytes that belong to a line that has been taken or dropped.
    fn skip_finished_line(&mut self) {
        let is_released = self.start == self.at;
        if self.skips_line_feed && self.at < self.buffer.len() {
            self.at += usize::from(self.buffer[self.at] == b'\n');
            self.skips_line_feed = false;
        }
        if is_released {
            self.start = self.at;
        }
        while self.dropping && self.at < self.buffer.len() {
            self.dropping = !is_line_end(self.buffer[self.at]);
            self.at += usize::from(self.dropping);
            self.start = self.at;
        }
    }

    /// Notes that a command or a cell starts at the next byte, for a message that says where.
    pub fn mark(&mut self) {
        if let Some(tracker) = &mut self.tracker {
            tracker.command = tracker.count(&self.buffer[..self.at]);
        }
    }

    /// What is still buffered of the bytes that were taken. It ends with the current command.
    pub fn taken(&self) -> &[u8] {
        &self.buffer[..self.at]
    }

    /// The text of the current command.
    pub fn command(&self) -> &[u8] {
        &self.buffer[self.start..self.at]
    }

    /// The next bytes, as far as they can be had without a read.
    pub fn untaken(&self) -> &[u8] {
        &self.buffer[self.at..]
    }

    /// How many bytes at the end of what was read have not been used.
    pub fn unused(&self) -> usize {
        self.later_lines.as_deref().unwrap_or(self).untaken().len()
    }
}

/// Whether `next` ends `line`. A line end does not if it follows a backslash inside a number.
fn ends_line(line: &[u8], next: u8) -> bool {
    match (line, next) {
        (&[.., last, b'\\'], b'\n' | b'\r') | (&[.., last, b'\\', b'\r'], b'\n') => {
            last != b'.' && digit_value(last).is_none()
        }
        _ => is_line_end(next),
    }
}
