//! Running macros. Calls live in a vector, never on the native stack.

use super::Run;
use super::commands::Flow;
use super::shortcuts::Stop;
use crate::error::{Error, Result};
use crate::syntax::Text;
use crate::watch::Watch;

/// A macro in progress. A tail call takes over its caller's frame, so one frame can stand for
/// many levels, of which only the innermost has anything left to run.
struct Frame {
    text: Text,
    next: usize,
    /// The count of levels from the top level to here, tail calls included.
    depth: u64,
}

/// How control comes back to the top level.
pub enum Return {
    Normally,
    /// `Q` asked for more levels than there were.
    TooFar,
    Quit,
}

impl Run<'_> {
    /// Follows where a top-level command sends control, until it comes back.
    pub(super) fn follow(&mut self, flow: Flow) -> Result<Return> {
        match flow {
            Flow::Next => Ok(Return::Normally),
            Flow::Call(text) => self.run_macro(text),
            Flow::Leave(_) => Ok(Return::TooFar),
            Flow::Quit => Ok(Return::Quit),
        }
    }

    #[inline(never)]
    fn run_macro(&mut self, text: Text) -> Result<Return> {
        let (max_digits, max_recursion) = (self.settings.max_digits, self.settings.max_recursion);
        if max_recursion == 0 {
            return Err(Error::RecursionLimit(0));
        }
        let mut callers = Vec::<Frame>::new();
        let mut frame = Frame { text, next: 0, depth: 1 };
        let mut shortcuts = self.shortcuts_hold();
        'frames: loop {
            let steps = frame.text.steps(max_digits);
            let mut next = frame.next;
            // A macro's steps are paid for as it starts, which keeps the count out of the loop.
            if next == 0 {
                self.port.spend(steps.len() + 1)?;
            }
            let flow = loop {
                let stop = if shortcuts {
                    self.state.take_shortcuts(steps, &mut next)
                } else {
                    Stop::Declined
                };
                if let Stop::Call(text) = stop {
                    if next < steps.len() || !text.is(&frame.text) {
                        break Flow::Call(text.clone());
                    }
                    // A loop: the macro's last act is to call itself.
                    (next, frame.depth) = (0, frame.depth + 1);
                    self.port.spend(steps.len() + 1)?;
                    continue;
                }
                let Some(step) = steps.get(next) else {
                    break Flow::Leave(1);
                };
                next += 1;
                if self.settings.trace {
                    self.trace(&step.command, frame.depth)?;
                }
                match self.execute(&step.command) {
                    Ok(Flow::Next) => shortcuts = self.shortcuts_hold(),
                    Ok(flow) => break flow,
                    Err(error) => self.recover(error)?,
                }
            };
            let (levels, too_far) = match flow {
                Flow::Call(text) => {
                    let is_tail = next == steps.len();
                    let callee = Frame { text, next: 0, depth: frame.depth + 1 };
                    let caller = std::mem::replace(&mut frame, callee);
                    if !is_tail {
                        if callers.len() + 1 == max_recursion {
                            return Err(Error::RecursionLimit(max_recursion));
                        }
                        callers.push(Frame { next, ..caller });
                    }
                    continue;
                }
                Flow::Next => continue,
                Flow::Leave(levels) => (levels, Return::TooFar),
                Flow::Quit => (2, Return::Quit),
            };
            let Some(depth) = frame.depth.checked_sub(levels) else {
                return Ok(too_far);
            };
            while let Some(caller) = callers.pop() {
                if caller.depth <= depth {
                    frame = caller;
                    continue 'frames;
                }
            }
            return Ok(Return::Normally);
        }
    }

    fn shortcuts_hold(&self) -> bool {
        self.words_are_plain() && !self.settings.trace
    }
}
