//! The macros in progress, and the ways into and out of them. They live in a vector, never on the
//! native stack.

use super::{Outcome, Plain, Run, Value};
use crate::dialect::Levels;
use crate::error::{Error, Result, fail};
use crate::syntax::{Name, Text};
use crate::watch::Watch;

/// A tail call takes over its caller's frame, so one frame can stand for many levels, of which
/// only the innermost has anything left to run.
pub struct Frame {
    pub text: Text,
    /// The index of its next instruction.
    pub next: usize,
    /// The count of levels from the top level to here, tail calls included.
    pub depth: u64,
}

impl Frame {
    /// Where the last instruction that was started ends in the text.
    pub fn end(&self) -> usize {
        self.next.checked_sub(1).map_or(0, |last| self.text.instructions()[last].end)
    }

    pub fn has_ended(&self) -> bool {
        self.next == self.text.instructions().len()
    }
}

/// Where `q` or `Q` leads.
#[derive(Clone, Copy, PartialEq)]
pub enum Landing {
    /// To the next command of the running frame.
    Nowhere,
    /// To that of the last of this many frames, or with none to that of the top level.
    Frames(usize),
    /// Out of the expression, and so to the next program.
    End,
    TooFewLevels,
}

impl Run<'_> {
    /// How many levels of macros are running.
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
        self.warn_if_unset(name)?;
        self.call_or_push(self.state.registers.load(name))
    }

    /// Makes `text` the running macro. Its commands are paid for here, all at once.
    pub(super) fn call(&mut self, text: Text) -> Result<()> {
        let count = text.code(self.syntax, &mut self.port)?.instructions.len();
        self.port.spend(count as u64 + 1)?;
        let mut depth = self.depth() + 1;
        if let Some(caller) = self.frames.last().filter(|caller| caller.has_ended()) {
            let is_last_bytes = caller.end() == caller.text.bytes().len();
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
        let landing = match self.syntax.rules.levels {
            Levels::EveryCall | Levels::NotLastBytes => self.landing_by_depth(levels),
            Levels::ByFrame => self.landing_by_frame(levels)?,
            Levels::AndExpression if self.program.is_expression && levels - 1 == self.depth() => {
                Landing::End
            }
            Levels::AndExpression => self.landing_by_depth(levels),
        };
        if self.state.owes_levels_hint {
            self.hint_of_levels(landing, levels, exits)?;
        }
        match (landing, self.frames.last_mut()) {
            // The frame stands for fewer levels from now on.
            (Landing::Nowhere, Some(running)) => running.depth -= levels - 1,
            (Landing::Nowhere, None) => {}
            (Landing::Frames(count), _) => self.frames.truncate(count),
            (Landing::TooFewLevels, _) if exits => self.outcome = Some(Outcome::Quit),
            (Landing::TooFewLevels, _) if !self.program.is_expression => {
                return fail(Error::TooFewLevels);
            }
            (Landing::TooFewLevels | Landing::End, _) => self.outcome = Some(Outcome::Finished),
        }
        Ok(())
    }

    /// Every level counts. A frame that loses its innermost level has nothing else to run.
    fn landing_by_depth(&self, levels: u64) -> Landing {
        let Some(target) = self.depth().checked_sub(levels) else { return Landing::TooFewLevels };
        Landing::Frames(self.frames.partition_point(|frame| frame.depth <= target))
    }

    /// GNU dc 1.4's count: the running frame has all of its levels, and each frame outside it has
    /// one. An expression is a frame too, and a file is not.
    pub(super) fn landing_by_frame(&mut self, levels: u64) -> Result<Landing> {
        // The call that ends an expression is a tail call, and shares the expression's frame.
        let is_expression = self.program.is_expression;
        let is_shared = is_expression && (self.frames.is_empty() || self.has_program_ended()?);
        let own = match &self.frames[..] {
            [.., caller, running] => running.depth - caller.depth,
            _ => self.depth() + u64::from(is_shared),
        };
        let callers = self.frames.len().saturating_sub(1) as u64;
        Ok(if levels <= own {
            Landing::Nowhere
        } else if levels - own <= callers {
            Landing::Frames((callers - (levels - own)) as usize)
        } else if levels - own == callers + 1 && is_expression && !is_shared {
            Landing::End
        } else {
            Landing::TooFewLevels
        })
    }
}
