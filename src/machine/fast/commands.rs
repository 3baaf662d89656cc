//! The ops that move values, and the commands of one byte on short numbers.

use super::operands::Place;
use crate::error::Result;
use crate::machine::commands::PARAMETER_MAX;
use crate::machine::{Run, State, Value};
use crate::number::fast::{TEXT_MAX, Word};
use crate::number::{Operator, Stored};
use crate::syntax::Command;
use crate::syntax::fast::Op;
use crate::watch::FREE_DIGITS;

impl Run<'_> {
    /// `l`, `d` or a short literal.
    #[inline(always)]
    pub(super) fn push(&mut self, at: Place) -> Option<usize> {
        if self.state.right_word(at.op).and_then(|word| self.state.put_word(0, word)).is_none() {
            let value = self.any_operand(at)?;
            self.state.stack.push(value);
        }
        Some(1)
    }

    /// A longer literal, which is read once for as long as the input radix stays.
    #[inline(never)]
    pub(super) fn push_constant(&mut self, at: Place) -> Option<usize> {
        let constants = &mut at.text.fused()?.constants.borrow_mut();
        let known = &mut constants[at.op.units.get() as usize];
        let number = match known {
            Some((radix, number)) if *radix == self.state.input_radix => number,
            _ => &known.insert((self.state.input_radix, self.read_literal(at)?)).1,
        };
        self.state.stack.push(Value::Number(number.clone()));
        Some(1)
    }

    #[inline(never)]
    pub(super) fn push_string(&mut self, at: Place) -> Option<usize> {
        let Command::String(text) = &at.text.instructions()[at.index].command else { return None };
        self.state.stack.push(Value::String(text.clone()));
        Some(1)
    }

    /// `s`
    #[inline(always)]
    pub(super) fn store(&mut self, at: Place) -> Option<usize> {
        if let Some(word) = self.state.right_word(at.op) {
            let register = self.state.registers.0.get_mut(usize::from(at.op.name))?;
            if let Some(Value::Number(Stored::Word(scale, units))) = &mut register.top.value {
                *scale = word.scale;
                *units = word.units;
                self.state.discard(at.op.pops.into());
                return Some(2 - usize::from(at.op.pops));
            }
        }
        self.store_any(at)
    }

    #[inline(never)]
    fn store_any(&mut self, at: Place) -> Option<usize> {
        let value = self.take_operand(at)?;
        if let Some(old) = self.state.registers.get_mut(at.op.name.into()).top.value.replace(value)
        {
            old.release();
        }
        Some(2 - usize::from(at.op.pops))
    }

    /// `S`
    #[inline(never)]
    pub(super) fn push_level(&mut self, at: Place) -> Option<usize> {
        let value = self.take_operand(at)?;
        self.state.registers.get_mut(at.op.name.into()).push(value);
        Some(2 - usize::from(at.op.pops))
    }

    /// `L`. Whether the bottom level can be popped depends on the dialect.
    #[inline(never)]
    pub(super) fn pop_level(&mut self, op: &Op) -> Option<usize> {
        let register = self.state.registers.0.get_mut(usize::from(op.name))?;
        if register.below.is_empty() {
            return None;
        }
        self.state.stack.push(register.pop()?);
        Some(1)
    }

    /// `:`
    #[inline(never)]
    pub(super) fn set_element(&mut self, at: Place) -> Option<usize> {
        let (index, pops) = (self.index(at)?, usize::from(at.op.pops));
        self.state.at(pops)?;
        self.state.discard(pops);
        let value = self.state.stack.0.pop()?;
        self.state.registers.get_mut(at.op.name.into()).set_element(index, value);
        Some(2 - pops)
    }

    /// `;`
    #[inline(never)]
    pub(super) fn get_element(&mut self, at: Place) -> Option<usize> {
        let (index, pops) = (self.index(at)?, usize::from(at.op.pops));
        let element = self.state.registers.element(at.op.name.into(), index).cloned();
        self.state.put(pops, element.unwrap_or(Word::whole(0).into()));
        Some(2 - pops)
    }

    #[inline(always)]
    fn index(&mut self, at: Place) -> Option<u32> {
        let word = self.state.right_word(at.op).or_else(|| self.any_operand(at)?.word())?;
        u32::try_from(word.as_whole()?).ok().filter(|&index| index <= PARAMETER_MAX)
    }

    #[inline(always)]
    fn take_operand(&mut self, at: Place) -> Option<Value> {
        if at.op.pops == 1 { self.state.stack.0.pop() } else { self.any_operand(at) }
    }

    /// `?`, if the next line is buffered and is one short literal: a macro of one instruction.
    #[inline(never)]
    pub(super) fn read_number(&mut self) -> Option<usize> {
        let has_room = self.frames.len() + 1 < self.settings.max_recursion;
        if !has_room || self.state.input_radix != 10 || !self.port.can_spend(2) {
            return None;
        }
        let (number, length) = self.program.input.scan_line()?;
        self.program.input.skip(length);
        self.port.pay(2);
        self.state.stack.push(Value::Number(number));
        Some(1)
    }

    /// A command of one byte whose operands are on the stack.
    #[inline(never)]
    pub(super) fn other(&mut self, byte: u8) -> Option<Result<()>> {
        let state = &mut *self.state;
        match byte {
            b'+' => state.compute_short(Operator::Add)?,
            b'-' => state.compute_short(Operator::Sub)?,
            b'*' => state.compute_short(Operator::Mul)?,
            b'/' => state.compute_short(Operator::Div)?,
            b'%' => state.compute_short(Operator::Rem)?,
            b'^' => state.compute_short(Operator::Pow)?,
            b'~' => state.div_rem_short()?,
            b'v' => {
                let root = state.at(0)?.stored()?.wide()?.sqrt(state.precision)?;
                state.put(1, Value::Number(Stored::short(root)?));
            }
            b'r' => state.stack.0.last_chunk_mut::<2>()?.swap(0, 1),
            b'R' => {
                let count =
                    state.at(0)?.word()?.as_whole().filter(|count| (-9..=9).contains(count))?;
                state.discard(1);
                state.stack.rotate(count);
            }
            b'z' => state.stack.push(Word::whole(state.stack.0.len() as i64).into()),
            b'Z' => {
                let digits = state.at(0)?.word()?.units.unsigned_abs().max(1).ilog10() + 1;
                state.put(1, Word::whole(digits.into()).into());
            }
            b'p' | b'n' | b'P' => {
                let written = self.print_short(byte)?;
                self.state.discard(usize::from(written.is_ok() && byte != b'p'));
                return Some(written);
            }
            _ => return None,
        }
        Some(Ok(()))
    }

    /// Writes what `p`, `n` or `P` would, of a short string or of a word that fits a line.
    fn print_short(&mut self, command: u8) -> Option<Result<()>> {
        let word = match self.state.at(0)? {
            Value::String(text) if command != b'p' && text.bytes().len() as u64 <= FREE_DIGITS => {
                return Some(self.port.write(text.bytes()));
            }
            value => value.word()?,
        };
        if command == b'P' && !self.settings.traditional {
            return Some(self.port.write(&[word.as_whole()?.try_into().ok()?]));
        }
        let mut room = [b'\n'; TEXT_MAX];
        let start = word.write(self.state.output_radix, &mut room)?;
        let is_broken = (2..=TEXT_MAX - 1 - start).contains(&self.settings.line_length);
        if is_broken || self.settings.leading_zero && word.scale > 0 {
            return None;
        }
        Some(self.port.write(&room[start..TEXT_MAX - usize::from(command != b'p')]))
    }
}

impl State {
    /// `~`
    fn div_rem_short(&mut self) -> Option<()> {
        let [Value::Number(a), Value::Number(b)] = self.stack.0.last_chunk_mut()? else {
            return None;
        };
        let [quotient, remainder] = a.wide()?.div_rem(b.wide()?, self.precision)?;
        (*a, *b) = (Stored::short(quotient)?, Stored::short(remainder)?);
        Some(())
    }
}
