//! The loop that runs fused macros, and falls back to the core for what their ops decline.

use std::hint::black_box;

use super::op::{Action, Op, Place, go_on};
use super::stop::{Reason, Stop};
use crate::error::{Failure, Result};
use crate::machine::Run;
use crate::store::{Frame, Value};
use crate::syntax::Text;

/// Limits on the use of the native stack. If the compiler does not turn a handler's tail call into
/// a jump, each op uses a stack frame. So a chain has at most `chain` ops, and nested native calls
/// have at most `nested` ops in total.
#[derive(Clone, Copy)]
struct Reach {
    chain: usize,
    nested: usize,
}

/// Both sets of limits fit in 128 KiB. An op uses a few hundred bytes, or up to 12 KiB unoptimised.
const OPTIMISED: Reach = Reach { chain: 64, nested: 256 };
const UNOPTIMISED: Reach = Reach { chain: 1, nested: 2 };

/// No `cfg` reveals the `opt-level`, so this probes the stack: every level except 0 removes a
/// function that only calls another.
impl Default for Reach {
    fn default() -> Self {
        #[inline(never)]
        fn stack_top() -> usize {
            let local = 0u8;
            black_box(&raw const local).addr()
        }
        fn by_a_detour() -> usize {
            stack_top()
        }
        if stack_top() == by_a_detour() { OPTIMISED } else { UNOPTIMISED }
    }
}

/// The state of the ops, in addition to the core's.
#[derive(Default)]
pub struct Fast {
    /// The number of levels up to and including the running macro, which has no frame. Every frame
    /// has a smaller depth. A `q` or a `Q` lowers this, and every deeper macro then ends.
    pub(super) depth: u64,
    /// The depth of each macro that has made a native call and has no frame, outermost first.
    pub(super) callers: Vec<u64>,
    /// The number of further ops that fit on the native stack. A call uses at least one, and a
    /// return gives them back. It never exceeds the number of frames that the recursion limit still
    /// allows.
    pub(super) budget: usize,
    /// The pending call and the error of an op that has stopped for the core. [`Run::hand_over`]
    /// takes both.
    pub(super) callee: Option<Place>,
    pub(super) failure: Option<Failure>,
    /// Whether `l` and `L` may also push an array, or `l` may refuse a function that bc has not
    /// defined.
    pub(super) is_for_bc: bool,
    /// A cache of the one-byte strings that `a` has made.
    pub(super) bytes: Vec<Option<Value>>,
    reach: Reach,
}

impl Run<'_> {
    /// Runs frames until one is not fused, or the run is over.
    #[inline(never)]
    pub(super) fn run_fused(&mut self) -> Result<()> {
        let rules = &self.syntax.rules;
        self.state.fast.is_for_bc = rules.arrays_are_values || rules.bc_functions;
        let reach = self.state.fast.reach;
        while self.outcome.is_none() {
            debug_assert!(self.state.fast.callee.is_none() && self.state.fast.failure.is_none());
            let Some(frame) = self.frames.last() else { break };
            self.port
                .count_commands(reach.chain.min(frame.text.instructions().len() - frame.next))?;
            let Frame { text, next, depth } = self.frames.pop().expect("it was just there");
            let Some(ops) = self.ops_of(&text) else {
                self.frames.push(Frame { text, next, depth });
                break;
            };
            let callers = self.frames.len();
            let budget = reach.nested.min(self.settings.max_recursion - callers - 1);
            self.state.fast.depth = depth;
            self.state.fast.budget = budget;
            let stop = self.run_chains(ops, next);
            if self.finish(text, stop, budget) {
                // A `q` or a `Q` may have left some of them.
                while self.depth() > self.state.fast.depth {
                    self.frames.pop();
                }
            } else {
                // The innermost macro has pushed its frame first.
                self.frames[callers..].reverse();
                debug_assert!(self.frames.len() <= callers + 1 + budget);
                let newest = &self.frames[callers.saturating_sub(1)..];
                debug_assert!(newest.is_sorted_by(|outer, inner| outer.depth < inner.depth));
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
        if ops.len() <= self.state.fast.reach.chain {
            go_on(self, ops, start)
        } else {
            self.run_many(ops, start)
        }
    }

    /// Runs a long macro as several chains, and reports a stop as if they were one chain. The
    /// caller has counted the first chain towards the next poll, and this function counts the
    /// others. When a poll is due, it leaves the next op to the core.
    #[inline(never)]
    fn run_many(&mut self, ops: &[Op], mut start: usize) -> Stop {
        let chain = self.state.fast.reach.chain;
        loop {
            let end = ops.len().min(start + chain);
            let later = ops.len() - end;
            let mut reason = go_on(self, &ops[..end], start).reason();
            match &mut reason {
                Reason::Ended { beyond } if *beyond < later => {
                    start = end + *beyond;
                    let until_poll = &mut self.port.commands_until_poll;
                    *until_poll = until_poll.saturating_sub(chain.min(ops.len() - start));
                    if *until_poll > 0 {
                        continue;
                    }
                    reason = Reason::Declined { remaining: ops.len() - start };
                }
                Reason::Ended { beyond } => *beyond -= later,
                Reason::Exited => {}
                Reason::Declined { remaining }
                | Reason::Failed { remaining }
                | Reason::Calls { remaining, .. }
                | Reason::Suspended { remaining } => *remaining += later,
            }
            return reason.stop();
        }
    }

    /// Makes the core finish the op at which the innermost frame has stopped.
    #[inline(never)]
    fn hand_over(&mut self) -> Result<()> {
        let frame = self.frames.last().expect("the op's macro has pushed it");
        let ops = self.ops_of(&frame.text).expect("they have just run");
        let Op { action, length, pushes, pops, .. } = ops[frame.next];
        match (self.state.fast.callee.take(), self.state.fast.failure.take()) {
            // The comparison is done and may have cost steps, so only the call remains.
            (Some(callee), None) if action == Action::Test => {
                self.skip(length);
                self.state.discard(pops);
                if self.syntax.rules.extensions.is_some() {
                    self.call_register(callee)
                } else {
                    self.run_register(callee)
                }
            }
            (_, None) => self.run_in_core(),
            // Leave the state as if the core had run the op's pushes and then failed in its
            // command.
            (callee, Some(failure)) => {
                debug_assert!(callee.is_none());
                (0..pushes).try_for_each(|_| self.run_in_core())?;
                self.skip(1);
                Err(failure)
            }
        }
    }

    fn skip(&mut self, instructions: u8) {
        self.frames.last_mut().expect("a macro is running").next += usize::from(instructions);
    }

    /// Makes the core run the next instruction of the innermost frame.
    #[inline(never)]
    pub(super) fn run_in_core(&mut self) -> Result<()> {
        let frame = self.frames.last_mut().expect("a macro is running");
        let (text, at) = (frame.text.clone(), frame.next);
        frame.next += 1;
        self.execute(&text.instructions()[at].command)
    }
}
