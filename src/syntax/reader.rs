//! Programs that arrive in pieces: files, expressions and standard input.

use super::Source;
use super::decode::Decoder;
use super::parser::is_line_end;
use crate::error::{Error, Result};

const READ_SIZE: usize = 16 * 1024;

/// Both count from 1. Columns count bytes, and CR, LF and CRLF each end a line.
#[derive(Clone, Copy)]
pub struct Position {
    pub line: u64,
    pub column: u64,
}

/// What has been read of a source and not yet used.
#[derive(Default)]
pub struct Reader {
    buffer: Vec<u8>,
    pub(super) at: usize,
    decoder: Decoder,
    ended: bool,
    /// A line was taken up to a CR that was the last byte buffered. An LF after it is part of it.
    owes_line_feed: bool,
    /// Present if positions are wanted.
    lines: Option<LineCounter>,
}

#[derive(Default)]
struct LineCounter {
    counted: usize,
    lines: u64,
    columns: u64,
    after_return: bool,
}

impl Reader {
    pub fn new(count_lines: bool) -> Self {
        Self { lines: count_lines.then(LineCounter::default), ..Self::default() }
    }

    pub fn source<'a>(
        &'a mut self,
        read: &'a mut dyn FnMut(&mut [u8]) -> Result<usize>,
    ) -> Source<'a> {
        Source::Stream(Stream { reader: self, read, failure: None, starved: None })
    }

    /// Where the next byte stands, if lines are counted.
    #[inline]
    pub fn position(&mut self) -> Option<Position> {
        let counter = self.lines.as_mut()?;
        for &byte in &self.buffer[counter.counted..self.at] {
            counter.lines += u64::from(byte == b'\r' || byte == b'\n' && !counter.after_return);
            counter.columns = if is_line_end(byte) { 0 } else { counter.columns + 1 };
            counter.after_return = byte == b'\r';
        }
        counter.counted = self.at;
        Some(Position { line: counter.lines + 1, column: counter.columns + 1 })
    }

    /// What is buffered, used or not.
    pub fn buffer(&self) -> &[u8] {
        &self.buffer
    }

    /// Lets a source that has ended be asked again.
    pub fn resume(&mut self) {
        self.ended = false;
    }

    /// How many bytes of the source were read and not used, if that can be told.
    pub fn unused(&self) -> usize {
        if self.decoder.is_plain() { self.buffer.len() - self.at } else { 0 }
    }

    /// Drops what is buffered of the current line, or of that in which a command ends at `end`.
    pub fn drop_line(&mut self, end: Option<u32>) {
        self.at = end.map_or(self.at, |end| end as usize);
        let taken_whole = self.at > 0 && is_line_end(self.buffer[self.at - 1]);
        if !taken_whole {
            self.at +=
                self.buffer[self.at..].iter().take_while(|&&byte| !is_line_end(byte)).count();
        }
    }

    /// After a CR. Waiting to see what follows it could wait for ever.
    pub(super) fn expect_line_feed(&mut self) {
        self.owes_line_feed = true;
        self.settle_line_feed();
    }

    fn settle_line_feed(&mut self) {
        if let (true, Some(&byte)) = (self.owes_line_feed, self.buffer.get(self.at)) {
            self.at += usize::from(byte == b'\n');
            self.owes_line_feed = false;
        }
    }
}

/// A reader joined to its source for the time of a few commands.
pub struct Stream<'a> {
    pub(super) reader: &'a mut Reader,
    read: &'a mut dyn FnMut(&mut [u8]) -> Result<usize>,
    pub(super) failure: Option<Box<Error>>,
    /// While reading is off: whether more was wanted than is buffered.
    pub(super) starved: Option<bool>,
}

impl Stream<'_> {
    #[inline(always)]
    pub(super) fn window(&mut self, wanted: usize) -> &[u8] {
        if self.reader.at + wanted > self.reader.buffer.len() {
            self.fill(wanted);
        }
        &self.reader.buffer[self.reader.at..]
    }

    #[cold]
    fn fill(&mut self, wanted: usize) {
        let reader = &mut *self.reader;
        if let Some(starved) = &mut self.starved {
            return *starved = !reader.ended;
        }
        while reader.buffer.len() - reader.at < wanted && !reader.ended && self.failure.is_none() {
            reader.position();
            reader.lines.iter_mut().for_each(|counter| counter.counted = 0);
            reader.buffer.drain(..std::mem::take(&mut reader.at));
            let start = reader.buffer.len();
            reader.buffer.resize(start + READ_SIZE, 0);
            let outcome = (self.read)(&mut reader.buffer[start..]);
            reader
                .buffer
                .truncate(start + outcome.as_ref().map_or(0, |&count| count.min(READ_SIZE)));
            match outcome {
                Ok(count) => {
                    reader.ended = count == 0;
                    reader.decoder.decode(&mut reader.buffer, start);
                    reader.settle_line_feed();
                }
                Err(error) => self.failure = Some(error),
            }
        }
    }
}
