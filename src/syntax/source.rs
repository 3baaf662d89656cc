//! Where the parser's bytes come from.

use super::parser::{digit_value, is_line_end};
use super::reader::{Position, Stream};
use super::text::{Cursor, Text};
use crate::error::Result;

pub enum Source<'a> {
    /// A macro, which is there whole.
    Text(Cursor<'a>),
    Stream(Stream<'a>),
}

impl Source<'_> {
    /// The buffered bytes: at least `wanted`, unless the source ends first.
    #[inline(always)]
    pub fn window(&mut self, wanted: usize) -> &[u8] {
        match self {
            Self::Text(cursor) => cursor.rest,
            Self::Stream(stream) => stream.window(wanted),
        }
    }

    #[inline(always)]
    pub fn advance(&mut self, count: usize) {
        match self {
            Self::Text(cursor) => cursor.rest = &cursor.rest[count..],
            Self::Stream(stream) => stream.reader.at += count,
        }
    }

    /// Whether the source has just seemed to end, only because reading is off.
    pub fn is_starved(&self) -> bool {
        matches!(self, Self::Stream(Stream { starved: Some(true), .. }))
    }

    /// Where the next byte stands, if lines are counted.
    pub fn position(&mut self) -> Option<Position> {
        if let Self::Stream(stream) = self { stream.reader.position() } else { None }
    }

    /// A failed read looks like the end of the source until this is asked.
    pub fn finish(self) -> Result<()> {
        if let Self::Stream(Stream { failure: Some(error), .. }) = self {
            Err(error)
        } else {
            Ok(())
        }
    }

    #[inline(always)]
    pub fn peek(&mut self) -> Option<u8> {
        self.window(1).first().copied()
    }

    #[inline(never)]
    pub fn next(&mut self) -> Option<u8> {
        self.peek().inspect(|_| self.advance(1))
    }

    /// Takes the next byte if it is `wanted`.
    #[inline(never)]
    pub fn accept(&mut self, wanted: fn(u8) -> bool) -> Option<u8> {
        self.peek().filter(|&byte| wanted(byte)).inspect(|_| self.advance(1))
    }

    /// Takes all up to the next CR or LF, and appends it to `line` if there is one.
    pub fn rest_of_line(&mut self, mut line: Option<&mut Vec<u8>>) {
        loop {
            let window = self.window(1);
            let length = window.iter().take_while(|&&byte| !is_line_end(byte)).count();
            if length == 0 {
                return;
            }
            line.iter_mut().for_each(|line| line.extend_from_slice(&window[..length]));
            self.advance(length);
        }
    }

    /// Takes a line and its end, and appends the line. One that breaks inside a number goes on.
    pub fn line(mut self, line: &mut Vec<u8>) -> Result<()> {
        loop {
            self.rest_of_line(Some(line));
            let end = self.next();
            if let (Self::Stream(stream), Some(b'\r')) = (&mut self, end) {
                stream.reader.expect_line_feed();
            }
            match line[..] {
                [.., last, b'\\']
                    if end.is_some() && (last == b'.' || digit_value(last).is_some()) =>
                {
                    line.push(b'\n')
                }
                _ => return self.finish(),
            }
        }
    }

    /// After a `[`, takes all up to the matching `]`. Also says whether there was one. With
    /// `escapes`, a backslash is dropped and protects the next byte.
    pub fn string(&mut self, escapes: bool) -> (Text, bool) {
        if let Self::Text(cursor) = self {
            // Each level of copies has at most half the backslashes, so there are few levels.
            if !escapes || !cursor.has_backslash() {
                return cursor.shared_string();
            }
        }
        let (mut bytes, mut depth) = (Vec::new(), 1usize);
        loop {
            let window = self.window(1);
            let stop = window.iter().position(|&byte| {
                depth = depth + usize::from(byte == b'[') - usize::from(byte == b']');
                depth == 0 || escapes && byte == b'\\'
            });
            let length = stop.unwrap_or(window.len());
            bytes.extend_from_slice(&window[..length]);
            self.advance(length + usize::from(stop.is_some()));
            if depth == 0 || stop.is_none() && length == 0 {
                return (Text::new(bytes), depth == 0);
            }
            bytes.extend(stop.and_then(|_| self.next()));
        }
    }
}
