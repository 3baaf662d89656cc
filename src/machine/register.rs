//! Registers. Each is a stack of levels, and a level has a value and an array of its own.

use std::rc::Rc;

use super::Value;
use crate::syntax::Name;

/// Sparse, so that memory follows the count of entries. A B-tree takes logarithmic time whatever
/// the indices, and unlike a hash table needs no random seed for that.
#[cfg(not(feature = "fast"))]
pub type Array = std::collections::BTreeMap<u32, Value>;
#[cfg(feature = "fast")]
pub use super::fast::Array;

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

    pub fn element(&self, name: Name, index: u32) -> Option<&Value> {
        self.0.get(name as usize)?.top.array.as_ref()?.get(&index)
    }
}

impl Register {
    /// `S`
    pub fn push(&mut self, value: Value) {
        self.below.push(std::mem::take(&mut self.top));
        self.top.value = Some(value);
    }

    /// `L`. A level without a value stays, with its array.
    pub fn pop(&mut self) -> Option<Value> {
        let value = self.top.value.take()?;
        self.top = self.below.pop().unwrap_or_default();
        Some(value)
    }

    /// `:`
    pub fn set_element(&mut self, index: u32, value: Value) {
        Rc::make_mut(self.top.array.get_or_insert_default()).insert(index, value);
    }
}
