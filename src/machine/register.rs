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
    pub fn get(&self, name: Name) -> Option<&Register> {
        self.used.get(name as usize)
    }

    #[inline]
    pub fn value(&self, name: Name) -> Option<&Value> {
        self.get(name)?.value()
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

    #[inline]
    pub fn value(&self) -> Option<&Value> {
        self.value.as_ref()
    }

    /// `s`.
    #[inline(always)]
    pub fn store(&mut self, value: Value) {
        if let Some(old) = self.value.replace(value) {
            old.release();
        }
    }

    /// `S`.
    #[inline(always)]
    pub fn push(&mut self, value: Value) {
        match &mut self.value {
            Some(old) => old.move_to(
                #[inline(always)]
                |old| self.below.push(Some(old)),
            ),
            None => self.below.push(None),
        }
        self.store(value);
    }

    /// `L`, which gives the value to `put`. A level without a value stays, with its array.
    #[inline(always)]
    pub fn pop(&mut self, put: impl FnOnce(Value)) -> Option<()> {
        self.value.as_mut()?.move_to(put);
        if self.array().is_some() {
            self.arrays.pop();
        }
        match self.below.last_mut() {
            Some(next) => std::mem::swap(&mut self.value, next),
            None => self.value = None,
        }
        if let Some(Some(moved)) = self.below.pop() {
            moved.release();
        }
        Some(())
    }

    /// `;`.
    #[inline]
    pub fn element(&self, index: u32) -> Option<&Value> {
        self.array()?.get(index)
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
