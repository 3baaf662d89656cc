//! The commands that take a count, a parameter, an index or a register. As in GNU dc, they use
//! their operands up even if they fail.

use std::rc::Rc;

use super::{Array, Plain, Run, Value};
use crate::error::{Error, Result};
use crate::syntax::{Name, Text};
use crate::watch::Watch;

/// The largest precision, output radix and array index: those of GNU dc.
pub const PARAMETER_MAX: u32 = i32::MAX as u32;

impl Run<'_> {
    /// Pops a value, and gives its whole part, or `None` for a string.
    pub(super) fn pop_integer(&mut self) -> Result<Option<i64>> {
        let number = self.state.stack.peek(0)?.number();
        self.port.spend_on_digits(number.as_ref().map_or(0, |number| number.digits()))?;
        self.state.stack.discard(1);
        Ok(number.map(|number| number.clamped_integer()))
    }

    /// The same, if it is from `least` to `PARAMETER_MAX`.
    pub(super) fn pop_from(&mut self, least: u32, otherwise: Error) -> Result<u32> {
        let integer = self.pop_integer()?.unwrap_or(-1);
        self.too_large = integer > PARAMETER_MAX.into();
        if self.too_large || integer < least.into() { Err(otherwise) } else { Ok(integer as u32) }
    }

    /// `i`
    pub(super) fn set_input_radix(&mut self) -> Result<()> {
        let most = if self.settings.traditional { 36 } else { 16 };
        let radix = self.pop_integer()?.filter(|radix| (2..=most.into()).contains(radix));
        if self.settings.ordinary_numbers && radix != Some(10) {
            return Err(Error::NotDecimal);
        }
        self.state.input_radix = radix.ok_or(Error::InputRadix(most))? as u32;
        Ok(())
    }

    /// `R`. A string counts as 0.
    pub(super) fn rotate(&mut self) -> Result<()> {
        let count = self.pop_integer()?.unwrap_or(0);
        self.state.stack.rotate(count);
        self.port.spend_on_digits(count.unsigned_abs().min(self.state.stack.0.len() as u64))
    }

    /// `a`: the first byte of a string, or the lowest of a number.
    pub(super) fn first_byte(&mut self) -> Result<()> {
        self.port.spend_on_digits(self.state.stack.peek(0)?.scale())?;
        let byte = match self.state.stack.pop()?.plain() {
            Plain::Number(number) => number.get().low_byte(),
            Plain::String(text) => text.bytes().first().copied().unwrap_or(0),
        };
        self.state.stack.push(Value::String(Text::new(vec![byte])));
        Ok(())
    }

    /// `l`
    pub(super) fn load(&mut self, name: Name) {
        let value = self.state.registers.load(name);
        self.state.stack.push(value.with_array(self.array_to_push(name)));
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
        let index = match self.pop_from(0, Error::ArrayIndex) {
            Err(Error::ArrayIndex) => None,
            other => Some(other?),
        };
        let value = self.state.stack.pop()?;
        self.state.registers.get_mut(name).set_element(index.ok_or(Error::ArrayIndex)?, value);
        Ok(())
    }

    /// `;`
    pub(super) fn load_element(&mut self, name: Name) -> Result<()> {
        let index = self.pop_from(0, Error::ArrayIndex)?;
        let element = self.state.registers.element(name, index).cloned();
        self.state.stack.push(element.unwrap_or_else(|| Value::integer(0)));
        Ok(())
    }
}
