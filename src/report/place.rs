//! Where something was written. A reader carries a [`Tracker`] and a string an [`Origin`], but only
//! messages look at them. This file imports nothing, so `syntax` may import it.

use std::rc::Rc;

/// A line and a column, both from 0. Columns count bytes, and CR, LF and CRLF each end a line.
#[derive(Clone, Copy, Default)]
pub struct Position {
    pub line: u64,
    pub column: u64,
    after_return: bool,
}

impl Position {
    fn pass(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            if byte == b'\r' || byte == b'\n' && !self.after_return {
                self.line += 1;
            }
            self.column = if b"\r\n".contains(&byte) { 0 } else { self.column + 1 };
            self.after_return = byte == b'\r';
        }
    }
}

/// Counts the lines of a reader.
#[derive(Clone, Default)]
pub struct Tracker {
    pub source: Rc<str>,
    /// Where the last command or cell starts.
    pub command: Position,
    /// The position of the byte at `counted` in the reader's buffer.
    position: Position,
    pub counted: usize,
}

impl Tracker {
    /// Counts on to the end of `taken`, which is the start of the reader's buffer.
    pub fn count(&mut self, taken: &[u8]) -> Position {
        self.position.pass(&taken[self.counted..]);
        self.counted = taken.len();
        self.position
    }

    /// The origin of `bytes`, which stand after `before` in the last command.
    pub fn origin(&self, before: &[u8], bytes: &[u8]) -> Origin {
        let (mut runs, mut offset, mut position) = (Vec::new(), 0, self.command);
        position.pass(before);
        for line in bytes.split_inclusive(|byte| b"\r\n".contains(byte)) {
            runs.push((offset, position));
            position.pass(line);
            offset += line.len();
        }
        Origin { source: self.source.clone(), runs }
    }
}

/// Where the bytes of a string were written.
pub struct Origin {
    pub source: Rc<str>,
    /// The offset and the position of each run of bytes that stood side by side on one line.
    pub runs: Vec<(usize, Position)>,
}

impl Origin {
    /// The position of the byte at `offset`, in logarithmic time.
    pub fn position(&self, offset: usize) -> Position {
        let (start, first) = self.runs[self.runs.partition_point(|run| run.0 <= offset) - 1];
        Position { column: first.column + (offset - start) as u64, ..first }
    }
}
