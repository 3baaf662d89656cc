//! The loop over the ops of macros that have been fused, with their calls and returns.

use super::operands::Place;
use crate::dialect::Levels;
use crate::error::Result;
use crate::machine::calls::Frame;
use crate::machine::{Run, Value};
use crate::number::{Operator, Shared};
use crate::syntax::fast::Action;

impl Run<'_> {
    /// Runs the running macro, and those that it calls and returns to, until an op declines or a
    /// macro is not fused. Meanwhile the running frame is here, and not in `self.frames`.
    #[inline(never)]
    pub(super) fn run_fused(&mut self) -> Result<()> {
        Shared::prepare_thread();
        let mut outcome = Ok(());
        let allowance = self.port.allowance();
        let mut steps = allowance;
        'returns: while let Some(Frame { mut text, mut next, mut depth }) = self.frames.pop() {
            'calls: while let Some(ops) = text.ops() {
                let (callee, after) = loop {
                    // The loop on words makes no call. As a function, even inlined, it ran 4% more
                    // instructions.
                    let state = &mut *self.state;
                    let (op, holds) = loop {
                        let Some(op) = ops.get(next) else { continue 'returns };
                        macro_rules! conditional {
                            ($pops:literal) => {
                                match state.holds::<$pops>(op) {
                                    Some(false) if !op.has_else => {
                                        state.forget_words($pops);
                                        Some(3 - $pops)
                                    }
                                    // A macro that ends by calling itself is dc's loop.
                                    Some(true)
                                        if next + 3 - $pops == ops.len()
                                            && ops.len() < steps
                                            && state.calls(op, &text) =>
                                    {
                                        state.forget_words($pops);
                                        depth += u64::from(op.is_level);
                                        steps -= ops.len() + 1;
                                        next = 0;
                                        continue;
                                    }
                                    holds => break (op, holds),
                                }
                            };
                        }
                        let covers = match op.action {
                            Action::Push => state.push_word(op),
                            Action::Add0 => state.binary::<0>(Operator::Add, op),
                            Action::Add1 => state.binary::<1>(Operator::Add, op),
                            Action::Add2 => state.binary::<2>(Operator::Add, op),
                            Action::Sub0 => state.binary::<0>(Operator::Sub, op),
                            Action::Sub1 => state.binary::<1>(Operator::Sub, op),
                            Action::Sub2 => state.binary::<2>(Operator::Sub, op),
                            Action::Mul0 => state.binary::<0>(Operator::Mul, op),
                            Action::Mul1 => state.binary::<1>(Operator::Mul, op),
                            Action::Mul2 => state.binary::<2>(Operator::Mul, op),
                            Action::Div0 => state.binary::<0>(Operator::Div, op),
                            Action::Div1 => state.binary::<1>(Operator::Div, op),
                            Action::Div2 => state.binary::<2>(Operator::Div, op),
                            Action::Rem0 => state.binary::<0>(Operator::Rem, op),
                            Action::Rem1 => state.binary::<1>(Operator::Rem, op),
                            Action::Rem2 => state.binary::<2>(Operator::Rem, op),
                            Action::If0 => conditional!(0),
                            Action::If1 => conditional!(1),
                            Action::If2 => conditional!(2),
                            Action::Store => state.store_word(op),
                            Action::PushLevel => state.push_word_level(op),
                            Action::PopLevel => state.pop_word_level(op),
                            Action::Swap => state.rotate(2).map(|()| 1),
                            Action::Rotate => state.rotate_by_word(op),
                            Action::DivRem => state.div_rem_words(),
                            _ => None,
                        };
                        let Some(covers) = covers else { break (op, None) };
                        next += covers;
                    };
                    let at = Place { op, text: &text };
                    let pops = usize::from(op.pops);
                    let (register, after) = match op.action {
                        Action::Execute => (op.right, next + 2 - pops),
                        Action::If0 | Action::If1 | Action::If2 => {
                            match holds.or_else(|| Some(op.holds_for(self.any_order(at)?))) {
                                Some(true) => (op.name, next + 3 - pops),
                                Some(false) if !op.has_else => {
                                    self.state.discard(pops);
                                    next += 3 - pops;
                                    continue;
                                }
                                _ => break 'calls,
                            }
                        }
                        // Both ways to count agree about a `q` that ends its macro.
                        Action::Quit
                            if depth >= 2 && (next + 1 == ops.len() || self.counts_by_depth()) =>
                        {
                            while self.depth() > depth - 2 {
                                self.frames.pop();
                            }
                            continue 'returns;
                        }
                        Action::Read => {
                            let Some(covers) = self.read_number(&mut steps) else { break 'calls };
                            next += covers;
                            continue;
                        }
                        _ => {
                            let Some(covers) = self.run_op(at, &mut outcome) else {
                                break 'calls;
                            };
                            next += covers;
                            continue;
                        }
                    };

                    let Some(Value::String(callee)) = self.state.source(register) else {
                        break 'calls;
                    };
                    // The same loop, by `x` or on longer numbers.
                    if after == ops.len() && callee.is(&text) && after < steps {
                        self.state.discard(pops);
                        depth += u64::from(op.is_level);
                        steps -= after + 1;
                        next = 0;
                        continue;
                    }
                    let waiting = self.frames.len() + usize::from(after < ops.len());
                    let cost = callee.ops().map_or(usize::MAX, |ops| ops.len() + 1);
                    if waiting >= self.settings.max_recursion || cost > steps {
                        break 'calls;
                    }
                    steps -= cost;
                    let callee = callee.clone();
                    self.state.discard(pops);
                    break (callee, after);
                };
                let is_level = ops[next].is_level;
                if after < ops.len() {
                    self.frames.push(Frame { text, next: after, depth });
                }
                text = callee;
                next = 0;
                depth += u64::from(is_level);
            }
            // A command whose output has failed has run.
            next += usize::from(outcome.is_err());
            self.frames.push(Frame { text, next, depth });
            break;
        }
        self.port.pay(allowance - steps);
        outcome
    }

    fn counts_by_depth(&self) -> bool {
        self.syntax.rules.levels != Levels::ByFrame && !self.state.owes_levels_hint
    }
}
