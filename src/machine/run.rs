//! The loop that runs every instruction, of macros and of the top level alike. A command of more
//! than a line is a function in `commands`.

use super::calls::{Callers, Leaving};
use super::register::Register;
use super::top_level::Program;
use super::value::Value;
use super::{Outcome, Run};
use crate::error::{Error, Result, fail};
use crate::number::Operator;
use crate::syntax::{Command, Instruction, Kind, Operand};
use crate::watch::Watch;

const NOTHING: &[Instruction] = &[];

impl Run<'_> {
    /// Runs to the end of the program, or to an error that ends all macros.
    #[inline(never)]
    pub(super) fn run(&mut self, program: &mut Program) -> Result<Outcome> {
        let mut callers = Callers::new(self.settings.max_recursion);
        // The running macro, its instructions, and those of them that are still to run.
        let (mut text, mut code, mut rest) = (program.batch.clone(), NOTHING, NOTHING);
        loop {
            // This loop ends for a call or a return, and the one inside it to run a register.
            let call = 'run: loop {
                let (name, it) = loop {
                    let [it, after @ ..] = rest else { break 'run None };
                    rest = after;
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
                        Command::OutputRadix => self.push_integer(self.state.output_radix.into()),
                        Command::Precision => self.push_integer(self.state.precision.into()),

                        Command::Store(name) => self.give(it, name, Register::store),
                        Command::PushLevel(name) => self.give(it, name, Register::push),
                        Command::PopLevel(name) => self.pop_level(name),
                        Command::StoreElement(name) => self.store_element(name, it),
                        Command::LoadElement(name) => self.load_element(name, it),

                        Command::If(ref condition, name) => match self.holds(condition, it)? {
                            true => break (name, it),
                            false => continue,
                        },
                        Command::Execute => match it.right.kind {
                            Kind::Register => break (it.right.name, it),
                            _ => match self.take(it) {
                                Ok(Value::Text(callee)) => break 'run Some((callee, it)),
                                other => other.map(|number| self.state.stack.push(number)),
                            },
                        },
                        Command::ExecuteLine if self.syntax.rules.bsd_commands => {
                            break 'run Some((self.read_line_bsd()?, it));
                        }
                        Command::ExecuteLine => break 'run Some((self.read_line()?, it)),
                        Command::Quit | Command::Leave => {
                            match (self.take_levels(it)).and_then(|(levels, exits)| {
                                self.leave(levels, exits, &mut callers, program)
                            }) {
                                Ok(Leaving::Frame) => break 'run None,
                                Ok(Leaving::Out(outcome)) => return Ok(outcome),
                                other => other.map(drop),
                            }
                        }

                        Command::Bsd(byte, name) => self.bsd(byte, name),
                        Command::IfElse(condition, ..) => match self.choose(condition, it)? {
                            Some(name) => break (name, it),
                            None => continue,
                        },

                        Command::Shell(ref line) => self.shell(line),
                        Command::Trace => self.trace(&rest[0]),
                        Command::Nothing => continue,
                        Command::Fail(ref error) => Err(error.clone()),
                        Command::OpenString(ref text) => self.push_open_string(text),
                        Command::Incomplete if self.is_in_file() => fail(Error::EndOfFile),
                        Command::Incomplete => fail(Error::EndOfString),
                    };
                    if let Err(error) = done {
                        self.recover_after(it, &text, program, error)?;
                    }
                };
                match self.state.registers.value(name) {
                    // A macro that ends by calling itself is dc's loop.
                    Some(Value::Text(callee)) if rest.is_empty() && callee.is(&text) => {
                        (rest, self.depth) = (code, self.depth + u64::from(it.is_level));
                        self.io.spend(code.len() + 1)?;
                    }
                    Some(Value::Text(callee)) => break Some((callee.clone(), it)),
                    // Running a number pushes it.
                    _ => self.push_any(&Operand::register(name))?,
                }
            };
            if let Some((callee, it)) = call {
                let (remaining, depth) = (rest.len(), self.depth);
                self.depth += u64::from(it.is_level);
                callers.call(text, remaining, depth)?;
                text = callee;
                code = text.code(self.syntax);
                rest = code;
                // Steps are paid for as a macro starts, which keeps the count out of the loop.
                self.io.spend(code.len() + 1)?;
            } else {
                // The top level uses its batch again, unless this still holds it.
                drop(text);
                let frame = match callers.resume() {
                    Some(frame) => Some(frame),
                    None => self.next_batch(program)?,
                };
                let Some(frame) = frame else { return Ok(Outcome::Finished) };
                (text, self.depth) = (frame.text, frame.depth);
                code = text.code(self.syntax);
                rest = &code[code.len() - frame.remaining..];
            }
        }
    }
}
