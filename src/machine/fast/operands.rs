//! The operands of an op, read where they are, and the ops that only move or combine them.
//!
//! Each op tries words first, without a call. What is left goes out of line. It returns the count
//! of instructions that it has covered.

use std::cmp::Ordering;

use crate::machine::{Run, State, Value};
use crate::natural::LIMB_DIGITS;
use crate::number::fast::Word;
use crate::number::{Context, Decimal, Operator, Stored};
use crate::syntax::fast::{Action, NO_REGISTER, Op};
use crate::syntax::{Command, Text};
use crate::watch::{FREE_DIGITS, Unwatched};

/// An op, and its place in its macro.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub op: &'a Op,
    pub text: &'a Text,
    pub index: usize,
}

impl State {
    /// What an `l` of this register would push, or a `d` if it is none.
    #[inline(always)]
    pub(super) fn source(&self, name: u16) -> Option<&Value> {
        match self.registers.0.get(usize::from(name)) {
            _ if name == NO_REGISTER => self.at(0),
            register => register?.top.value.as_ref(),
        }
    }

    /// The right operand, where it is not popped.
    #[inline(always)]
    pub(super) fn right_word(&self, op: &Op) -> Option<Word> {
        if !op.is_literal {
            return self.source(op.right)?.word();
        }
        let is_known = u32::from(op.radix.get()) == self.input_radix;
        is_known.then(|| Word { units: op.units.get(), scale: op.scale.get().into() })
    }

    /// Gives `work` both operands, and the count to pop as a constant.
    #[inline(always)]
    pub(super) fn with_words<T>(
        &mut self,
        op: &Op,
        work: impl Fn(&mut Self, Word, Word, usize) -> Option<T>,
    ) -> Option<T> {
        if op.pops == 1 {
            let (a, b) = (self.at(0)?.word()?, self.right_word(op)?);
            work(self, a, b, 1)
        } else if op.pops == 0 {
            let (a, b) = (self.source(op.left)?.word()?, self.right_word(op)?);
            work(self, a, b, 0)
        } else {
            let (a, b) = (self.at(1)?.word()?, self.at(0)?.word()?);
            work(self, a, b, 2)
        }
    }

    /// `+ - * / % ^` on the top two values, if they and the result are short.
    #[inline(always)]
    pub(super) fn compute_short(&mut self, operator: Operator) -> Option<()> {
        let (a, b) = (self.at(1)?, self.at(0)?);
        let words = a.word().zip(b.word());
        match words.and_then(|(a, b)| a.apply(operator, b, self.precision)) {
            Some(word) => self.put(2, word.into()),
            None => self.put(2, Value::Number(short(a.stored()?, operator, b.stored()?, self)?)),
        }
        Some(())
    }
}

#[inline(never)]
fn short(a: &Stored, operator: Operator, b: &Stored, state: &State) -> Option<Stored> {
    Stored::short(a.wide()?.apply(operator, b.wide()?, state.precision)?)
}

impl Run<'_> {
    /// `+ - * / %`
    #[inline(always)]
    pub(super) fn binary(&mut self, operator: Operator, at: Place) -> Option<usize> {
        let covered = self.state.with_words(
            at.op,
            #[inline(always)]
            |state, a, b, pops| {
                state.put_word(pops, a.apply(operator, b, state.precision)?)?;
                Some(3 - pops)
            },
        );
        covered.or_else(|| self.any_binary(operator, at))
    }

    #[inline(never)]
    fn any_binary(&mut self, operator: Operator, at: Place) -> Option<usize> {
        let literal = self.literal_operand(at);
        let (a, b) = self.both(at.op, &literal)?;
        let result = match short(a, operator, b, self.state) {
            Some(result) => result,
            None => self.in_limbs(a, b, |a, b, context| {
                a.apply(operator, b, context).ok().map(Stored::new)
            })?,
        };
        self.state.put(at.op.pops.into(), Value::Number(result));
        Some(3 - usize::from(at.op.pops))
    }

    /// Whether a conditional holds. Its operands stay.
    #[inline(always)]
    pub(super) fn holds(&mut self, at: Place) -> Option<bool> {
        let order = self.state.with_words(
            at.op,
            #[inline(always)]
            |_, below, top, _| below.aligned(top).map(|(below, top, _)| top.cmp(&below)),
        );
        let order = order.or_else(|| self.any_order(at))?;
        Some(at.op.holds[(order as isize + 1) as usize])
    }

    #[inline(never)]
    fn any_order(&mut self, at: Place) -> Option<Ordering> {
        let literal = self.literal_operand(at);
        let (below, top) = self.both(at.op, &literal)?;
        let order = top.wide().zip(below.wide()).and_then(|(top, below)| top.compare(below));
        order.or_else(|| self.in_limbs(below, top, |below, top, _| Some(top.compare(below))))
    }

    fn both<'a>(
        &'a self,
        op: &Op,
        literal: &'a Option<Stored>,
    ) -> Option<(&'a Stored, &'a Stored)> {
        let left = if op.pops == 2 { self.state.at(1) } else { self.state.source(op.left) };
        let right =
            if op.is_literal { literal.as_ref() } else { self.state.source(op.right)?.stored() };
        Some((left?.stored()?, right?))
    }

    /// Lends `work` the operands in limbs, for the core's own arithmetic, if they are so short that
    /// the core would spend no steps on them and need not be interrupted.
    #[inline(always)]
    pub(super) fn in_limbs<T>(
        &self,
        a: &Stored,
        b: &Stored,
        work: impl FnOnce(&Decimal, &Decimal, &mut Context) -> Option<T>,
    ) -> Option<T> {
        let (mut first, mut second) = (None, None);
        let (a, b) = (expanded(a, &mut first), expanded(b, &mut second));
        let (precision, max_digits) = (self.state.precision, self.settings.max_digits);
        let most = |n: &Decimal| ((LIMB_DIGITS * n.units.len()) as u64).max(n.scale.into());
        if most(a) + most(b) + 2 * u64::from(precision) > FREE_DIGITS {
            return None;
        }
        work(a, b, &mut Context { precision, max_digits, watch: &mut Unwatched })
    }

    /// The value of the op's literal, if it has one. The op remembers it if it is a word.
    #[inline(always)]
    pub(super) fn literal_operand(&mut self, at: Place) -> Option<Stored> {
        if !at.op.is_literal {
            return None;
        }
        match self.state.right_word(at.op) {
            Some(word) => Some(Stored::Word(word.scale, word.units)),
            None => self.read_literal(at),
        }
    }

    /// Has the core read the first literal among the instructions from this one on.
    #[cold]
    pub(super) fn read_literal(&mut self, at: Place) -> Option<Stored> {
        let text = at.text.instructions()[at.index..].iter().find_map(|it| match it.command {
            Command::Number(length) => Some(&at.text.bytes()[it.end - length..it.end]),
            _ => None,
        })?;
        // An exponent can make a short text into a long number.
        let max_digits = self.settings.max_digits.min(FREE_DIGITS as u32);
        let context = &mut Context { precision: 0, max_digits, watch: &mut Unwatched };
        if text.len() as u64 > FREE_DIGITS {
            return None;
        }
        let number = Stored::new(self.syntax.value(text, self.state.input_radix, context).ok()?);
        if let (Stored::Word(scale, units), true) = (&number, at.op.action != Action::Constant) {
            at.op.radix.set(self.state.input_radix as u8);
            at.op.scale.set(*scale as u8);
            at.op.units.set(*units);
        }
        Some(number)
    }

    /// The one operand of an op, where it is not popped.
    #[inline(never)]
    pub(super) fn any_operand(&mut self, at: Place) -> Option<Value> {
        if at.op.is_literal {
            return self.literal_operand(at).map(Value::Number);
        }
        self.state.source(at.op.right).cloned()
    }
}

#[inline(always)]
fn expanded<'a>(number: &'a Stored, room: &'a mut Option<Decimal>) -> &'a Decimal {
    match number {
        Stored::Long(shared) => shared,
        short => room.insert(short.expanded()),
    }
}
