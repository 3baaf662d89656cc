//! How an op reads its operands where they are.

use super::op::{BELOW, COPY, LITERAL, Op, Place, TOP};
use crate::machine::{State, Value};
use crate::number::Stored;

/// What a register without a value has.
const ZERO: &Value = &Value::Number(Stored::Word(0, 0));

impl State {
    #[inline(always)]
    pub(super) fn value<'a>(&'a self, op: &'a Op, place: Place) -> Option<&'a Value> {
        if let Some(register) = self.registers.0.get(place as usize) {
            return Some(register.top.value.as_ref().unwrap_or(ZERO));
        }
        match place {
            LITERAL => Some(&op.literal),
            TOP | COPY | BELOW => self.stack.0.iter().nth_back((place == BELOW).into()),
            _ => Some(ZERO),
        }
    }

    #[inline(always)]
    pub(super) fn number<'a>(&'a self, op: &'a Op, place: Place) -> Option<&'a Stored> {
        if let Value::Number(number) = self.value(op, place)? { Some(number) } else { None }
    }

    /// Whether an `l` or an `L` of this register would push an array too.
    #[inline(always)]
    pub(super) fn brings_array(&self, op: &Op, place: Place) -> bool {
        op.moves_arrays && self.registers.array(place).is_some()
    }

    /// Declines a value that has an array.
    #[inline(always)]
    pub(super) fn copy(&self, op: &Op, place: Place) -> Option<Value> {
        match self.value(op, place)? {
            _ if self.brings_array(op, place) => None,
            Value::Number(number) => Some(Value::Number(number.clone())),
            Value::String(text) => Some(Value::String(text.clone())),
            Value::WithArray(_) => None,
        }
    }

    #[inline(always)]
    pub(super) fn discard(&mut self, count: u8) {
        for _ in 0..count {
            release(self.stack.0.pop());
        }
    }
}

/// Drops a value. Taken apart like this, a short number is seen to need no call.
#[inline(always)]
pub fn release(value: Option<Value>) {
    if let Some(Value::Number(Stored::Long(shared))) = value {
        drop(shared);
    } else if let Some(Value::String(text)) = value {
        drop(text);
    } else if let Some(Value::WithArray(both)) = value {
        drop(both);
    } else {
        std::mem::forget(value);
    }
}
