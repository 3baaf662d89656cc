//! The ops that move values, and the commands of one byte on short numbers.

use super::operands::Place;
use crate::error::Result;
use crate::machine::commands::PARAMETER_MAX;
use crate::machine::{Run, State, Value};
use crate::number::fast::{Medium, TEXT_MAX, Word};
use crate::number::{Operator, Stored};
use crate::syntax::Command;
use crate::syntax::fast::{Action, LITERAL, Op, TOP};
use crate::watch::FREE_DIGITS;

impl Run<'_> {
    /// Runs an op that is no call, on any values, and gives the count of instructions that it has
    /// run. Output that fails is the `outcome`.
    #[inline(always)]
    pub(super) fn run_op(&mut self, at: Place, outcome: &mut Result<()>) -> Option<usize> {
        use Action::*;
        let op = at.op;
        match op.action {
            Load if self.state.registers.array(op.right).is_some() => None,
            Push | Load => self.push_any(at),
            Constant => self.push_constant(at),
            String => self.push_string(at),
            Add0 | Add1 | Add2 => self.wide_binary(Operator::Add, at),
            Sub0 | Sub1 | Sub2 => self.wide_binary(Operator::Sub, at),
            Mul0 | Mul1 | Mul2 => self.wide_binary(Operator::Mul, at),
            Div0 | Div1 | Div2 => self.wide_binary(Operator::Div, at),
            Rem0 | Rem1 | Rem2 => self.wide_binary(Operator::Rem, at),
            Pow => self.wide_binary(Operator::Pow, at),
            Store => self.store_any(at),
            PushLevel => self.push_any_level(at),
            PopLevel => self.pop_upper_level(op),
            StoreElement => self.set_element(at),
            LoadElement => self.get_element(at),
            // This reads a literal, which is a word from then on.
            Rotate => self.index(at).and_then(|_| self.state.rotate_by_word(op)),
            Other | DivRem => self.other(op.name as u8).map(|()| 1),
            Print => self.print_short(op.name as u8, outcome),
            If0 | If1 | If2 | Execute | Quit | Swap | Read | Decline => None,
        }
    }

    /// `l`, `d` or a short literal.
    #[inline(never)]
    fn push_any(&mut self, at: Place) -> Option<usize> {
        let value = self.any_operand(at)?;
        self.state.stack.push(value);
        Some(1)
    }

    #[inline(always)]
    fn any_operand(&mut self, at: Place) -> Option<Value> {
        match at.op.right {
            LITERAL => self.literal(at).map(Value::Number),
            name => self.state.source(name).cloned(),
        }
    }

    /// A longer literal, which is read once for as long as the input radix stays.
    #[inline(never)]
    fn push_constant(&mut self, at: Place) -> Option<usize> {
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
    fn push_string(&mut self, at: Place) -> Option<usize> {
        let Command::String(text) = &at.instructions()[0].command else { return None };
        self.state.stack.push(Value::String(text.clone()));
        Some(1)
    }

    /// `s`
    #[inline(never)]
    fn store_any(&mut self, at: Place) -> Option<usize> {
        let State { stack, registers, .. } = &mut *self.state;
        if at.op.right == TOP && !matches!(stack.0.last()?, Value::WithArray(_)) {
            let place = &mut registers.get_mut(at.op.name).top.value;
            stack.0.last()?.copy_to(
                #[inline(always)]
                |value| set(place, value),
            );
        } else {
            let value = self.any_operand(at)?;
            self.state.registers.get_mut(at.op.name).store(value);
        }
        self.state.pop_operand(at.op)
    }

    /// `S`
    #[inline(never)]
    fn push_any_level(&mut self, at: Place) -> Option<usize> {
        let value = self.any_operand(at)?;
        self.state.registers.get_mut(at.op.name).push(value);
        self.state.pop_operand(at.op)
    }

    /// `L`. Whether the bottom level can be popped depends on the dialect.
    #[inline(never)]
    fn pop_upper_level(&mut self, op: &Op) -> Option<usize> {
        let register = self.state.registers.0.get_mut(op.name as usize)?;
        let gives_array = register.top.array.is_some() && self.syntax.rules.arrays_are_values;
        if register.below.is_empty() || gives_array {
            return None;
        }
        self.state.stack.push(register.pop()?);
        Some(1)
    }

    /// `:`
    #[inline(never)]
    fn set_element(&mut self, at: Place) -> Option<usize> {
        let (index, pops) = (self.index(at)?, usize::from(at.op.pops));
        self.state.at(pops)?;
        self.state.discard(pops);
        let value = self.state.stack.0.pop()?;
        self.state.registers.get_mut(at.op.name).set_element(index, value);
        Some(2 - pops)
    }

    /// `;`
    #[inline(never)]
    fn get_element(&mut self, at: Place) -> Option<usize> {
        let (index, pops) = (self.index(at)?, usize::from(at.op.pops));
        let element = self.state.registers.element(at.op.name, index).cloned();
        self.state.put(pops, element.unwrap_or(Word::whole(0).into()));
        Some(2 - pops)
    }

    #[inline(always)]
    fn index(&mut self, at: Place) -> Option<u32> {
        let word = match self.state.right_word(at.op) {
            Some(word) => word,
            None => self.any_operand(at)?.word()?,
        };
        u32::try_from(word.as_whole()?).ok().filter(|&index| index <= PARAMETER_MAX)
    }

    /// `?`, if the next line is buffered and is one short literal: a macro of one instruction.
    #[inline(always)]
    pub(super) fn read_number(&mut self, steps: &mut usize) -> Option<usize> {
        let has_room = self.frames.len() + 1 < self.settings.max_recursion;
        if !has_room || self.state.input_radix != 10 || *steps < 2 {
            return None;
        }
        let (number, length) = self.program.input.scan_line()?;
        self.program.input.skip(length);
        *steps -= 2;
        self.state.stack.push(Value::Number(number));
        Some(1)
    }

    /// A command of one byte whose operands are on the stack.
    #[inline(never)]
    pub(super) fn other(&mut self, byte: u8) -> Option<()> {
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
                let (square, room) = (state.at(0)?.stored()?, &mut [0; 4]);
                let root = match square.wide().and_then(|wide| wide.sqrt(state.precision)) {
                    Some(root) => Stored::short(root)?,
                    None => {
                        Medium::of(square, room)?.sqrt(state.precision, self.settings.max_digits)?
                    }
                };
                state.put(1, Value::Number(root));
            }
            b'z' => state.stack.push(Word::whole(state.stack.0.len() as i64).into()),
            b'Z' => {
                let digits = state.at(0)?.word()?.units.unsigned_abs().max(1).ilog10() + 1;
                state.put(1, Word::whole(digits.into()).into());
            }
            _ => return None,
        }
        Some(())
    }

    /// `p`, `n` or `P`. If the host fails, the command has run although this gives `None`, and that
    /// error is the `outcome`.
    #[inline(never)]
    pub(super) fn print_short(&mut self, command: u8, outcome: &mut Result<()>) -> Option<usize> {
        if let Err(error) = self.write_short(command)? {
            *outcome = Err(error);
            return None;
        }
        self.state.discard(usize::from(command != b'p'));
        Some(1)
    }

    /// Declines all but a short string, and a word that fits a line.
    #[inline(always)]
    fn write_short(&mut self, command: u8) -> Option<Result<()>> {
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
    /// Ends an op of one operand, and gives the count of instructions that it has run.
    #[inline(always)]
    fn pop_operand(&mut self, op: &Op) -> Option<usize> {
        if op.pops == 0 {
            return Some(2);
        }
        self.discard(1);
        Some(1)
    }

    /// `~`
    #[inline(always)]
    fn div_rem_short(&mut self) -> Option<()> {
        let [Value::Number(a), Value::Number(b)] = self.stack.0.last_chunk_mut()? else {
            return None;
        };
        let [quotient, remainder] = a.wide()?.div_rem(b.wide()?, self.precision)?;
        (*a, *b) = (Stored::short(quotient)?, Stored::short(remainder)?);
        Some(())
    }
}

#[inline(always)]
fn set(place: &mut Option<Value>, value: Value) {
    if let Some(old) = place.replace(value) {
        old.release();
    }
}
