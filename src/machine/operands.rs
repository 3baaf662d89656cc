//! How an instruction gets its operands. Each way gives what pushing them first would.

use super::Run;
use super::value::Value;
use crate::error::Result;
use crate::number::{Decimal, Word};
use crate::syntax::{Instruction, Operand};

impl Run<'_> {
    /// The value that a literal, `l` or `d` pushes.
    #[inline(always)]
    pub(super) fn load(&mut self, operand: &Operand) -> Result<Value> {
        let radix = self.state.input_radix;
        match operand {
            Operand::Stack(_) | Operand::Duplicate => self.state.stack.top().cloned(),
            Operand::Register(name) => Ok(self.state.registers[*name].load()),
            Operand::Short(literal) => match literal.known(radix) {
                Some(word) => Ok(word.into()),
                None => literal.value(radix, &mut self.context().1).map(Value::Number),
            },
            Operand::Long(literal) => {
                literal.value(radix, &mut self.context().1).map(Value::Number)
            }
        }
    }

    /// Pops the one operand of a command.
    #[inline(always)]
    pub(super) fn take(&mut self, operand: &Operand) -> Result<Value> {
        if !matches!(operand, Operand::Stack(_)) {
            match self.load(operand) {
                Ok(value) => return Ok(value),
                Err(error) => self.recover(error)?,
            }
        }
        self.state.stack.pop()
    }

    /// The same, as a whole number, or `None` for a string.
    #[inline(always)]
    pub(super) fn take_integer(&mut self, operand: &Operand) -> Result<Option<i64>> {
        let Value::Number(number) = self.take(operand)? else { return Ok(None) };
        self.io.count(number.weight());
        Ok(Some(number.clamped_integer()))
    }

    /// The same, if it is from `least` to `most`.
    #[inline(always)]
    pub(super) fn take_between(
        &mut self,
        operand: &Operand,
        least: u32,
        most: u32,
    ) -> Result<Option<u32>> {
        let integer = self.take_integer(operand)?.and_then(|integer| integer.try_into().ok());
        Ok(integer.filter(|integer| (least..=most).contains(integer)))
    }

    /// Puts both operands on the stack.
    #[inline(always)]
    pub(super) fn push_operands(&mut self, instruction: &Instruction) -> Result<()> {
        for operand in &[&instruction.left, &instruction.right][instruction.pops.into()..] {
            match self.load(operand) {
                Ok(value) => self.state.stack.push(value),
                Err(error) => self.recover(error)?,
            }
        }
        Ok(())
    }

    /// The fast path: both operands, read where they are, if they are words. It changes nothing.
    #[inline(always)]
    pub(super) fn words(&self, instruction: &Instruction) -> Option<(Word, Word)> {
        Some((self.word(&instruction.left)?, self.word(&instruction.right)?))
    }

    #[inline(always)]
    fn word(&self, operand: &Operand) -> Option<Word> {
        match *operand {
            Operand::Stack(depth) => self.state.stack.peek(depth)?.word(),
            Operand::Duplicate => self.state.stack.peek(0)?.word(),
            Operand::Register(name) => self.state.registers[name].value.as_ref()?.word(),
            Operand::Short(ref literal) => literal.known(self.state.input_radix),
            Operand::Long(_) => None,
        }
    }

    pub(super) fn push_integer(&mut self, integer: i64) {
        self.state.stack.push(Value::Number(Decimal::integer(integer)));
    }
}
