//! The commands that the `bsd` dialect adds or changes. No other dialect comes here.
//!
//! A command that fails leaves the stack as it was.

mod print;
mod random;

use std::cmp::Ordering::{Equal, Greater, Less};

use super::commands::PARAMETER_MAX;
use super::{Array, Plain, Run, Value};
use crate::error::{Error, Result};
use crate::natural;
use crate::number::{Context, Decimal, Operator, Shared};
use crate::syntax::{Condition, Name, Text};
use crate::watch::Watch;
use random::Random;

const OUTPUT_RADIX_MAX: u32 = 1_000_000_000;

/// What only this dialect's programs can see and change.
#[derive(Default)]
pub struct State {
    /// For each name, its one array and that array's length.
    pub arrays: Vec<(Array, u32)>,
    random: Option<Random>,
    /// Bytes printed since the last line end.
    column: usize,
}

impl Run<'_> {
    pub(super) fn bsd(&mut self, byte: u8, name: Name) -> Result<()> {
        let stack = &mut self.state.stack;
        match byte {
            b'p' | b'n' | b'P' | b'f' => self.print_bsd(byte)?,
            b'\'' | b'"' | b'j' | b'J' => self.random(byte)?,

            b'R' => drop(stack.pop()?),
            b'r' | b':' if stack.0.len() < 2 => return Err(Error::StackEmpty),
            b'r' => stack.rotate(2),

            b'_' | b'b' | b'$' | b'N' => {
                let a = self.number_at(0)?;
                let result = of_one(byte, &a, &mut self.context())?;
                self.put(1, result)?;
            }
            b'@' | b'H' | b'h' | b'^' | b'G' | b'(' | b'{' | b')' | b'}' | b'M' | b'm' => {
                let (a, b) = (self.number_at(1)?, self.number_at(0)?);
                let result = of_two(byte, &a, &b, &mut self.context())?;
                self.put(2, result)?;
            }
            b'|' => {
                let (a, b, c) = (self.number_at(2)?, self.number_at(1)?, self.number_at(0)?);
                let context = &mut Context { precision: 0, ..self.context() };
                let result = a.to_whole()?.modpow(&b.to_whole()?, &c.to_whole()?, context)?;
                self.put(3, result)?;
            }

            b'u' => stack.measure(|value| value.number().is_some().into())?,
            b't' => stack.measure(|value| value.number().is_none().into())?,
            b'Z' => stack.measure(|value| match value.number() {
                Some(number) if number.is_zero() => value.scale().max(1),
                _ => value.length(),
            })?,
            b'a' => {
                let byte = match stack.pop()?.plain() {
                    Plain::String(text) => text.bytes().first().copied(),
                    Plain::Number(number) if number.get().negative => {
                        Some(number.get().low_byte().wrapping_neg())
                    }
                    Plain::Number(number) => Some(number.get().low_byte()),
                };
                let bytes = Vec::from_iter(byte.filter(|&byte| byte != 0));
                stack.push(Value::String(Text::new(bytes)));
            }

            b'i' if self.settings.ordinary_numbers => {
                _ = self.parameter(10, 10, Error::NotDecimal)?
            }
            b'i' => self.state.input_radix = self.parameter(2, 16, Error::InputRadix(16))?,
            b'o' => self.state.output_radix = self.at_most(OUTPUT_RADIX_MAX)?,
            b'k' => self.state.precision = self.at_most(PARAMETER_MAX)?,

            b'L' => {
                let register = self.state.registers.get_mut(name);
                let value = if register.below.is_empty() { None } else { register.pop() };
                stack.push(value.ok_or(Error::BottomLevel)?);
            }
            b':' | b';' => self.element(name, byte == b':')?,

            b'?' => self.execute_line_bsd()?,
            b'Q' => {
                let levels = self.count()?;
                self.state.stack.discard(1);
                self.leave(levels, true)?;
            }

            b'V' => self.put(0, Decimal::integer(u64::MAX - 1))?,
            b'W' => self.put(0, Decimal::integer(u64::MAX))?,
            _ => {
                let answer = self.answer(byte, name);
                self.state.stack.push(Value::integer(answer));
            }
        }
        Ok(())
    }

    /// `y Y , T U gl gx gz`
    fn answer(&mut self, question: u8, name: Name) -> u64 {
        match (question, name as u8) {
            (b'y', _) => self.state.registers.get_mut(name).below.len() as u64 + 1,
            (b'Y', _) => self.state.bsd.arrays.get(name as usize).map_or(0, |array| array.1.into()),
            (b',', _) => self.depth() + 1,
            (b'T', _) => 16,
            (b'U', _) => OUTPUT_RADIX_MAX.into(),
            (_, b'l') => self.settings.line_length.saturating_sub(1) as u64,
            (_, b'x') => self.settings.long_register_names.into(),
            _ => self.settings.leading_zero.into(),
        }
    }

    /// A conditional. The register that it runs must hold a macro.
    pub(super) fn choose(
        &mut self,
        condition: Condition,
        then: Name,
        otherwise: Option<Name>,
    ) -> Result<()> {
        let chosen = if condition.holds(self.compare()?) { Some(then) } else { otherwise };
        match chosen.map(|name| self.state.registers.value(name)) {
            None => Ok(()),
            Some(Some(Value::String(text))) => self.call(text.clone()),
            Some(_) => Err(Error::NotMacro),
        }
    }

    /// `?` takes no empty line, and does not run within its own.
    fn execute_line_bsd(&mut self) -> Result<()> {
        if self.line.is_shared() {
            return Err(Error::NestedRead);
        }
        // If the program is on the same input, the rest of its own line is not what is asked for.
        let rest = match self.program.file {
            None => self.parse(|parser| parser.set_line_aside())?,
            Some(_) => None,
        };
        let outcome = self.read_line();
        if let Some(rest) = rest {
            self.parse(|parser| parser.put_back(rest))?;
        }
        outcome?;
        if self.line.bytes().is_empty() {
            return Err(Error::EmptyLine);
        }
        self.call(self.line.clone())
    }

    /// The number that is `depth` below the top. One pass over it is paid for.
    fn number_at(&mut self, depth: usize) -> Result<Shared> {
        let number = self.state.stack.peek(depth)?.number().ok_or(Error::NotNumeric)?;
        self.port.spend_on_digits(number.length())?;
        Ok(number)
    }

    /// Puts `result` in place of the top `count` values, if it is within the digit limit.
    fn put(&mut self, count: usize, result: Decimal) -> Result<()> {
        let result = self.context().admit(result)?;
        self.state.stack.replace(count, result.into());
        Ok(())
    }

    /// The whole part of the top number, which must be from 0 to below 2^64. It stays on the stack.
    fn count(&mut self) -> Result<u64> {
        let number = self.number_at(0)?;
        if number.negative {
            return Err(Error::Negative);
        }
        let whole = natural::to_u128(&number.units_at(0)).and_then(|whole| whole.try_into().ok());
        whole.ok_or(Error::OutOfRange)
    }

    /// Pops a number whose whole part is from `least` to `most`.
    fn parameter(&mut self, least: u32, most: u32, otherwise: Error) -> Result<u32> {
        let whole = self.count()?;
        if whole < least.into() || whole > most.into() {
            return Err(otherwise);
        }
        self.state.stack.discard(1);
        Ok(whole as u32)
    }

    fn at_most(&mut self, most: u32) -> Result<u32> {
        self.parameter(0, most, Error::TooLarge(most))
    }

    /// `:` or `;`. Either makes the array long enough.
    fn element(&mut self, name: Name, stores: bool) -> Result<()> {
        let index = self.at_most(PARAMETER_MAX)?;
        let arrays = &mut self.state.bsd.arrays;
        arrays.resize_with(arrays.len().max(name as usize + 1), Default::default);
        let (array, length) = &mut arrays[name as usize];
        *length = (index + 1).max(*length);
        if stores {
            array.insert(index, self.state.stack.pop()?);
        } else {
            self.state.stack.push(array.get(&index).cloned().unwrap_or_else(|| Value::integer(0)));
        }
        Ok(())
    }
}

/// `_ b $ N`
fn of_one(command: u8, a: &Decimal, context: &mut Context) -> Result<Decimal> {
    match command {
        b'$' => a.moved(0, 0, context),
        b'N' => Ok(Decimal::integer(a.is_zero().into())),
        _ => Ok(Decimal::new(command == b'_' && !a.negative, a.units.clone(), a.scale)),
    }
}

/// `@ H h ^`, and the tests of two numbers.
fn of_two(command: u8, a: &Decimal, b: &Decimal, context: &mut Context) -> Result<Decimal> {
    let holds = match command {
        b'@' => return a.moved(0, places(b)?, context),
        b'H' => return a.times_ten_to(places(b)?, context),
        b'h' => return a.times_ten_to(-places(b)?, context),
        b'^' => return a.apply(Operator::Pow, &b.to_whole()?, context),
        b'M' => !a.is_zero() && !b.is_zero(),
        b'm' => !a.is_zero() || !b.is_zero(),
        _ => matches!(
            (command, b.compare(a)),
            (b'(' | b'{', Less) | (b'G' | b'{' | b'}', Equal) | (b')' | b'}', Greater)
        ),
    };
    Ok(Decimal::integer(holds.into()))
}

/// A count of places. One that is past every limit is held down, so that sums of them fit.
fn places(number: &Decimal) -> Result<i64> {
    let places = number.to_whole()?.clamped_integer();
    if places < 0 { Err(Error::Negative) } else { Ok(places.min(1 << 40)) }
}
