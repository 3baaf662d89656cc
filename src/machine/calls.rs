//! The macros in progress. They live in a vector, never on the native stack.

use super::top_level::Program;
use super::{Outcome, Run};
use crate::dialect::Levels;
use crate::error::{Error, Result, fail};
use crate::syntax::Text;

/// A tail call takes over its caller's frame, so one frame can stand for many levels, of which
/// only the innermost has anything left to run.
pub struct Frame {
    pub text: Text,
    /// How many of its instructions are still to run.
    pub remaining: usize,
    /// The count of levels from the top level to here, tail calls included.
    pub depth: u64,
}

/// The frames that wait for the running one.
pub struct Callers {
    frames: Vec<Frame>,
    max_recursion: usize,
}

impl Callers {
    pub fn new(max_recursion: usize) -> Self {
        Self { frames: Vec::new(), max_recursion }
    }

    /// Makes the running frame wait, unless it has nothing left to run.
    #[inline(always)]
    pub fn call(&mut self, text: Text, remaining: usize, depth: u64) -> Result<()> {
        if remaining > 0 {
            self.frames.push(Frame { text, remaining, depth });
        }
        let most = self.max_recursion;
        if self.frames.len() < most { Ok(()) } else { fail(Error::RecursionLimit(most)) }
    }

    #[inline]
    pub fn resume(&mut self) -> Option<Frame> {
        self.frames.pop()
    }
}

/// Where `q` or `Q` leads.
pub enum Leaving {
    Nowhere,
    /// To the frame that waited last.
    Frame,
    Out(Outcome),
}

impl Run<'_> {
    /// `Q`, or `q` if `levels` is 2 and it `exits` where there are too few.
    #[inline(always)]
    pub(super) fn leave(
        &mut self,
        levels: u64,
        exits: bool,
        callers: &mut Callers,
        program: &mut Program,
    ) -> Result<Leaving> {
        if self.syntax.rules.levels == Levels::ByFrame {
            if let Some(leaving) = self.leave_frames(levels, callers, program) {
                return Ok(leaving);
            }
        } else if levels == 0 {
            return Ok(Leaving::Nowhere);
        } else if let Some(target) = self.depth.checked_sub(levels) {
            while callers.frames.last().is_some_and(|caller| caller.depth > target) {
                callers.frames.pop();
            }
            return Ok(Leaving::Frame);
        }
        match (exits, self.in_expression) {
            (true, _) => Ok(Leaving::Out(Outcome::Quit)),
            (_, true) => Ok(Leaving::Out(Outcome::Finished)),
            _ => fail(Error::TooFewLevels),
        }
    }

    /// GNU dc 1.4's count, in which an expression is a frame. `None` if there are too few.
    #[inline(never)]
    fn leave_frames(
        &mut self,
        levels: u64,
        callers: &mut Callers,
        program: &mut Program,
    ) -> Option<Leaving> {
        // The call that ends an expression is a tail call, and shares that frame.
        let shared = self.in_expression && (self.depth == 0 || self.has_ended(program));
        let own = callers
            .frames
            .last()
            .map_or(self.depth + u64::from(shared), |caller| self.depth - caller.depth);
        let Some(outer @ 1..) = levels.checked_sub(own) else {
            self.depth -= levels - 1;
            return Some(Leaving::Nowhere);
        };
        match (callers.frames.len() as u64).checked_sub(outer) {
            Some(kept) => {
                callers.frames.truncate(kept as usize);
                Some(Leaving::Frame)
            }
            None => {
                let is_last = outer == callers.frames.len() as u64 + 1;
                (is_last && self.in_expression && !shared)
                    .then_some(Leaving::Out(Outcome::Finished))
            }
        }
    }
}
