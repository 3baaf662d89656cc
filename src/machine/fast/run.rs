//! The loop that starts each chain of ops, and makes the calls and returns between them.
//!
//! Meanwhile the running frame is held here, and `frames` has only its callers. It is lent to the
//! core for whatever that has to do.

use super::op::{Action, NONE, Op, Stop, go_on};
use crate::dialect::Levels;
use crate::error::Result;
use crate::machine::calls::Frame;
use crate::machine::{Run, Value};
use crate::syntax::Text;

/// The most ops in a chain. Where a handler's last call is not made a jump, this bounds the native
/// stack.
const CHAIN_MAX: usize = 64;

/// Why a frame's ops can go no further.
enum Exit<'a> {
    Return,
    /// This op has called a macro, which has run up to a stop. The caller goes on at this index.
    Call(&'a Op, Text, Stop, usize),
    /// This op, at this index, needs the frames. It has come as far as the stop says.
    Decline(&'a Op, Stop, usize),
}

impl Run<'_> {
    /// Runs frames until one has no ops, or the run is over.
    #[inline(never)]
    pub(super) fn run_fused(&mut self) -> Result<()> {
        'returns: while let Some(Frame { mut text, next, mut depth }) = self.frames.pop() {
            let mut stopped = None;
            while let Some(ops) = self.ops_of(&text) {
                let stop = stopped.unwrap_or_else(|| self.run_ops(ops, next));
                match self.make_calls(&text, ops, stop, &mut depth) {
                    Exit::Return => continue 'returns,
                    Exit::Call(&Op { is_last, is_level, .. }, callee, stop, next) => {
                        if !is_last {
                            self.frames.push(Frame { text, next, depth });
                        }
                        (text, stopped, depth) = (callee, Some(stop), depth + u64::from(is_level));
                    }
                    Exit::Decline(op, stop, next) => {
                        if self.leave_frames(op, depth).is_none() {
                            self.hand_over(op, stop, Frame { text: text.clone(), next, depth })?;
                        }
                        if self.outcome.is_some() {
                            return Ok(());
                        }
                        continue 'returns;
                    }
                }
            }
            self.frames.push(Frame { text, next, depth });
            break;
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn ops_of<'t>(&self, text: &'t Text) -> Option<&'t [Op]> {
        text.parsed()?.fused.ops(self.state.input_radix)
    }

    /// Runs a macro's ops from `start`, until one needs the frames.
    #[inline(always)]
    fn run_ops(&mut self, ops: &[Op], start: usize) -> Stop {
        if ops.len() <= CHAIN_MAX { go_on(self, ops, start) } else { self.run_chains(ops, start) }
    }

    #[inline(never)]
    fn run_chains(&mut self, ops: &[Op], mut start: usize) -> Stop {
        loop {
            let end = ops.len().min(start + CHAIN_MAX);
            let stop = go_on(self, &ops[..end], start);
            start = end.wrapping_add_signed(-stop.ops_left());
            if start < end || start == ops.len() {
                return Stop::new(&ops[start..], stop.callee());
            }
        }
    }

    /// Goes on from a stop in the macro `text`, through all calls that need no frame: those of
    /// itself at its end, which is dc's loop, and those of macros that run to their end without a stop.
    #[inline(always)]
    fn make_calls<'a>(
        &mut self,
        text: &Text,
        ops: &'a [Op],
        mut stop: Stop,
        depth: &mut u64,
    ) -> Exit<'a> {
        loop {
            let at = ops.len().wrapping_add_signed(-stop.ops_left());
            let Some(op) = ops.get(at) else { return Exit::Return };
            let next = at + usize::from(op.length);
            let next_stop = match self.state.callee(op, stop.callee()) {
                Some(Value::String(callee)) if op.is_last && callee.is(text) => {
                    self.repeat(text, ops, op, stop, depth)
                }
                Some(Value::String(callee)) => {
                    let callee = callee.clone();
                    match self.run_callee(op, &callee) {
                        Some(Stop::END) => Some(self.run_ops(ops, next)),
                        Some(stop) => return Exit::Call(op, callee, stop, next),
                        None => None,
                    }
                }
                Some(_) => self.push_callee(op, stop).map(|()| self.run_ops(ops, next)),
                None => None,
            };
            let Some(next_stop) = next_stop else { return Exit::Decline(op, stop, at) };
            stop = next_stop;
        }
    }

    /// Turns a loop for as long as it stops only at its last op, and that finds it in its register.
    #[inline(always)]
    fn repeat(
        &mut self,
        text: &Text,
        ops: &[Op],
        op: &Op,
        turn: Stop,
        depth: &mut u64,
    ) -> Option<Stop> {
        loop {
            self.start_call(op, ops)?;
            *depth += u64::from(op.is_level);
            let stop = self.run_ops(ops, 0);
            let is_own = |value: &Value| matches!(value, Value::String(callee) if callee.is(text));
            if stop != turn || !self.state.registers.value(turn.callee()).is_some_and(is_own) {
                return Some(stop);
            }
        }
    }

    /// Declines a macro without ops, and a call that could meet a limit or a poll.
    #[inline(always)]
    fn run_callee(&mut self, op: &Op, callee: &Text) -> Option<Stop> {
        let ops = self.ops_of(callee)?;
        if self.frames.len() + 1 >= self.settings.max_recursion {
            return None;
        }
        self.start_call(op, ops)?;
        Some(self.run_ops(ops, 0))
    }

    #[inline(always)]
    fn start_call(&mut self, op: &Op, callee: &[Op]) -> Option<()> {
        self.port.pay(callee.len() as u64 + 1)?;
        self.state.discard(op.pops);
        Some(())
    }

    /// A call of a number pushes it, but in the `bsd` dialect a conditional fails.
    #[inline(never)]
    fn push_callee(&mut self, op: &Op, stop: Stop) -> Option<()> {
        if op.action == Action::Test && self.syntax.rules.bsd_commands {
            return None;
        }
        self.state.give_copy(op, stop.callee())
    }

    /// Leaves levels, unless there are too few, or it matters how they are counted. Both ways to count
    /// agree about two that are left at the end of a macro.
    #[inline(always)]
    fn leave_frames(&mut self, op: &Op, depth: u64) -> Option<()> {
        let levels = match op.action {
            Action::Quit => 2,
            Action::Leave => self.state.count(op)?.into(),
            _ => return None,
        };
        let is_by_depth =
            self.syntax.rules.levels != Levels::ByFrame && !self.state.owes_levels_hint;
        if !(1..=depth).contains(&levels) || !(is_by_depth || levels == 2 && op.is_last) {
            return None;
        }
        while self.depth() > depth - levels {
            self.frames.pop();
        }
        self.state.discard(op.pops);
        Some(())
    }

    /// Has the core do what is left of the op that is next in `frame`.
    #[inline(never)]
    fn hand_over(&mut self, op: &Op, stop: Stop, frame: Frame) -> Result<()> {
        if op.action == Action::Test && stop.callee() != NONE {
            // It has compared, which may have cost steps, and so only the call is left.
            self.state.discard(op.pops);
            self.frames.push(Frame { next: frame.next + usize::from(op.length), ..frame });
            return match self.syntax.rules.bsd_commands {
                true => self.call_register(stop.callee()),
                false => self.call_or_push(self.state.registers.load(stop.callee())),
            };
        }
        self.frames.push(frame);
        let Some(failure) = self.failure.take() else { return self.run_in_core() };
        // All is left as if the core had made the op's pushes, and then failed in its command.
        (0..op.pushes).try_for_each(|_| self.run_in_core())?;
        self.frames.last_mut().expect("a push leaves it there").next += 1;
        Err(failure)
    }

    /// Has the core run the next instruction of the last frame.
    #[inline(never)]
    pub(super) fn run_in_core(&mut self) -> Result<()> {
        let frame = self.frames.last_mut().expect("it was lent");
        let (text, at) = (frame.text.clone(), frame.next);
        frame.next += 1;
        self.execute(&text.instructions()[at].command)
    }
}
