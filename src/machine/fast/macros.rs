//! The loop over the ops of macros that have been fused, with their calls and returns.

use std::mem::replace;

use super::operands::Place;
use crate::error::Result;
use crate::machine::calls::Frame;
use crate::machine::{Run, Value};
use crate::number::{Operator, Shared};
use crate::syntax::fast::Action;

/// Why the ops of one frame have stopped.
enum Stop {
    Ended,
    /// The core takes over, with this outcome of the last op.
    Declined(Result<()>),
    /// A call that has been paid for, and whose operands are gone. A tail call leaves no caller.
    Call {
        callee: Frame,
        is_tail: bool,
    },
}

impl Run<'_> {
    /// Runs the running macro, and those that it calls and returns to, until an op declines or a
    /// macro is not fused. Meanwhile the running frame is here, and not in `self.frames`.
    #[inline(never)]
    pub(super) fn run_fused(&mut self) -> Result<()> {
        Shared::prepare_thread();
        while let Some(mut frame) = self.frames.pop() {
            loop {
                match self.run_ops(&mut frame) {
                    Stop::Ended => break,
                    Stop::Declined(outcome) => {
                        self.frames.push(frame);
                        return outcome;
                    }
                    Stop::Call { callee, is_tail: true } => frame = callee,
                    Stop::Call { callee, .. } => self.frames.push(replace(&mut frame, callee)),
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn run_ops(&mut self, frame: &mut Frame) -> Stop {
        let text = &frame.text;
        let Some(ops) = text.ops() else { return Stop::Declined(Ok(())) };
        let mut index = frame.next;
        let stop = 'ops: loop {
            let Some(op) = ops.get(index) else { break Stop::Ended };
            let at = Place { op, text, index };
            // An op gives the count of instructions that it has run. One that calls leaves this
            // block, with the macro's register.
            let (register, covered) = 'call: {
                let covered = match op.action {
                    Action::Push => self.push(at),
                    Action::Constant => self.push_constant(at),
                    Action::String => self.push_string(at),
                    Action::Add => self.binary(Operator::Add, at),
                    Action::Sub => self.binary(Operator::Sub, at),
                    Action::Mul => self.binary(Operator::Mul, at),
                    Action::Div => self.binary(Operator::Div, at),
                    Action::Rem => self.binary(Operator::Rem, at),
                    Action::Store => self.store(at),
                    Action::PushLevel => self.push_level(at),
                    Action::PopLevel => self.pop_level(op),
                    Action::StoreElement => self.set_element(at),
                    Action::LoadElement => self.get_element(at),
                    Action::Read => self.read_number(),
                    Action::Execute if op.is_literal => None,
                    Action::Execute => break 'call (op.right, 2 - usize::from(op.pops)),
                    Action::If | Action::IfElse => match self.holds(at) {
                        Some(true) => break 'call (op.name, 3 - usize::from(op.pops)),
                        Some(false) if op.action == Action::If => {
                            self.state.discard(op.pops.into());
                            Some(3 - usize::from(op.pops))
                        }
                        _ => None,
                    },
                    Action::Other => match self.other(op.name as u8) {
                        Some(Err(error)) => {
                            index += 1;
                            break 'ops Stop::Declined(Err(error));
                        }
                        done => done.map(|_| 1),
                    },
                    Action::Decline => None,
                };
                let Some(covered) = covered else { break 'ops Stop::Declined(Ok(())) };
                index += covered;
                continue 'ops;
            };

            let Some(Value::String(callee)) = self.state.source(register) else {
                break Stop::Declined(Ok(()));
            };
            let is_tail = index + covered == ops.len();
            let depth = frame.depth + u64::from(op.is_level);
            // A macro that ends by calling itself is dc's loop.
            if is_tail && callee.is(text) && self.port.can_spend(ops.len() + 1) {
                self.port.pay(ops.len() + 1);
                self.state.discard(op.pops.into());
                frame.depth = depth;
                index = 0;
                continue;
            }
            let has_room = is_tail || self.frames.len() + 1 < self.settings.max_recursion;
            let steps = callee.ops().map(|ops| ops.len() + 1);
            let Some(steps) = steps.filter(|&steps| has_room && self.port.can_spend(steps)) else {
                break Stop::Declined(Ok(()));
            };
            let callee = Frame { text: callee.clone(), next: 0, depth };
            self.port.pay(steps);
            self.state.discard(op.pops.into());
            index += covered;
            break Stop::Call { callee, is_tail };
        };
        frame.next = index;
        stop
    }
}
