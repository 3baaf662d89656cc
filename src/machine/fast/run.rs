//! The loop that runs frames by their ops, and turns to the core for what those decline.

use super::op::{Action, NONE, Op, Stop, go_on};
use crate::error::{Failure, Result};
use crate::machine::Run;
use crate::machine::calls::Frame;
use crate::syntax::{Name, Text};

/// Where a handler's last call is not made a jump, each op takes native stack. So a chain has at most
/// `CHAIN_MAX` ops, and all the macros that it calls inside each other `NESTED_MAX`.
const CHAIN_MAX: usize = 64;
const NESTED_MAX: usize = 256;

/// What the ops keep beside the core's state.
#[derive(Default)]
pub struct Fast {
    /// That of the running macro, which has no frame. A `q` or a `Q` lowers it, and each macro that is
    /// deeper then ends.
    pub(super) depth: u64,
    /// What is left of `NESTED_MAX`. Each call takes some, so this also keeps within the core's limit.
    pub(super) room: usize,
    /// What an op that has declined was about to call, or [`NONE`].
    pub(super) callee: Name,
    /// A failure of the core's code inside that op.
    pub(super) failure: Option<Failure>,
    /// Whether `l` and `L` may push an array too, or `l` refuse a function that bc has not defined.
    pub(super) is_for_bc: bool,
}

impl Run<'_> {
    /// Runs frames until one has no ops, or the run is over.
    #[inline(never)]
    pub(super) fn run_fused(&mut self) -> Result<()> {
        let rules = &self.syntax.rules;
        self.state.fast.is_for_bc = rules.arrays_are_values || rules.bc_functions;
        while let Some(Frame { text, next, depth }) = self.frames.pop() {
            let (Some(ops), None) = (self.ops_of(&text), &self.outcome) else {
                self.frames.push(Frame { text, next, depth });
                break;
            };
            let callers = self.frames.len();
            let room = NESTED_MAX.min(self.settings.max_recursion - callers - 1);
            (self.state.fast.depth, self.state.fast.room) = (depth, room);
            let stop = self.run_chains(ops, next);
            if self.finish(text, stop, room) {
                while self.depth() > self.state.fast.depth {
                    self.frames.pop();
                }
            } else {
                self.frames[callers..].reverse();
                self.hand_over()?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn ops_of<'t>(&self, text: &'t Text) -> Option<&'t [Op]> {
        text.parsed()?.fused.ops(self.state.input_radix)
    }

    /// Runs a macro's ops from `start`, up to a stop.
    #[inline(always)]
    pub(super) fn run_chains(&mut self, ops: &[Op], start: usize) -> Stop {
        if ops.len() <= CHAIN_MAX { go_on(self, ops, start) } else { self.run_many(ops, start) }
    }

    #[inline(never)]
    fn run_many(&mut self, ops: &[Op], mut start: usize) -> Stop {
        let depth = self.state.fast.depth;
        loop {
            let end = ops.len().min(start + CHAIN_MAX);
            let stop = go_on(self, &ops[..end], start);
            start = end.wrapping_add_signed(-stop.ops_left());
            if self.state.fast.depth < depth {
                return Stop::END;
            } else if start < end || start == ops.len() {
                return Stop::new(&ops[start..], stop.callee());
            }
        }
    }

    /// Has the core do what is left of the op that is next in the last frame.
    #[inline(never)]
    fn hand_over(&mut self) -> Result<()> {
        let callee = self.state.fast.callee;
        let frame = self.frames.last_mut().expect("the op's macro has pushed it");
        let ops = frame.text.parsed().and_then(|code| code.fused.ops(self.state.input_radix));
        let Op { action, length, pushes, pops, .. } = ops.expect("they have just run")[frame.next];
        if action == Action::Test && callee != NONE {
            // It has compared, which may have cost steps, and so only the call is left.
            frame.next += usize::from(length);
            self.state.discard(pops);
            return match self.syntax.rules.bsd_commands {
                true => self.call_register(callee),
                false => self.call_or_push(self.state.registers.load(callee)),
            };
        }
        let Some(failure) = self.state.fast.failure.take() else { return self.run_in_core() };
        // All is left as if the core had made the op's pushes, and then failed in its command.
        (0..pushes).try_for_each(|_| self.run_in_core())?;
        self.frames.last_mut().expect("a push leaves it there").next += 1;
        Err(failure)
    }

    /// Has the core run the next instruction of the last frame.
    #[inline(never)]
    pub(super) fn run_in_core(&mut self) -> Result<()> {
        let frame = self.frames.last_mut().expect("a macro is running");
        let (text, at) = (frame.text.clone(), frame.next);
        frame.next += 1;
        self.execute(&text.instructions()[at].command)
    }
}
