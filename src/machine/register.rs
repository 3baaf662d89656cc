//! Registers. Each is a stack of levels, and a level has a value and an array of its own.

use std::ops::{Index, IndexMut};

use super::array::Array;
use super::value::Value;
use crate::syntax::Name;

#[derive(Default)]
pub struct Registers {
    /// As far as they have been written to.
    used: Vec<Register>,
    unused: Register,
}

impl Registers {
    #[inline]
    pub fn value(&self, name: Name) -> Option<&Value> {
        self.used.get(name as usize)?.value.as_ref()
    }

    #[cold]
    fn grow(&mut self, name: Name) -> &mut Register {
        self.used.resize_with(name as usize + 1, Register::default);
        &mut self.used[name as usize]
    }
}

impl Index<Name> for Registers {
    type Output = Register;

    #[inline]
    fn index(&self, name: Name) -> &Register {
        self.used.get(name as usize).unwrap_or(&self.unused)
    }
}

impl IndexMut<Name> for Registers {
    #[inline]
    fn index_mut(&mut self, name: Name) -> &mut Register {
        if name as usize >= self.used.len() {
            self.grow(name)
        } else {
            &mut self.used[name as usize]
        }
    }
}

/// A register that was never used acts as one whose only level has no value.
#[derive(Default)]
pub struct Register {
    /// That of the top level.
    value: Option<Value>,
    below: Vec<Option<Value>>,
    /// For each level that has an array, the count of levels below it, and the array.
    arrays: Vec<(usize, Array)>,
}

impl Register {
    pub fn depth(&self) -> usize {
        self.below.len() + 1
    }

    /// `l`.
    #[inline]
    pub fn load(&self) -> Value {
        self.value.clone().unwrap_or(Value::ZERO)
    }

    /// `s`.
    #[inline(always)]
    pub fn store(&mut self, value: Value) {
        if let Some(old) = self.value.replace(value) {
            old.release();
        }
    }

    /// `S`.
    #[inline]
    pub fn push(&mut self, value: Value) {
        match self.value.replace(value) {
            Some(old) => old.move_to(|old| self.below.push(Some(old))),
            None => self.below.push(None),
        }
    }

    /// `L`. A level without a value stays, with its array.
    #[inline]
    pub fn pop(&mut self) -> Option<Value> {
        let value = self.value.take()?;
        if self.array().is_some() {
            self.arrays.pop();
        }
        if let Some(Some(next)) = self.below.pop() {
            next.move_to(|next| self.store(next));
        }
        Some(value)
    }

    /// `;`.
    #[inline]
    pub fn element(&self, index: u32) -> Value {
        self.array().and_then(|array| array.get(index)).cloned().unwrap_or(Value::ZERO)
    }

    /// `:`.
    #[inline]
    pub fn element_mut(&mut self, index: u32) -> &mut Value {
        if self.array().is_none() {
            self.arrays.push((self.below.len(), Array::default()));
        }
        let top = self.arrays.len() - 1;
        self.arrays[top].1.slot(index)
    }

    #[inline]
    fn array(&self) -> Option<&Array> {
        self.arrays.last().filter(|(level, _)| *level == self.below.len()).map(|(_, array)| array)
    }
}
