//! Values, and the main stack that holds them.

use std::rc::Rc;

use super::Array;
use crate::error::{Error, Result, fail};
use crate::number::{Decimal, Stored};
use crate::syntax::Text;

/// A clone never copies digits or text.
#[derive(Clone)]
pub enum Value {
    Number(Stored),
    String(Text),
    /// One of those two, and the array that was in its register. Only the stack holds this, and
    /// only `s` and `S` see the array. It is copied when one of its holders changes it.
    WithArray(Rc<(Value, Rc<Array>)>),
}

/// A value as most commands see it.
pub enum Plain<'a> {
    Number(&'a Stored),
    String(&'a Text),
}

impl Value {
    pub fn integer(value: u64) -> Self {
        Self::Number(Stored::integer(value))
    }

    pub fn string(bytes: Vec<u8>) -> Self {
        Self::String(Text::new(bytes, false))
    }

    pub fn plain(&self) -> Plain<'_> {
        match self {
            Self::Number(number) => Plain::Number(number),
            Self::String(text) => Plain::String(text),
            Self::WithArray(both) => both.0.plain(),
        }
    }

    pub fn with_array(self, array: Option<Rc<Array>>) -> Self {
        match array {
            Some(array) => Self::WithArray(Rc::new((self, array))),
            None => self,
        }
    }

    /// The number or the string, and the array if there is one.
    pub fn split(self) -> (Self, Option<Rc<Array>>) {
        match self {
            Self::WithArray(both) => (both.0.clone(), Some(both.1.clone())),
            plain => (plain, None),
        }
    }

    pub fn number(&self) -> Option<&Stored> {
        match self.plain() {
            Plain::Number(number) => Some(number),
            Plain::String(_) => None,
        }
    }

    /// `X`, which is 0 for a string.
    pub fn scale(&self) -> u64 {
        self.number().map_or(0, |number| number.scale().into())
    }

    /// `a`. The first byte of data is still data.
    pub fn to_character(&self) -> Self {
        let is_data = matches!(self.plain(), Plain::String(text) if text.is_data());
        Self::String(Text::new(vec![self.byte()], is_data))
    }

    /// The first byte of a string, or the lowest of a number.
    pub fn byte(&self) -> u8 {
        match self.plain() {
            Plain::Number(number) => number.whole_part() as u8,
            Plain::String(text) => text.bytes().first().copied().unwrap_or(0),
        }
    }

    /// `Z`: digits without any leading zero, and 1 for zero; or the bytes of a string.
    pub fn length(&self) -> u64 {
        match self.plain() {
            Plain::Number(number) => number.digits().max(1),
            Plain::String(text) => text.bytes().len() as u64,
        }
    }
}

impl From<Decimal> for Value {
    fn from(number: Decimal) -> Self {
        Self::Number(Stored::new(number))
    }
}

impl From<Stored> for Value {
    fn from(number: Stored) -> Self {
        Self::Number(number)
    }
}

/// The top is last.
#[derive(Default)]
pub struct Stack(pub Vec<Value>);

impl Stack {
    pub fn push(&mut self, value: Value) {
        self.0.push(value);
    }

    pub fn pop(&mut self) -> Result<Value> {
        self.0.pop().ok_or_else(|| Error::StackEmpty.into())
    }

    /// The value that is `depth` below the top.
    pub fn peek(&self, depth: usize) -> Result<&Value> {
        self.0.iter().nth_back(depth).ok_or_else(|| Error::StackEmpty.into())
    }

    /// The top `N` values, deepest first, if they are numbers.
    pub fn numbers<const N: usize>(&self) -> Result<[&Stored; N]> {
        let Some(values) = self.0.last_chunk::<N>() else { return fail(Error::StackEmpty) };
        if values.iter().any(|value| value.number().is_none()) {
            return fail(Error::NotNumeric);
        }
        Ok(std::array::from_fn(|place| values[place].number().expect("it is no string")))
    }

    /// Drops `count` values that are known to be there.
    pub fn discard(&mut self, count: usize) {
        self.0.truncate(self.0.len() - count);
    }

    /// Puts `value` in their place.
    pub fn replace(&mut self, count: usize, value: Value) {
        self.discard(count);
        self.push(value);
    }

    /// `Z` or `X`: puts the `size` of the top value in its place.
    pub fn measure(&mut self, size: fn(&Value) -> u64) -> Result<()> {
        self.replace(1, Value::integer(size(self.peek(0)?)));
        Ok(())
    }

    /// Rotates the top `count` values, if there are so many: brings the deepest to the top, or else
    /// `sinks` the top.
    pub fn rotate(&mut self, count: usize, sinks: bool) {
        if (2..=self.0.len()).contains(&count) {
            let deepest = self.0.len() - count;
            let top = self.0.len() - 1;
            let value = self.0.remove(if sinks { top } else { deepest });
            self.0.insert(if sinks { deepest } else { top }, value);
        }
    }

    /// Swaps the top two, if there are two.
    pub fn swap(&mut self) {
        if let [.., below, top] = &mut self.0[..] {
            std::mem::swap(below, top);
        }
    }
}
