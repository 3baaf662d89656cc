//! The commands that the `bsd` dialect adds or changes. No other dialect comes here.
//!
//! A command that fails leaves the stack as it was.

mod print;
mod random;

use std::cmp::Ordering;

use super::Run;
use super::array::Array;
use super::commands::PARAMETER_MAX;
use super::value::Value;
use crate::error::{Error, Result, fail};
use crate::number::{Context, Decimal, Operator, Scale, Spare, View, Wide};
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
        let is_number = |value: &Value| value.number().is_some();
        match byte {
            b'p' | b'n' | b'P' | b'f' => self.print_bsd(byte),
            b'\'' | b'"' | b'j' | b'J' => self.random(byte),

            b'R' => self.state.stack.pop().map(drop),
            b'r' if self.state.stack.0.len() < 2 => fail(Error::StackEmpty),
            b'r' => self.swap(),

            b'_' => self.compute(|[a], _| Ok(View { negative: !a.negative, ..a }.to_decimal())),
            b'b' => self.compute(|[a], _| Ok(View { negative: false, ..a }.to_decimal())),
            b'$' => self.compute(|[a], context| moved(a, 0, 0, context)),
            b'@' => self.compute(|[a, n], context| moved(a, 0, count(n)?, context)),
            b'H' => self.compute(|[a, n], context| {
                count(n).and_then(|n| moved(a, n, (i64::from(a.scale) - n).max(0), context))
            }),
            b'h' => self.compute(|[a, n], context| {
                count(n).and_then(|n| moved(a, -n, i64::from(a.scale) + n, context))
            }),
            b'^' => {
                let [_, exponent] = self.state.stack.numbers()?;
                let whole = integer(exponent.view(&mut Spare::default()))?;
                let (stack, mut context) = self.context();
                let [base, _] = stack.numbers()?;
                base.apply(Operator::Pow, whole.view(&mut Spare::default()), &mut context)?;
                stack.pop().map(drop)
            }
            b'|' => self.compute(|[b, e, m], context| {
                let (base, exponent, modulus) = (integer(b)?, integer(e)?, integer(m)?);
                base.check_modpow(&exponent, &modulus)?;
                context.precision = 0;
                base.modpow(&exponent, &modulus, context)
            }),

            b'G' => self.order_is(Ordering::is_eq),
            b'(' => self.order_is(Ordering::is_lt),
            b'{' => self.order_is(Ordering::is_le),
            b')' => self.order_is(Ordering::is_gt),
            b'}' => self.order_is(Ordering::is_ge),
            b'N' => self.compute(|[a], _| truth(a.is_zero())),
            b'M' => self.compute(|[a, b], _| truth(!a.is_zero() && !b.is_zero())),
            b'm' => self.compute(|[a, b], _| truth(!a.is_zero() || !b.is_zero())),
            b'u' => self.describe(|value| is_number(value).into()),
            b't' => self.describe(|value| (!is_number(value)).into()),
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
            b'V' => self.compute(|[], _| Ok(unsigned(u64::MAX - 1))),
            b'W' => self.compute(|[], _| Ok(unsigned(u64::MAX))),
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
        let chosen = if self.holds(condition, from)? { Some(then) } else { otherwise };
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

    /// Puts what `work` makes of the top `N` numbers in their place.
    fn compute<const N: usize>(
        &mut self,
        work: impl FnOnce([View; N], &mut Context) -> Result<Decimal>,
    ) -> Result<()> {
        let (stack, mut context) = self.context();
        let (numbers, mut spares) = (stack.numbers::<N>()?, [Spare::default(); N]);
        context.watch.spend_if_long(numbers.iter().map(|number| number.weight()).sum())?;
        let mut spares = spares.iter_mut();
        let views = numbers.each_ref().map(|number| number.view(spares.next().expect("one each")));
        let result = work(views, &mut context)?;
        stack.replace(N, Value::Number(context.admit(result)?));
        Ok(())
    }

    fn order_is(&mut self, test: fn(Ordering) -> bool) -> Result<()> {
        self.compute(|[below, top], _| truth(test(top.compare(below))))
    }

    fn describe(&mut self, answer: impl FnOnce(&Value) -> u64) -> Result<()> {
        let value = self.state.stack.pop()?;
        self.push_integer(answer(&value) as i64)
    }

    /// Pops a number whose whole part is from `least` to `most`.
    pub(super) fn parameter(&mut self, least: u32, most: u32, otherwise: Error) -> Result<u32> {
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

fn truth(holds: bool) -> Result<Decimal> {
    Ok(Decimal::integer(holds.into()))
}

fn unsigned(value: u64) -> Decimal {
    Wide { units: value.into(), scale: 0 }.into()
}

/// The number at scale 0, if that loses nothing.
fn integer(number: View) -> Result<Decimal> {
    let whole = Decimal::new(number.negative, number.rescaled(0), 0);
    let is_equal = whole.view(&mut Spare::default()).compare(number).is_eq();
    if is_equal { Ok(whole) } else { fail(Error::NotInteger) }
}

/// A count of places. One that is past every limit is held down, so that sums of them fit.
fn count(number: View) -> Result<i64> {
    let places = integer(number)?.clamped_integer();
    if places < 0 { fail(Error::Negative) } else { Ok(places.min(1 << 40)) }
}

/// `number`·10^`power`, cut or padded to `scale`.
fn moved(number: View, power: i64, scale: i64, context: &mut Context) -> Result<Decimal> {
    let units_at = if number.is_zero() { 0 } else { scale + power };
    context.allow(scale.max(units_at - i64::from(number.scale) + number.digits() as i64) as u64)?;
    context.watch.spend_if_long(units_at as usize / 9)?;
    Ok(Decimal::new(number.negative, number.rescaled(units_at as Scale), scale as Scale))
}
