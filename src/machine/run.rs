//! The loop that runs every instruction, of macros and of the top level alike. A command of more
//! than a line is a function in `commands`.

use super::calls::{Callers, Frame, Leaving};
use super::top_level::Program;
use super::value::Value;
use super::{Outcome, Run};
use crate::error::{Error, Result, fail};
use crate::number::Operator;
use crate::syntax::{Command, Operand, Text};
use crate::watch::Watch;

impl Run<'_> {
    /// Runs to the end of the program, or to an error that ends all macros.
    pub(super) fn run(&mut self, program: &mut Program) -> Result<Outcome> {
        let mut callers = Callers::new(self.settings.max_recursion);
        let (mut text, mut next, mut batch) = (None::<Text>, 0, Vec::new());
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
                None => match self.next_batch(program, &mut batch).map(|()| &batch[..])? {
                    [] => return Ok(Outcome::Finished),
                    batch => batch,
                },
            };
            let tail_levels = u64::from(code.last().is_some_and(|last| last.is_level));
            let mut rest = code[next..].iter();
            let frame = 'frame: {
                let callee = 'call: loop {
                    let name = loop {
                        let Some(it) = rest.next() else { break 'frame callers.resume() };
                        let done = match it.command {
                            Command::Push => self.push(&it.right),
                            Command::Long(ref literal) => self.push_long(literal),
                            Command::String(ref text) => self.push_text(text),

                            Command::Add => self.arithmetic(Operator::Add, it),
                            Command::Sub => self.arithmetic(Operator::Sub, it),
                            Command::Mul => self.arithmetic(Operator::Mul, it),
                            Command::Div => self.arithmetic(Operator::Div, it),
                            Command::Rem => self.arithmetic(Operator::Rem, it),
                            Command::Pow => self.long_arithmetic(Operator::Pow, it),
                            Command::DivRem => self.div_rem(it),
                            Command::ModPow => self.modpow(),
                            Command::Sqrt => self.sqrt(),

                            Command::PrintLine => self.print_line(),
                            Command::PrintAndPop => self.print_and_pop(false),
                            Command::PrintBytes => self.print_and_pop(!self.settings.traditional),
                            Command::PrintStack => self.print_stack(),

                            Command::Clear => self.clear(),
                            Command::Swap => self.swap(),
                            Command::Rotate => self.rotate(it),
                            Command::Depth => self.push_integer(self.state.stack.0.len() as i64),
                            Command::Length => self.measure(it, Value::length),
                            Command::Scale => self.measure(it, Value::scale),
                            Command::ToByte => self.first_byte(),

                            Command::SetInputRadix => self.set_input_radix(it),
                            Command::SetOutputRadix => self.set_output_radix(it),
                            Command::SetPrecision => self.set_precision(it),
                            Command::InputRadix => self.push_integer(self.state.input_radix.into()),
                            Command::OutputRadix => {
                                self.push_integer(self.state.output_radix.into())
                            }
                            Command::Precision => self.push_integer(self.state.precision.into()),

                            Command::Store(name) => self.store(name, it),
                            Command::PushLevel(name) => self.push_level(name, it),
                            Command::PopLevel(name) => self.pop_level(name),
                            Command::StoreElement(name) => self.store_element(name, it),
                            Command::LoadElement(name) => self.load_element(name, it),

                            Command::If(condition, name) => match self.holds(condition, it)? {
                                true => break name,
                                false => continue,
                            },
                            Command::Execute => match it.right {
                                Operand::Register(name) => break name,
                                _ => match self.take(it) {
                                    Ok(Value::Text(callee)) => break 'call callee,
                                    other => other.map(|number| self.state.stack.push(number)),
                                },
                            },
                            Command::ExecuteLine if self.syntax.rules.bsd_commands => {
                                break 'call self.read_line_bsd()?;
                            }
                            Command::ExecuteLine => break 'call self.read_line()?,
                            Command::Quit | Command::Leave => {
                                match (self.take_levels(it)).and_then(|(levels, exits)| {
                                    self.leave(levels, exits, &mut callers, program)
                                }) {
                                    Ok(Leaving::To(frame)) => break 'frame frame,
                                    Ok(Leaving::Out(outcome)) => return Ok(outcome),
                                    other => other.map(drop),
                                }
                            }

                            Command::Bsd(byte, name) => self.bsd(byte, name),
                            Command::IfElse(condition, ..) => match self.choose(condition, it)? {
                                Some(name) => break name,
                                None => continue,
                            },

                            Command::Shell(ref line) => self.shell(line),
                            Command::Trace => self.trace(&rest.as_slice()[0]),
                            Command::Nothing => continue,
                            Command::Fail(ref error) => Err(error.clone()),
                            Command::OpenString(ref text) => self.push_open_string(text),
                            Command::Incomplete if self.is_in_file() => fail(Error::EndOfFile),
                            Command::Incomplete => fail(Error::EndOfString),
                        };
                        if let Err(error) = done {
                            self.recover_after(it, text.as_ref(), program, error)?;
                        }
                    };
                    match self.state.registers.value(name) {
                        // A macro that ends by calling itself is dc's loop.
                        Some(Value::Text(callee)) if rest.len() == 0 && callee.is(&text) => {
                            (rest, self.depth) = (code.iter(), self.depth + tail_levels);
                            self.io.spend(code.len() + 1)?;
                        }
                        Some(Value::Text(callee)) => break callee.clone(),
                        // Running a number pushes it.
                        _ => self.push_any(&Operand::Register(name))?,
                    }
                };
                let mut levels = tail_levels;
                if rest.len() > 0 {
                    levels = 1;
                    let next = code.len() - rest.len();
                    callers.push(Frame { text: text.take(), next, depth: self.depth });
                }
                callers.enter(callee, self.depth + levels)?
            };
            Frame { text, next, depth: self.depth } = frame;
        }
    }
}
