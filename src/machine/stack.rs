//! The main stack.

use super::value::Value;
use crate::error::{Error, Result};
use crate::number::{Decimal, Word};

/// The top is last.
#[derive(Default)]
pub struct Stack(pub Vec<Value>);

impl Stack {
    #[inline]
    pub fn push(&mut self, value: Value) {
        self.0.push(value);
    }

    #[inline]
    pub fn pop(&mut self) -> Result<Value> {
        match self.0.pop() {
            Some(value) => Ok(value),
            None => Err(Error::StackEmpty),
        }
    }

    pub fn top(&self) -> Result<&Value> {
        self.0.last().ok_or(Error::StackEmpty)
    }

    #[inline]
    pub fn peek(&self, depth: u8) -> Option<&Value> {
        self.0.get(self.0.len().wrapping_sub(1 + usize::from(depth)))
    }

    /// Puts `word` in place of the top `count` values, at most two, that are known to be there.
    #[inline(always)]
    pub fn replace(&mut self, count: u8, word: Word) {
        if count == 2 {
            self.0.pop();
        }
        match self.0.last_mut().filter(|_| count > 0) {
            Some(top) => *top = word.into(),
            None => self.push(word.into()),
        }
    }

    /// The top `N` values, deepest first, if they are numbers. They stay on the stack, so an
    /// operation that fails loses nothing.
    #[inline]
    pub fn numbers<const N: usize>(&mut self) -> Result<[&mut Decimal; N]> {
        let Some(values) = self.0.last_chunk_mut::<N>() else {
            return Err(Error::StackEmpty);
        };
        if values.iter().any(|value| matches!(value, Value::Text(_))) {
            return Err(Error::NotNumeric);
        }
        Ok(values.each_mut().map(|value| match value {
            Value::Number(number) => number,
            Value::Text(_) => unreachable!("there is no string among them"),
        }))
    }

    /// Drops `count` values that are known to be there.
    #[inline]
    pub fn discard(&mut self, count: usize) {
        (0..count).for_each(|_| _ = self.0.pop());
    }

    /// `R`. Returns how many values moved.
    pub fn rotate(&mut self, count: i64) -> usize {
        let moved = count.unsigned_abs().min(self.0.len() as u64) as usize;
        if moved > 1 {
            let deepest = self.0.len() - moved;
            let values = &mut self.0[deepest..];
            if count > 0 {
                (1..moved).for_each(|i| values.swap(i - 1, i));
            } else {
                (1..moved).rev().for_each(|i| values.swap(i - 1, i));
            }
        }
        moved
    }
}
