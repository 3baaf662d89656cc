//! The commands that a dialect's extensions add or change. No other dialect comes here.
//!
//! A command that fails keeps its operands, except that a conditional has popped them by the time it
//! finds that its register holds no macro.

mod print;
mod random;

use std::cmp::Ordering::{Equal, Greater, Less};

use super::Run;
use super::commands::PARAMETER_MAX;
use crate::error::{Error, Result, fail};
use crate::number::{Decimal, Operator, Stored};
use crate::store::{Array, Value};
use crate::syntax::{Condition, Name};
use random::Random;

const OUTPUT_RADIX_MAX: u32 = 1_000_000_000;

/// What only these dialects' programs can see and change.
#[derive(Default)]
pub struct State {
    /// For each name, its one array and that array's length.
    pub arrays: Vec<(Array, u32)>,
    random: Option<Random>,
    /// Bytes printed since the place from which a line is counted.
    column: usize,
}

impl Run<'_> {
    pub(super) fn extended(&mut self, byte: u8, name: Name) -> Result<()> {
        let rules = self.syntax.extensions();
        if rules.narrow_operands {
            self.check_operands(byte)?;
        }
        let stack = &mut self.state.stack;
        match byte {
            b'p' | b'n' | b'P' | b'f' => self.print_extended(byte)?,
            b'\'' | b'"' | b'j' | b'J' => self.random(byte)?,

            b'R' => drop(stack.pop()?),
            b'r' | b':' if stack.0.len() < 2 => return fail(Error::StackEmpty),
            b'r' => stack.swap(),

            b'_' | b'b' | b'$' => {
                let (a, context) = (self.number_at(0)?, &mut self.port.context(0));
                let a = a.get();
                let mut result =
                    a.moved(0, if byte == b'$' { 0 } else { a.scale.into() }, context)?;
                if byte == b'_' || byte == b'b' && result.negative {
                    result = result.negated();
                }
                self.put(1, result)?;
            }
            b'@' | b'H' | b'h' => self.move_point(byte)?,
            b'^' => {
                let (a, b) = (self.number_at(1)?, self.whole_at(0)?);
                let result =
                    a.apply(Operator::Pow, &b, &mut self.port.context(self.state.precision))?;
                self.state.stack.replace(2, result.into());
            }
            b'|' => {
                // A string is the worse mistake, wherever it stands.
                _ = (self.number_at(2)?, self.number_at(1)?, self.number_at(0)?);
                let (a, b, c) = (self.whole_at(2)?, self.whole_at(1)?, self.whole_at(0)?);
                let result = a.modpow(&b, &c, &mut self.port.context(0))?;
                self.state.stack.replace(3, result.into());
            }

            b'N' => {
                let is_zero = self.number_at(0)?.digits() == 0;
                self.state.stack.replace(1, Value::integer(is_zero.into()));
            }
            b'G' | b'(' | b'{' | b')' | b'}' | b'M' | b'm' => {
                let holds = self.test(byte)?;
                self.state.stack.replace(2, Value::integer(holds.into()));
            }
            b'u' => stack.measure(|value| value.number().is_some().into())?,
            b't' => stack.measure(|value| value.number().is_none().into())?,
            b'Z' if !rules.zero_is_as_long_as_its_scale => stack.measure(Value::length)?,
            b'Z' => stack.measure(|value| match value.number() {
                Some(number) if number.digits() == 0 => value.scale().max(1),
                _ => value.length(),
            })?,
            b'X' => stack.measure(Value::scale)?,
            b'a' => {
                let value = stack.pop()?;
                let is_negative = value.number().is_some_and(Stored::is_negative);
                let byte = if is_negative { value.byte().wrapping_neg() } else { value.byte() };
                stack.push(Value::string(if byte == 0 { Vec::new() } else { vec![byte] }));
            }

            b'i' if self.settings.ordinary_numbers => {
                _ = self.parameter(10, 10, || Error::NotDecimal)?
            }
            b'i' => {
                let most = rules.input_radix_max;
                self.state.input_radix = self.parameter(2, most, || Error::InputRadix(most))?;
            }
            b'o' => {
                if !rules.exponents && self.count()? < 2 {
                    return fail(Error::OutputRadix);
                }
                self.state.output_radix = self.at_most(OUTPUT_RADIX_MAX)?;
            }
            b'k' => self.state.precision = self.at_most(PARAMETER_MAX)?,

            b'L' => {
                let register = self.state.registers.get_mut(name);
                let value = if register.below.is_empty() { None } else { register.pop() };
                stack.push(value.ok_or(Error::BottomLevel)?);
            }
            b':' | b';' => self.element(name, byte == b':')?,

            b'?' => self.execute_line_extended()?,
            b'Q' => {
                let levels = self.count()?;
                if rules.exits_by_exact_count && levels > self.depth() + 1 {
                    return fail(Error::TooFewLevels);
                }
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

    /// Refuses what only narrow operands rule out.
    fn check_operands(&self, command: u8) -> Result<()> {
        match command {
            b'X' => _ = self.number_at(0)?,
            b':' => _ = self.number_at(1)?,
            b'a' | b'P' => {
                let Some(number) = self.state.stack.peek(0)?.number() else { return Ok(()) };
                if number.is_negative() && (command == b'P' || number.whole_part() != 0) {
                    return fail(Error::Negative);
                }
            }
            b'|' => {
                let operands: [&Stored; 3] = self.state.stack.numbers()?;
                if operands.iter().any(|number| number.scale() > 0 && number.digits() > 0) {
                    return fail(Error::NotInteger);
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// `@ H h`
    fn move_point(&mut self, command: u8) -> Result<()> {
        let (a, places) = (self.number_at(1)?, self.whole_at(0)?.whole_part());
        let context = &mut self.port.context(0);
        let result = match command {
            _ if places < 0 => return fail(Error::Negative),
            // A count that is past every limit is held down, so that sums with it fit.
            b'@' => a.get().moved(0, places.min(1 << 40) as i64, context)?,
            b'H' => a.get().times_ten_to(places, context)?,
            _ => a.get().times_ten_to(-places, context)?,
        };
        self.put(2, result)
    }

    /// `G ( { ) } M m`
    fn test(&mut self, command: u8) -> Result<bool> {
        let [a, b] = self.state.stack.numbers()?;
        Ok(match command {
            b'M' => a.digits() > 0 && b.digits() > 0,
            b'm' => a.digits() > 0 || b.digits() > 0,
            _ => matches!(
                (command, b.compare(a, &mut self.port)?),
                (b'(' | b'{', Less) | (b'G' | b'{' | b'}', Equal) | (b')' | b'}', Greater)
            ),
        })
    }

    /// `y Y , T U gl gx gz`
    fn answer(&mut self, question: u8, name: Name) -> u64 {
        match (question, name as u8) {
            (b'y', _) => self.state.registers.get_mut(name).below.len() as u64 + 1,
            (b'Y', _) => {
                self.state.extended.arrays.get(name as usize).map_or(0, |array| array.1.into())
            }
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
        chosen.map_or(Ok(()), |name| self.call_register(name))
    }

    pub(super) fn call_register(&mut self, name: Name) -> Result<()> {
        let Some(Value::String(text)) = self.state.registers.value(name) else {
            return fail(Error::NotMacro);
        };
        self.call(text.clone())
    }

    /// `?`, which does not run within a line of its own.
    fn execute_line_extended(&mut self) -> Result<()> {
        if self.line.is_shared() {
            return fail(Error::NestedRead);
        }
        // If the program is on the same input, the rest of its own line is not what is asked for.
        if self.program.file.is_none() {
            self.parse(|parser| parser.set_line_aside())?;
        }
        self.read_line()?;
        if self.line.bytes().is_empty() && self.syntax.extensions().needs_a_line {
            return fail(Error::EmptyLine);
        }
        self.call(self.line.clone())
    }

    /// The number that is `depth` below the top.
    fn number_at(&self, depth: usize) -> Result<Stored> {
        self.state.stack.peek(depth)?.number().cloned().ok_or_else(|| Error::NotNumeric.into())
    }

    /// The number that is `depth` below the top, at scale 0, if its fraction is zero.
    fn whole_at(&mut self, depth: usize) -> Result<Stored> {
        let number = self.number_at(depth)?;
        if number.scale() == 0 {
            return Ok(number);
        }
        Ok(Stored::new(number.get().to_whole(&mut self.port)?))
    }

    /// Puts `result` in place of the top `count` values, if it is within the digit limit.
    fn put(&mut self, count: usize, result: Decimal) -> Result<()> {
        let result = self.port.context(0).admit(result)?;
        self.state.stack.replace(count, result.into());
        Ok(())
    }

    /// The whole part of the top number, which must be from 0 to below 2^64. It stays on the stack.
    fn count(&self) -> Result<u64> {
        let [number] = self.state.stack.numbers()?;
        if number.is_negative() {
            return fail(Error::Negative);
        }
        number.whole_part().try_into().map_err(|_| Error::OutOfRange.into())
    }

    /// Pops a number whose whole part is from `least` to `most`.
    fn parameter(&mut self, least: u32, most: u32, otherwise: impl Fn() -> Error) -> Result<u32> {
        let whole = self.count()?;
        if whole < least.into() || whole > most.into() {
            return fail(otherwise());
        }
        self.state.stack.discard(1);
        Ok(whole as u32)
    }

    fn at_most(&mut self, most: u32) -> Result<u32> {
        self.parameter(0, most, || Error::TooLarge(most))
    }

    /// `:` or `;`. Either makes the array long enough.
    fn element(&mut self, name: Name, stores: bool) -> Result<()> {
        let index = self.at_most(PARAMETER_MAX)?;
        let arrays = &mut self.state.extended.arrays;
        if arrays.len() <= name as usize {
            arrays.resize_with(name as usize + 1, Default::default);
        }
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
