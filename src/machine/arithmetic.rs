//! The commands that compute. Their operands stay on the stack until the result exists, so a limit
//! or an interrupt loses nothing. An error keeps them too, except that most dialects pop that of `v`.

use std::cmp::Ordering;

use super::Run;
use crate::error::{Error, Result, fail};
use crate::number::Operator;
use crate::report::Event;

impl Run<'_> {
    /// Pushes the literal that is the running command.
    pub(super) fn push_literal(&mut self) -> Result<()> {
        let text = match self.frames.last() {
            Some(frame) => &frame.text.bytes()[frame.started()[frame.next - 1].span.clone()],
            None => self.program.reader().command(),
        };
        let number = self.syntax.value(text, self.state.input_radix, &mut self.port.context(0))?;
        self.state.stack.push(number.into());
        Ok(())
    }

    /// `+ - * / % ^`
    pub(super) fn arithmetic(&mut self, operator: Operator) -> Result<()> {
        if operator == Operator::Pow {
            let [_, exponent] = self.state.stack.numbers()?;
            let is_below_one = exponent.digits() > 0 && exponent.whole_part() == 0;
            if self.syntax.rules.checks_operands && is_below_one {
                return fail(Error::ExponentBelowOne);
            }
            self.check_scale(0, "exponent", self.settings.strict)?;
        }
        let [a, b] = self.state.stack.numbers()?;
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
        let [_, exponent, modulus] = self.state.stack.numbers()?;
        if modulus.digits() > 0 && !exponent.is_negative() {
            self.check_scale(2, "base", false)?;
            self.check_scale(1, "exponent", self.settings.strict)?;
            self.check_scale(0, "modulus", false)?;
        }
        let [base, exponent, modulus] = self.state.stack.numbers()?;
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

    /// Warns of a scale in the operand that is `depth` below the top. With `must_be_whole`, a
    /// fraction that is not zero is an error.
    fn check_scale(&mut self, depth: usize, role: &'static str, must_be_whole: bool) -> Result<()> {
        let operand = self.state.stack.peek(depth)?.number();
        let Some(operand) = operand.filter(|number| number.scale() > 0) else { return Ok(()) };
        if must_be_whole {
            operand.get().to_whole(&mut self.port)?;
        }
        self.tell(Event::ScaledOperand(role))
    }
}
