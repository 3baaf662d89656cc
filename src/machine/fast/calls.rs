//! Macro calls and returns in fused code.
//!
//! A fused macro normally runs without a frame. Calls use the native stack, up to a small depth,
//! and a tail call is an iteration of the loop in [`Run::make_tail_calls`]. When an op needs the
//! core, the native calls unwind, and each running macro pushes its frame on the way out.
//!
//! # An example
//!
//! In `[lb x 3+]sa [lc 0/ p]sb`, suppose that both macros are fused and the core calls `a`.
//!
//! 1. `run_fused` pops the frame of `a`. It sets `depth` to 1 and `budget` to 256, and starts the ops.
//! 2. The op `lb x` is inside its macro, so [`call_and_go_on`] runs `b` at once. That has four
//!    instructions, so it costs five steps and leaves a `budget` of 251, at a `depth` of 2.
//! 3. The op `lc 0/` on words declines a divisor of zero, and falls back to its general handler.
//!    That calls the core's arithmetic, saves the error, and returns `Failed { remaining: 4 }`.
//! 4. [`Run::finish`] sees that `b` has not ended, and pushes its frame, at the `lc`.
//! 5. `call_and_go_on` puts `depth` and `budget` back, and returns `Suspended { remaining: 4 }`. So `a` gets
//!    a frame too, at the `3`, since its call has been made.
//! 6. `run_fused` reverses the two frames. `hand_over` has the core push `lc` and `0`, steps over
//!    the `/`, and passes the failure on. The state is now as if the core had run every command itself.
//! 7. The core reports `divide by zero`, runs the `p`, and comes back to `run_fused`.
//!
//! An op that only declines, such as a `,`, takes the same path. The core then runs its first
//! instruction in step 6.

use super::op::{Action, Op, Place, Position, decline, go_on};
use super::stop::{Reason, Stop};
use crate::dialect::Levels;
use crate::machine::Run;
use crate::store::{Frame, Value};
use crate::syntax::Text;

/// Finishes an op that calls `callee`: natively inside a macro, or by stopping for a tail call.
#[inline(always)]
pub fn call(run: &mut Run, ops: &[Op], callee: Place) -> Stop {
    match ops {
        [Op { position: Position::Inside, .. }, ..] => call_and_go_on(run, ops, callee),
        _ => Reason::Calls { remaining: ops.len(), callee }.stop(),
    }
}

#[inline(never)]
fn call_and_go_on(run: &mut Run, ops: &[Op], callee: Place) -> Stop {
    let op = &ops[0];
    let (depth, budget) = (run.state.fast.depth, run.state.fast.budget);
    let Some(Value::String(text)) = run.state.callee(op, callee) else {
        return push_callee(run, ops, callee);
    };
    let text = text.clone();
    run.state.fast.callers.push(depth);
    let Some(stop) = run.enter(op, &text, budget) else {
        run.state.fast.callers.pop();
        return Reason::Calls { remaining: ops.len(), callee }.stop();
    };
    let has_ended = run.finish(text, stop, budget);
    let fast = &mut run.state.fast;
    debug_assert!(fast.budget < budget);
    debug_assert!(has_ended || fast.depth > depth);
    fast.budget = budget;
    fast.callers.pop();
    if has_ended && fast.depth < depth {
        return Reason::Exited.stop();
    }
    fast.depth = depth;
    if !has_ended {
        return Reason::Suspended { remaining: ops.len() }.stop();
    }
    go_on(run, ops, op.length.into())
}

/// Calling a number pushes it. Two cases are left to the core: a conditional in a dialect with
/// extensions, which fails, and strict mode, which may warn.
#[inline(never)]
fn push_callee(run: &mut Run, ops: &[Op], callee: Place) -> Stop {
    let op = &ops[0];
    let fails = op.action == Action::Test && run.syntax.rules.extensions.is_some();
    if fails
        || run.settings.strict
        || run.state.callee(op, callee).is_none()
        || run.state.give_copy(op, callee).is_none()
    {
        return Reason::Calls { remaining: ops.len(), callee }.stop();
    }
    go_on(run, ops, op.length.into())
}

/// Runs `q` or `Q`. Declines if there are too few levels, or if the dialect might leave none.
pub fn leave(run: &mut Run, ops: &[Op]) -> Stop {
    let op = &ops[0];
    let levels = if op.action == Action::Quit { Some(2) } else { run.state.count(op) };
    let Some(levels @ 1..) = levels.map(u64::from) else { return decline(ops) };
    let depth = match run.syntax.rules.levels {
        Levels::ByFrame => depth_by_frame(run, op, levels),
        _ => run.state.fast.depth.checked_sub(levels),
    };
    let Some(depth) = depth else { return decline(ops) };
    run.state.fast.depth = depth;
    run.state.discard(op.pops);
    Reason::Exited.stop()
}

/// Returns the depth at which the run continues, counting each outer frame as one level. Declines
/// if that depth is 0, which is ambiguous: where `q` can stay in its frame, the last macro of an
/// expression may have the same depth as the top level.
#[inline(always)]
fn depth_by_frame(run: &Run, op: &Op, levels: u64) -> Option<u64> {
    let fast = &run.state.fast;
    // The depth of the caller that is `inside` calls further out. The top level has depth 0.
    let caller = |inside: usize| match inside.checked_sub(fast.callers.len()) {
        None => fast.callers.iter().nth_back(inside).copied(),
        Some(inside) if inside == run.frames.len() => Some(0),
        Some(inside) => run.frames.iter().nth_back(inside).map(|frame| frame.depth),
    };
    match levels.saturating_sub(fast.depth - caller(0)?) {
        0 if run.syntax.rules.stays_in_frame && op.position == Position::Inside => None,
        frames => caller(frames as usize).filter(|&depth| depth > 0),
    }
}

impl Run<'_> {
    /// Runs the macro that `op` calls, until it first stops. Declines if the macro is not fused, or
    /// has more ops than the native stack `budget` allows.
    #[inline(always)]
    fn enter(&mut self, op: &Op, callee: &Text, budget: usize) -> Option<Stop> {
        let ops = self.ops_of(callee)?;
        let budget = budget.checked_sub(ops.len() + 1)?;
        self.start_call(op, ops)?;
        self.state.fast.budget = budget;
        debug_assert!(self.frames.len() + 1 + budget < self.settings.max_recursion);
        Some(go_on(self, ops, 0))
    }

    /// Does the accounting for a call. Declines if the call could reach the step limit or a poll.
    #[inline(always)]
    fn start_call(&mut self, op: &Op, callee: &[Op]) -> Option<()> {
        self.port.pay(callee.len() as u64 + 1)?;
        self.state.fast.depth += u64::from(op.position != Position::LastByte);
        self.state.discard(op.pops);
        Some(())
    }

    /// Continues from a stop in the macro `text` through its tail calls. Returns whether the last
    /// of them has ended. If it has not, its frame has been pushed.
    #[inline(always)]
    pub(super) fn finish(&mut self, text: Text, stop: Stop, budget: usize) -> bool {
        stop.has_ended() || self.make_tail_calls(text, stop, budget)
    }

    #[inline(never)]
    fn make_tail_calls(&mut self, mut text: Text, mut stop: Stop, budget: usize) -> bool {
        while let Reason::Calls { remaining, callee } = stop.reason() {
            let ops = self.ops_of(&text).expect("they have just run");
            let rest = &ops[ops.len() - remaining..];
            let op = &rest[0];
            let next_stop = match self.state.callee(op, callee) {
                _ if op.position == Position::Inside => None,
                Some(Value::String(next)) if next.is(&text) => self.repeat(&text, ops, op, stop),
                Some(Value::String(next)) => {
                    let next = next.clone();
                    self.enter(op, &next, budget).inspect(|_| text = next)
                }
                _ => Some(push_callee(self, rest, callee)).filter(|&pushed| pushed != stop),
            };
            let Some(next_stop) = next_stop else { break };
            stop = next_stop;
        }
        if !stop.has_ended() {
            self.push_frame(text, stop);
        }
        stop.has_ended()
    }

    /// Repeats a macro for as long as it ends in a tail call to itself.
    #[inline(never)]
    fn repeat(&mut self, text: &Text, ops: &[Op], op: &Op, turn: Stop) -> Option<Stop> {
        let Reason::Calls { callee, .. } = turn.reason() else { return None };
        let is_own = |value: &Value| matches!(value, Value::String(next) if next.is(text));
        loop {
            self.start_call(op, ops)?;
            let stop = self.run_chains(ops, 0);
            if stop != turn || !self.state.registers.value(callee).is_some_and(is_own) {
                return Some(stop);
            }
        }
    }

    /// Pushes the frame of a macro that has stopped before its end.
    #[inline(never)]
    fn push_frame(&mut self, text: Text, stop: Stop) {
        let ops = self.ops_of(&text).expect("they have just run");
        let fast = &mut self.state.fast;
        let remaining = match stop.reason() {
            Reason::Declined { remaining } | Reason::Failed { remaining } => remaining,
            Reason::Calls { remaining, callee } => {
                debug_assert!(fast.callee.is_none(), "only the innermost macro has one");
                fast.callee = Some(callee);
                remaining
            }
            Reason::Suspended { remaining } => {
                remaining - usize::from(ops[ops.len() - remaining].length)
            }
            Reason::Ended { .. } | Reason::Exited => unreachable!(),
        };
        let next = ops.len() - remaining;
        self.frames.push(Frame { text, next, depth: fast.depth });
    }
}
