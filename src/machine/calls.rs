//! The macros in progress, and the ways into and out of them. They live in a vector, never on the
//! native stack.

use super::{Outcome, Run};
use crate::dialect::Levels;
use crate::error::{Error, Result, fail};
use crate::report::Event;
use crate::store::{Frame, Plain, Value};
use crate::syntax::{Name, Text};
use crate::watch::Watch;

impl Run<'_> {
    /// How many macros are running, those that have ended in a tail call included.
    pub(super) fn depth(&self) -> u64 {
        self.frames.last().map_or(0, |frame| frame.depth)
    }

    /// Runs a string. Running a number pushes it.
    pub(super) fn call_or_push(&mut self, value: Value) -> Result<()> {
        match value.plain() {
            Plain::String(text) => return self.call(text.clone()),
            Plain::Number(_) => self.state.stack.push(value),
        }
        Ok(())
    }

    /// For a conditional that holds.
    pub(super) fn run_register(&mut self, name: Name) -> Result<()> {
        if self.settings.strict {
            self.tell(Event::Conditional(name))?;
        }
        self.call_or_push(self.state.registers.load(name))
    }

    /// Makes `text` the running macro. Its commands are paid for here, all at once.
    pub(super) fn call(&mut self, text: Text) -> Result<()> {
        let count = text.code(self.syntax, &mut self.port)?.instructions.len();
        self.port.spend(count as u64 + 1)?;
        let mut depth = self.depth() + 1;
        let has_ended = |frame: &&Frame| frame.next == frame.text.instructions().len();
        if let Some(Frame { text, .. }) = self.frames.last().filter(has_ended) {
            let is_last_bytes = text.ends_in_command();
            if is_last_bytes && self.syntax.rules.levels == Levels::NotLastBytes {
                depth -= 1;
            }
            self.frames.pop();
        }
        if self.frames.len() >= self.settings.max_recursion {
            return fail(Error::RecursionLimit(self.settings.max_recursion));
        }
        self.frames.push(Frame { text, next: 0, depth });
        Ok(())
    }

    /// `q` or `Q`. `exits` says whether dc exits where there are too few levels.
    pub(super) fn leave(&mut self, levels: u64, exits: bool) -> Result<()> {
        let rules = self.syntax.rules;
        let mut has_expression = rules.expression_is_level && self.program.is_expression;
        // How many frames stay. Below zero, it counts the levels that are lacking.
        let kept = if rules.levels == Levels::ByFrame {
            let callers = self.frames.len().saturating_sub(1);
            let mut own = self.depth() - self.frames[..callers].last().map_or(0, |it| it.depth);
            // The call that ends an expression is a tail call, and shares the expression's frame.
            if has_expression && (self.frames.is_empty() || self.has_program_ended()?) {
                own += u64::from(callers == 0);
                has_expression = false;
            }
            if rules.stays_in_frame && levels <= own {
                // The frame stands for fewer levels from now on.
                self.frames.iter_mut().skip(callers).for_each(|it| it.depth -= levels - 1);
                return Ok(());
            }
            callers as i128 - i128::from(levels.saturating_sub(own))
        } else {
            // A frame that loses its innermost level has nothing else to run.
            match self.depth().checked_sub(levels) {
                Some(depth) => self.frames.partition_point(|frame| frame.depth <= depth) as i128,
                None => i128::from(self.depth()) - i128::from(levels),
            }
        };
        match kept {
            0.. => self.frames.truncate(kept as usize),
            -1 if has_expression => self.outcome = Some(Outcome::Finished),
            _ if exits => self.outcome = Some(Outcome::Quit),
            _ if self.program.is_expression => self.outcome = Some(Outcome::Finished),
            _ => return fail(Error::TooFewLevels),
        }
        Ok(())
    }
}
