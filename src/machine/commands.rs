//! The commands that take more than a few lines. Numbers stay on the stack until the result
//! exists, so an operation that fails loses nothing.

use std::cmp::Ordering;

use super::value::Value;
use super::{Run, State};
use crate::error::{Error, Result, fail, scale_warning};
use crate::number::{Decimal, Operator, Spare, Word};
use crate::syntax::{Command, Condition, Instruction, LongLiteral, Name, Text};
use crate::watch::Watch;

/// The largest precision, output radix and array index: those of GNU dc.
pub const PARAMETER_MAX: u32 = i32::MAX as u32;

impl Run<'_> {
    #[inline(never)]
    pub(super) fn push_long(&mut self, literal: &LongLiteral) -> Result<()> {
        let number = literal.value(self.state.input_radix, &mut self.context().1)?;
        self.state.stack.push(Value::Number(number));
        Ok(())
    }

    /// `+ - * / % ^`, on words if they will do, or else on pairs of words, or else on limbs.
    #[inline(always)]
    pub(super) fn arithmetic(&mut self, operator: Operator, from: &Instruction) -> Result<()> {
        let done = self.with_words(
            from,
            #[inline(always)]
            |state, a, b, pops| {
                let word = a.apply(operator, b, state.precision).filter(|_| state.words_fit)?;
                state.stack.put(pops, word)
            },
        );
        if done.is_some() { Ok(()) } else { self.long_arithmetic(operator, from) }
    }

    #[inline(never)]
    pub(super) fn long_arithmetic(&mut self, operator: Operator, from: &Instruction) -> Result<()> {
        let operands = self.wides(from).filter(|_| self.state.words_fit);
        let wide = operands.and_then(|(a, b)| a.apply(operator, b, self.state.precision));
        if let Some(number) = wide.and_then(Decimal::short) {
            self.state.stack.replace(from.pops.into(), Value::Number(number));
            return Ok(());
        }
        self.push_operands(from)?;
        if operator == Operator::Pow && self.state.stack.numbers::<2>()?[1].scale() > 0 {
            self.io.report(&scale_warning("exponent"))?;
        }
        let (stack, mut context) = self.context();
        let [a, b] = stack.numbers()?;
        a.apply(operator, b.view(&mut Spare::default()), &mut context)?;
        stack.discard(1);
        Ok(())
    }

    /// `~`
    #[inline(never)]
    pub(super) fn div_rem(&mut self, from: &Instruction) -> Result<()> {
        let State { precision, words_fit, .. } = self.state;
        let done = self.with_words(
            from,
            #[inline(always)]
            |State { stack, .. }, a, b, pops| {
                let quotient = a.apply(Operator::Div, b, precision).filter(|_| words_fit)?;
                let remainder = a.apply(Operator::Rem, b, precision)?;
                stack.replace(pops, quotient.into());
                stack.push(remainder.into());
                Some(())
            },
        );
        if done.is_some() {
            return Ok(());
        }
        self.push_operands(from)?;
        let (stack, mut context) = self.context();
        let [a, b] = stack.numbers()?;
        (*a, *b) = a.div_rem(b, &mut context)?;
        Ok(())
    }

    /// `|`
    #[inline(never)]
    pub(super) fn modpow(&mut self) -> Result<()> {
        let [base, exponent, modulus] = self.state.stack.numbers()?;
        for operand in base.check_modpow(exponent, modulus)? {
            self.io.report(&scale_warning(operand))?;
        }
        let (stack, mut context) = self.context();
        let [base, exponent, modulus] = stack.numbers()?;
        *base = base.modpow(exponent, modulus, &mut context)?;
        stack.discard(2);
        Ok(())
    }

    /// `v`. An operand that has no root is used up. One that is refused or interrupted stays.
    #[inline(never)]
    pub(super) fn sqrt(&mut self) -> Result<()> {
        let trivial_roots = self.syntax.rules.trivial_roots;
        let (stack, mut context) = self.context();
        let root = match stack.top()? {
            Value::Number(square) => (square.trivial_root().filter(|_| trivial_roots))
                .map_or_else(|| square.sqrt(&mut context), Ok),
            Value::Text(_) => fail(Error::RootOfString),
        };
        if let Ok(_) | Err(Error::NegativeRoot | Error::RootOfString) =
            root.as_ref().map_err(|e| &**e)
        {
            stack.discard(1);
        }
        stack.push(Value::Number(root?));
        Ok(())
    }

    /// The top against the value below it. A comparison that fails keeps its operands, and counts
    /// as equal.
    #[inline(always)]
    pub(super) fn holds(&mut self, condition: &Condition, from: &Instruction) -> Result<bool> {
        let order = self.with_words(
            from,
            #[inline(always)]
            |State { stack, .. }, below, top, pops| {
                let (below, top, _) = below.aligned(top)?;
                stack.discard(pops);
                Some(condition.holds(top.cmp(&below)))
            },
        );
        order.map_or_else(|| self.long_compare(from).map(|order| condition.holds(order)), Ok)
    }

    #[inline(never)]
    pub(super) fn long_compare(&mut self, from: &Instruction) -> Result<Ordering> {
        if let Some(order) = self.wides(from).and_then(|(below, top)| top.compare(below)) {
            self.state.stack.discard(from.pops.into());
            return Ok(order);
        }
        self.push_operands(from)?;
        match self.state.stack.numbers() {
            Ok([below, top]) => {
                self.io.spend(below.weight().min(top.weight()))?;
                let order = top.compare(below);
                self.state.stack.discard(2);
                Ok(order)
            }
            Err(error) => self.recover(error).map(|()| Ordering::Equal),
        }
    }

    /// For `q` or `Q`, the levels to leave, and whether dc exits if there are too few.
    #[inline(always)]
    pub(super) fn take_levels(&mut self, from: &Instruction) -> Result<(u64, bool)> {
        if let Command::Quit = from.command { Ok((2, true)) } else { self.take_level_count(from) }
    }

    #[inline(never)]
    fn take_level_count(&mut self, from: &Instruction) -> Result<(u64, bool)> {
        if self.syntax.rules.leave_may_exit {
            let Value::Number(count) = self.take(from)? else { return fail(Error::NotNumeric) };
            return if count.is_negative() {
                fail(Error::Negative)
            } else {
                Ok((count.clamped_integer() as u64, true))
            };
        }
        let Some(levels @ 1..) = self.take_integer(from)? else { return fail(Error::LevelCount) };
        Ok((levels as u64, false))
    }

    #[inline(never)]
    pub(super) fn push_text(&mut self, text: &Text) -> Result<()> {
        self.state.stack.push(Value::Text(text.clone()));
        Ok(())
    }

    #[cold]
    pub(super) fn push_open_string(&mut self, text: &Text) -> Result<()> {
        self.push_text(text)?;
        let is_error = self.is_in_file() || self.syntax.rules.errors_end_run;
        if is_error { fail(Error::UnterminatedString) } else { Ok(()) }
    }

    /// `c`
    #[inline(never)]
    pub(super) fn clear(&mut self) -> Result<()> {
        self.state.stack.0.clear();
        Ok(())
    }

    /// `r`
    pub(super) fn swap(&mut self) -> Result<()> {
        self.state.stack.rotate(2);
        Ok(())
    }

    /// `R`
    #[inline(never)]
    pub(super) fn rotate(&mut self, from: &Instruction) -> Result<()> {
        let count = self.take_integer(from)?.unwrap_or(0);
        self.io.count(self.state.stack.rotate(count));
        Ok(())
    }

    /// `Z X`
    #[inline(never)]
    pub(super) fn measure(&mut self, from: &Instruction, size: fn(&Value) -> u64) -> Result<()> {
        let size = size(&self.take(from)?);
        self.push_integer(size as i64)
    }

    /// `i`
    #[inline(never)]
    pub(super) fn set_input_radix(&mut self, from: &Instruction) -> Result<()> {
        let most = if self.settings.traditional { 36 } else { 16 };
        let radix = self.take_between(from, 2, most, || Error::InputRadix(most));
        radix.map(|radix| self.state.input_radix = radix as u8)
    }

    /// `o`
    #[inline(never)]
    pub(super) fn set_output_radix(&mut self, from: &Instruction) -> Result<()> {
        let radix = self.take_between(from, 2, PARAMETER_MAX, || Error::OutputRadix);
        radix.map(|radix| self.state.output_radix = radix)
    }

    /// `k`
    #[inline(never)]
    pub(super) fn set_precision(&mut self, from: &Instruction) -> Result<()> {
        let precision = self.take_between(from, 0, PARAMETER_MAX, || Error::Precision);
        precision.map(|precision| self.state.precision = precision)
    }

    /// `L`
    #[inline(always)]
    pub(super) fn pop_level(&mut self, name: Name) -> Result<()> {
        let done = self.state.registers[name].pop(
            #[inline(always)]
            |value| self.state.stack.push(value),
        );
        done.map_or_else(|| fail(Error::RegisterEmpty(name as u8)), Ok)
    }

    /// `:`. The value is used up even if the index is bad.
    #[inline(never)]
    pub(super) fn store_element(&mut self, name: Name, from: &Instruction) -> Result<()> {
        let index = self.take_between(from, 0, PARAMETER_MAX, || Error::ArrayIndex);
        let top = self.state.stack.top_mut()?;
        if let Ok(index) = index {
            let element = self.state.registers[name].element_mut(index);
            top.move_to(|value| std::mem::replace(element, value).release());
        }
        self.state.stack.discard(1);
        index.map(drop)
    }

    /// `;`
    #[inline(never)]
    pub(super) fn load_element(&mut self, name: Name, from: &Instruction) -> Result<()> {
        let index = self.take_between(from, 0, PARAMETER_MAX, || Error::ArrayIndex)?;
        match self.state.registers[name].element(index) {
            Some(&Value::Number(Decimal::Word(scale, units))) => {
                self.state.stack.push(Word { units, scale }.into())
            }
            element => self.state.stack.push(element.map_or_else(|| Value::ZERO, Value::clone)),
        }
        Ok(())
    }

    /// `!`
    #[cold]
    pub(super) fn shell(&mut self, line: &Text) -> Result<()> {
        if self.settings.shell { self.io.shell(line.bytes()) } else { fail(Error::ShellDisabled) }
    }

    /// `p`
    pub(super) fn print_line(&mut self) -> Result<()> {
        self.io.print(self.state.stack.top()?, self.state.output_radix, true)
    }

    /// `n`, or `P` if a number goes out as bytes.
    #[inline(never)]
    pub(super) fn print_and_pop(&mut self, as_bytes: bool) -> Result<()> {
        match self.state.stack.top()? {
            Value::Number(number) if as_bytes => self.io.print_bytes(number)?,
            value => self.io.print(value, self.state.output_radix, false)?,
        }
        self.state.stack.discard(1);
        Ok(())
    }

    /// `f`
    #[inline(never)]
    pub(super) fn print_stack(&mut self) -> Result<()> {
        let mut values = self.state.stack.0.iter().rev();
        values.try_for_each(|value| self.io.print(value, self.state.output_radix, true))
    }

    /// `a`
    #[inline(never)]
    pub(super) fn first_byte(&mut self) -> Result<()> {
        let byte = match self.state.stack.pop()? {
            Value::Number(number) => {
                self.io.count(number.weight());
                number.low_byte()
            }
            Value::Text(text) => text.bytes().first().copied().unwrap_or(0),
        };
        self.state.stack.push(Value::Text(Text::new(vec![byte])));
        Ok(())
    }

    /// `?`. The line takes the memory of the one before.
    #[inline(never)]
    pub(super) fn read_line(&mut self) -> Result<Text> {
        let (io, input) = (&mut self.io, &mut *self.input);
        let read =
            &mut |buffer: &mut [u8]| io.read(|host| host.read(buffer, false), Error::ReadLine);
        self.line.rewrite(self.syntax, |line| input.line(read, line))?;
        Ok(self.line.clone())
    }
}
