//! Where the parser's bytes come from: a macro, which is all there, or a reader, which may have to
//! wait for them.

use super::bytes::{BYTE_ORDER_MARK, is_blank};
use super::reader::{Read, Reader};
use super::text::{Text, Whole};

pub enum Source<'a> {
    /// A macro, its bytes, and the offset of the next one.
    Macro(&'a Text, &'a [u8], usize),
    Stream(&'a mut Reader, Read<'a>),
}

impl Source<'_> {
    /// The bytes at hand: those that were taken, and those that can be had without a read.
    pub fn halves(&self) -> (&[u8], &[u8]) {
        match self {
            Self::Macro(_, bytes, at) => bytes.split_at(*at),
            Self::Stream(reader, _) => (reader.taken(), reader.untaken()),
        }
    }

    /// The byte that stands this far ahead of the next, unless the source ends first.
    pub fn peek_at(&mut self, ahead: usize) -> Option<u8> {
        match self {
            Self::Macro(_, bytes, at) => bytes.get(*at + ahead).copied(),
            Self::Stream(reader, read) => reader.peek_at(ahead, *read),
        }
    }

    pub fn peek(&mut self) -> Option<u8> {
        self.peek_at(0)
    }

    /// Takes bytes that have been peeked at.
    pub fn advance(&mut self, count: usize) {
        match self {
            Self::Macro(.., at) => *at += count,
            Self::Stream(reader, _) => reader.at += count,
        }
    }

    /// Takes the next byte if it is `wanted`.
    pub fn accept(&mut self, wanted: impl Fn(u8) -> bool) -> Option<u8> {
        let byte = self.peek().filter(|&byte| wanted(byte))?;
        self.advance(1);
        Some(byte)
    }

    pub fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) {
        while self.peek().is_some_and(&wanted) {
            self.advance(self.halves().1.iter().take_while(|&&byte| wanted(byte)).count());
        }
    }

    pub fn next(&mut self) -> Option<u8> {
        self.accept(|_| true)
    }

    /// Takes one piece of white space, and says whether there was one.
    pub fn skip_blank(&mut self) -> bool {
        let is_mark = (0..).zip(BYTE_ORDER_MARK).all(|(at, &byte)| self.peek_at(at) == Some(byte));
        self.advance(if is_mark { BYTE_ORDER_MARK.len() } else { 0 });
        is_mark || self.accept(is_blank).is_some()
    }

    /// Whether the next byte comes first in its text, or after white space.
    pub fn starts_word(&self) -> bool {
        let (taken, _) = self.halves();
        taken.last().is_none_or(|&byte| is_blank(byte)) || taken.ends_with(BYTE_ORDER_MARK)
    }

    /// A count of bytes taken. Within one command, its growth is the length of what was taken.
    pub fn taken(&self) -> usize {
        match self {
            Self::Macro(.., at) => *at,
            Self::Stream(reader, _) => reader.command().len(),
        }
    }

    /// What was taken since that count was `start`, as a string that knows where it came from.
    pub fn text_since(&self, start: usize) -> Text {
        let reader = match self {
            Self::Macro(text, _, at) => return text.slice(start..*at),
            Self::Stream(reader, _) => reader,
        };
        let (before, bytes) = reader.command().split_at(start);
        let origin = reader.tracker.as_ref().map(|tracker| tracker.origin(before, bytes).into());
        Text::of(Whole { bytes: bytes.to_vec(), origin, ..Whole::default() })
    }

    /// After a `[`, takes all before the matching `]`. With `escapes`, a backslash protects the
    /// next byte.
    pub fn skip_string(&mut self, escapes: bool) {
        if let (Self::Macro(text, _, at), false) = (&mut *self, escapes) {
            *at = text.closing_bracket(*at - 1);
            return;
        }
        let mut depth = 0usize;
        loop {
            // `\` lies between the brackets.
            self.skip_while(|byte| !(b'['..=b']').contains(&byte));
            match self.accept(|byte| byte != b']' || depth > 0) {
                Some(b'[') => depth += 1,
                Some(b']') => depth -= 1,
                Some(_) if escapes => _ = self.next(),
                Some(_) => {}
                None => return,
            }
        }
    }
}
