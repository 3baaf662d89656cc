//! Programs that arrive in pieces: files, expressions and standard input.

use super::decode::Decoder;
use super::parser::{digit_value, is_line_end, line_length};
use super::source::{Origin, Source};
use super::{Instruction, Parser, Syntax};
use crate::error::Result;

type Read<'a> = &'a mut dyn FnMut(&mut [u8]) -> Result<usize>;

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

    /// Puts up to `most` commands in `batch`, which is empty. Only the first is waited for.
    #[inline]
    pub fn parse(
        &mut self,
        read: Read,
        syntax: &mut Syntax,
        batch: &mut Vec<Instruction>,
        most: usize,
    ) -> Result<()> {
        let source = Source::new(&self.buffer, self.at, Origin::Buffer(!self.ended));
        self.at = Parser { source, syntax }.parse(batch, most);
        if batch.is_empty() {
            self.stream(read, syntax, |parser| parser.parse(batch, 1))?;
            batch.last_mut().into_iter().for_each(|last| last.end = self.at as u32);
        }
        Ok(())
    }

    /// Lends `work` a parser that waits for input. To it, a failed read looks like the end.
    pub fn stream<T>(
        &mut self,
        read: Read,
        syntax: &mut Syntax,
        work: impl FnOnce(&mut Parser) -> T,
    ) -> Result<T> {
        let mut outcome = Ok(());
        let stream = Stream { reader: self, read, outcome: &mut outcome };
        let result =
            work(&mut Parser { source: Source::new(&[], 0, Origin::Stream(stream)), syntax });
        outcome.map(|()| result)
    }

    /// Takes a line and its end, and appends the line. One that breaks inside a number goes on.
    #[inline]
    pub fn line(&mut self, read: Read, line: &mut Vec<u8>) -> Result<()> {
        loop {
            if self.at == self.buffer.len() {
                self.fill(1, read)?;
            }
            let window = &self.buffer[self.at..];
            let length = line_length(window);
            line.extend_from_slice(&window[..length]);
            let end = window.get(length).copied();
            self.at += length + usize::from(end.is_some());
            if end == Some(b'\r') {
                // Waiting to see what follows it could wait for ever.
                self.owes_line_feed = true;
                self.settle_line_feed();
            }
            match (end, &line[..]) {
                (None, _) if length > 0 => {}
                (Some(_), &[.., last, b'\\']) if last == b'.' || digit_value(last).is_some() => {
                    line.push(b'\n')
                }
                _ => return Ok(()),
            }
        }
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
            self.at += line_length(&self.buffer[self.at..]);
        }
    }

    /// Reads until `wanted` bytes are buffered, or the source ends.
    #[cold]
    fn fill(&mut self, wanted: usize, read: Read) -> Result<()> {
        while self.buffer.len() - self.at < wanted && !self.ended {
            self.position();
            self.lines.iter_mut().for_each(|counter| counter.counted = 0);
            self.buffer.drain(..std::mem::take(&mut self.at));
            let start = self.buffer.len();
            self.buffer.resize(start + READ_SIZE, 0);
            let outcome = read(&mut self.buffer[start..]);
            self.buffer.truncate(start + outcome.as_ref().map_or(0, |&count| count.min(READ_SIZE)));
            self.ended = outcome? == 0;
            self.decoder.decode(&mut self.buffer, start);
            self.settle_line_feed();
        }
        Ok(())
    }

    fn settle_line_feed(&mut self) {
        if let (true, Some(&byte)) = (self.owes_line_feed, self.buffer.get(self.at)) {
            self.at += usize::from(byte == b'\n');
            self.owes_line_feed = false;
        }
    }
}

/// A reader joined to its source.
pub struct Stream<'a> {
    pub(super) reader: &'a mut Reader,
    read: Read<'a>,
    outcome: &'a mut Result<()>,
}

impl Stream<'_> {
    #[inline(never)]
    pub(super) fn window(&mut self, wanted: usize) -> &[u8] {
        if self.reader.at + wanted > self.reader.buffer.len() && self.outcome.is_ok() {
            *self.outcome = self.reader.fill(wanted, self.read);
        }
        &self.reader.buffer[self.reader.at..]
    }
}
