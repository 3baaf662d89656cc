//! Calls and returns between ops.
//!
//! While all goes well a macro needs no frame. A call is a native one, up to a small depth, and a
//! tail call is a turn of the loop in [`Run::make_tail_calls`]. When an op needs the core, each macro that is
//! running so pushes its frame on the way out.

use super::op::{Action, CALLED, NONE, Op, Place, Position, Stop, go_on};
use crate::dialect::Levels;
use crate::machine::calls::Frame;
use crate::machine::{Run, Value};
use crate::syntax::Text;

/// How an op ends that is to call `callee`.
#[inline(always)]
pub fn call(run: &mut Run, ops: &[Op], callee: Place) -> Stop {
    match ops {
        [Op { position: Position::Inside, .. }, ..] => call_and_go_on(run, ops, callee),
        _ => Stop::new(ops, callee),
    }
}

#[inline(never)]
fn call_and_go_on(run: &mut Run, ops: &[Op], callee: Place) -> Stop {
    let (op, depth, room) = (&ops[0], run.state.fast.depth, run.state.fast.room);
    let Some(Value::String(text)) = run.state.callee(op, callee) else {
        return push_callee(run, ops, callee);
    };
    let text = text.clone();
    let Some(stop) = run.enter(op, &text, room) else { return Stop::new(ops, callee) };
    let has_ended = run.finish(text, stop, room);
    let fast = &mut run.state.fast;
    fast.room = room;
    if has_ended && fast.depth < depth {
        return Stop::END;
    }
    fast.depth = depth;
    if has_ended { go_on(run, ops, op.length.into()) } else { Stop::new(ops, CALLED) }
}

/// A call of a number pushes it, but in the `bsd` dialect a conditional fails.
#[inline(never)]
fn push_callee(run: &mut Run, ops: &[Op], callee: Place) -> Stop {
    let op = &ops[0];
    let fails = op.action == Action::Test && run.syntax.rules.bsd_commands;
    if fails || run.state.callee(op, callee).is_none() || run.state.give_copy(op, callee).is_none()
    {
        return Stop::new(ops, callee);
    }
    go_on(run, ops, op.length.into())
}

/// `q` or `Q`. Declines if there are too few levels, or it matters how they are counted. Both ways to
/// count agree about two that are left at the end of a macro.
pub fn leave(run: &mut Run, ops: &[Op]) -> Stop {
    let (op, state) = (&ops[0], &mut *run.state);
    let levels = if op.action == Action::Quit { 2 } else { state.count(op).map_or(0, u64::from) };
    let is_by_depth = run.syntax.rules.levels != Levels::ByFrame && !state.owes_levels_hint;
    let is_last = op.position != Position::Inside;
    if !(1..=state.fast.depth).contains(&levels) || !(is_by_depth || levels == 2 && is_last) {
        return Stop::new(ops, NONE);
    }
    state.fast.depth -= levels;
    state.discard(op.pops);
    Stop::END
}

impl Run<'_> {
    /// Runs the macro that `op` calls up to its first stop. Declines one that has no ops, or more than
    /// there is `room` for.
    #[inline(always)]
    fn enter(&mut self, op: &Op, callee: &Text, room: usize) -> Option<Stop> {
        let ops = self.ops_of(callee)?;
        let room = room.checked_sub(ops.len() + 1)?;
        self.start_call(op, ops)?;
        self.state.fast.room = room;
        Some(go_on(self, ops, 0))
    }

    /// Declines a call that could meet the step limit or a poll.
    #[inline(always)]
    fn start_call(&mut self, op: &Op, callee: &[Op]) -> Option<()> {
        self.port.pay(callee.len() as u64 + 1)?;
        self.state.fast.depth += u64::from(op.position != Position::LastByte);
        self.state.discard(op.pops);
        Some(())
    }

    /// Goes on from a stop in the macro `text`, through its tail calls. Says if they have ended. If
    /// not, the last of them has pushed its frame.
    #[inline(always)]
    pub(super) fn finish(&mut self, text: Text, stop: Stop, room: usize) -> bool {
        stop == Stop::END || self.make_tail_calls(text, stop, room)
    }

    #[inline(never)]
    fn make_tail_calls(&mut self, mut text: Text, mut stop: Stop, room: usize) -> bool {
        while stop != Stop::END {
            let ops = self.ops_of(&text).expect("they have just run");
            let rest = &ops[ops.len() - stop.ops_left() as usize..];
            let op = &rest[0];
            let next_stop = match self.state.callee(op, stop.callee()) {
                _ if op.position == Position::Inside => None,
                Some(Value::String(callee)) if callee.is(&text) => {
                    self.repeat(&text, ops, op, stop)
                }
                Some(Value::String(callee)) => {
                    let callee = callee.clone();
                    self.enter(op, &callee, room).inspect(|_| text = callee)
                }
                _ => Some(push_callee(self, rest, stop.callee())).filter(|&it| it == Stop::END),
            };
            let Some(next_stop) = next_stop else {
                self.push_frame(text, stop);
                return false;
            };
            stop = next_stop;
        }
        true
    }

    /// Turns a loop for as long as it stops only at its last op, and that finds it in its register.
    #[inline(never)]
    fn repeat(&mut self, text: &Text, ops: &[Op], op: &Op, turn: Stop) -> Option<Stop> {
        let is_own = |value: &Value| matches!(value, Value::String(callee) if callee.is(text));
        loop {
            self.start_call(op, ops)?;
            let stop = self.run_chains(ops, 0);
            if stop != turn || !self.state.registers.value(turn.callee()).is_some_and(is_own) {
                return Some(stop);
            }
        }
    }

    #[inline(never)]
    fn push_frame(&mut self, text: Text, stop: Stop) {
        let ops = self.ops_of(&text).expect("they have just run");
        let mut next = ops.len() - stop.ops_left() as usize;
        match stop.callee() {
            CALLED => next += usize::from(ops[next].length),
            callee => self.state.fast.callee = callee,
        }
        self.frames.push(Frame { text, next, depth: self.state.fast.depth });
    }
}
