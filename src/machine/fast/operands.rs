//! How an op reads its operands where they are, and where it puts its result.

use std::mem::{forget, replace};

use super::op::{BELOW, COPY, LITERAL, NONE, Op, Place, TOP};
use crate::machine::commands::FUNCTIONS;
use crate::machine::{State, Value};
use crate::number::Stored;

/// What a register without a value has.
const ZERO: &Value = &Value::Number(Stored::Word(0, 0));

impl State {
    #[inline(always)]
    pub(super) fn value<'a>(&'a self, op: &'a Op, place: Place) -> Option<&'a Value> {
        if let Some(value) = self.registers.value(place) {
            return Some(value);
        }
        match place {
            LITERAL => Some(&op.literal),
            TOP | COPY | BELOW => self.stack.0.iter().nth_back((place == BELOW).into()),
            _ if op.is_for_bc && FUNCTIONS.contains(&place) => None,
            _ => Some(ZERO),
        }
    }

    /// The same, where that is most often a register, or else [`NONE`].
    #[inline(always)]
    pub(super) fn callee<'a>(&'a self, op: &'a Op, place: Place) -> Option<&'a Value> {
        match self.registers.0.get(place as usize) {
            Some(register) => register.top.value.as_ref(),
            None if place == NONE => None,
            None => self.value(op, place),
        }
    }

    #[inline(always)]
    pub(super) fn number<'a>(&'a self, op: &'a Op, place: Place) -> Option<&'a Stored> {
        if let Value::Number(number) = self.value(op, place)? { Some(number) } else { None }
    }

    /// Whether an `l` or an `L` of this register could push an array too.
    #[inline(always)]
    pub(super) fn brings_array(&self, op: &Op, place: Place) -> bool {
        op.is_for_bc && self.registers.array(place).is_some()
    }

    /// Hands `put` a copy of an operand, unless that has an array. Each form has its own call, and
    /// so writes only its own fields.
    #[inline(always)]
    pub(super) fn copy(
        &mut self,
        op: &Op,
        place: Place,
        put: impl FnOnce(&mut Self, Value),
    ) -> Option<()> {
        match *self.value(op, place)? {
            _ if self.brings_array(op, place) => return None,
            Value::Number(Stored::Long(ref long)) => put(self, Stored::Long(long.clone()).into()),
            Value::String(ref text) => put(self, Value::String(text.clone())),
            Value::Number(Stored::Wide(a, b, c, d)) => put(self, Stored::Wide(a, b, c, d).into()),
            Value::Number(Stored::Word(a, b)) => put(self, Stored::Word(a, b).into()),
            Value::WithArray(_) => return None,
        }
        Some(())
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
        self.stack.discard(1);
    }

    /// Ends an op with its result.
    #[inline(always)]
    pub(super) fn give(&mut self, op: &Op, result: Value) {
        self.discard(op.pops);
        if op.stores == 0 {
            return self.stack.push(result);
        } else if op.stores == 2 {
            self.stack.push(result.clone());
        }
        match &mut self.registers.get_mut(op.target).top.value {
            Some(old) if old.is_short() => forget(replace(old, result)),
            Some(old) => *old = result,
            none => forget(none.replace(result)),
        }
    }
}

impl Value {
    /// Whether it owns nothing, and so need not be dropped.
    #[inline(always)]
    fn is_short(&self) -> bool {
        matches!(self, Self::Number(Stored::Word(..)))
            | matches!(self, Self::Number(Stored::Wide(..)))
    }
}
