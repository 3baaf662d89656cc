//! Where something was written. Only a strict machine keeps track.

use std::rc::Rc;

use super::Text;
use super::bytes::is_line_end;
use super::text::Whole;

/// Both count from 0. Columns count bytes, and CR, LF and CRLF each end a line.
#[derive(Clone, Copy, Default)]
pub struct Position {
    line: u64,
    column: u64,
    after_return: bool,
}

impl Position {
    pub fn pass(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            if byte == b'\r' || byte == b'\n' && !self.after_return {
                self.line += 1;
            }
            self.column = if is_line_end(byte) { 0 } else { self.column + 1 };
            self.after_return = byte == b'\r';
        }
    }

    /// As a message starts with it.
    pub fn in_source(self, name: &str) -> String {
        format!("{name}:{}:{}: ", self.line + 1, self.column + 1)
    }
}

/// Where a string that has bytes of its own was written.
pub(super) struct Origin {
    pub start: Start,
    /// Before each of these bytes, a backslash was dropped.
    pub dropped: Vec<usize>,
}

pub(super) enum Start {
    Source(Rc<str>, Position),
    /// At this byte of another such string.
    Inside(Rc<Whole>, usize),
}

impl Text {
    /// The place of one of its bytes, unless it was written nowhere.
    pub fn place(&self, offset: usize) -> Option<String> {
        self.0.whole.place(self.0.range.start + offset)
    }
}

impl Whole {
    /// Each string inside another has at most half of its backslashes, so this recurses little.
    fn place(&self, at: usize) -> Option<String> {
        let Origin { start, dropped } = self.origin.as_deref()?;
        let dropped_before = |end| dropped.partition_point(|&byte| byte < end);
        match start {
            Start::Inside(outer, first) => outer.place(first + at + dropped_before(at + 1)),
            Start::Source(name, first) => {
                let mut position = *first;
                position.pass(&self.bytes[..at]);
                let line_start = at.saturating_sub(position.column as usize);
                position.column += (dropped_before(at + 1) - dropped_before(line_start)) as u64;
                Some(position.in_source(name))
            }
        }
    }
}
