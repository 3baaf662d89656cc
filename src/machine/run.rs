//! The loop that runs every instruction, of macros and of the top level alike.

use std::slice::Iter;

use super::calls::{Callers, Frame};
use super::commands::PARAMETER_MAX;
use super::top_level::Program;
use super::value::Value;
use super::{Outcome, Run};
use crate::error::{Error, Result, fail};
use crate::number::Operator;
use crate::syntax::{Command, Instruction, Operand, Text};
use crate::watch::Watch;

impl Run<'_> {
    /// Runs to the end of the program, or to an error that ends all macros.
    pub(super) fn run(&mut self, program: &mut Program) -> Result<Outcome> {
        let mut callers = Callers::new(self.settings.max_recursion);
        let (mut text, mut next) = (None::<Text>, 0);
        self.depth = 0;
        loop {
            let code = match &text {
                Some(text) if next > 0 => text.code(self.syntax),
                Some(text) => {
                    // Steps are paid for as a macro starts, which keeps the count out of the loop.
                    let code = text.code(self.syntax);
                    self.io.spend(code.len() + 1)?;
                    code
                }
                None => match self.next_batch(program)? {
                    [] => return Ok(Outcome::Finished),
                    code => code,
                },
            };
            let mut rest = code[next..].iter();
            let frame = 'next: loop {
                let Some(instruction) = rest.next() else { break callers.resume() };
                let callee = 'call: {
                    let name = match instruction.command {
                        Command::If(condition, name) => {
                            if !condition.holds(self.compare(instruction)?) {
                                continue 'next;
                            }
                            name
                        }
                        Command::Execute => match instruction.right {
                            Operand::Register(name) => name,
                            _ => match self.take_macro(instruction)? {
                                Some(callee) => break 'call callee,
                                None => continue 'next,
                            },
                        },
                        Command::ExecuteLine => break 'call self.read_line()?,
                        Command::Quit | Command::Leave => {
                            let is_quit = matches!(instruction.command, Command::Quit);
                            let levels = if is_quit { 2 } else { self.take_levels(instruction)? };
                            match callers.leave(self.depth, levels) {
                                _ if levels == 0 => continue 'next,
                                Some(frame) => break 'next frame,
                                None if is_quit => return Ok(Outcome::Quit),
                                None if self.in_expression => return Ok(Outcome::Finished),
                                None => return fail(Error::TooFewLevels),
                            }
                        }
                        _ => {
                            if let Err(error) = self.execute(instruction, &rest) {
                                let end = (self.depth == 0).then_some(instruction.end);
                                self.recover(error).inspect_err(|_| self.resume_at = end)?;
                            }
                            continue 'next;
                        }
                    };
                    match &self.state.registers[name].value {
                        // A macro that ends by calling itself is dc's loop.
                        Some(Value::Text(callee)) if rest.len() == 0 && callee.is(&text) => {
                            (rest, self.depth) = (code.iter(), self.depth + 1);
                            self.io.spend(code.len() + 1)?;
                        }
                        Some(Value::Text(callee)) => break 'call callee.clone(),
                        // Running a number pushes it.
                        _ => self.push(&Operand::Register(name))?,
                    }
                    continue 'next;
                };
                if rest.len() > 0 {
                    let next = code.len() - rest.len();
                    callers.push(Frame { text: text.take(), next, depth: self.depth });
                }
                break callers.enter(callee, self.depth + 1)?;
            };
            Frame { text, next, depth: self.depth } = frame;
        }
    }

    /// The commands after which the next one runs. Those of more than a few lines are in `commands`.
    #[inline(always)]
    fn execute(&mut self, instruction: &Instruction, rest: &Iter<Instruction>) -> Result<()> {
        match instruction.command {
            Command::Push => match self.word(&instruction.right) {
                Some(word) => self.state.stack.push(word.into()),
                None => self.push(&instruction.right)?,
            },
            Command::Long(ref literal) => self.push_long(literal)?,
            Command::String(ref text) => self.state.stack.push(Value::Text(text.clone())),

            Command::Add => self.arithmetic(Operator::Add, instruction)?,
            Command::Sub => self.arithmetic(Operator::Sub, instruction)?,
            Command::Mul => self.arithmetic(Operator::Mul, instruction)?,
            Command::Div => self.arithmetic(Operator::Div, instruction)?,
            Command::Rem => self.arithmetic(Operator::Rem, instruction)?,
            Command::Pow => self.arithmetic(Operator::Pow, instruction)?,
            Command::DivRem => self.div_rem(instruction)?,
            Command::ModPow => self.modpow()?,
            Command::Sqrt => self.sqrt()?,

            Command::PrintLine => {
                self.io.print(self.state.stack.top()?, self.state.output_radix, true)?
            }
            Command::PrintAndPop => self.print_and_pop(false)?,
            Command::PrintBytes => self.print_and_pop(!self.settings.traditional)?,
            Command::PrintStack => self.print_stack()?,

            Command::Clear => self.state.stack.0.clear(),
            Command::Swap => _ = self.state.stack.rotate(2),
            Command::Rotate => {
                if let Some(count) = self.take_integer(instruction)? {
                    self.io.count(self.state.stack.rotate(count));
                }
            }
            Command::Depth => self.push_integer(self.state.stack.0.len() as i64),
            Command::Length => {
                let length = self.take(instruction)?.length();
                self.push_integer(length as i64);
            }
            Command::Scale => {
                let scale = self.take(instruction)?.number().map_or(0, |number| number.scale());
                self.push_integer(scale.into());
            }
            Command::ToByte => self.first_byte()?,

            Command::SetInputRadix => {
                let most = if self.settings.traditional { 36 } else { 16 };
                self.state.input_radix =
                    self.take_between(instruction, 2, most)?.ok_or(Error::InputRadix(most))? as u8;
            }
            Command::SetOutputRadix => {
                self.state.output_radix =
                    self.take_between(instruction, 2, PARAMETER_MAX)?.ok_or(Error::OutputRadix)?;
            }
            Command::SetPrecision => {
                self.state.precision =
                    self.take_between(instruction, 0, PARAMETER_MAX)?.ok_or(Error::Precision)?;
            }
            Command::InputRadix => self.push_integer(self.state.input_radix.into()),
            Command::OutputRadix => self.push_integer(self.state.output_radix.into()),
            Command::Precision => self.push_integer(self.state.precision.into()),

            Command::Store(name) => {
                let value = self.take(instruction)?;
                self.state.registers[name].store(value);
            }
            Command::PushLevel(name) => {
                let value = self.take(instruction)?;
                self.state.registers[name].push(value);
            }
            Command::PopLevel(name) => match self.state.registers[name].pop() {
                Some(value) => value.move_to(|value| self.state.stack.push(value)),
                None => return fail(Error::RegisterEmpty(name as u8)),
            },
            Command::StoreElement(name) => {
                let index = self.take_between(instruction, 0, PARAMETER_MAX)?;
                let value = self.state.stack.pop()?;
                let Some(index) = index else { return fail(Error::ArrayIndex) };
                self.state.registers[name].set_element(index, value);
            }
            Command::LoadElement(name) => match self.take_between(instruction, 0, PARAMETER_MAX)? {
                Some(index) => self.state.stack.push(self.state.registers[name].element(index)),
                None => return fail(Error::ArrayIndex),
            },

            Command::Shell(ref line) if self.settings.shell => self.io.shell(line.bytes())?,
            Command::Shell(_) => return fail(Error::ShellDisabled),
            Command::Trace => self.trace(&rest.as_slice()[0])?,
            Command::Unknown(byte) => return fail(Error::Unimplemented(byte)),
            Command::OpenString(ref text) => {
                self.state.stack.push(Value::Text(text.clone()));
                if self.depth == 0 && !self.in_expression {
                    return fail(Error::UnterminatedString);
                }
            }
            Command::Incomplete if self.depth == 0 && !self.in_expression => {
                return fail(Error::EndOfFile);
            }
            Command::Incomplete => return fail(Error::EndOfString),
            Command::If(..) | Command::Execute | Command::ExecuteLine => unreachable!("a call"),
            Command::Quit | Command::Leave => unreachable!("a return"),
        }
        Ok(())
    }
}
