//! Fast paths for the commands that the core's loop would run next.
//!
//! A fast path has exactly the core's effect, including the count of steps, or it declines and
//! changes nothing. The core then runs that one instruction, so a command without a fast path costs
//! only the core's own work. Every error comes from the core's code and is passed on.

pub mod budget;
mod calls;
mod fuse;
mod op;
mod operands;
mod run;
mod stop;
mod values;
mod words;

use super::port::Port;
use super::{Run, State};
use crate::error::Result;
use crate::natural::fast::prepare_thread;
use crate::number::Stored;
use crate::number::fast::Word;
use crate::store::Value;
use crate::syntax::Code;
use crate::syntax::fast::Token;

pub use fuse::Fused;
pub use run::Fast;

impl Run<'_> {
    /// Runs as many of the next commands as the fast paths can.
    #[inline(never)]
    pub(super) fn run_ahead(&mut self) -> Result<()> {
        // A trace shows every command, and a low digit limit could refuse a short number.
        if self.settings.trace || self.port.max_digits < Word::SCALE_MAX {
            return Ok(());
        }
        prepare_thread();
        while self.outcome.is_none() {
            let Some(frame) = self.frames.last() else { return self.run_buffered() };
            if self.ops_of(&frame.text).is_some() || self.fuse()? {
                self.run_fused()?;
            } else {
                self.run_unfused()?;
            }
        }
        Ok(())
    }

    /// Runs a macro that is not fused yet: first any short literals and arithmetic on them, and
    /// then the next instruction through the core.
    #[inline(always)]
    fn run_unfused(&mut self) -> Result<()> {
        let frame = self.frames.last_mut().expect("a macro is running");
        let Code { instructions, fused } = frame.text.parsed().expect("it has been called");
        for instruction in &instructions[frame.next..] {
            self.port.count_commands(1)?;
            fused.warm();
            let token = Token::of(instruction, &frame.text);
            let Some((operands, result)) = token.and_then(|token| self.state.result_of(token))
            else {
                return self.run_in_core();
            };
            self.state.replace_short(operands, result);
            frame.next += 1;
        }
        fused.warm();
        self.frames.pop();
        Ok(())
    }

    /// At the top level, runs short literals and arithmetic on them straight from the reader's
    /// buffer. The parser is bypassed, so no position is recorded, which is safe because none of
    /// these commands can fail. The last step before the step limit is left to the core, because
    /// the message for that limit names the last command.
    #[inline(never)]
    fn run_buffered(&mut self) -> Result<()> {
        let reader = self.program.reader();
        while let Some((token, length)) = reader.scan(self.syntax.ordinary_numbers) {
            let Some((operands, result)) = self.state.result_of(token) else { break };
            if self.port.steps_left <= 1 || self.port.pay(1).is_none() {
                break;
            }
            self.state.replace_short(operands, result);
            self.report.end_command();
            reader.skip(length);
        }
        Ok(())
    }

    /// Pushes the short numbers of a column straight from the reader's buffer.
    pub(super) fn push_buffered_cells(&mut self) {
        let reader = self.program.reader();
        while let Some((number, length)) = reader.scan_line(b'-') {
            if self.port.max_digits < Word::SCALE_MAX || self.port.pay(1).is_none() {
                break;
            }
            self.state.stack.push(Value::Number(number));
            reader.skip(length);
        }
    }
}

impl State {
    /// Returns how many values a token pops and the value that it pushes, if all are short numbers.
    #[inline(always)]
    fn result_of(&self, token: Token) -> Option<(usize, Stored)> {
        match (token, &self.stack.0[..]) {
            (Token::Number(number), _) if self.input_radix == 10 => Some((0, number)),
            (Token::Operator(operator), [.., Value::Number(a), Value::Number(b)]) => {
                Some((2, a.apply_short(operator, b, self.precision)?))
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn replace_short(&mut self, count: usize, result: Stored) {
        (0..count).for_each(|_| std::mem::forget(self.stack.0.pop()));
        self.stack.push(Value::Number(result));
    }
}

impl Port<'_> {
    /// Spends steps. Declines if the core would poll the host or reach the step limit on the way.
    #[inline(always)]
    fn pay(&mut self, steps: u64) -> Option<()> {
        let until_poll = (self.until_poll as u64).checked_sub(steps)?;
        self.steps_left = self.steps_left.checked_sub(steps)?;
        self.until_poll = until_poll as usize;
        Some(())
    }
}
