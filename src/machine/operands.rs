//! How an instruction gets its operands. Each way gives what pushing them first would.

use super::Run;
use super::stack::Stack;
use super::value::Value;
use crate::error::{Error, Result, fail};
use crate::number::{Decimal, ShortNumeral, Wide, Word};
use crate::syntax::{Instruction, Operand};

impl Run<'_> {
    /// The fast path: an operand that is a word, read where it is. It changes nothing.
    #[inline(always)]
    pub(super) fn word(&self, operand: &Operand) -> Option<Word> {
        match operand {
            Operand::Top => self.state.stack.peek(0)?.word(),
            Operand::Register(name) => self.state.registers.value(*name)?.word(),
            Operand::Literal { numeral, radix, units } => {
                let word = Word { units: units.get(), scale: numeral.places.into() };
                (radix.get() == self.state.input_radix).then_some(word)
            }
        }
    }

    /// The same for both operands. `work` also gets the count to pop, as a constant.
    #[inline(always)]
    pub(super) fn with_words<T>(
        &mut self,
        instruction: &Instruction,
        work: impl Fn(&mut Stack, Word, Word, usize) -> Option<T>,
    ) -> Option<T> {
        let stacked = |depth| self.state.stack.peek(depth)?.word();
        if instruction.pops == 1 {
            let (a, b) = (stacked(0)?, self.word(&instruction.right)?);
            work(&mut self.state.stack, a, b, 1)
        } else if instruction.pops == 0 {
            let (a, b) = (self.word(&instruction.left)?, self.word(&instruction.right)?);
            work(&mut self.state.stack, a, b, 0)
        } else {
            let (a, b) = (stacked(1)?, stacked(0)?);
            work(&mut self.state.stack, a, b, 2)
        }
    }

    /// Both operands, read where they are, if they are short.
    #[inline(always)]
    pub(super) fn wides(&self, instruction: &Instruction) -> Option<(Wide, Wide)> {
        let left = if instruction.pops == 2 {
            self.state.stack.peek(1)?.number()?.wide()
        } else {
            self.wide(&instruction.left)
        };
        Some((left?, self.wide(&instruction.right)?))
    }

    #[inline(always)]
    fn wide(&self, operand: &Operand) -> Option<Wide> {
        match *operand {
            Operand::Top => self.state.stack.peek(0)?.number()?.wide(),
            Operand::Register(name) => self.state.registers.value(name)?.number()?.wide(),
            Operand::Literal { .. } => self.word(operand).map(Wide::from),
        }
    }

    /// `d`, `l` or a literal.
    #[inline(always)]
    pub(super) fn push(&mut self, operand: &Operand) -> Result<()> {
        let Some(word) = self.word(operand) else { return self.push_any(operand) };
        self.state.stack.push(word.into());
        Ok(())
    }

    #[inline(never)]
    pub(super) fn push_any(&mut self, operand: &Operand) -> Result<()> {
        let value = match operand {
            Operand::Top => self.state.stack.top()?.clone(),
            Operand::Register(name) => self.state.registers[*name].load(),
            Operand::Literal { numeral, radix, units } => match self.word(operand) {
                Some(word) => word.into(),
                None => {
                    let number = self.read(*numeral)?;
                    if let Some(word) = number.word() {
                        radix.set(self.state.input_radix);
                        units.set(word.units);
                    }
                    Value::Number(number)
                }
            },
        };
        self.state.stack.push(value);
        Ok(())
    }

    #[inline(never)]
    fn read(&mut self, numeral: ShortNumeral) -> Result<Decimal> {
        numeral.value(self.state.input_radix.into(), &mut self.context().1)
    }

    /// Puts both operands on the stack.
    #[inline]
    pub(super) fn push_operands(&mut self, instruction: &Instruction) -> Result<()> {
        for operand in &[&instruction.left, &instruction.right][instruction.pops.into()..] {
            self.push_any(operand).or_else(|error| self.recover(error))?;
        }
        Ok(())
    }

    /// Pops the one operand of a command.
    #[inline(always)]
    pub(super) fn take(&mut self, instruction: &Instruction) -> Result<Value> {
        if instruction.pops == 0 {
            if let Some(word) = self.word(&instruction.right) {
                return Ok(word.into());
            }
            self.push_any(&instruction.right).or_else(|error| self.recover(error))?;
        }
        self.state.stack.pop()
    }

    /// The same, as a whole number, or `None` for a string.
    #[inline(always)]
    pub(super) fn take_integer(&mut self, instruction: &Instruction) -> Result<Option<i64>> {
        if let Some(Word { units, scale: 0 }) = self.word(&instruction.right) {
            self.state.stack.discard(instruction.pops.min(1).into());
            return Ok(Some(units));
        }
        self.take_any_integer(instruction)
    }

    #[inline(never)]
    fn take_any_integer(&mut self, instruction: &Instruction) -> Result<Option<i64>> {
        let Value::Number(number) = self.take(instruction)? else { return Ok(None) };
        self.io.count(number.weight());
        Ok(Some(number.clamped_integer()))
    }

    /// The same, if it is from `least` to `most`.
    #[inline(always)]
    pub(super) fn take_between(
        &mut self,
        instruction: &Instruction,
        least: u32,
        most: u32,
        error: impl FnOnce() -> Error,
    ) -> Result<u32> {
        let integer = self.take_integer(instruction)?.unwrap_or(-1);
        if (least.into()..=most.into()).contains(&integer) {
            return Ok(integer as u32);
        }
        self.rejected = integer;
        fail(error())
    }

    #[inline]
    pub(super) fn push_integer(&mut self, integer: i64) -> Result<()> {
        self.state.stack.push(Value::Number(Decimal::integer(integer)));
        Ok(())
    }
}
