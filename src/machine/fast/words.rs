//! The ops on words, which are most of any loop. They decline all else.
//!
//! A word owns nothing, so it is copied field by field and never dropped. A copy of the whole value
//! would have to wait for the fields that have just been written.

use std::mem::{forget, replace};
use std::rc::Rc;

use super::op::Action::{self, *};
use super::op::{BELOW, COPY, Handler, LITERAL, NONE, Op, Place, Stop, TOP};
use crate::machine::register::{Level, Register};
use crate::machine::{State, Value};
use crate::number::fast::Word;
use crate::number::{Operator, Stored};

/// Stands for any register.
const REGISTER: Place = 0;

/// Runs ops from the one `at`, for as long as they are on words and call nothing.
///
/// Each handler ends by calling the next, which an optimising compiler makes a jump. Where it does
/// not, the native stack is bounded by `fuse`, which puts in an op that stops now and then.
#[inline(always)]
pub fn run(state: &mut State, ops: &[Op], at: usize) -> Stop {
    match ops.get(at..) {
        Some(rest @ [next, ..]) => (next.on_words)(state, rest),
        _ => Stop::new(&[], NONE),
    }
}

/// A handler is compiled for each action and each way to place its operands. So it has nothing left
/// to decide, and the next op is a constant further on.
pub fn handler(action: Action, left: Place, right: Place) -> Handler {
    let [left, right] = [left, right].map(|place| if place < NONE { REGISTER } else { place });
    macro_rules! compile {
        ([$($action:ident),*] $places:tt) => { $(compile!($action $places);)* };
        ($action:ident [$($left:ident $right:ident),*]) => { $(
            if (action, left, right) == ($action, $left, $right) {
                return |state, ops| state.on_words(ops, $action, $left, $right);
            }
        )* };
    }
    compile!([Add, Sub, Mul, Div, Rem, DivRem, Test, StoreElement] [
        BELOW TOP, TOP COPY, TOP LITERAL, TOP REGISTER, COPY COPY, COPY LITERAL, COPY REGISTER,
        LITERAL REGISTER, REGISTER LITERAL, REGISTER REGISTER
    ]);
    compile!([LoadElement, Move, PushLevel, Rotate] [NONE TOP, NONE COPY, NONE LITERAL, NONE REGISTER]);
    compile!([PopLevel, Swap] [NONE NONE]);
    compile!([Execute] [NONE REGISTER]);
    |_, ops| Stop::new(ops, NONE)
}

impl State {
    #[inline(always)]
    fn on_words(&mut self, ops: &[Op], action: Action, left: Place, right: Place) -> Stop {
        let count = |places: &[Place]| {
            usize::from(places.contains(&left)) + usize::from(places.contains(&right))
        };
        let (pops, pushes) = (count(&[TOP, BELOW]), count(&[COPY, LITERAL, REGISTER]));
        let declined = Stop::new(ops, NONE);
        let [op, ..] = ops else { return declined };
        if right == REGISTER
            && matches!(action, Move | PushLevel)
            && self.brings_array(op, op.right)
        {
            return declined;
        } else if action == Execute {
            return Stop::new(ops, op.right);
        }
        let Some(a) = self.word(op, left, op.left) else { return declined };
        let Some(b) = self.word(op, right, op.right) else { return declined };
        let stores = match action {
            Add => self.compute(op, pops, a, Operator::Add, b),
            Sub => self.compute(op, pops, a, Operator::Sub, b),
            Mul => self.compute(op, pops, a, Operator::Mul, b),
            Div => self.compute(op, pops, a, Operator::Div, b),
            Rem => self.compute(op, pops, a, Operator::Rem, b),
            DivRem => self.div_rem_words(pops, a, b),
            Test => match b.compare(a).map(|order| op.callee_for(order)) {
                Some(NONE) => Some(self.forget_words(pops)),
                callee => return Stop::new(ops, callee.unwrap_or(NONE)),
            },
            StoreElement => self.store_word(op, pops, a, b),
            LoadElement => self.load_word(op, pops, b),
            Move => self.give_word(op, pops, b),
            PushLevel => self.push_word_level(op, pops, b),
            PopLevel => self.pop_word_level(op),
            Swap => self.swap(0).map(|()| 0),
            Rotate => self.rotate_few(pops, b),
            _ => None,
        };
        let Some(stores) = stores else { return declined };
        run(self, ops, pushes + usize::from(action != Move) + stores)
    }
}

/// Each of these that ends an op gives the count of the target's instructions.
impl State {
    #[inline(always)]
    fn word(&self, op: &Op, kind: Place, name: Place) -> Option<Word> {
        match kind {
            NONE => Some(Word { units: 0, scale: 0 }),
            REGISTER => self.registers.value(name)?.word(),
            LITERAL => op.literal.word(),
            _ => self.stack.0.iter().nth_back((kind == BELOW).into())?.word(),
        }
    }

    /// Pops values that are known to be words.
    #[inline(always)]
    pub(super) fn forget_words(&mut self, count: usize) -> usize {
        for _ in 0..count {
            forget(self.stack.0.pop());
        }
        0
    }

    /// Declines a target that holds no word, and a stack that would have to grow.
    #[inline(always)]
    fn give_word(&mut self, op: &Op, pops: usize, result: Word) -> Option<usize> {
        if pops == 0 && self.stack.0.len() == self.stack.0.capacity() {
            return None;
        }
        if op.stores > 0 {
            self.registers.0.get_mut(op.target as usize)?.top.value.as_mut()?.overwrite(result)?;
            if op.stores == 1 {
                return Some(self.forget_words(pops) + 1);
            }
        }
        if pops == 0 {
            self.stack.0.push(result.into());
        } else {
            self.forget_words(pops - 1);
            forget(replace(self.stack.0.last_mut()?, result.into()));
        }
        Some(if op.stores == 0 { 0 } else { 2 })
    }

    #[inline(always)]
    fn div_rem_words(&mut self, pops: usize, left: Word, right: Word) -> Option<usize> {
        let quotient = left.apply(Operator::Div, right, self.precision)?;
        let remainder = left.apply(Operator::Rem, right, self.precision)?;
        self.forget_words(pops);
        self.stack.0.push(quotient.into());
        self.stack.0.push(remainder.into());
        Some(0)
    }

    /// Swaps the value at this depth with the one below it.
    #[inline(always)]
    fn swap(&mut self, depth: usize) -> Option<()> {
        let end = self.stack.0.len().checked_sub(depth)?;
        let [below, above] = self.stack.0[..end].last_chunk_mut()?;
        if let (Some(first), Some(second)) = (below.word(), above.word()) {
            return below.overwrite(second).and(above.overwrite(first));
        }
        std::mem::swap(below, above);
        Some(())
    }

    /// More values than these are quicker to move all at once, as the core does.
    #[inline(always)]
    fn rotate_few(&mut self, pops: usize, count: Word) -> Option<usize> {
        let Word { units: count @ -8..=8, scale: 0 } = count else { return None };
        let size = count.unsigned_abs() as usize;
        if size + pops > self.stack.0.len() {
            return None;
        }
        self.forget_words(pops);
        for step in 1..size {
            self.swap(if count < 0 { step - 1 } else { size - 1 - step });
        }
        Some(0)
    }

    /// Declines unless it covers a word, and there is room for that.
    #[inline(always)]
    fn push_word_level(&mut self, op: &Op, pops: usize, word: Word) -> Option<usize> {
        let Register { top, below } = self.registers.0.get_mut(op.name() as usize)?;
        let covered = top.value.as_ref()?.word().filter(|_| below.len() != below.capacity())?;
        below.push(Level { value: Some(covered.into()), array: top.array.take() });
        top.value.as_mut()?.overwrite(word)?;
        Some(self.forget_words(pops))
    }

    /// Declines unless both levels have a word and no array. An `s` after it is left to its own op.
    #[inline(always)]
    fn pop_word_level(&mut self, op: &Op) -> Option<usize> {
        let Register { top, below } = self.registers.0.get_mut(op.name() as usize)?;
        let (word, next) = (top.value.as_ref()?.word()?, below.last()?);
        if top.array.is_some()
            || next.array.is_some()
            || self.stack.0.len() == self.stack.0.capacity()
        {
            return None;
        }
        top.value.as_mut()?.overwrite(next.value.as_ref()?.word()?)?;
        forget(below.pop());
        self.stack.0.push(word.into());
        Some(0)
    }

    #[inline(always)]
    fn store_word(&mut self, op: &Op, pops: usize, word: Word, index: Word) -> Option<usize> {
        let array = self.registers.0.get_mut(op.name() as usize)?.top.array.as_mut()?;
        Rc::get_mut(array)?.near_mut(index.as_index()?)?.overwrite(word)?;
        Some(self.forget_words(pops))
    }

    #[inline(always)]
    fn load_word(&mut self, op: &Op, pops: usize, index: Word) -> Option<usize> {
        self.give_word(op, pops, self.registers.array(op.name())?.near(index.as_index()?)?.word()?)
    }

    #[inline(always)]
    fn compute(
        &mut self,
        op: &Op,
        pops: usize,
        a: Word,
        operator: Operator,
        b: Word,
    ) -> Option<usize> {
        self.give_word(op, pops, a.apply(operator, b, self.precision)?)
    }
}

impl Word {
    /// One that is out of range has no entry, and so is declined later.
    #[inline(always)]
    fn as_index(self) -> Option<u32> {
        if self.scale == 0 { self.units.try_into().ok() } else { None }
    }
}

impl Value {
    #[inline(always)]
    fn word(&self) -> Option<Word> {
        if let Self::Number(Stored::Word(scale, units)) = *self {
            Some(Word { units, scale })
        } else {
            None
        }
    }

    /// Changes a value that is a word into another.
    #[inline(always)]
    fn overwrite(&mut self, word: Word) -> Option<()> {
        let Self::Number(Stored::Word(scale, units)) = self else { return None };
        (*scale, *units) = (word.scale, word.units);
        Some(())
    }
}

impl From<Word> for Value {
    #[inline(always)]
    fn from(word: Word) -> Self {
        Self::Number(word.into())
    }
}
