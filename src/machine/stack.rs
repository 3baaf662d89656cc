//! The main stack.

use super::value::Value;
use crate::error::{Error, Result, fail};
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
            None => fail(Error::StackEmpty),
        }
    }

    pub fn top(&self) -> Result<&Value> {
        self.0.last().map_or_else(|| fail(Error::StackEmpty), Ok)
    }

    #[inline]
    pub fn top_mut(&mut self) -> Result<&mut Value> {
        self.0.last_mut().map_or_else(|| fail(Error::StackEmpty), Ok)
    }

    #[inline]
    pub fn peek(&self, depth: usize) -> Option<&Value> {
        self.0.iter().nth_back(depth)
    }

    /// Puts `value` in place of the top `count` values, which are known to be there.
    #[inline(always)]
    pub fn replace(&mut self, count: usize, value: Value) {
        if count > 1 {
            self.discard(count - 1);
        }
        match self.0.last_mut().filter(|_| count > 0) {
            Some(top) => std::mem::replace(top, value).release(),
            None => self.push(value),
        }
    }

    /// The same, unless the stack would have to grow. A fast path then makes no call.
    #[inline(always)]
    pub fn put(&mut self, count: usize, word: Word) -> Option<()> {
        (count > 0 || self.0.len() != self.0.capacity()).then(
            #[inline(always)]
            || self.replace(count, word.into()),
        )
    }

    /// The top `N` values, deepest first, if they are numbers. They stay on the stack, so an
    /// operation that fails loses nothing.
    #[inline]
    pub fn numbers<const N: usize>(&mut self) -> Result<[&mut Decimal; N]> {
        let Some(values) = self.0.last_chunk_mut::<N>() else {
            return fail(Error::StackEmpty);
        };
        if values.iter().any(|value| matches!(value, Value::Text(_))) {
            return fail(Error::NotNumeric);
        }
        Ok(values.each_mut().map(|value| match value {
            Value::Number(number) => number,
            Value::Text(_) => unreachable!("there is no string among them"),
        }))
    }

    /// Drops `count` values that are known to be there.
    #[inline(always)]
    pub fn discard(&mut self, count: usize) {
        for _ in 0..count {
            if let Some(value) = self.0.pop() {
                value.release();
            }
        }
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
