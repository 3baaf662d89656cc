//! The commands that take a count, a parameter, an index or a register.

use std::rc::Rc;

use super::Run;
use crate::error::{Error, Result, fail};
use crate::store::{Array, Value};
use crate::syntax::Name;
use crate::watch::Watch;

/// The largest precision, output radix and array index: those of GNU dc.
pub const PARAMETER_MAX: u32 = i32::MAX as u32;

/// The registers in which bc keeps its functions `a` to `z`.
pub const FUNCTIONS: std::ops::RangeInclusive<Name> = 1..=26;

impl Run<'_> {
    /// Ends a command that has found its `count` operands wrong. In most dialects they are used up.
    pub(super) fn refuse<T>(&mut self, count: usize, error: Error) -> Result<T> {
        if !self.syntax.rules.failure_changes_nothing {
            self.state.stack.discard(count.min(self.state.stack.0.len()));
        }
        fail(error)
    }

    /// The whole part of the top value, or `None` for a string.
    pub(super) fn top_integer(&self) -> Result<Option<i128>> {
        Ok(self.state.stack.peek(0)?.number().map(|number| number.whole_part()))
    }

    /// The whole part of the top value, if it is from `least` to `PARAMETER_MAX`.
    fn top_from(&mut self, least: u32) -> Result<Option<u32>> {
        let integer = self.top_integer()?.unwrap_or(-1);
        if integer > PARAMETER_MAX.into() {
            self.report.operand_too_large();
        }
        Ok((least.into()..=PARAMETER_MAX.into()).contains(&integer).then_some(integer as u32))
    }

    /// Pops a number whose whole part is from `least` to `PARAMETER_MAX`.
    pub(super) fn pop_from(&mut self, least: u32, otherwise: fn() -> Error) -> Result<u32> {
        let Some(integer) = self.top_from(least)? else { return self.refuse(1, otherwise()) };
        self.state.stack.discard(1);
        Ok(integer)
    }

    /// `i`
    pub(super) fn set_input_radix(&mut self) -> Result<()> {
        let most = if self.settings.traditional { 36 } else { 16 };
        match self.top_from(2)? {
            radix if self.settings.ordinary_numbers && radix != Some(10) => {
                return self.refuse(1, Error::NotDecimal);
            }
            Some(radix) if radix <= most => self.state.input_radix = radix,
            _ => return self.refuse(1, Error::InputRadix(most)),
        }
        self.state.stack.discard(1);
        Ok(())
    }

    /// `R`, which rotates all values if there are too few. In most dialects a string counts as 0.
    pub(super) fn rotate(&mut self) -> Result<()> {
        let for_string = if self.syntax.rules.checks_operands { None } else { Some(0) };
        let count = self.top_integer()?.or(for_string).ok_or(Error::RotationCount)?;
        let moved = self.take_rotation(count)?;
        self.state.stack.rotate(moved, count < 0);
        Ok(())
    }

    /// Pays for a rotation, and pops its count. Says how many values it moves.
    pub(super) fn take_rotation(&mut self, count: i128) -> Result<usize> {
        let moved = count.unsigned_abs().min(self.state.stack.0.len() as u128 - 1) as usize;
        <dyn Watch>::spend_on_digits(&mut self.port, moved as u64)?;
        self.state.stack.discard(1);
        Ok(moved)
    }

    /// `Q`
    pub(super) fn leave_levels(&mut self) -> Result<()> {
        let allows_zero = self.syntax.rules.checks_operands;
        match self.top_integer()? {
            Some(levels @ 1..) => {
                self.state.stack.discard(1);
                return self.leave(levels.try_into().unwrap_or(u64::MAX), false);
            }
            Some(0) if allows_zero => self.state.stack.discard(1),
            _ if allows_zero => return self.refuse(1, Error::NegativeLevelCount),
            _ => return self.refuse(1, Error::LevelCount),
        }
        Ok(())
    }

    /// `l`
    pub(super) fn load(&mut self, name: Name) -> Result<()> {
        let is_function = self.syntax.rules.bc_functions && FUNCTIONS.contains(&name);
        if is_function && self.state.registers.value(name).is_none() {
            return fail(Error::UndefinedFunction(char::from(b'a' - 1 + name as u8)));
        }
        let value = self.state.registers.load(name);
        self.state.stack.push(value.with_array(self.array_to_push(name)));
        Ok(())
    }

    /// `L`
    pub(super) fn pop_level(&mut self, name: Name) -> Result<()> {
        let array = self.array_to_push(name);
        let value =
            self.state.registers.get_mut(name).pop().ok_or(Error::RegisterEmpty(name as u8))?;
        self.state.stack.push(value.with_array(array));
        Ok(())
    }

    fn array_to_push(&self, name: Name) -> Option<Rc<Array>> {
        if self.syntax.rules.arrays_are_values {
            self.state.registers.array(name).cloned()
        } else {
            None
        }
    }

    /// `:`
    pub(super) fn store_element(&mut self, name: Name) -> Result<()> {
        let index = self.top_from(0)?;
        let Some(operands) = self.state.stack.0.last_chunk_mut::<2>() else {
            return self.refuse(1, Error::StackEmpty);
        };
        let Some(index) = index else { return self.refuse(2, Error::ArrayIndex) };
        // If an operand went on holding this very array, that would have to be copied.
        operands.iter_mut().for_each(|operand| *operand = operand.clone().split().0);
        let array = self.state.registers.get_mut(name).own_array(&mut self.port)?;
        self.state.stack.discard(1);
        array.insert(index, self.state.stack.pop()?);
        Ok(())
    }

    /// `;`
    pub(super) fn load_element(&mut self, name: Name) -> Result<()> {
        let index = self.pop_from(0, || Error::ArrayIndex)?;
        let element = self.state.registers.element(name, index).cloned();
        self.state.stack.push(element.unwrap_or_else(|| Value::integer(0)));
        Ok(())
    }
}
