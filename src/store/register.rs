//! Registers. Each is a stack of levels, and a level has a value and an array of its own.

use std::rc::Rc;

use super::{Array, Value};
use crate::error::Result;
use crate::syntax::Name;
use crate::watch::Watch;

/// All registers up to the last one that has been written to.
#[derive(Default)]
pub struct Registers(pub Vec<Register>);

/// A register that was never used has one level, with no value.
#[derive(Default)]
pub struct Register {
    pub top: Level,
    pub below: Vec<Level>,
}

#[derive(Default)]
pub struct Level {
    pub value: Option<Value>,
    pub array: Option<Rc<Array>>,
}

impl Registers {
    pub fn get_mut(&mut self, name: Name) -> &mut Register {
        let index = name as usize;
        if index >= self.0.len() {
            self.0.resize_with(index + 1, Register::default);
        }
        &mut self.0[index]
    }

    pub fn value(&self, name: Name) -> Option<&Value> {
        self.0.get(name as usize)?.top.value.as_ref()
    }

    /// `l`, which gives 0 where there is no value.
    pub fn load(&self, name: Name) -> Value {
        self.value(name).cloned().unwrap_or_else(|| Value::integer(0))
    }

    /// The array of the top level.
    pub fn array(&self, name: Name) -> Option<&Rc<Array>> {
        self.0.get(name as usize)?.top.array.as_ref()
    }

    pub fn element(&self, name: Name, index: u32) -> Option<&Value> {
        self.array(name)?.get(&index)
    }
}

impl Register {
    /// `s`. A value that brings no array leaves the one that is there.
    pub fn store(&mut self, value: Value) {
        let (value, array) = value.split();
        self.top.value = Some(value);
        self.top.array = array.or(self.top.array.take());
    }

    /// `S`
    pub fn push(&mut self, value: Value) {
        self.below.push(std::mem::take(&mut self.top));
        self.store(value);
    }

    /// `L`. A level without a value stays, with its array.
    pub fn pop(&mut self) -> Option<Value> {
        let value = self.top.value.take()?;
        self.top = self.below.pop().unwrap_or_default();
        Some(value)
    }

    /// The array, for `:` to change. It is copied first if a value or another level holds it too.
    pub fn own_array(&mut self, watch: &mut dyn Watch) -> Result<&mut Array> {
        let array = self.top.array.get_or_insert_default();
        if Rc::strong_count(array) > 1 {
            watch.spend(array.len() as u64)?;
        }
        Ok(Rc::make_mut(array))
    }
}
