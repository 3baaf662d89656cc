//! Where the parser's bytes come from: a macro, which is all there, or a reader, which may have to
//! wait for them.

use std::rc::Rc;

use super::place::{Origin, Start};
use super::reader::{Read, Reader};
use super::{Command, Text};

pub enum Source<'a> {
    /// A macro, its bytes, and the place of the next one.
    Macro(&'a Text, &'a [u8], usize),
    Stream(&'a mut Reader, Read<'a>),
}

impl Source<'_> {
    /// The next bytes, as far as they can be had without a read.
    fn buffered(&self) -> &[u8] {
        match self {
            Self::Macro(_, bytes, at) => &bytes[*at..],
            Self::Stream(reader, _) => &reader.buffer[reader.at..],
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

    /// The last byte that was taken.
    pub fn before(&self) -> Option<u8> {
        match self {
            Self::Macro(_, bytes, at) => bytes[..*at].last().copied(),
            Self::Stream(reader, _) => reader.taken().last().copied(),
        }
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
            self.advance(self.buffered().iter().take_while(|&&byte| wanted(byte)).count());
        }
    }

    pub fn next(&mut self) -> Option<u8> {
        self.accept(|_| true)
    }

    /// Says that what was taken so far is no longer needed. A reader may then forget it, so that
    /// endless input takes no more memory than its longest command.
    pub fn release(&mut self) {
        if let Self::Stream(reader, _) = self {
            reader.start = reader.at;
        }
    }

    /// Notes where the next command starts, for a message that says where.
    pub fn start_command(&mut self) {
        if let Self::Stream(reader, _) = self {
            reader.command_position = reader.position();
        }
    }

    /// A count of bytes taken. Between two releases, its growth is the length of what was taken.
    pub fn taken(&self) -> usize {
        match self {
            Self::Macro(.., at) => *at,
            Self::Stream(reader, _) => reader.at - reader.start,
        }
    }

    /// What was taken since that count was `start`.
    pub fn since(&self, start: usize) -> &[u8] {
        match self {
            Self::Macro(_, bytes, at) => &bytes[start..*at],
            Self::Stream(reader, _) => &reader.command()[start..],
        }
    }

    /// Where the next byte was written, if that is known. A stream has the `name`.
    fn start(&mut self, name: &Option<Rc<str>>) -> Option<Start> {
        match self {
            Self::Macro(Text(part), _, at) => {
                part.whole.origin.as_ref()?;
                Some(Start::Inside(part.whole.clone(), part.range.start + *at))
            }
            Self::Stream(reader, _) => Some(Start::Source(name.clone()?, reader.position()?)),
        }
    }

    /// After a `[`, takes all up to the matching `]`. With `escapes`, a backslash is dropped and
    /// protects the next byte.
    pub fn string(&mut self, escapes: bool, name: &Option<Rc<str>>) -> Command {
        if let (Self::Macro(text, _, at), false) = (&mut *self, escapes) {
            let inner = text.string_at(*at);
            *at += inner.bytes().len();
            let is_closed = self.next().is_some();
            return if is_closed { Command::String(inner) } else { Command::OpenString(inner) };
        }
        let mut origin =
            self.start(name).map(|start| Box::new(Origin { start, dropped: Vec::new() }));
        let mut bytes = Vec::new();
        let mut depth = 1usize;
        while let Some(byte) = self.next() {
            self.release();
            depth = depth + usize::from(byte == b'[') - usize::from(byte == b']');
            if depth == 0 {
                return Command::String(Text::written(bytes, origin));
            }
            if escapes && byte == b'\\' {
                origin.iter_mut().for_each(|origin| origin.dropped.push(bytes.len()));
                bytes.extend(self.next());
            } else {
                bytes.push(byte);
            }
            // `\` lies between the brackets.
            let plain =
                self.buffered().iter().take_while(|byte| !(b'['..=b']').contains(byte)).count();
            bytes.extend(&self.buffered()[..plain]);
            self.advance(plain);
        }
        Command::OpenString(Text::written(bytes, origin))
    }
}
