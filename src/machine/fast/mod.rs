//! Quicker ways to run the commands that the core's loop would run next.
//!
//! Each does just what the core would, steps included, or declines and has changed nothing. The
//! core then runs that one instruction in place, so a command without a fast path costs only its
//! own work. Every failure is the core's, and is passed on.

mod calls;
mod fuse;
pub mod loan;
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
            if self.ops_of(&frame.text).is_some() || self.fuse()? {
                self.run_fused()?;
            } else {
                self.run_unfused()?;
            }
        }
        Ok(())
    }

    /// In a macro that has no ops, takes a column of figures, and has the core run what follows it.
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

    /// At the top level, runs a column of figures straight from the reader's buffer. In strict mode
    /// the parser notes where each command starts, but none of these can fail. The step limit names
    /// the last command that ran, so the last step is the core's.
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
    /// How many values a token takes off the stack, and what it leaves, if all are short numbers.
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
    /// Spends steps, unless the core would come to a poll or to the limit.
    #[inline(always)]
    fn pay(&mut self, steps: u64) -> Option<()> {
        let until_poll = (self.until_poll as u64).checked_sub(steps)?;
        self.steps_left = self.steps_left.checked_sub(steps)?;
        self.until_poll = until_poll as usize;
        Some(())
    }
}
