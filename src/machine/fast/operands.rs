//! Reading an op's operands in place, and storing its result.

use std::mem::forget;

use super::op::{BELOW, COPY, LITERAL, Op, Place, TOP};
use crate::machine::State;
use crate::machine::commands::FUNCTIONS;
use crate::number::Stored;
use crate::store::Value;

/// The value of a register that was never set.
pub const ZERO: &Value = &Value::Number(Stored::Word(0, 0));

impl State {
    #[inline(always)]
    pub(super) fn value<'a>(&'a self, op: &'a Op, place: Place) -> Option<&'a Value> {
        if let Some(value) = self.registers.value(place) {
            return Some(value);
        }
        match place {
            LITERAL => Some(&op.literal),
            TOP | COPY | BELOW => self.stack.0.iter().nth_back((place == BELOW).into()),
            _ if self.fast.is_for_bc && FUNCTIONS.contains(&place) => None,
            _ => Some(ZERO),
        }
    }

    /// Like [`State::value`], optimised for a place that is usually a register.
    #[inline(always)]
    pub(super) fn callee<'a>(&'a self, op: &'a Op, place: Place) -> Option<&'a Value> {
        match self.registers.0.get(place as usize) {
            Some(register) => register.top.value.as_ref(),
            None => self.value(op, place),
        }
    }

    #[inline(always)]
    pub(super) fn number<'a>(&'a self, op: &'a Op, place: Place) -> Option<&'a Stored> {
        if let Value::Number(number) = self.value(op, place)? { Some(number) } else { None }
    }

    /// Whether an `l` or an `L` of this register could push an array too.
    #[inline(always)]
    pub(super) fn brings_array(&self, place: Place) -> bool {
        self.fast.is_for_bc && self.registers.array(place).is_some()
    }

    /// Returns a copy of an operand. Declines one that carries an array.
    #[inline(always)]
    pub(super) fn copy(&self, op: &Op, place: Place) -> Option<Value> {
        if self.brings_array(place) { None } else { self.value(op, place)?.copy() }
    }

    #[inline(always)]
    pub(super) fn discard(&mut self, count: u8) {
        for _ in 0..count {
            match self.stack.0.last() {
                Some(top) if !top.is_short() => self.drop_top(),
                _ => forget(self.stack.0.pop()),
            }
        }
    }

    #[inline(never)]
    fn drop_top(&mut self) {
        release(self.stack.0.pop().expect("the op has seen it"));
    }

    /// Pops the op's operands and stores its result, which must not carry an array.
    #[inline(always)]
    pub(super) fn give(&mut self, op: &Op, result: Value) {
        self.discard(op.pops);
        if op.stores == 0 {
            return self.stack.push(result);
        } else if op.stores == 2 {
            self.stack.push(result.copy().expect("it has no array"));
        }
        if let Some(old) = self.registers.get_mut(op.target).top.value.replace(result) {
            release(old);
        }
    }
}

impl Value {
    /// Clones a value field by field. Copying it whole would stall on fields that have just been
    /// written.
    #[inline(always)]
    pub(super) fn copy(&self) -> Option<Self> {
        if let Self::String(text) = self {
            return Some(Self::String(text.clone()));
        }
        let Self::Number(number) = self else { return None };
        Some(Self::Number(match *number {
            Stored::Long(a, b, ref c) => Stored::Long(a, b, c.clone()),
            Stored::Wide(a, b, c, d) => Stored::Wide(a, b, c, d),
            Stored::Word(a, b) => Stored::Word(a, b),
        }))
    }

    /// Whether the value owns no memory, and so need not be dropped.
    #[inline(always)]
    fn is_short(&self) -> bool {
        matches!(self, Self::Number(Stored::Word(..)))
            | matches!(self, Self::Number(Stored::Wide(..)))
    }
}

/// Drops a value inline. There is a function call only if memory must be freed.
#[inline(always)]
fn release(value: Value) {
    if value.is_short() {
        forget(value);
    } else if let Value::Number(Stored::Long(.., units)) = value {
        drop(units);
    } else if let Value::String(text) = value {
        drop(text);
    } else if let Value::WithArray(both) = value {
        drop(both);
    }
}
