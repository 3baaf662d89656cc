//! Running macros. Calls live in a vector, never on the native stack.

use super::Run;
use super::commands::Flow;
use crate::error::{Error, Result};
use crate::syntax::{Command, Shortcut, Text};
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

    /// The running macro is kept in plain variables, where the compiler can hold it in registers.
    #[inline(never)]
    fn run_macro(&mut self, mut text: Text) -> Result<Return> {
        let (max_digits, max_recursion) = (self.settings.max_digits, self.settings.max_recursion);
        let Some(max_callers) = max_recursion.checked_sub(1) else {
            return Err(Error::RecursionLimit(0));
        };
        let mut callers = Vec::<Frame>::new();
        let (mut next, mut depth) = (0, 1u64);
        let mut shortcuts = self.shortcuts_hold();
        'frames: loop {
            let steps = text.steps(max_digits);
            // A macro's steps are paid for as it starts, which keeps the count out of the loop.
            if next == 0 {
                self.port.spend(steps.len() + 1)?;
            }
            let callee = loop {
                if shortcuts {
                    if let Some(callee) = self.state.take_shortcuts(steps, &mut next) {
                        if next < steps.len() || !callee.is(&text) {
                            break callee.clone();
                        }
                        // A loop: the macro's last act is to call itself.
                        (next, depth) = (0, depth + 1);
                        self.port.spend(steps.len() + 1)?;
                        continue;
                    }
                }
                if let Some(step) = steps.get(next) {
                    next += 1;
                    if let (Shortcut::Print, true, Some(top)) =
                        (step.shortcut, shortcuts, self.state.stack.0.last())
                    {
                        self.port.print(top, self.state.output_radix, true)?;
                        continue;
                    }
                    let (levels, too_far) = match self.step(&step.command, depth)? {
                        Flow::Next => {
                            shortcuts = self.shortcuts_hold();
                            continue;
                        }
                        Flow::Call(callee) => break callee,
                        Flow::Leave(levels) => (levels, Return::TooFar),
                        Flow::Quit => (2, Return::Quit),
                    };
                    let Some(target) = depth.checked_sub(levels) else { return Ok(too_far) };
                    while callers.last().is_some_and(|caller| caller.depth > target) {
                        callers.pop();
                    }
                }
                let Some(caller) = callers.pop() else { return Ok(Return::Normally) };
                Frame { text, next, depth } = caller;
                continue 'frames;
            };
            let is_tail = next == steps.len();
            let caller = std::mem::replace(&mut text, callee);
            if !is_tail {
                if callers.len() == max_callers {
                    return Err(Error::RecursionLimit(max_recursion));
                }
                callers.push(Frame { text: caller, next, depth });
            }
            (next, depth) = (0, depth + 1);
        }
    }

    /// Runs one command of a macro as usual.
    #[inline(never)]
    fn step(&mut self, command: &Command, depth: u64) -> Result<Flow> {
        if self.settings.trace {
            self.trace(command, depth)?;
        }
        self.execute(command).or_else(|error| self.recover(error).map(|()| Flow::Next))
    }

    pub(super) fn shortcuts_hold(&self) -> bool {
        self.words_are_plain() && !self.settings.trace
    }
}
