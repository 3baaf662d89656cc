//! Where the parser's bytes come from.

use super::parser::line_length;
use super::reader::Stream;
use super::text::{Place, Text};

pub struct Source<'a> {
    /// What is left of a macro or a buffer. It is empty for a stream.
    rest: &'a [u8],
    /// Where that ends.
    end: usize,
    origin: Origin<'a>,
    /// Whether the source has seemed to end, only because no more was buffered.
    pub starved: bool,
}

pub enum Origin<'a> {
    Macro(&'a Place),
    /// What a reader holds already, and whether more may come.
    Buffer(bool),
    /// A reader that waits for what is needed.
    Stream(Stream<'a>),
}

impl<'a> Source<'a> {
    /// What starts at `start` in `bytes`.
    #[inline]
    pub fn new(bytes: &'a [u8], start: usize, origin: Origin<'a>) -> Self {
        Self { rest: &bytes[start..], end: bytes.len(), origin, starved: false }
    }

    /// The buffered bytes: at least `wanted`, unless the source ends first.
    #[inline(always)]
    pub fn window(&mut self, wanted: usize) -> &[u8] {
        if self.rest.len() < wanted {
            match &mut self.origin {
                Origin::Macro(_) => {}
                Origin::Buffer(goes_on) => self.starved = *goes_on,
                Origin::Stream(stream) => return stream.window(wanted),
            }
        }
        self.rest
    }

    #[inline(always)]
    pub fn advance(&mut self, count: usize) {
        if let Some(rest) = self.rest.get(count..) {
            self.rest = rest;
        } else if let Origin::Stream(stream) = &mut self.origin {
            stream.reader.at += count;
        }
    }

    /// Where the next byte stands in its macro or buffer. For a stream, its reader knows.
    pub fn offset(&self) -> usize {
        self.end - self.rest.len()
    }

    pub fn is_macro(&self) -> bool {
        matches!(self.origin, Origin::Macro(_))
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
            let length = line_length(window);
            line.iter_mut().for_each(|line| line.extend_from_slice(&window[..length]));
            let goes_on = length > 0 && length == window.len();
            self.advance(length);
            if !goes_on {
                return;
            }
        }
    }

    /// After a `[`, takes all up to the matching `]`. Also says whether there was one. With
    /// `escapes`, a backslash is dropped and protects the next byte.
    pub fn string(&mut self, escapes: bool) -> (Text, bool) {
        if let Origin::Macro(place) = &self.origin {
            // Each level of copies has at most half the backslashes, so there are few levels.
            if !escapes || !place.has_backslash() {
                let text = place.string_at(self.offset());
                let is_closed = text.bytes().len() < self.rest.len();
                self.advance(text.bytes().len() + usize::from(is_closed));
                return (text, is_closed);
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
