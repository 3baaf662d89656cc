//! The main stack.

use super::value::Value;
use crate::error::{Error, Result};
use crate::number::Number;

/// The top is last.
#[derive(Default)]
pub struct Stack(pub Vec<Value>);

impl Stack {
    #[inline(always)]
    pub fn push(&mut self, value: Value) {
        self.0.push(value);
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Result<Value> {
        match self.0.pop() {
            Some(value) => Ok(value),
            None => Err(Error::StackEmpty),
        }
    }

    pub fn top(&self) -> Result<&Value> {
        self.0.last().ok_or(Error::StackEmpty)
    }

    /// The top `N` values, deepest first, if they are numbers. They stay on the stack, so an
    /// operation that fails loses nothing.
    #[inline(always)]
    pub fn numbers<const N: usize>(&mut self) -> Result<[&mut Number; N]> {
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
    #[inline(always)]
    pub fn discard(&mut self, count: usize) {
        self.0.truncate(self.0.len() - count);
    }

    /// `R`. Returns how many values moved.
    pub fn rotate(&mut self, count: i64) -> usize {
        let moved = count.unsigned_abs().min(self.0.len() as u64) as usize;
        if moved > 1 {
            let (deepest, top) = (self.0.len() - moved, self.0.len() - 1);
            let (from, to) = if count > 0 { (deepest, top) } else { (top, deepest) };
            let value = self.0.remove(from);
            self.0.insert(to, value);
        }
        moved
    }
}
