//! The ops on single words. None of them makes a call, so a loop over them stays in registers.
//!
//! Each gives the count of instructions that it has run. That is a constant on each path, so the
//! processor need not wait for it to find the next op.

use crate::machine::register::{Level, Register};
use crate::machine::{State, Value};
use crate::number::fast::Word;
use crate::number::{Operator, Stored};
use crate::syntax::fast::Op;
use crate::syntax::{Name, Text};

impl State {
    /// Whether the op's register holds this very macro.
    #[inline(always)]
    pub(super) fn calls(&self, op: &Op, text: &Text) -> bool {
        matches!(self.registers.value(op.name), Some(Value::String(callee)) if callee.is(text))
    }

    /// The right operand, if it is a word.
    #[inline(always)]
    pub(super) fn right_word(&self, op: &Op) -> Option<Word> {
        if u32::from(op.radix.get()) == self.input_radix {
            return Some(Word { units: op.units.get(), scale: op.scale.get().into() });
        }
        self.source(op.right)?.word()
    }

    /// Both operands. `POPS` is the op's own count.
    #[inline(always)]
    fn words<const POPS: usize>(&self, op: &Op) -> Option<(Word, Word)> {
        Some(match POPS {
            0 => (self.source(op.left)?.word()?, self.right_word(op)?),
            1 => (self.at(0)?.word()?, self.right_word(op)?),
            _ => (self.at(1)?.word()?, self.at(0)?.word()?),
        })
    }

    /// Pops values that are known to be words, and so own nothing.
    #[inline(always)]
    pub(super) fn forget_words(&mut self, count: usize) {
        for _ in 0..count {
            std::mem::forget(self.stack.0.pop());
        }
    }

    /// Puts `word` in place of `count` words, unless the stack would have to grow.
    #[inline(always)]
    pub(super) fn put_word(&mut self, count: usize, word: Word) -> Option<()> {
        if count > 0 {
            self.forget_words(count - 1);
            std::mem::forget(std::mem::replace(self.stack.0.last_mut()?, word.into()));
        } else if self.stack.0.len() != self.stack.0.capacity() {
            self.stack.0.push(word.into());
        } else {
            return None;
        }
        Some(())
    }

    /// Stores a word in a register that holds one.
    #[inline(always)]
    fn overwrite(&mut self, name: Name, word: Word) -> Option<()> {
        let register = self.registers.0.get_mut(name as usize)?;
        let Some(Value::Number(Stored::Word(scale, units))) = &mut register.top.value else {
            return None;
        };
        *scale = word.scale;
        *units = word.units;
        Some(())
    }

    /// `l`, `d` or a short literal.
    #[inline(always)]
    pub(super) fn push_word(&mut self, op: &Op) -> Option<usize> {
        self.put_word(0, self.right_word(op)?)?;
        Some(1)
    }

    /// `+ - * / %`, and the `s` that takes the result.
    #[inline(always)]
    pub(super) fn binary<const POPS: usize>(
        &mut self,
        operator: Operator,
        op: &Op,
    ) -> Option<usize> {
        let (a, b) = self.words::<POPS>(op)?;
        let word = a.apply(operator, b, self.precision)?;
        self.put_word(POPS, word)?;
        if self.overwrite(op.target, word).is_none() {
            Some(3 - POPS)
        } else if op.keeps {
            Some(5 - POPS)
        } else {
            self.forget_words(1);
            Some(4 - POPS)
        }
    }

    /// `~`
    #[inline(always)]
    pub(super) fn div_rem_words(&mut self) -> Option<usize> {
        let [Value::Number(Stored::Word(0, a)), Value::Number(Stored::Word(0, b))] =
            self.stack.0.last_chunk_mut()?
        else {
            return None;
        };
        if self.precision > 0 {
            return None;
        }
        (*a, *b) = (a.checked_div(*b)?, *a % *b);
        Some(1)
    }

    /// Whether a conditional holds.
    #[inline(always)]
    pub(super) fn holds<const POPS: usize>(&self, op: &Op) -> Option<bool> {
        let (below, top) = self.words::<POPS>(op)?;
        let (below, top, _) = below.aligned(top)?;
        Some(op.holds_for(top.cmp(&below)))
    }

    /// `R`, with a small count that the op covers.
    #[inline(always)]
    pub(super) fn rotate_by_word(&mut self, op: &Op) -> Option<usize> {
        let count @ 2..=9 = self.right_word(op)?.as_whole()? else { return None };
        if op.pops > 0 {
            return None;
        }
        self.rotate(count as usize)?;
        Some(2)
    }

    /// Brings the deepest of `count` values to the top, if there are so many.
    #[inline(always)]
    pub(super) fn rotate(&mut self, count: usize) -> Option<()> {
        let start = self.stack.0.len().checked_sub(count)?;
        for upper in start + 1..start + count {
            match &mut self.stack.0[upper - 1..=upper] {
                [Value::Number(Stored::Word(a, b)), Value::Number(Stored::Word(c, d))] => {
                    std::mem::swap(a, c);
                    std::mem::swap(b, d);
                }
                pair => pair.swap(0, 1),
            }
        }
        Some(())
    }

    /// `s`
    #[inline(always)]
    pub(super) fn store_word(&mut self, op: &Op) -> Option<usize> {
        self.overwrite(op.name, self.right_word(op)?)?;
        self.forget_operand(op)
    }

    /// `S`, over a word. The core's `push` would copy the whole level.
    #[inline(always)]
    pub(super) fn push_word_level(&mut self, op: &Op) -> Option<usize> {
        let new = self.right_word(op)?;
        let Register { top, below } = self.registers.0.get_mut(op.name as usize)?;
        let old = top.value.as_ref()?.word()?;
        if below.len() == below.capacity() {
            return None;
        }
        below.push(Level { value: Some(old.into()), array: top.array.take() });
        std::mem::forget(top.value.replace(new.into()));
        self.forget_operand(op)
    }

    /// `L`, where that uncovers a word and loses no array.
    #[inline(always)]
    pub(super) fn pop_word_level(&mut self, op: &Op) -> Option<usize> {
        let Register { top, below } = self.registers.0.get_mut(op.name as usize)?;
        let (word, next) = (top.value.as_ref()?.word()?, below.last_mut()?);
        let uncovered = next.value.as_ref()?.word()?;
        if top.array.is_some() || self.stack.0.len() == self.stack.0.capacity() {
            return None;
        }
        self.stack.0.push(word.into());
        let level = Level { value: Some(uncovered.into()), array: next.array.take() };
        std::mem::forget((std::mem::replace(top, level), below.pop()));
        Some(1)
    }

    #[inline(always)]
    fn forget_operand(&mut self, op: &Op) -> Option<usize> {
        if op.pops == 0 {
            return Some(2);
        }
        self.forget_words(1);
        Some(1)
    }
}
