//! The loop that starts each chain of ops, and makes the calls and returns between them.
//!
//! Meanwhile the running frame is held here, and `frames` has only its callers. It is lent to the
//! core for whatever that has to do.

use super::op::{Action, NONE, Op, Place, go_on};
use crate::dialect::Levels;
use crate::error::Result;
use crate::machine::calls::Frame;
use crate::machine::{Run, Value};
use crate::natural::fast::rarely;
use crate::syntax::Text;

/// The most ops in a chain. Where a handler's last call is not made a jump, this bounds the native
/// stack.
const CHAIN_MAX: usize = 64;

impl Run<'_> {
    /// Runs frames until one has no ops.
    #[inline(never)]
    pub(super) fn run_fused(&mut self) -> Result<()> {
        'returns: while let Some(Frame { mut text, next: mut at, mut depth }) = self.frames.pop() {
            while let Some(ops) = ops_of(&text, self.state.input_radix) {
                let (callee, op) = loop {
                    let end = ops.len().min(at + CHAIN_MAX);
                    let stop = go_on(self, &ops[..end], at);
                    at = end.wrapping_add_signed(-stop.ops_left());
                    let Some(op) = ops.get(at) else { continue 'returns };
                    let Some(Value::String(callee)) = self.state.callee(op, stop.callee()) else {
                        if at < end {
                            match self.take_over(op, stop.callee(), &text, at, depth)? {
                                Some(count) => at += count,
                                None if self.outcome.is_none() => continue 'returns,
                                None => return Ok(()),
                            }
                        }
                        continue;
                    };
                    // A macro that ends by calling itself is dc's loop.
                    if !(op.is_last
                        && callee.is(&text)
                        && self.port.pay(ops.len() as u64 + 1).is_some())
                    {
                        break (callee.clone(), op);
                    }
                    self.state.discard(op.pops);
                    (at, depth) = (0, depth + u64::from(op.is_level));
                };
                self.state.discard(op.pops);
                let (next, is_last, is_level) =
                    (at + usize::from(op.length), op.is_last, op.is_level);
                if self.pay_for_call(&callee, is_last).is_none() {
                    rarely();
                    self.frames.push(Frame { text, next, depth });
                    return self.call(callee);
                }
                if !is_last {
                    self.frames.push(Frame { text, next, depth });
                }
                (text, at, depth) = (callee, 0, depth + u64::from(is_level));
            }
            self.frames.push(Frame { text, next: at, depth });
            break;
        }
        Ok(())
    }

    /// Declines a macro that has not been parsed, and a call that would meet a limit or a poll.
    #[inline(always)]
    fn pay_for_call(&mut self, callee: &Text, is_tail_call: bool) -> Option<()> {
        if !is_tail_call && self.frames.len() + 1 >= self.settings.max_recursion {
            return None;
        }
        self.port.pay(callee.parsed()?.instructions.len() as u64 + 1)
    }

    /// For an op that has stopped its chain, and calls no macro. Gives the count of instructions that
    /// have then run, or `None` if what is in `frames` is to run next.
    #[inline(never)]
    fn take_over(
        &mut self,
        op: &Op,
        callee: Place,
        text: &Text,
        at: usize,
        depth: u64,
    ) -> Result<Option<usize>> {
        if let Some(failure) = self.failure.take() {
            // All is left as if the core had made the pushes, and then failed in the command.
            let command = at + usize::from(op.pushes);
            for push in at..command {
                self.run_in_core(text, push, depth)?;
            }
            self.frames.push(Frame { text: text.clone(), next: command + 1, depth });
            return Err(failure);
        }
        let levels = match op.action {
            Action::Quit => Some(2),
            Action::Leave => self.state.count(op),
            _ => None,
        };
        if levels.is_some_and(|levels| self.leave_frames(op, levels.into(), depth)) {
            return Ok(None);
        }
        // A call of a number pushes it, but in the `bsd` dialect a conditional fails.
        let pushes =
            callee != NONE && (op.action == Action::Execute || !self.syntax.rules.bsd_commands);
        if pushes && self.state.give_copy(op, callee).is_some() {
            return Ok(Some(op.length.into()));
        }
        self.run_in_core(text, at, depth)
    }

    /// Leaves levels, unless there are too few, or it matters how they are counted. Both ways to count
    /// agree about two that are left at the end of a macro.
    #[inline(always)]
    fn leave_frames(&mut self, op: &Op, levels: u64, depth: u64) -> bool {
        let is_by_depth =
            self.syntax.rules.levels != Levels::ByFrame && !self.state.owes_levels_hint;
        if !(1..=depth).contains(&levels) || !(is_by_depth || levels == 2 && op.is_last) {
            return false;
        }
        while self.depth() > depth - levels {
            self.frames.pop();
        }
        self.state.discard(op.pops);
        true
    }

    /// Has the core run the instruction `at`. If the same ops can go on, takes the frame back.
    #[inline(never)]
    fn run_in_core(&mut self, text: &Text, at: usize, depth: u64) -> Result<Option<usize>> {
        self.frames.push(Frame { text: text.clone(), next: at + 1, depth });
        let (count, radix) = (self.frames.len(), self.state.input_radix);
        self.execute(&text.instructions()[at].command)?;
        let goes_on = (self.frames.len(), self.state.input_radix) == (count, radix)
            && self.frames.last().is_some_and(|frame| (frame.next, frame.depth) == (at + 1, depth))
            && self.outcome.is_none();
        Ok(if goes_on { self.frames.pop().map(|_| 1) } else { None })
    }
}

#[inline(always)]
pub fn ops_of(text: &Text, radix: u32) -> Option<&[Op]> {
    text.parsed()?.fused.ops(radix)
}
