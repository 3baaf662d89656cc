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

impl Frame {
    #[inline]
    pub fn runs(&self, text: &Text) -> bool {
        self.text.as_ref().is_some_and(|own| own.is(text))
    }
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

    /// The frame in which `callee` starts.
    #[inline]
    pub fn call(&mut self, caller: Frame, callee: Text, is_tail: bool) -> Result<Frame> {
        let depth = caller.depth + 1;
        if !is_tail {
            self.frames.push(caller);
        }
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
    pub fn leave(&mut self, running: Frame, levels: u64) -> Option<Frame> {
        let target = running.depth.checked_sub(levels)?;
        while self.frames.last().is_some_and(|caller| caller.depth > target) {
            self.frames.pop();
        }
        Some(self.resume())
    }
}
