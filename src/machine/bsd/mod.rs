//! The commands that the `bsd` dialect adds or changes. No other dialect comes here.
//!
//! A command that fails leaves the stack as it was.

mod print;
mod random;

use std::cmp::Ordering::{Equal, Greater, Less};

use super::Run;
use super::array::Array;
use super::commands::PARAMETER_MAX;
use super::value::Value;
use crate::error::{Error, Result, fail};
use crate::number::{Context, Decimal, Scale, Spare, View, Wide};
use crate::syntax::{Command, Condition, Instruction, Name, Text};
use random::Random;

const OUTPUT_RADIX_MAX: u32 = 1_000_000_000;

/// What only this dialect's programs can see and change.
#[derive(Default)]
pub struct State {
    /// For each name, its one array and that array's length.
    arrays: Vec<(Array, u32)>,
    random: Option<Random>,
    /// Bytes printed since the last line end.
    column: usize,
}

impl Run<'_> {
    #[inline(never)]
    pub(super) fn bsd(&mut self, byte: u8, name: Name) -> Result<()> {
        match byte {
            b'p' | b'n' | b'P' | b'f' => self.print_bsd(byte),
            b'\'' | b'"' | b'j' | b'J' => self.random(byte),

            b'R' => self.state.stack.pop().map(drop),
            b'r' if self.state.stack.0.len() < 2 => fail(Error::StackEmpty),
            b'r' => self.swap(),

            b'_' | b'b' | b'$' | b'N' => {
                self.compute(1, &mut |it, context| result(byte, it, context))
            }
            b'|' => self.compute(3, &mut |it, context| result(byte, it, context)),
            b'@' | b'H' | b'h' | b'^' | b'G' | b'(' | b'{' | b')' | b'}' | b'M' | b'm' => {
                self.compute(2, &mut |it, context| result(byte, it, context))
            }

            b'u' => self.describe(|value| value.number().is_some().into()),
            b't' => self.describe(|value| value.number().is_none().into()),
            b'Z' => self.describe(|value| match value.number() {
                Some(number) if number.is_zero() => value.scale().max(1),
                _ => value.length(),
            }),
            b'a' => {
                let byte = match self.state.stack.pop()? {
                    Value::Text(text) => text.bytes().first().copied(),
                    Value::Number(number) if number.is_negative() => {
                        Some(number.low_byte().wrapping_neg())
                    }
                    Value::Number(number) => Some(number.low_byte()),
                };
                self.push_text(&Text::new(Vec::from_iter(byte.filter(|&byte| byte != 0))))
            }

            b'i' => self
                .parameter(2, 16, Error::InputRadix(16))
                .map(|radix| self.state.input_radix = radix as u8),
            b'o' => self
                .parameter(0, OUTPUT_RADIX_MAX, Error::TooLarge(OUTPUT_RADIX_MAX))
                .map(|radix| self.state.output_radix = radix),
            b'k' => self
                .parameter(0, PARAMETER_MAX, Error::TooLarge(PARAMETER_MAX))
                .map(|places| self.state.precision = places),

            b'L' if self.state.registers[name].depth() == 1 => fail(Error::BottomLevel),
            b'L' => self.pop_level(name),
            b':' if self.state.stack.0.len() < 2 => fail(Error::StackEmpty),
            b':' | b';' => self.element(name, byte == b':'),

            b'y' => self.push_integer(self.state.registers[name].depth() as i64),
            b'Y' => {
                let array = self.state.bsd.arrays.get(name as usize);
                self.push_integer(array.map_or(0, |&(_, length)| length.into()))
            }
            b',' => self.push_integer(self.depth as i64 + 1),
            b'T' => self.push_integer(16),
            b'U' => self.push_integer(OUTPUT_RADIX_MAX.into()),
            b'V' => self.compute(0, &mut |_, _| Ok(unsigned(u64::MAX - 1))),
            b'W' => self.compute(0, &mut |_, _| Ok(unsigned(u64::MAX))),
            _ => self.push_integer(match name as u8 {
                b'l' => self.settings.line_length.saturating_sub(1) as i64,
                b'x' => self.settings.long_register_names.into(),
                _ => self.settings.leading_zero.into(),
            }),
        }
    }

    /// The register that a conditional runs, if it runs one.
    #[inline(never)]
    pub(super) fn choose(
        &mut self,
        condition: Condition,
        from: &Instruction,
    ) -> Result<Option<Name>> {
        let Command::IfElse(_, then, otherwise) = from.command else { return Ok(None) };
        let chosen = if condition.holds(self.long_compare(from)?) { Some(then) } else { otherwise };
        match chosen.map(|name| self.state.registers.value(name)) {
            None | Some(Some(Value::Text(_))) => Ok(chosen),
            _ => fail(Error::NotMacro),
        }
    }

    /// `?` takes no empty line, and does not run within its own.
    pub(super) fn read_line_bsd(&mut self) -> Result<Text> {
        if self.line.is_shared() {
            return fail(Error::NestedRead);
        }
        let line = self.read_line()?;
        if line.bytes().is_empty() { fail(Error::EmptyLine) } else { Ok(line) }
    }

    /// Puts what `work` makes of the top `count` numbers, deepest first, in their place.
    #[inline(never)]
    fn compute(
        &mut self,
        count: usize,
        work: &mut dyn FnMut([View; 3], &mut Context) -> Result<Decimal>,
    ) -> Result<()> {
        let (stack, mut context) = self.context();
        let Some(start) = stack.0.len().checked_sub(count) else { return fail(Error::StackEmpty) };
        let (mut views, mut spares) = ([View::ONE; 3], [Spare::default(); 3]);
        for ((value, view), spare) in stack.0[start..].iter().zip(&mut views).zip(&mut spares) {
            let Some(number) = value.number() else { return fail(Error::NotNumeric) };
            context.watch.spend_if_long(number.weight())?;
            *view = number.view(spare);
        }
        let result = work(views, &mut context)?;
        stack.replace(count, Value::Number(context.admit(result)?));
        Ok(())
    }

    fn describe(&mut self, answer: fn(&Value) -> u64) -> Result<()> {
        let value = self.state.stack.pop()?;
        self.push_integer(answer(&value) as i64)
    }

    /// Pops a number whose whole part is from `least` to `most`.
    #[inline(never)]
    fn parameter(&mut self, least: u32, most: u32, otherwise: Error) -> Result<u32> {
        let [number] = self.state.stack.numbers()?;
        if number.is_negative() {
            return fail(Error::Negative);
        }
        self.io.count(number.weight());
        match u32::try_from(number.clamped_integer()) {
            Ok(whole) if (least..=most).contains(&whole) => self.state.stack.pop().map(|_| whole),
            _ => fail(otherwise),
        }
    }

    /// `:` or `;`. Either makes the array long enough.
    fn element(&mut self, name: Name, stores: bool) -> Result<()> {
        let index = self.parameter(0, PARAMETER_MAX, Error::TooLarge(PARAMETER_MAX))?;
        let arrays = &mut self.state.bsd.arrays;
        arrays.resize_with(arrays.len().max(name as usize + 1), Default::default);
        let (array, length) = &mut arrays[name as usize];
        *length = (index + 1).max(*length);
        if stores {
            *array.slot(index) = self.state.stack.pop()?;
        } else {
            self.state.stack.push(array.get(index).cloned().unwrap_or(Value::ZERO));
        }
        Ok(())
    }
}

/// What a command makes of its numbers.
fn result(command: u8, [a, b, c]: [View; 3], context: &mut Context) -> Result<Decimal> {
    let scale = i64::from(a.scale);
    let holds = match command {
        b'_' | b'b' => {
            return Ok(View { negative: command == b'_' && !a.negative, ..a }.to_decimal());
        }
        b'$' => return moved(a, 0, 0, context),
        b'@' => return moved(a, 0, count(b)?, context),
        b'H' => {
            return count(b).and_then(|places| moved(a, places, (scale - places).max(0), context));
        }
        b'h' => return count(b).and_then(|places| moved(a, -places, scale + places, context)),
        b'^' => return a.power(integer(b)?, context),
        b'|' => {
            let (base, exponent, modulus) = (whole(a)?, whole(b)?, whole(c)?);
            base.check_modpow(&exponent, &modulus)?;
            context.precision = 0;
            return base.modpow(&exponent, &modulus, context);
        }
        b'N' => a.is_zero(),
        b'M' => !a.is_zero() && !b.is_zero(),
        b'm' => !a.is_zero() || !b.is_zero(),
        _ => matches!(
            (command, b.compare(a)),
            (b'(' | b'{', Less) | (b'G' | b'{' | b'}', Equal) | (b')' | b'}', Greater)
        ),
    };
    Ok(Decimal::integer(holds.into()))
}

fn unsigned(value: u64) -> Decimal {
    Wide { units: value.into(), scale: 0 }.into()
}

/// The number, if its fraction is zero.
#[inline(never)]
fn integer(number: View) -> Result<View> {
    if number.is_integer() { Ok(number) } else { fail(Error::NotInteger) }
}

/// The same, at scale 0.
#[inline(never)]
fn whole(number: View) -> Result<Decimal> {
    Ok(Decimal::new(number.negative, integer(number)?.rescaled(0), 0))
}

/// A count of places. One that is past every limit is held down, so that sums of them fit.
fn count(number: View) -> Result<i64> {
    let places = integer(number)?.clamped_integer();
    if places < 0 { fail(Error::Negative) } else { Ok(places.min(1 << 40)) }
}

/// `number`·10^`power`, cut or padded to `scale`.
#[inline(never)]
fn moved(number: View, power: i64, scale: i64, context: &mut Context) -> Result<Decimal> {
    let units_at = if number.is_zero() { 0 } else { scale + power };
    context.allow(scale.max(units_at - i64::from(number.scale) + number.digits() as i64) as u64)?;
    context.watch.spend_if_long(units_at as usize / 9)?;
    Ok(Decimal::new(number.negative, number.rescaled(units_at as Scale), scale as Scale))
}
