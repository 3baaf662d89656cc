//! Quicker ways to run the commands that the core's loop would run next.
//!
//! Each does just what the core would, steps included, or declines and has changed nothing. None
//! reports anything: where the core would, they decline. They fail only if the host does, when it
//! is given output.

mod array;
mod commands;
mod macros;
mod operands;
mod words;

use super::port::Port;
use super::{Run, State, Value};
use crate::error::Result;
use crate::number::fast::{Word, rarely};
use crate::number::{Shared, Stored};
use crate::syntax::Command;
use crate::syntax::fast::{Token, decimal_literal};

pub use array::Array;

impl Run<'_> {
    /// A trace shows every command, and a low digit limit could refuse a short number.
    fn allows_fast_paths(&self) -> bool {
        !self.settings.trace && self.settings.max_digits >= Word::SCALE_MAX
    }

    /// Runs as many of the next commands as it can.
    #[inline]
    pub(super) fn run_ahead(&mut self) -> Result<()> {
        match self.frames.last() {
            _ if !self.allows_fast_paths() => {}
            None => self.run_buffered(),
            Some(frame) if frame.text.ops().is_some() => return self.run_fused(),
            Some(frame) if frame.next == 0 => {
                frame.text.note_start(&self.syntax.rules);
            }
            Some(_) => {}
        }
        Ok(())
    }

    /// At the top level, runs a column of figures straight from the reader's buffer.
    #[inline(never)]
    fn run_buffered(&mut self) {
        Shared::prepare_thread();
        let reader = self.program.reader();
        // In strict mode the parser notes where each command starts. Of those here, none can fail.
        while let Some((token, length)) =
            reader.scan(self.syntax.ordinary_numbers).filter(|_| self.port.allowance() >= 2)
        {
            match token {
                Token::Number(number) if self.state.input_radix == 10 => {
                    self.state.stack.push(Value::Number(number));
                }
                Token::Operator(operator) if self.state.compute_short(operator).is_some() => {}
                _ => return,
            }
            self.port.pay(1);
            reader.skip(length);
        }
    }

    /// Runs one command that the core has already fetched, if it is on short numbers.
    #[inline]
    pub(super) fn try_short(&mut self, command: &Command) -> Option<Result<()>> {
        match *command {
            _ if !self.allows_fast_paths() => None,
            Command::Number(length) if self.state.input_radix == 10 => {
                let source = self.program.source_so_far(&self.frames);
                let (number, used) = decimal_literal(&source[source.len() - length..])?;
                if used < length {
                    return None;
                }
                self.state.stack.push(Value::Number(number));
                Some(Ok(()))
            }
            Command::Byte(byte @ (b'p' | b'n' | b'P')) => {
                let mut outcome = Ok(());
                (self.print_short(byte, &mut outcome).is_some() || outcome.is_err())
                    .then_some(outcome)
            }
            Command::Byte(byte) => self.other(byte).map(Ok),
            _ => None,
        }
    }
}

impl Port<'_> {
    /// How many steps the core could spend without a poll or an error.
    fn allowance(&self) -> usize {
        self.steps_left.min(self.until_poll as u64) as usize
    }

    /// For steps that were within the allowance. Output may have brought the poll nearer since.
    fn pay(&mut self, steps: usize) {
        self.until_poll = self.until_poll.saturating_sub(steps);
        self.steps_left -= steps as u64;
    }
}

impl Value {
    #[inline(always)]
    fn stored(&self) -> Option<&Stored> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }

    #[inline(always)]
    fn word(&self) -> Option<Word> {
        if let Stored::Word(scale, units) = *self.stored()? {
            Some(Word { units, scale })
        } else {
            None
        }
    }

    /// Drops the value. Taken apart like this, a word is seen to need no call.
    #[inline(always)]
    fn release(self) {
        match self {
            Self::Number(Stored::Word(..) | Stored::Wide(..)) => {}
            Self::Number(Stored::Long(shared)) => {
                rarely();
                drop(shared)
            }
            Self::WithArray(both) => drop(both),
            Self::String(text) => {
                rarely();
                drop(text)
            }
        }
    }

    /// Gives `put` a clone. A short number goes field by field: see `Stored::with_short`.
    #[inline(always)]
    fn copy_to(&self, put: impl FnOnce(Self)) {
        match *self {
            Self::Number(Stored::Word(scale, units)) => put(Word { units, scale }.into()),
            Self::Number(Stored::Wide(a, b, c, d)) => put(Self::Number(Stored::Wide(a, b, c, d))),
            Self::Number(Stored::Long(ref long)) => put(Self::Number(Stored::Long(long.clone()))),
            Self::String(ref text) => put(Self::String(text.clone())),
            Self::WithArray(ref both) => put(Self::WithArray(both.clone())),
        }
    }
}

impl From<Word> for Value {
    #[inline(always)]
    fn from(word: Word) -> Self {
        Self::Number(Stored::Word(word.scale, word.units))
    }
}

impl State {
    #[inline(always)]
    fn at(&self, depth: usize) -> Option<&Value> {
        self.stack.0.len().checked_sub(depth + 1).map(|place| &self.stack.0[place])
    }

    #[inline(always)]
    fn discard(&mut self, count: usize) {
        for _ in 0..count {
            if let Some(value) = self.stack.0.pop() {
                value.release();
            }
        }
    }

    /// Puts `value` in place of the top `count` values, which are known to be there.
    #[inline(always)]
    fn put(&mut self, count: usize, value: Value) {
        self.discard(count.saturating_sub(1));
        match self.stack.0.last_mut() {
            Some(top) if count > 0 => std::mem::replace(top, value).release(),
            _ => self.stack.0.push(value),
        }
    }
}
