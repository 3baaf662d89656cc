//! Programs that arrive in pieces: files, expressions and standard input.

use super::bytes::is_line_end;
use super::decode::{Decoder, Encoding};
use super::place::Position;
use crate::error::{Failure, Result};

/// Makes one read, which may wait.
pub type Read<'a> = &'a mut dyn FnMut(&mut [u8]) -> Result<usize>;

const READ_SIZE: usize = 16 * 1024;

/// What has been read of a source.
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
    /// What a read fills.
    room: Vec<u8>,
    decoder: Decoder,
    /// Whether a read has found the end. If this is cleared, the source is asked again.
    pub ended: bool,
    /// A read that failed. To the parser that looks like the end, so its caller must look here.
    pub failure: Option<Failure>,
    /// A line was taken up to a CR that was the last byte buffered. An LF after it is part of it.
    owes_line_feed: bool,
    /// The rest of the current line is to be dropped as it arrives.
    dropping: bool,
    /// If lines are counted, the position of the byte at `counted` in the buffer.
    pub(super) position: Option<Position>,
    pub(super) counted: usize,
    /// Where the last command starts, if they are.
    pub command_position: Option<Position>,
    /// With extensions `?` reads past the line that is running. The buffer then has only the
    /// rest of that line, and this has all that follows.
    pub(super) later_lines: Option<Box<Self>>,
}

impl Reader {
    pub fn new(count_lines: bool) -> Self {
        Self { position: count_lines.then(Position::default), ..Self::default() }
    }

    /// Starts, goes on, or stops counting lines.
    pub fn count_lines(&mut self, counts: bool) {
        self.position = counts.then(|| self.position.unwrap_or_default());
        self.command_position = None;
    }

    /// The byte that stands this far ahead. It reads no more than it takes to get there.
    pub fn peek_at(&mut self, ahead: usize, read: Read) -> Option<u8> {
        while self.at + ahead >= self.buffer.len() && !self.ended && self.failure.is_none() {
            self.failure = self.fill(read).err();
        }
        self.buffer.get(self.at + ahead).copied()
    }

    /// Makes one read, after forgetting what was released. Its last byte stays, for the hints.
    #[cold]
    fn fill(&mut self, read: Read) -> Result<()> {
        self.position();
        if let Some(later) = self.later_lines.take() {
            self.rejoin(*later);
            return Ok(());
        }
        let forgotten = self.start.saturating_sub(1);
        self.buffer.drain(..forgotten);
        self.start -= forgotten;
        self.at -= forgotten;
        self.counted = self.at;
        // One very long command must not hold its memory for ever.
        self.buffer.shrink_to(4 * (self.buffer.len() + READ_SIZE));

        self.room.resize(READ_SIZE, 0);
        let count = read(&mut self.room)?.min(READ_SIZE);
        self.ended = count == 0;
        self.decoder.pending.extend(&self.room[..count]);
        self.decoder.decode(&mut self.buffer, self.ended);
        self.settle();
        Ok(())
    }

    /// Takes a line and its end, and appends the line to `line`. Says if it had an end.
    pub fn take_line(&mut self, read: Read, line: &mut Vec<u8>) -> Result<bool> {
        if let Some(later) = &mut self.later_lines {
            return later.take_line(read, line);
        }
        while let Some(byte) = self.peek_at(0, read) {
            self.at += 1;
            self.start = self.at;
            if is_line_end(byte) {
                // Waiting to see what follows a CR could wait for ever.
                self.owes_line_feed = byte == b'\r';
                self.settle();
                return Ok(true);
            }
            line.push(byte);
        }
        self.failure.take().map_or(Ok(false), Err)
    }

    /// Drops what is left of the current line: what is buffered, and if `wholly` what is to come.
    pub fn drop_line(&mut self, wholly: bool) {
        self.dropping = !self.taken().last().is_some_and(|&byte| is_line_end(byte));
        self.settle();
        self.dropping &= wholly;
    }

    /// Takes those buffered bytes that belong to a line that is done with.
    fn settle(&mut self) {
        if self.owes_line_feed && self.at < self.buffer.len() {
            self.at += usize::from(self.buffer[self.at] == b'\n');
            self.owes_line_feed = false;
        }
        while self.dropping && self.at < self.buffer.len() {
            self.dropping = !is_line_end(self.buffer[self.at]);
            self.at += usize::from(self.dropping);
            self.start = self.at;
        }
    }

    /// Where the next byte stands, if lines are counted.
    pub fn position(&mut self) -> Option<Position> {
        let position = self.position.as_mut()?;
        position.pass(&self.buffer[self.counted..self.at]);
        self.counted = self.at;
        Some(*position)
    }

    /// What is still buffered of the bytes that were taken. It ends with the current command.
    pub fn taken(&self) -> &[u8] {
        &self.buffer[..self.at]
    }

    /// The text of the current command, unless that is a string.
    pub fn command(&self) -> &[u8] {
        &self.buffer[self.start..self.at]
    }

    /// How many bytes of the source were read and not used, if that can be told.
    pub fn unused(&self) -> usize {
        let Self { decoder, buffer, at, .. } = self.later_lines.as_deref().unwrap_or(self);
        let is_as_read = matches!(decoder.encoding, Some(Encoding::Bytes));
        if is_as_read { buffer.len() - at } else { 0 }
    }
}
