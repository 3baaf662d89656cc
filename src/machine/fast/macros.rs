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
                    let Some(op) = ops.get(next) else { continue 'returns };
                    let at = Place { op, text: &text };
                    // An op gives the count of instructions that it has run. On words that is a
                    // constant, so the processor need not wait for it to find the next op.
                    macro_rules! ran {
                        ($covers:expr) => {{
                            let Some(covers) = $covers else { break 'calls };
                            next += covers;
                            continue;
                        }};
                    }
                    // Only a call gets past this, with its register and what it is still to pop.
                    let (register, pops, after) = match op.action {
                        Action::Push => ran!(self.push(at)),
                        Action::Load if self.state.registers.array(op.right).is_some() => {
                            break 'calls;
                        }
                        Action::Load => ran!(self.push_any(at).map(|()| 1)),
                        Action::Constant => ran!(self.push_constant(at)),
                        Action::String => ran!(self.push_string(at)),
                        Action::Add => ran!(self.binary(Operator::Add, at)),
                        Action::Sub => ran!(self.binary(Operator::Sub, at)),
                        Action::Mul => ran!(self.binary(Operator::Mul, at)),
                        Action::Div => ran!(self.binary(Operator::Div, at)),
                        Action::Rem => ran!(self.binary(Operator::Rem, at)),
                        Action::Pow => ran!(self.wide_binary(Operator::Pow, at)),
                        Action::Store => ran!(self.store(at)),
                        Action::PushLevel => ran!(self.push_level(at)),
                        Action::PopLevel => ran!(self.pop_upper_level(op)),
                        Action::StoreElement => ran!(self.set_element(at)),
                        Action::LoadElement => ran!(self.get_element(at)),
                        Action::Read => ran!(self.read_number(&mut steps)),
                        Action::Swap => ran!(self.state.rotate_short(2).map(|()| 1)),
                        Action::Other => ran!(self.other(op.name as u8).map(|()| 1)),
                        Action::Print => ran!(self.print_short(op.name as u8, &mut outcome)),
                        Action::Execute if op.pops == 0 => (op.right, 0, next + 2),
                        Action::Execute => (op.right, 1, next + 1),
                        Action::If => match self.holds(at) {
                            Some((true, pops)) => (op.name, pops, next + 3 - pops),
                            Some((false, pops)) if !op.has_else => {
                                self.state.discard(pops);
                                ran!(Some(3 - pops))
                            }
                            _ => break 'calls,
                        },
                        // Both ways to count agree about a `q` that ends its macro.
                        Action::Quit
                            if depth >= 2 && (next + 1 == ops.len() || self.counts_by_depth()) =>
                        {
                            while self.depth() > depth - 2 {
                                self.frames.pop();
                            }
                            continue 'returns;
                        }
                        Action::Quit | Action::Decline => break 'calls,
                    };

                    let Some(Value::String(callee)) = self.state.source(register) else {
                        break 'calls;
                    };
                    // A macro that ends by calling itself is dc's loop.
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
