//! The loop over ops, with its calls and returns.
//!
//! Meanwhile the running frame is held here, and `frames` has only its callers. It is lent to the
//! core for whatever that has to do.

use super::op::Op;
use super::values::{Next, run_op};
use super::words;
use crate::dialect::Levels;
use crate::error::{Failure, Result};
use crate::machine::calls::Frame;
use crate::machine::{Run, Value};
use crate::number::fast::rarely;
use crate::syntax::Text;

impl Run<'_> {
    /// Runs frames until one has no ops.
    #[inline(never)]
    pub(super) fn run_fused(&mut self) -> Result<()> {
        'returns: while let Some(Frame { mut text, next: mut at, mut depth }) = self.frames.pop() {
            while let Some(ops) = ops_of(&text, self.state.input_radix) {
                let (callee, op) = loop {
                    let stop = words::run(self.state, ops, at);
                    at = ops.len() - stop.ops_left();
                    let Some(op) = ops.get(at) else { continue 'returns };
                    if let Some(Value::String(callee)) = self.state.registers.value(stop.callee()) {
                        // A macro that ends by calling itself is dc's loop.
                        if op.is_last
                            && callee.is(&text)
                            && self.port.pay(ops.len() as u64 + 1).is_some()
                        {
                            self.state.forget_words(op.pops.into());
                            (at, depth) = (0, depth + u64::from(op.is_level));
                            continue;
                        }
                        let callee = callee.clone();
                        self.state.forget_words(op.pops.into());
                        break (callee, op);
                    }
                    match run_op(self, op, &text, at) {
                        Next::Done => at += usize::from(op.length),
                        Next::Call(callee) => break (callee, op),
                        Next::Leave(levels) if self.leave_frames(op, levels, depth) => {
                            continue 'returns;
                        }
                        Next::Declined | Next::Leave(_)
                            if self.run_in_core(&text, at, depth)? =>
                        {
                            at += 1
                        }
                        Next::Declined | Next::Leave(_) if self.outcome.is_none() => {
                            continue 'returns;
                        }
                        Next::Declined | Next::Leave(_) => return Ok(()),
                        Next::Failed(failure) => {
                            return self.fail_in(op, &text, at, depth, failure);
                        }
                    }
                };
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

    /// Leaves levels, unless there are too few, or it matters how they are counted. Both ways to count
    /// agree about a `q` that ends its macro.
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
    fn run_in_core(&mut self, text: &Text, at: usize, depth: u64) -> Result<bool> {
        self.frames.push(Frame { text: text.clone(), next: at + 1, depth });
        let (count, radix) = (self.frames.len(), self.state.input_radix);
        self.execute(&text.instructions()[at].command)?;
        let goes_on = (self.frames.len(), self.state.input_radix) == (count, radix)
            && self.frames.last().is_some_and(|frame| (frame.next, frame.depth) == (at + 1, depth))
            && self.outcome.is_none();
        if goes_on {
            self.frames.pop();
        }
        Ok(goes_on)
    }

    /// The core's arithmetic has failed in an op. This leaves all as if the core had run that itself.
    #[cold]
    fn fail_in(
        &mut self,
        op: &Op,
        text: &Text,
        at: usize,
        depth: u64,
        failure: Failure,
    ) -> Result<()> {
        let command = at + usize::from(op.pushes);
        for push in at..command {
            self.run_in_core(text, push, depth)?;
        }
        self.frames.push(Frame { text: text.clone(), next: command + 1, depth });
        Err(failure)
    }
}

#[inline(always)]
pub fn ops_of(text: &Text, radix: u32) -> Option<&[Op]> {
    text.parsed()?.fused.ops(radix)
}
