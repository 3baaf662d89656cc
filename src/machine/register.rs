//! Registers. Each is a stack of levels, and a level has a value and an array of its own.

use std::ops::{Index, IndexMut};

use super::array::Array;
use super::value::Value;

pub struct Registers(Box<[Register; 256]>);

impl Registers {
    pub fn new() -> Self {
        Self(Box::new([const { Register { top: Level::EMPTY, below: Vec::new() } }; 256]))
    }
}

impl Index<u8> for Registers {
    type Output = Register;

    #[inline(always)]
    fn index(&self, name: u8) -> &Register {
        &self.0[usize::from(name)]
    }
}

impl IndexMut<u8> for Registers {
    #[inline(always)]
    fn index_mut(&mut self, name: u8) -> &mut Register {
        &mut self.0[usize::from(name)]
    }
}

/// A register that was never used acts as one whose only level has no value.
pub struct Register {
    pub top: Level,
    below: Vec<Level>,
}

pub struct Level {
    pub value: Option<Value>,
    array: Option<Box<Array>>,
}

impl Level {
    const EMPTY: Self = Self { value: None, array: None };
}

impl Register {
    /// `l`.
    #[inline(always)]
    pub fn load(&self) -> Value {
        self.top.value.clone().unwrap_or(Value::integer(0))
    }

    /// `S`.
    #[inline(always)]
    pub fn push(&mut self, value: Value) {
        let level = Level { value: Some(value), array: None };
        self.below.push(std::mem::replace(&mut self.top, level));
    }

    /// `L`. A level without a value stays, with its array.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<Value> {
        self.top.value.as_ref()?;
        std::mem::replace(&mut self.top, self.below.pop().unwrap_or(Level::EMPTY)).value
    }

    /// `;`.
    pub fn element(&self, index: u32) -> Value {
        self.top
            .array
            .as_ref()
            .and_then(|array| array.get(index))
            .cloned()
            .unwrap_or(Value::integer(0))
    }

    /// `:`.
    pub fn set_element(&mut self, index: u32, value: Value) {
        self.top.array.get_or_insert_default().set(index, value);
    }
}
