//! `?` with the program on the same input. It takes the line after the one that is running, so the
//! rest of the running line is set aside in a reader of its own.

use crate::syntax::{Parser, Reader, Source};

impl Parser<'_> {
    /// Separates the rest of the top level's line from the later lines. They stay apart until it has
    /// run, however many `?` it has.
    pub fn set_line_aside(&mut self) {
        if matches!(&self.source, Source::Stream(reader, _) if reader.later_lines.is_some()) {
            return;
        }
        let length = self.rest_of_line();
        let Source::Stream(reader, _) = &mut self.source else { return };
        if reader.failure.is_none() {
            reader.set_aside(length.unwrap_or(reader.untaken().len()));
        }
    }

    /// The length of the rest of the line, unless the input ends first. A line goes on past a newline
    /// that is in a string, or after a backslash.
    fn rest_of_line(&mut self) -> Option<usize> {
        let (mut length, mut depth, mut in_comment) = (0, 0usize, false);
        loop {
            let byte = self.source.peek_at(length)?;
            length += 1;
            match byte {
                b'\n' if depth == 0 => return Some(length),
                _ if in_comment => {}
                b'\\' if depth == 0 || self.syntax.extensions().backslash_protects => length += 1,
                b'[' => depth += 1,
                b']' => depth = depth.saturating_sub(1),
                _ if depth > 0 => {}
                b'#' => in_comment = true,
                // A register's name may be any of those.
                _ if b"slSL:;yY<=>".contains(&byte) => {
                    length += usize::from(self.source.peek_at(length)? != b'\n');
                }
                _ => {}
            }
        }
    }
}

impl Reader {
    /// Keeps the next `length` bytes, and moves all that follows them to `later_lines`.
    fn set_aside(&mut self, length: usize) {
        let mut rest = Self::default();
        (rest.max_length, rest.tracker) = (self.max_length, self.tracker.clone());
        (rest.buffer, rest.at) = ([b"?", &self.untaken()[..length]].concat(), 1);
        if let Some(tracker) = &mut rest.tracker {
            tracker.count(self.taken());
            tracker.counted = rest.at;
        }
        self.at += length;
        let later = std::mem::replace(self, rest);
        self.later_lines = Some(Box::new(later));
    }

    /// Goes on with the later lines. What is still needed of this line is put before them.
    pub(in crate::syntax) fn rejoin(&mut self, mut later: Self) {
        let needed = &self.buffer[self.start..];
        if let (Some(tracker), Some(own)) = (&mut later.tracker, &self.tracker) {
            tracker.count(&later.buffer[..later.at]);
            tracker.counted += self.command().len();
            tracker.command = own.command;
        }
        later.buffer.splice(later.at..later.at, needed.iter().copied());
        later.start = later.at;
        later.at += self.command().len();
        *self = later;
    }
}
