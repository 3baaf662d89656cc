//! The operands of an op, read where they are, and the ops that combine two of them.
//!
//! What `words` has declined is tried on two words, and then on a few limbs.

use std::cmp::Ordering;

use crate::machine::{Run, State, Value};
use crate::number::fast::{Medium, Wide, Word};
use crate::number::{Context, Operator, Stored};
use crate::syntax::fast::{Action, LITERAL, Op, TOP};
use crate::syntax::{Command, Instruction, Name, Text};
use crate::watch::{FREE_DIGITS, Unwatched};

/// An op, and its macro.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub op: &'a Op,
    pub text: &'a Text,
}

impl<'a> Place<'a> {
    /// The instructions from the first that the op covers.
    pub fn instructions(self) -> &'a [Instruction] {
        let offset = (&raw const *self.op).addr() - self.text.ops().unwrap_or(&[]).as_ptr().addr();
        &self.text.instructions()[offset / size_of::<Op>()..]
    }
}

impl State {
    /// What an `l` of this register would push, or for `TOP` a `d`.
    #[inline(always)]
    pub(super) fn source(&self, name: Name) -> Option<&Value> {
        match self.registers.0.get(name as usize) {
            Some(register) => register.top.value.as_ref(),
            None if name == TOP => self.stack.0.last(),
            None => None,
        }
    }

    #[inline(always)]
    fn left(&self, op: &Op) -> Option<&Stored> {
        if op.pops == 2 { self.at(1) } else { self.source(op.left) }?.stored()
    }

    #[inline(always)]
    fn wides(&self, op: &Op) -> Option<(Wide, Wide)> {
        let left = self.left(op)?.wide()?;
        match self.right_word(op) {
            Some(Word { units, scale }) => Some((left, Wide { units: units.into(), scale })),
            None => Some((left, self.source(op.right)?.stored()?.wide()?)),
        }
    }

    /// `+ - * / % ^` on the top two values, if they and the result are short.
    #[inline(always)]
    pub(super) fn compute_short(&mut self, operator: Operator) -> Option<()> {
        let (a, b) = (self.at(1)?, self.at(0)?);
        let words = a.word().zip(b.word());
        if let Some(word) = words.and_then(|(a, b)| a.apply(operator, b, self.precision)) {
            return self.put_word(2, word);
        }
        self.compute_wide(a.stored()?.wide()?, operator, b.stored()?.wide()?, 2)
    }

    #[inline(always)]
    fn compute_wide(&mut self, a: Wide, operator: Operator, b: Wide, pops: usize) -> Option<()> {
        Stored::with_short(
            a.apply(operator, b, self.precision)?,
            #[inline(always)]
            |result| self.put(pops, Value::Number(result)),
        )
    }
}

impl Run<'_> {
    /// `+ - * / % ^`
    #[inline(never)]
    pub(super) fn wide_binary(&mut self, operator: Operator, at: Place) -> Option<usize> {
        let (wides, pops) = (self.state.wides(at.op), usize::from(at.op.pops));
        if wides.and_then(|(a, b)| self.state.compute_wide(a, operator, b, pops)).is_none() {
            self.medium_binary(operator, at)?;
        }
        Some(3 - pops)
    }

    #[inline(never)]
    fn medium_binary(&mut self, operator: Operator, at: Place) -> Option<()> {
        let literal = if at.op.right == LITERAL { Some(self.literal(at)?) } else { None };
        let right = literal.as_ref().or_else(|| self.state.source(at.op.right)?.stored())?;
        let (first, second) = (&mut [0; 4], &mut [0; 4]);
        let (a, b) = (Medium::of(self.state.left(at.op)?, first)?, Medium::of(right, second)?);
        let result = a.apply(operator, b, self.state.precision, self.settings.max_digits)?;
        self.state.put(at.op.pops.into(), Value::Number(result));
        Some(())
    }

    /// How the right operand compares to the left.
    #[inline(never)]
    pub(super) fn any_order(&mut self, at: Place) -> Option<Ordering> {
        if let Some(order) = self.state.wides(at.op).and_then(|(below, top)| top.compare(below)) {
            return Some(order);
        }
        let literal = if at.op.right == LITERAL { Some(self.literal(at)?) } else { None };
        let top = literal.as_ref().or_else(|| self.state.source(at.op.right)?.stored())?.get();
        let below = self.state.left(at.op)?.get();
        (top.length() + below.length() <= FREE_DIGITS).then(|| top.compare(&below))
    }

    /// The value of the op's literal.
    #[inline(always)]
    pub(super) fn literal(&mut self, at: Place) -> Option<Stored> {
        match self.state.right_word(at.op) {
            Some(word) => Some(Stored::Word(word.scale, word.units)),
            None => self.read_literal(at),
        }
    }

    /// Has the core read the literal. The op remembers an operand that is a word.
    #[cold]
    pub(super) fn read_literal(&mut self, at: Place) -> Option<Stored> {
        let text = at.instructions().iter().find_map(|it| match it.command {
            Command::Number(length) => Some(&at.text.bytes()[it.end - length..it.end]),
            _ => None,
        })?;
        if text.len() as u64 > FREE_DIGITS {
            return None;
        }
        // An exponent can make a short text into a long number.
        let max_digits = self.settings.max_digits.min(FREE_DIGITS as u32);
        let context = &mut Context { precision: 0, max_digits, watch: &mut Unwatched };
        let number = Stored::new(self.syntax.value(text, self.state.input_radix, context).ok()?);
        if let (Stored::Word(scale, units), true) = (&number, at.op.action != Action::Constant) {
            at.op.radix.set(self.state.input_radix as u8);
            at.op.scale.set(*scale as u8);
            at.op.units.set(*units);
        }
        Some(number)
    }
}
