//! Quicker ways to run the commands that the core's loop would run next.
//!
//! Each does just what the core would, steps included, or declines and has changed nothing. The
//! core then runs that one instruction in place, so a command without a fast path costs only its
//! own work. Every failure is the core's, and is passed on.

mod fuse;
mod op;
mod operands;
mod run;
mod values;
mod words;

use super::port::Port;
use super::{Run, Value};
use crate::error::Result;
use crate::number::fast::{Word, prepare_thread};
use crate::syntax::fast::Token;

pub use fuse::Fused;

impl Run<'_> {
    /// Runs as many of the next commands as it can.
    #[inline(never)]
    pub(super) fn run_ahead(&mut self) -> Result<()> {
        // A trace shows every command, and a low digit limit could refuse a short number.
        if self.settings.trace || self.port.max_digits < Word::SCALE_MAX {
            return Ok(());
        }
        prepare_thread();
        while self.outcome.is_none() {
            let Some(frame) = self.frames.last() else { return self.run_buffered() };
            let has_ops = run::ops_of(&frame.text, self.state.input_radix).is_some();
            if !has_ops && !self.fuse()? {
                break;
            }
            self.run_fused()?;
        }
        Ok(())
    }

    /// At the top level, runs a column of figures straight from the reader's buffer. In strict mode
    /// the parser notes where each command starts, but none of these can fail.
    #[inline(never)]
    fn run_buffered(&mut self) -> Result<()> {
        let (reader, stack) = (self.program.reader(), &mut self.state.stack);
        while let Some((token, length)) = reader.scan(self.syntax.ordinary_numbers) {
            let (operands, result) = match (token, &stack.0[..]) {
                (Token::Number(number), _) if self.state.input_radix == 10 => (0, Some(number)),
                (Token::Operator(operator), [.., Value::Number(a), Value::Number(b)]) => {
                    (2, a.apply_short(operator, b, self.state.precision))
                }
                _ => break,
            };
            let Some(result) = result.filter(|_| self.port.pay(1).is_some()) else { break };
            (0..operands).for_each(|_| std::mem::forget(stack.0.pop()));
            stack.push(Value::Number(result));
            reader.skip(length);
        }
        Ok(())
    }

    /// The same for data.
    pub(super) fn push_buffered_data(&mut self) {
        let reader = self.program.reader();
        while let Some((number, length)) = reader.scan_datum() {
            if self.port.max_digits < Word::SCALE_MAX || self.port.pay(1).is_none() {
                break;
            }
            self.state.stack.push(Value::Number(number));
            reader.skip(length);
        }
    }
}

impl Port<'_> {
    /// Spends steps, unless the core would come to a poll or to the limit.
    #[inline(always)]
    fn pay(&mut self, steps: u64) -> Option<()> {
        let until_poll = (self.until_poll as u64).checked_sub(steps)?;
        self.steps_left = self.steps_left.checked_sub(steps)?;
        self.until_poll = until_poll as usize;
        Some(())
    }
}
