//! What a dialect with [`Extensions`] parses in its own way. No other dialect comes here.

mod next_line;
mod string;
mod value;

use std::collections::BTreeMap;
use std::rc::Rc;

use super::bytes::{digit_value, is_space};
use super::{Command, Condition, Name, Parser};
use crate::dialect::extended::Extensions;
use crate::error::{Error, Result, fail};
use crate::settings::Settings;

/// The commands of one byte that are as in the other dialects, unless the extensions have them.
const SHARED: &[u8] = b"+-*/%~vcdzXIOKxq";

/// The commands that `machine::extended` runs with a register.
const NAMED: &[u8] = b"L:;yY";

/// Names below this are bytes.
const FIRST_LONG_NAME: Name = 256;

/// What the parser knows only in these dialects.
#[derive(Default)]
pub struct Syntax {
    long_names: bool,
    clamp_digits: bool,
    /// The long register names so far, by spelling and in the order of their numbers.
    names: BTreeMap<Rc<[u8]>, Name>,
    spellings: Vec<Rc<[u8]>>,
}

impl Syntax {
    pub fn new(settings: &Settings) -> Self {
        let Settings { long_register_names: long_names, clamp_digits, .. } = *settings;
        Self { long_names, clamp_digits, ..Self::default() }
    }

    /// A register's name as it is written.
    pub fn spelling(&self, name: Name) -> Vec<u8> {
        let long = name.checked_sub(FIRST_LONG_NAME);
        long.map_or(vec![name as u8], |index| self.spellings[index as usize].to_vec())
    }
}

impl super::Syntax {
    pub fn extensions(&self) -> &'static Extensions {
        self.rules.extensions.expect("no other dialect comes here")
    }
}

impl Parser<'_> {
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
            b'[' if self.syntax.extensions().backslash_protects => self.string_with_escapes(),
            b'[' => self.string(false),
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
        Ok(Command::Number)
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
        let start = self.source.taken();
        self.source.skip_while(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'));
        let (taken, _) = self.source.halves();
        let name = &taken[taken.len() - (self.source.taken() - start)..];
        if let [letter] = *name {
            return Ok(letter.into());
        }
        let Syntax { names, spellings, .. } = &mut self.syntax.extended;
        Ok(*names.entry(name.into()).or_insert_with_key(|name| {
            spellings.push(name.clone());
            FIRST_LONG_NAME + spellings.len() as Name - 1
        }))
    }
}

fn is_digit(byte: u8) -> bool {
    digit_value(byte).is_some()
}

fn starts_number(byte: u8) -> bool {
    byte == b'.' || is_digit(byte)
}
