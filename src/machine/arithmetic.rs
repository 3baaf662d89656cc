//! The commands that compute. Their operands stay on the stack until the result exists, so an
//! error, a limit or an interrupt loses nothing.

use std::cmp::Ordering;

use super::Run;
use super::port::Port;
use crate::error::{Error, Result, fail};
use crate::number::{Operator, Stored};

impl Run<'_> {
    /// The literal that is the last `length` bytes of the source.
    pub(super) fn push_literal(&mut self, length: usize, radix: u32) -> Result<()> {
        let source = self.program.source_so_far(&self.frames);
        let text = &source[source.len() - length..];
        let number = self.syntax.value(text, radix, &mut self.port.context(0))?;
        self.state.stack.push(number.into());
        Ok(())
    }

    /// `+ - * / % ^`
    pub(super) fn arithmetic(&mut self, operator: Operator) -> Result<()> {
        let [a, b] = self.state.stack.numbers()?;
        if operator == Operator::Pow {
            self.port.warn_of_scale(b, "exponent")?;
            if self.syntax.rules.checks_operands && b.digits() > 0 && b.whole_part() == 0 {
                return fail(Error::ExponentBelowOne);
            }
        }
        let result = a.apply(operator, b, &mut self.port.context(self.state.precision))?;
        self.state.stack.replace(2, result.into());
        Ok(())
    }

    /// `~`
    pub(super) fn div_rem(&mut self) -> Result<()> {
        let [a, b] = self.state.stack.numbers()?;
        let (quotient, remainder) = a.div_rem(b, &mut self.port.context(self.state.precision))?;
        self.state.stack.replace(2, quotient.into());
        self.state.stack.push(remainder.into());
        Ok(())
    }

    /// `|`. One that is about to fail gives no warnings.
    pub(super) fn modpow(&mut self) -> Result<()> {
        let [base, exponent, modulus] = self.state.stack.numbers()?;
        if modulus.digits() > 0 && !exponent.is_negative() {
            self.port.warn_of_scale(base, "base")?;
            self.port.warn_of_scale(exponent, "exponent")?;
            self.port.warn_of_scale(modulus, "modulus")?;
        }
        let result =
            base.modpow(exponent, modulus, &mut self.port.context(self.state.precision))?;
        self.state.stack.replace(3, result.into());
        Ok(())
    }

    /// `v`
    pub(super) fn sqrt(&mut self) -> Result<()> {
        let square = match self.state.stack.peek(0)?.number() {
            None => return self.refuse(1, Error::RootOfString),
            Some(square) if square.is_negative() => return self.refuse(1, Error::NegativeRoot),
            Some(square) => square,
        };
        let context = &mut self.port.context(self.state.precision);
        let root = square.sqrt(self.syntax.rules.trivial_roots, context)?;
        self.state.stack.replace(1, root.into());
        Ok(())
    }

    /// Pops two numbers, and says how the top one compares to the other. A comparison that fails
    /// keeps its operands. As in GNU dc 1.4, most dialects report it, and count it as equal.
    pub(super) fn compare(&mut self) -> Result<Ordering> {
        let order = match self.state.stack.numbers() {
            Ok([below, top]) => top.compare(below, &mut self.port)?,
            Err(failure) if self.syntax.rules.failure_changes_nothing => return Err(failure),
            Err(failure) => return self.recover(failure).map(|()| Ordering::Equal),
        };
        self.state.stack.discard(2);
        Ok(order)
    }
}

impl Port<'_> {
    fn warn_of_scale(&mut self, number: &Stored, role: &str) -> Result<()> {
        if number.scale() > 0 {
            self.report(&format!("Runtime warning: non-zero scale in {role}\n"))?;
        }
        Ok(())
    }
}
