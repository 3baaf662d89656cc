//! What a dialect with [`Extensions`] parses in its own way. No other dialect comes here.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::bytes::digit_value;
use super::{Command, Condition, Name, Parser, Reader, Source, Text};
use crate::dialect::extended::Extensions;
use crate::error::{Error, Result, fail};
use crate::number::{Context, DIGITS, Decimal};

/// The commands of one byte that are as in the other dialects, unless the extensions have them.
const SHARED: &[u8] = b"+-*/%~vcdzXIOKxq";

/// The commands that `machine::extended` runs with a register.
const NAMED: &[u8] = b"L:;yY";

/// Names below this are bytes.
const FIRST_LONG_NAME: Name = 256;

/// What the parser knows only in these dialects.
pub struct Syntax {
    long_names: bool,
    pub clamp_digits: bool,
    /// The long register names so far.
    names: BTreeMap<Vec<u8>, Name>,
}

impl Syntax {
    pub fn new(long_names: bool, clamp_digits: bool) -> Self {
        Self { long_names, clamp_digits, names: BTreeMap::new() }
    }

    /// As it is written.
    pub fn spelling(&self, name: Name) -> Vec<u8> {
        let long = self.names.iter().find(|(_, known)| **known == name);
        long.map_or(vec![name as u8], |(spelling, _)| spelling.clone())
    }
}

impl Text {
    /// Whether it has a clone.
    pub fn is_shared(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }

    /// Whether the outermost string has one anywhere.
    fn has_backslash(&self) -> bool {
        let whole = &self.0.whole;
        *whole.has_backslash.get_or_init(|| whole.bytes.contains(&b'\\'))
    }
}

impl super::Syntax {
    pub fn extensions(&self) -> &'static Extensions {
        self.rules.extensions.expect("no other dialect comes here")
    }

    /// The value of a literal, with its exponent if it has one.
    pub(super) fn extended_value(
        &mut self,
        text: &[u8],
        radix: u32,
        context: &mut Context,
    ) -> Result<Decimal> {
        let mut value = |part: &[u8], context: &mut Context| {
            // A digit that stands alone always has its face value.
            let always_clamps = self.extensions().always_clamps;
            let mut symbols = part.iter().filter(|&&byte| starts_number(byte));
            let is_lone = if always_clamps {
                let mut rest = symbols.skip_while(|&&byte| byte == b'0');
                rest.next() != Some(&b'.') && rest.all(|&byte| byte == b'.')
            } else {
                symbols.nth(1).is_none()
            };
            let clamps = always_clamps || self.extended.clamp_digits;
            if !clamps || is_lone || radix as usize > DIGITS.len() {
                return self.numeral(part, radix, context);
            }
            let largest = DIGITS[radix as usize - 1];
            let clamp = |&byte: &u8| if is_digit(byte) { byte.min(largest) } else { byte };
            self.numeral(&Vec::from_iter(part.iter().map(clamp)), radix, context)
        };
        let Some(mark) = text.iter().position(|&byte| byte == b'e') else {
            return value(text, context);
        };
        let mantissa = value(&text[..mark], context)?;
        let exponent = value(&text[mark + 1..], context)?;
        mantissa.times_ten_to(exponent.whole_part(), context)
    }
}

impl Reader {
    /// Goes on with the later lines. What is still needed of this one is put before them.
    pub(super) fn rejoin(&mut self, mut later: Self) {
        later.position();
        let needed = &self.buffer[self.start..];
        later.buffer.splice(later.at..later.at, needed.iter().copied());
        later.start = later.at;
        later.at += self.at - self.start;
        later.counted = later.at;
        later.command_position = self.command_position;
        *self = later;
    }
}

impl Parser<'_> {
    /// Parts the rest of the top level's line from the later ones, unless there are none. It stays
    /// so until it has run, however many `?` it has.
    pub fn set_line_aside(&mut self) -> Option<()> {
        let Source::Stream(reader, read) = &mut self.source else { return None };
        if let Some(later) = &mut reader.later_lines {
            if later.peek_at(0, *read).is_none() {
                let later = reader.later_lines.take()?;
                (reader.ended, reader.failure) = (later.ended, later.failure);
            }
            return None;
        }
        let length = self.rest_of_line()?;
        self.source.peek_at(length)?;
        let Source::Stream(reader, _) = &mut self.source else { return None };
        let mut rest = Reader::new(false);
        rest.buffer = [b"?", &reader.buffer[reader.at..][..length]].concat();
        (rest.at, rest.counted) = (1, 1);
        (rest.position, rest.command_position) = (reader.position(), reader.command_position);
        reader.at += length;
        let later = std::mem::replace(*reader, rest);
        reader.later_lines = Some(Box::new(later));
        Some(())
    }

    /// A line goes on past a newline that is in a string, or after a backslash.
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

    /// What starts with `byte`, which has not been taken, if the extensions have their own way with it.
    pub(super) fn extended_command(&mut self, byte: u8) -> Option<Command> {
        self.syntax.rules.extensions?;
        if !byte.is_ascii() || SHARED.contains(&byte) && !self.syntax.rules.extends(byte) {
            return None;
        }
        // Where `_` is no command of its own, it is a sign whatever follows.
        let is_negative = byte == b'_'
            && (!self.syntax.rules.extends(byte)
                || self.source.peek_at(1).is_some_and(starts_number));
        let command = if is_negative || starts_number(byte) {
            self.extended_number(is_negative)
        } else {
            self.source.advance(1);
            self.extended_after(byte)
        };
        Some(command.unwrap_or_else(|failure| Command::Fail(failure.0)))
    }

    fn extended_after(&mut self, byte: u8) -> Result<Command> {
        let unknown = Error::Unimplemented(byte);
        Ok(match byte {
            b'l' | b's' | b'S' => Command::Named(byte, self.register()?),
            // A string with backslashes must be copied. Each copy has at most half as many, so
            // there are few levels of copies.
            b'[' => {
                let escapes = self.syntax.extensions().backslash_protects
                    && match self.source {
                        Source::Macro(text, ..) => text.has_backslash(),
                        Source::Stream(..) => true,
                    };
                self.source.string(escapes, &self.syntax.source_name)
            }
            _ if !self.syntax.rules.extends(byte) => return fail(unknown),
            b'<' | b'=' | b'>' => self.choice(Condition { sign: byte, negated: false })?,
            b'\x0B' | b'\x0C' => Command::Nothing,
            b'g' => {
                let setting = self.source.accept(|byte| b"lxz".contains(&byte));
                Command::Extended(byte, setting.ok_or(unknown)?.into())
            }
            b'!' => {
                let sign = self.source.accept(|byte| b"<=>".contains(&byte));
                self.choice(Condition { sign: sign.ok_or(unknown)?, negated: true })?
            }
            _ if NAMED.contains(&byte) => Command::Extended(byte, self.register()?),
            _ => Command::Extended(byte, 0),
        })
    }

    /// A point needs a digit next to it, and an exponent may follow: `1.5e3`, `15e_1`.
    fn extended_number(&mut self, is_negative: bool) -> Result<Command> {
        let start = self.source.taken();
        if is_negative {
            self.source.advance(1);
            self.source.skip_while(is_space);
            self.source.peek().filter(|&byte| starts_number(byte)).ok_or(Error::BadNumeral)?;
        }
        if self.source.peek() == Some(b'.') && !self.source.peek_at(1).is_some_and(is_digit) {
            self.source.advance(1);
            return fail(Error::BadNumeral);
        }
        self.literal();
        if self.syntax.extensions().exponents && self.source.accept(|byte| byte == b'e').is_some() {
            self.source.accept(|byte| byte == b'_');
            self.source.accept(is_digit).ok_or(Error::BadNumeral)?;
            self.digits();
        }
        Ok(Command::Number(self.source.taken() - start))
    }

    fn choice(&mut self, condition: Condition) -> Result<Command> {
        let then = self.register()?;
        self.source.skip_while(is_space);
        let otherwise = self.source.accept(|byte| byte == b'e').map(|_| self.register());
        Ok(Command::IfElse(condition, then, otherwise.transpose()?))
    }

    fn register(&mut self) -> Result<Name> {
        let is_loose = self.syntax.extensions().loose_names;
        let first = self.source.accept(|byte| is_loose || byte != b'\n').ok_or(Error::BadName)?;
        if !self.syntax.extended.long_names || !is_space(first) {
            return Ok(first.into());
        }
        self.source.skip_while(is_space);
        match self.source.peek() {
            _ if is_loose => {}
            Some(b'a'..=b'z') => {}
            Some(b'A'..=b'Z') => return Ok(first.into()),
            _ => return fail(Error::BadName),
        }
        let is_part = |byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_');
        let name = Vec::from_iter(std::iter::from_fn(|| self.source.accept(is_part)));
        if let [letter] = name[..] {
            return Ok(letter.into());
        }
        let names = &mut self.syntax.extended.names;
        let next = FIRST_LONG_NAME + names.len() as Name;
        Ok(*names.entry(name).or_insert(next))
    }
}

fn is_digit(byte: u8) -> bool {
    digit_value(byte).is_some()
}

fn starts_number(byte: u8) -> bool {
    byte == b'.' || is_digit(byte)
}

/// White space within a line.
fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0B'..=b'\r')
}
