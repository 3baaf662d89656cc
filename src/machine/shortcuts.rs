//! Taking shortcuts. Each one either does all that its commands would, or changes nothing.

use super::State;
use super::commands::PARAMETER_MAX;
use super::value::Value;
use crate::number::{Operator, Word};
use crate::syntax::{Condition, Shortcut, Step, Text};

impl State {
    /// Takes shortcuts from `next` on, and moves it past their commands. Stops at a call, and
    /// returns its macro, or at a command that must run as usual.
    #[inline(always)]
    pub(super) fn take_shortcuts(&mut self, steps: &[Step], next: &mut usize) -> Option<&Text> {
        loop {
            let (commands, call) = self.take(&steps.get(*next)?.shortcut)?;
            *next += commands;
            if let Some(name) = call {
                return self.text(name);
            }
        }
    }

    /// Returns how many commands were done, and the register to call if any.
    #[inline(always)]
    fn take(&mut self, shortcut: &Shortcut) -> Option<(usize, Option<u8>)> {
        let stack = &mut self.stack.0;
        match *shortcut {
            // The caller prints, as it has the port.
            Shortcut::None | Shortcut::Print => return None,
            Shortcut::Push(word) => stack.push(word.into()),
            Shortcut::Duplicate => match stack.last()?.word() {
                Some(word) => stack.push(word.into()),
                None => stack.push(stack.last()?.clone()),
            },
            Shortcut::Swap => {
                let [a, b] = stack.last_chunk_mut()?;
                std::mem::swap(a, b);
            }
            Shortcut::Load(name) => match self.word(name) {
                Some(word) => self.stack.push(word.into()),
                None => self.stack.push(self.registers[name].load()),
            },
            Shortcut::Store(name) => match stack.last()?.word() {
                Some(word) => {
                    self.store(name, word);
                    self.drop_word();
                }
                None => self.registers[name].value = stack.pop(),
            },
            Shortcut::Keep(name) => {
                let word = stack.last()?.word()?;
                self.store(name, word);
                return Some((2, None));
            }
            Shortcut::PushLevel(name) => {
                self.registers[name].push(stack.last()?.word()?.into());
                self.drop_word();
            }
            Shortcut::PopLevel(name) => {
                let register = &mut self.registers[name];
                let word = register.value.as_ref()?.word()?;
                std::mem::forget(register.pop());
                stack.push(word.into());
            }
            Shortcut::LoadElement(name) => {
                let top = stack.last_mut()?;
                let element = self.registers[name].element(index(top)?);
                top.replace_word(element.word()?);
            }
            Shortcut::StoreElement(name) => {
                let [value, top] = stack.last_chunk()?;
                self.registers[name].set_element(index(top)?, value.word()?.into());
                self.drop_word();
                self.drop_word();
            }
            Shortcut::Add(word) => return self.apply(Operator::Add, word),
            Shortcut::LoadAdd(name, word) => {
                self.stack.push(self.word(name)?.apply(Operator::Add, word, 0)?.into());
                return Some((3, None));
            }
            Shortcut::Apply(operator) => self.apply_words(operator)?,
            Shortcut::ApplyDecimal(operator, word) => return self.apply(operator, word),
            Shortcut::ApplyRegister(operator, name) => {
                return self.apply(operator, self.word(name)?);
            }
            Shortcut::Call(name) => return self.text(name).map(|_| (2, Some(name))),
            Shortcut::If(condition, name) => {
                let [below, top] = stack.last_chunk()?;
                let (below, top) = (below.word()?, top.word()?);
                let call = self.decide(condition, name, below, top)?;
                self.drop_word();
                self.drop_word();
                return Some((1, call));
            }
            Shortcut::IfDecimal(condition, name, word) => {
                let call = self.decide(condition, name, self.stack.0.last()?.word()?, word)?;
                self.drop_word();
                return Some((2, call));
            }
            Shortcut::IfRegister(condition, name, from) => {
                let call =
                    self.decide(condition, name, self.stack.0.last()?.word()?, self.word(from)?)?;
                self.drop_word();
                return Some((2, call));
            }
            Shortcut::KeepIfDecimal(condition, name, word) => {
                return Some((
                    3,
                    self.decide(condition, name, self.stack.0.last()?.word()?, word)?,
                ));
            }
        }
        Some((1, None))
    }

    #[inline(always)]
    pub(super) fn apply_words(&mut self, operator: Operator) -> Option<()> {
        let [a, b] = self.stack.0.last_chunk_mut()?;
        a.replace_word(a.word()?.apply(operator, b.word()?, self.precision)?);
        self.drop_word();
        Some(())
    }

    #[inline(always)]
    fn apply(&mut self, operator: Operator, other: Word) -> Option<(usize, Option<u8>)> {
        let top = self.stack.0.last_mut()?;
        top.replace_word(top.word()?.apply(operator, other, self.precision)?);
        Some((2, None))
    }

    /// The register that a conditional calls, if it calls one. Declines if that holds no string.
    #[inline(always)]
    fn decide(&self, condition: Condition, name: u8, below: Word, top: Word) -> Option<Option<u8>> {
        if condition.holds(top.compare(below)?) {
            self.text(name).map(|_| Some(name))
        } else {
            Some(None)
        }
    }

    #[inline(always)]
    fn word(&self, name: u8) -> Option<Word> {
        self.registers[name].value.as_ref()?.word()
    }

    #[inline(always)]
    fn text(&self, name: u8) -> Option<&Text> {
        match &self.registers[name].value {
            Some(Value::Text(text)) => Some(text),
            _ => None,
        }
    }

    #[inline(always)]
    fn store(&mut self, name: u8, word: Word) {
        let value = &mut self.registers[name].value;
        match value {
            Some(old) if old.word().is_some() => old.replace_word(word),
            _ => *value = Some(word.into()),
        }
    }

    /// Drops the top value, which is a word and so has nothing to free.
    #[inline(always)]
    fn drop_word(&mut self) {
        std::mem::forget(self.stack.0.pop());
    }
}

#[inline(always)]
fn index(value: &Value) -> Option<u32> {
    let word = value.word().filter(|word| word.scale == 0)?;
    u32::try_from(word.units).ok().filter(|&index| index <= PARAMETER_MAX)
}
