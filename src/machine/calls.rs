//! The macros in progress. They live in a vector, never on the native stack.

use crate::error::{Error, Result, fail};
use crate::syntax::Text;

/// A tail call takes over its caller's frame, so one frame can stand for many levels, of which
/// only the innermost has anything left to run.
#[derive(Default)]
pub struct Frame {
    /// None at the top level.
    pub text: Option<Text>,
    pub next: usize,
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

    #[inline]
    pub fn push(&mut self, caller: Frame) {
        self.frames.push(caller);
    }

    /// The frame in which `callee` starts.
    #[inline]
    pub fn enter(&self, callee: Text, depth: u64) -> Result<Frame> {
        if self.frames.len() >= self.max_recursion {
            return fail(Error::RecursionLimit(self.max_recursion));
        }
        Ok(Frame { text: Some(callee), next: 0, depth })
    }

    #[inline]
    pub fn resume(&mut self) -> Frame {
        self.frames.pop().unwrap_or_default()
    }

    /// The frame that goes on after `levels` are left, if that many are running.
    #[inline]
    pub fn leave(&mut self, depth: u64, levels: u64) -> Option<Frame> {
        let target = depth.checked_sub(levels)?;
        while self.frames.last().is_some_and(|caller| caller.depth > target) {
            self.frames.pop();
        }
        Some(self.resume())
    }
}
