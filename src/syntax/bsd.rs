//! What the `bsd` dialect parses in its own way. No other dialect comes here.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::bytes::digit_value;
use super::{Command, Condition, Name, Parser, Reader, Source, Text};
use crate::error::{Error, Result, fail};
use crate::number::{Context, DIGITS, Decimal};

/// The commands of one byte that are as in the other dialects.
const SHARED: &[u8] = b"+-*/%~vcdzXIOKxq";

/// The commands that `machine::bsd` runs, without and with a register.
const PLAIN: &[u8] = b"pnPf^|_b$@HhGN({)}MmutRrZa,TUVWiok'\"jJ?Q";
const NAMED: &[u8] = b"L:;yY";

/// Names below this are bytes.
const FIRST_LONG_NAME: Name = 256;

/// What the parser knows only in this dialect.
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
    /// The value of a literal, with its exponent if it has one.
    pub(super) fn bsd_value(
        &mut self,
        text: &[u8],
        radix: u32,
        context: &mut Context,
    ) -> Result<Decimal> {
        let mut value = |part: &[u8], context: &mut Context| {
            // A digit that stands alone always has its face value.
            let is_lone = part.iter().filter(|&&byte| starts_number(byte)).count() == 1;
            if !self.bsd.clamp_digits || is_lone {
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
                b'\\' => length += 1,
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

    /// What starts with `byte`, which has not been taken, if this dialect has its own way with it.
    pub(super) fn bsd_command(&mut self, byte: u8) -> Option<Command> {
        if !self.syntax.rules.bsd_commands || !byte.is_ascii() || SHARED.contains(&byte) {
            return None;
        }
        let is_negative = byte == b'_' && self.source.peek_at(1).is_some_and(starts_number);
        let command = if is_negative || starts_number(byte) {
            self.bsd_number(is_negative)
        } else {
            self.source.advance(1);
            self.bsd_after(byte)
        };
        Some(command.unwrap_or_else(|failure| Command::Fail(failure.0)))
    }

    fn bsd_after(&mut self, byte: u8) -> Result<Command> {
        let unknown = Error::Unimplemented(byte);
        Ok(match byte {
            b'l' | b's' | b'S' => Command::Named(byte, self.register()?),
            // A string with backslashes must be copied. Each copy has at most half as many, so
            // there are few levels of copies.
            b'[' => match self.source {
                Source::Macro(text, ..) => self.source.string(text.has_backslash()),
                Source::Stream(..) => self.source.string(true),
            },
            b'<' | b'=' | b'>' => self.choice(Condition { sign: byte, negated: false })?,
            b'\x0B' | b'\x0C' => Command::Nothing,
            b'g' => {
                let setting = self.source.accept(|byte| b"lxz".contains(&byte));
                Command::Bsd(byte, setting.ok_or(unknown)?.into())
            }
            b'!' => {
                let sign = self.source.accept(|byte| b"<=>".contains(&byte));
                self.choice(Condition { sign: sign.ok_or(unknown)?, negated: true })?
            }
            _ if PLAIN.contains(&byte) => Command::Bsd(byte, 0),
            _ if NAMED.contains(&byte) => Command::Bsd(byte, self.register()?),
            _ => return fail(unknown),
        })
    }

    /// A point needs a digit next to it, and an exponent may follow: `1.5e3`, `15e_1`.
    fn bsd_number(&mut self, is_negative: bool) -> Result<Command> {
        let start = self.source.taken();
        self.source.advance(is_negative.into());
        if self.source.peek() == Some(b'.') && !self.source.peek_at(1).is_some_and(is_digit) {
            self.source.advance(1);
            return fail(Error::BadNumeral);
        }
        self.literal();
        if self.source.accept(|byte| byte == b'e').is_some() {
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
        let first = self.source.accept(|byte| byte != b'\n').ok_or(Error::BadName)?;
        if !self.syntax.bsd.long_names || !is_space(first) {
            return Ok(first.into());
        }
        self.source.skip_while(is_space);
        if self.source.peek().is_some_and(|byte| byte.is_ascii_uppercase()) {
            return Ok(first.into());
        }
        let mut name =
            vec![self.source.accept(|byte| byte.is_ascii_lowercase()).ok_or(Error::BadName)?];
        let goes_on = |byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_');
        name.extend(std::iter::from_fn(|| self.source.accept(goes_on)));
        if let [letter] = name[..] {
            return Ok(letter.into());
        }
        let names = &mut self.syntax.bsd.names;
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
