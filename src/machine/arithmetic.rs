//! The commands that compute. Their operands stay on the stack until the result exists, so an
//! error, a limit or an interrupt loses nothing.

use std::cmp::Ordering;

use super::{Run, Value};
use crate::error::{Error, Result};
use crate::number::{Context, Decimal, Operator, Shared};
use crate::watch::Watch;

impl Run<'_> {
    /// The literal that is the last `length` bytes of the source.
    pub(super) fn push_literal(&mut self, length: usize) -> Result<()> {
        let source = self.program.source_so_far(&self.frames);
        let text = &source[source.len() - length..];
        let max_digits = self.settings.max_digits;
        let context = &mut Context { precision: 0, max_digits, watch: &mut self.port };
        let number = self.syntax.value(text, self.state.input_radix, context)?;
        self.state.stack.push(number.into());
        Ok(())
    }

    /// The top `N` values, deepest first, if they are numbers. Reading them is paid for.
    fn operands<const N: usize>(&mut self) -> Result<[Shared; N]> {
        let values = self.state.stack.0.last_chunk::<N>().ok_or(Error::StackEmpty)?;
        let numbers = values.each_ref().map(Value::number);
        if numbers.iter().any(Option::is_none) {
            return Err(Error::NotNumeric);
        }
        self.port.spend_on_digits(numbers.iter().flatten().map(|number| number.length()).sum())?;
        Ok(numbers.map(|number| number.expect("there is no string among them")))
    }

    /// `+ - * / % ^`
    pub(super) fn arithmetic(&mut self, operator: Operator) -> Result<()> {
        let [a, b] = self.operands()?;
        if operator == Operator::Pow {
            self.warn_of_scale(&b, "exponent")?;
        }
        let result = a.apply(operator, &b, &mut self.context())?;
        self.state.stack.replace(2, result.into());
        Ok(())
    }

    /// `~`
    pub(super) fn div_rem(&mut self) -> Result<()> {
        let [a, b] = self.operands()?;
        let (quotient, remainder) = a.div_rem(&b, &mut self.context())?;
        self.state.stack.replace(2, quotient.into());
        self.state.stack.push(remainder.into());
        Ok(())
    }

    /// `|`. Its errors come before its warnings.
    pub(super) fn modpow(&mut self) -> Result<()> {
        let [base, exponent, modulus] = self.operands()?;
        Decimal::check_modpow(&exponent, &modulus)?;
        self.warn_of_scale(&base, "base")?;
        self.warn_of_scale(&exponent, "exponent")?;
        self.warn_of_scale(&modulus, "modulus")?;
        let result = base.modpow(&exponent, &modulus, &mut self.context())?;
        self.state.stack.replace(3, result.into());
        Ok(())
    }

    fn warn_of_scale(&mut self, number: &Decimal, role: &str) -> Result<()> {
        if number.scale > 0 {
            self.port.report(&format!("Runtime warning: non-zero scale in {role}\n"))?;
        }
        Ok(())
    }

    /// `v`. As in GNU dc, an operand that has no root is used up.
    pub(super) fn sqrt(&mut self) -> Result<()> {
        let root = match self.state.stack.peek(0)?.number() {
            Some(square) => square.sqrt(self.syntax.rules.trivial_roots, &mut self.context()),
            None => Err(Error::RootOfString),
        };
        if let Ok(_) | Err(Error::NegativeRoot | Error::RootOfString) = root {
            self.state.stack.pop()?;
        }
        self.state.stack.push(Value::from(root?));
        Ok(())
    }

    /// Pops two numbers, and says how the top one compares to the other. As in GNU dc, a
    /// comparison that fails is reported, keeps its operands, and counts as equal.
    pub(super) fn compare(&mut self) -> Result<Ordering> {
        match self.operands() {
            Ok([below, top]) => {
                self.state.stack.discard(2);
                Ok(top.compare(&below))
            }
            Err(Error::Interrupted) => Err(Error::Interrupted),
            Err(error) => self.recover(error).map(|()| Ordering::Equal),
        }
    }
}
