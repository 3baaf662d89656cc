//! The handlers for numbers that fit a machine word, which are most of any loop. For other operands
//! they fall back to the handlers in `values`.
//!
//! A word owns no memory, so it is never dropped.

use std::mem::{forget, replace};
use std::rc::Rc;

use super::calls::call;
use super::op::Action::{self, *};
use super::op::{BELOW, COPY, Handler, LITERAL, NONE, Op, Place, TOP, decline, go_on};
use super::stop::Stop;
use crate::machine::commands::PARAMETER_MAX;
use crate::machine::{Run, State};
use crate::number::fast::Word;
use crate::number::{Operator, Stored};
use crate::store::{Level, Register, Value};

/// Stands for any register.
const REGISTER: Place = 0;

/// Returns the word handler for an op, if there is one. A handler is compiled for each action and
/// each combination of operand places, so it makes no such decision at run time, and the distance
/// to the next op is a constant.
pub fn handler(action: Action, left: Place, right: Place) -> Option<Handler> {
    let [left, right] = [left, right].map(|place| if place < NONE { REGISTER } else { place });
    macro_rules! compile {
        ([$($action:ident),*] $places:tt) => { const { &[$(compile!($action $places)),*] }.as_flattened() };
        ($action:ident [$($left:ident $right:ident),*]) => {
            [$((($action, $left, $right), (|run, ops| on_words(run, ops, $action, $left, $right)) as Handler)),*]
        };
    }
    type Row = ((Action, Place, Place), Handler);
    let tables: [&[Row]; 5] = [
        compile!([Add, Sub, Mul, Div, Rem, Test] [
            BELOW TOP, TOP COPY, TOP LITERAL, TOP REGISTER, COPY COPY, COPY LITERAL, COPY REGISTER,
            LITERAL REGISTER, REGISTER LITERAL, REGISTER REGISTER
        ]),
        compile!([DivRem, StoreElement] [
            BELOW TOP, TOP LITERAL, TOP REGISTER, COPY REGISTER, LITERAL REGISTER, REGISTER LITERAL,
            REGISTER REGISTER
        ]),
        compile!([LoadElement, Move, PushLevel, Rotate, Set] [NONE TOP, NONE COPY, NONE LITERAL, NONE REGISTER]),
        compile!([KeepRadix] [NONE TOP, NONE LITERAL, NONE REGISTER]),
        compile!([PopLevel, Swap] [NONE NONE]),
    ];
    tables.into_iter().flatten().find(|row| row.0 == (action, left, right)).map(|row| row.1)
}

/// Test builds do not inline this function, which makes them quicker to compile.
#[cfg_attr(any(not(debug_assertions), fuzzing), inline(always))]
fn on_words(run: &mut Run, ops: &[Op], action: Action, left: Place, right: Place) -> Stop {
    let count = |places: &[Place]| {
        usize::from(places.contains(&left)) + usize::from(places.contains(&right))
    };
    let (pops, pushes) = (count(&[TOP, BELOW]), count(&[COPY, LITERAL, REGISTER]));
    let [op, ..] = ops else { return decline(ops) };
    let state = &mut *run.state;
    if right == REGISTER && matches!(action, Move | PushLevel) && state.brings_array(op.right) {
        return (op.on_values)(run, ops);
    }
    let Some(a) = state.word(op, left, op.left) else { return (op.on_values)(run, ops) };
    let Some(b) = state.word(op, right, op.right) else { return (op.on_values)(run, ops) };
    let stores = match action {
        Add => state.give_word(op, pops, a.apply(Operator::Add, b, state.precision)),
        Sub => state.give_word(op, pops, a.apply(Operator::Sub, b, state.precision)),
        Mul => state.give_word(op, pops, a.apply(Operator::Mul, b, state.precision)),
        Div => state.give_word(op, pops, a.apply(Operator::Div, b, state.precision)),
        Rem => state.give_word(op, pops, a.apply(Operator::Rem, b, state.precision)),
        DivRem => state.div_rem_words(pops, a, b),
        Test => match b.compare(a).map(|order| op.callee_for(order)) {
            Some(None) => Some(state.forget_words(pops)),
            Some(Some(callee)) => return call(run, ops, callee),
            None => None,
        },
        StoreElement => state.store_word(op, pops, a, b),
        LoadElement => state.load_word(op, pops, b),
        Move if right == TOP => state.overwrite(op.target, b).map(|()| state.forget_words(1) + 1),
        Move => state.give_word(op, pops, Some(b)),
        PushLevel => state.push_word_level(op, pops, b),
        PopLevel => state.pop_word_level(op),
        Swap => state.swap(0).map(|()| 0),
        Rotate => state.rotate_few(pops, b),
        Set => state.set_parameter(op, pops, b),
        KeepRadix if b.as_index() == Some(state.input_radix) => Some(state.forget_words(pops)),
        _ => None,
    };
    let Some(stores) = stores else { return (op.on_values)(run, ops) };
    go_on(run, ops, Op::length_of(pushes, action, stores))
}

/// A method that finishes an op returns how many `d` and `s` instructions after the command it has
/// also run. `None` means that it declines.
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
    fn forget_words(&mut self, count: usize) -> usize {
        for _ in 0..count {
            forget(self.stack.0.pop());
        }
        0
    }

    /// Stores a result. If the target register holds no word, the result is pushed, and the `s` is
    /// left to its own op. Declines if the stack would have to grow, so that the handler makes no
    /// call.
    #[inline(always)]
    fn give_word(&mut self, op: &Op, pops: usize, result: Option<Word>) -> Option<usize> {
        let result = result?;
        if op.stores == 1 && self.overwrite(op.target, result).is_some() {
            return Some(self.forget_words(pops) + 1);
        }
        self.forget_words(pops.saturating_sub(1));
        match self.stack.0.last_mut() {
            Some(top) if pops > 0 => forget(replace(top, result.into())),
            _ => self.push_word(result)?,
        }
        Some(if op.stores == 2 && self.overwrite(op.target, result).is_some() { 2 } else { 0 })
    }

    #[inline(always)]
    fn push_word(&mut self, word: Word) -> Option<()> {
        (self.stack.0.len() != self.stack.0.capacity()).then(|| self.stack.0.push(word.into()))
    }

    #[inline(always)]
    fn overwrite(&mut self, name: Place, word: Word) -> Option<()> {
        self.registers.0.get_mut(name as usize)?.top.value.as_mut()?.overwrite(word)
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

    /// Rotates up to 8 values by swaps. The core's block move is quicker for more.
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

    /// Runs `k` or `o`. Declines a value that any dialect would refuse.
    #[inline(always)]
    fn set_parameter(&mut self, op: &Op, pops: usize, word: Word) -> Option<usize> {
        match (op.byte, word.as_index()?) {
            (b'k', precision @ ..=PARAMETER_MAX) => self.precision = precision,
            (b'o', radix @ 2..=16) => self.output_radix = radix,
            _ => return None,
        }
        Some(self.forget_words(pops))
    }

    /// Runs `S`. Declines unless the register holds a word and its stack has spare capacity.
    #[inline(always)]
    fn push_word_level(&mut self, op: &Op, pops: usize, word: Word) -> Option<usize> {
        let Register { top, below } = self.registers.0.get_mut(op.name as usize)?;
        let covered = top.value.as_ref()?.word()?;
        if below.len() == below.capacity() {
            return None;
        }
        below.push(Level { value: Some(covered.into()), array: top.array.take() });
        forget(top.value.replace(word.into()));
        Some(self.forget_words(pops))
    }

    /// Runs `L`. Declines unless the top two levels each have a word and no array. A following `s`
    /// is left to its own op.
    #[inline(always)]
    fn pop_word_level(&mut self, op: &Op) -> Option<usize> {
        let Register { top, below } = self.registers.0.get_mut(op.name as usize)?;
        let (word, next) = (top.value.as_ref()?.word()?, below.last()?);
        let uncovered = next.value.as_ref()?.word()?;
        let has_capacity = self.stack.0.len() != self.stack.0.capacity();
        if top.array.is_some() || next.array.is_some() || !has_capacity {
            return None;
        }
        self.stack.0.push(word.into());
        forget((top.value.replace(uncovered.into()), below.pop()));
        Some(0)
    }

    #[inline(always)]
    fn store_word(&mut self, op: &Op, pops: usize, word: Word, index: Word) -> Option<usize> {
        let array = self.registers.0.get_mut(op.name as usize)?.top.array.as_mut()?;
        Rc::get_mut(array)?.near_mut(index.as_index()?)?.overwrite(word)?;
        Some(self.forget_words(pops))
    }

    #[inline(always)]
    fn load_word(&mut self, op: &Op, pops: usize, index: Word) -> Option<usize> {
        self.give_word(op, pops, self.registers.array(op.name)?.near(index.as_index()?)?.word())
    }
}

impl Word {
    /// Returns the word as an array index. An index past the limit has no entry, so the lookup
    /// declines it.
    #[inline(always)]
    fn as_index(self) -> Option<u32> {
        if self.scale == 0 { self.units.try_into().ok() } else { None }
    }
}

impl Value {
    #[inline(always)]
    fn word(&self) -> Option<Word> {
        let Self::Number(Stored::Word(scale, units)) = *self else { return None };
        Some(Word { units, scale })
    }

    /// Replaces a word with another. Declines if the value is not a word.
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
