//! What the `bsd` dialect parses in its own way. No other dialect comes here.

use super::parser::{Parser, digit_value};
use super::{Command, Condition, Instruction, Name, Operand};
use crate::error::Error;

/// The commands that `machine::bsd` runs, without and with a register.
const PLAIN: &[u8] = b"pnPf^|_b$@HhGN({)}MmutRrZa,TUVWiok'\"jJ";
const NAMED: &[u8] = b"L:;yY";

/// Names below this are bytes.
const FIRST_LONG_NAME: Name = 256;

type Parsed<T> = Result<T, Error>;

impl Parser<'_> {
    /// Appends what starts with `byte`, unless that is the same in every dialect.
    #[inline(never)]
    pub(super) fn bsd_instruction(&mut self, byte: u8, code: &mut Vec<Instruction>) -> bool {
        if Command::plain(byte).is_some() && !PLAIN.contains(&byte)
            || b"d[".contains(&byte)
            || byte > 127
        {
            return false;
        }
        let negative = byte == b'_' && self.source.window(2).get(1).is_some_and(starts_number);
        let command = if negative || starts_number(&byte) {
            self.source.advance(negative.into());
            self.number(negative, code)
        } else {
            self.source.advance(1);
            self.command(byte, code)
        };
        // What was cut short must not be fused: it will be parsed again.
        if !self.source.starved {
            if let Some(command) = command.unwrap_or_else(|error| Some(Command::Fail(error.into())))
            {
                Instruction::append(code, command, byte);
            }
        }
        true
    }

    fn command(&mut self, byte: u8, code: &mut Vec<Instruction>) -> Parsed<Option<Command>> {
        Ok(Some(match byte {
            b'l' => {
                return self
                    .register()
                    .map(|name| Instruction::push(code, Operand::register(name), byte))
                    .map(|()| None);
            }
            b's' => Command::Store(self.register()?),
            b'S' => Command::PushLevel(self.register()?),
            b'\x0B' | b'\x0C' => Command::Nothing,
            b'g' => {
                let setting = self.source.accept(|byte| b"lxz".contains(&byte));
                Command::Bsd(byte, setting.ok_or(Error::Unimplemented(byte))?.into())
            }
            b'!' => {
                let sign = self.source.accept(|byte| b"<=>".contains(&byte));
                let condition = sign.and_then(Condition::from_byte);
                self.choice(condition.ok_or(Error::Unimplemented(byte))?.negated())?
            }
            _ if PLAIN.contains(&byte) => Command::Bsd(byte, 0),
            _ if NAMED.contains(&byte) => Command::Bsd(byte, self.register()?),
            _ => self.choice(Condition::from_byte(byte).ok_or(Error::Unimplemented(byte))?)?,
        }))
    }

    /// `1.5e3` is `1.5 3H`, and `15e_1` is `15 1h`.
    fn number(&mut self, negative: bool, code: &mut Vec<Instruction>) -> Parsed<Option<Command>> {
        if self.source.peek() == Some(b'.') && !self.source.window(2).get(1).is_some_and(is_digit) {
            self.source.advance(1);
            return Err(Error::BadNumeral);
        }
        if self.syntax.clamp_digits {
            self.long_literal(negative, true, code);
        } else {
            self.literal(negative, code);
        }
        if self.source.accept(|byte| byte == b'e').is_none() {
            return Ok(None);
        }
        let shift = self.source.accept(|byte| byte == b'_').map_or(b'H', |_| b'h');
        self.source.peek().filter(is_digit).ok_or(Error::BadNumeral)?;
        self.trace(code);
        self.long_literal(false, false, code);
        self.trace(code);
        Ok(Some(Command::Bsd(shift, 0)))
    }

    fn choice(&mut self, condition: Condition) -> Parsed<Command> {
        let then = self.register()?;
        while self.source.accept(is_space).is_some() {}
        let otherwise = self.source.accept(|byte| byte == b'e').map(|_| self.register());
        Ok(Command::IfElse(condition, then, otherwise.transpose()?))
    }

    fn register(&mut self) -> Parsed<Name> {
        let first = self.source.accept(|byte| byte != b'\n').ok_or(Error::BadName)?;
        if !self.syntax.long_names || !is_space(first) {
            return Ok(first.into());
        }
        while self.source.accept(is_space).is_some() {}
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
        let names = &mut self.syntax.names;
        let place = names.binary_search_by(|(known, _)| known.cmp(&name)).unwrap_or_else(|place| {
            names.insert(place, (name, FIRST_LONG_NAME + names.len() as Name));
            place
        });
        Ok(names[place].1)
    }
}

fn is_digit(byte: &u8) -> bool {
    digit_value(*byte).is_some()
}

fn starts_number(byte: &u8) -> bool {
    *byte == b'.' || is_digit(byte)
}

/// White space within a line.
pub(super) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0B'..=b'\r')
}
