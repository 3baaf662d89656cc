//! How an instruction gets its operands. Each way gives what pushing them first would.

use super::register::Register;
use super::value::Value;
use super::{Run, State};
use crate::error::{Error, Result, fail};
use crate::number::{Decimal, Wide, Word};
use crate::syntax::{Instruction, Kind, Name, Operand};

impl Run<'_> {
    /// What an `l` or a `d` would push, if there is such a value.
    #[inline(always)]
    fn held<'a, T>(&'a self, operand: &Operand, view: fn(&'a Value) -> Option<T>) -> Option<T> {
        match self.state.registers.get(operand.name) {
            Some(register) => view(register.value()?),
            None => view(self.state.stack.peek(0).filter(|_| operand.kind == Kind::Top)?),
        }
    }

    /// The same for the left operand, unless both are popped.
    #[inline(always)]
    fn left<'a, T>(&'a self, from: &Instruction, view: fn(&'a Value) -> Option<T>) -> Option<T> {
        match from.left {
            Some(name) => view(self.state.registers.value(name)?),
            None => view(self.state.stack.peek(0)?),
        }
    }

    /// The fast path: an operand that is a word, read where it is. It changes nothing.
    #[inline(always)]
    fn word(&self, operand: &Operand) -> Option<Word> {
        if operand.radix.get() == self.state.input_radix {
            return Some(Word { units: operand.units.get(), scale: operand.numeral.places.into() });
        }
        self.held(operand, Value::word)
    }

    /// The same for the one operand of a command, which is most often the top of the stack.
    #[inline(always)]
    fn lone_word(&self, Instruction { right, .. }: &Instruction) -> Option<Word> {
        if right.kind == Kind::Top { self.state.stack.peek(0)?.word() } else { self.word(right) }
    }

    /// The same for both operands. `work` also gets the count to pop, as a constant.
    #[inline(always)]
    pub(super) fn with_words<T>(
        &mut self,
        instruction: &Instruction,
        work: impl Fn(&mut State, Word, Word, usize) -> Option<T>,
    ) -> Option<T> {
        let stacked = |depth| self.state.stack.peek(depth)?.word();
        if instruction.pops == 1 {
            let (a, b) = (stacked(0)?, self.word(&instruction.right)?);
            work(&mut self.state, a, b, 1)
        } else if instruction.pops == 0 {
            let (a, b) = (self.left(instruction, Value::word)?, self.word(&instruction.right)?);
            work(&mut self.state, a, b, 0)
        } else {
            let (a, b) = (stacked(1)?, stacked(0)?);
            work(&mut self.state, a, b, 2)
        }
    }

    /// Both operands, read where they are, if they are short.
    #[inline(always)]
    pub(super) fn wides(&self, instruction: &Instruction) -> Option<(Wide, Wide)> {
        let left = if instruction.pops == 2 {
            self.state.stack.peek(1)
        } else {
            self.left(instruction, Some)
        };
        let left = left?.number()?.wide()?;
        match self.held(&instruction.right, Some) {
            Some(right) => Some((left, right.number()?.wide()?)),
            None => Some((left, self.word(&instruction.right)?.into())),
        }
    }

    /// `d`, `l` or a literal.
    #[inline(always)]
    pub(super) fn push(&mut self, operand: &Operand) -> Result<()> {
        let done = self.word(operand).and_then(|word| self.state.stack.put(0, word));
        if done.is_some() { Ok(()) } else { self.push_any(operand) }
    }

    #[inline(never)]
    pub(super) fn push_any(&mut self, operand: &Operand) -> Result<()> {
        let value = match (self.held(operand, Some), operand.kind) {
            (Some(value), _) => value.clone(),
            (None, Kind::Top) => return fail(Error::StackEmpty),
            (None, Kind::Register) => Value::ZERO,
            (None, Kind::Literal) => self.read(operand)?,
        };
        self.state.stack.push(value);
        Ok(())
    }

    #[inline(never)]
    fn read(&mut self, literal: &Operand) -> Result<Value> {
        if let Some(word) = self.word(literal) {
            return Ok(word.into());
        }
        let number = literal.numeral.value(self.state.input_radix.into(), &mut self.context().1)?;
        if let Some(word) = number.word() {
            literal.radix.set(self.state.input_radix);
            literal.units.set(word.units);
        }
        Ok(Value::Number(number))
    }

    /// The push that was fused with a command. Its error is its own, and the command still runs.
    #[inline]
    fn push_fused(&mut self, operand: &Operand) -> Result<()> {
        self.push_any(operand).or_else(|error| self.recover(error))
    }

    /// Puts both operands on the stack.
    #[inline]
    pub(super) fn push_operands(&mut self, instruction: &Instruction) -> Result<()> {
        if instruction.pops == 0 {
            self.push_fused(&instruction.left.map_or_else(Operand::top, Operand::register))?;
        }
        if instruction.pops < 2 { self.push_fused(&instruction.right) } else { Ok(()) }
    }

    /// `s S`: pops the one operand, for `put` to place in a register.
    #[inline(always)]
    pub(super) fn give(
        &mut self,
        instruction: &Instruction,
        name: Name,
        put: fn(&mut Register, Value),
    ) -> Result<()> {
        if instruction.pops == 0 {
            if let Some(word) = self.lone_word(instruction) {
                put(&mut self.state.registers[name], word.into());
                return Ok(());
            }
            self.push_fused(&instruction.right)?;
        }
        self.state.stack.top_mut()?.move_to(
            #[inline(always)]
            |value| put(&mut self.state.registers[name], value),
        );
        self.state.stack.discard(1);
        Ok(())
    }

    /// Pops the one operand of a command.
    pub(super) fn take(&mut self, instruction: &Instruction) -> Result<Value> {
        if instruction.pops == 0 {
            self.push_fused(&instruction.right)?;
        }
        self.state.stack.pop()
    }

    /// The same, as a whole number, or `None` for a string.
    #[inline(always)]
    pub(super) fn take_integer(&mut self, instruction: &Instruction) -> Result<Option<i64>> {
        if let Some(Word { units, scale: 0 }) = self.lone_word(instruction) {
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

    #[inline(never)]
    pub(super) fn push_integer(&mut self, integer: i64) -> Result<()> {
        self.state.stack.push(Value::Number(Decimal::integer(integer)));
        Ok(())
    }
}
