//! The loop that runs every command, of macros and of the top level alike.

use super::{Outcome, Run};
use crate::error::{Error, Result, fail};
use crate::number::Operator;
use crate::report::Event;
use crate::store::Value;
use crate::syntax::Command::{self, Byte, Named};

impl Run<'_> {
    /// Runs the program to its end, or to an error that ends it.
    pub(super) fn run(&mut self) -> Outcome {
        loop {
            if let Err(fatal) = self.step().or_else(|error| self.recover(error)) {
                return self.fail(fatal);
            }
            if let Some(end) = self.outcome.take() {
                return self.conclude(end);
            }
        }
    }

    fn step(&mut self) -> Result<()> {
        if let Some(command) = self.next_command()? {
            if self.settings.trace || self.settings.strict {
                self.tell(Event::Command(&command))?;
            }
            self.execute(&command)?;
            #[cfg(feature = "fast")]
            self.run_ahead()?;
        } else {
            self.outcome = Some(Outcome::Finished);
        }
        if self.outcome.is_some() {
            // An interrupt that has come since the last poll must not be lost.
            self.port.poll()?;
        }
        Ok(())
    }

    /// That of the innermost macro that has one left, or else that of the top level.
    fn next_command(&mut self) -> Result<Option<Command>> {
        while let Some(frame) = self.frames.last_mut() {
            if let Some(instruction) = frame.text.instructions().get(frame.next) {
                self.port.count_commands(1)?;
                frame.next += 1;
                return Ok(Some(instruction.command.clone()));
            }
            self.frames.pop();
        }
        self.read_command()
    }

    /// Each comment shows the stack as `before -- after`, with the top on the right.
    #[inline(always)]
    pub(super) fn execute(&mut self, command: &Command) -> Result<()> {
        let (stack, registers) = (&mut self.state.stack, &mut self.state.registers);
        match *command {
            // -- value
            Command::Number => self.push_literal()?,
            Command::String(ref text) => stack.push(Value::String(text.clone())),
            Command::OpenString(ref text) => {
                stack.push(Value::String(text.clone()));
                if self.is_in_file() || self.syntax.rules.errors_end_run {
                    return fail(Error::UnterminatedString);
                }
            }

            // a b -- c
            Byte(b'+') => self.arithmetic(Operator::Add)?,
            Byte(b'-') => self.arithmetic(Operator::Sub)?,
            Byte(b'*') => self.arithmetic(Operator::Mul)?,
            Byte(b'/') => self.arithmetic(Operator::Div)?,
            Byte(b'%') => self.arithmetic(Operator::Rem)?,
            Byte(b'^') => self.arithmetic(Operator::Pow)?,
            // a b -- quotient remainder
            Byte(b'~') => self.div_rem()?,
            // base exponent modulus -- c
            Byte(b'|') => self.modpow()?,
            // a -- root
            Byte(b'v') => self.sqrt()?,

            // a -- a
            Byte(b'p') => self.print_at(0, Some(b'\n'))?,
            // a --
            Byte(b'n') => self.print_and_pop()?,
            Byte(b'P') if self.settings.traditional => self.print_and_pop()?,
            Byte(b'P') => self.print_bytes()?,
            // … -- …
            Byte(b'f') => self.print_stack()?,

            // … --
            Byte(b'c') => stack.0.clear(),
            // a -- a a
            Byte(b'd') => stack.push(stack.peek(0)?.clone()),
            // a b -- b a
            Byte(b'r') => stack.swap(),
            // … n -- …, with the top |n| rotated
            Byte(b'R') => self.rotate()?,
            // -- depth
            Byte(b'z') => stack.push(Value::integer(stack.0.len() as u64)),
            // a -- its length, its scale, or a string of one byte
            Byte(b'Z') => stack.measure(Value::length)?,
            Byte(b'X') => stack.measure(Value::scale)?,
            Byte(b'a') => stack.replace(1, stack.peek(0)?.to_character()),

            // parameter --
            Byte(b'i') => self.set_input_radix()?,
            Byte(b'o') => self.state.output_radix = self.pop_from(2, || Error::OutputRadix)?,
            Byte(b'k') => self.state.precision = self.pop_from(0, || Error::Precision)?,
            // -- parameter
            Byte(b'I') => stack.push(Value::integer(self.state.input_radix.into())),
            Byte(b'O') => stack.push(Value::integer(self.state.output_radix.into())),
            Byte(b'K') => stack.push(Value::integer(self.state.precision.into())),

            // a --, into the register's top level, or into a new one
            Named(b's', name) => registers.get_mut(name).store(stack.pop()?),
            Named(b'S', name) => registers.get_mut(name).push(stack.pop()?),
            // -- a, a copy from the top level, or that level itself
            Named(b'l', name) => self.load(name)?,
            Named(b'L', name) => self.pop_level(name)?,
            // a index --
            Named(b':', name) => self.store_element(name)?,
            // index -- a, for `;`
            Named(_, name) => self.load_element(name)?,

            // macro --
            Byte(b'x') => {
                if self.settings.strict {
                    self.tell(Event::Execute)?;
                }
                let value = self.state.stack.pop()?;
                self.call_or_push(value)?;
            }
            // a b --, and runs the register if b compares so to a
            Command::If(condition, name) => {
                if condition.holds(self.compare()?) {
                    self.run_register(name)?;
                }
            }
            // Runs a line of the input.
            Byte(b'?') => self.execute_line()?,
            // Leaves two levels of macros, or exits.
            Byte(b'q') => self.leave(2, true)?,
            // levels --
            Byte(b'Q') => self.leave_levels()?,
            Command::Shell(_) if !self.settings.shell => return fail(Error::ShellDisabled),
            Command::Shell(ref line) if line.is_data() => return fail(Error::ShellInData),
            // Data can make a lone `!` with `33a`, and that must start nothing either.
            Command::Shell(ref line) if line.bytes().is_empty() => {}
            Command::Shell(ref line) => self.port.shell(line.bytes())?,

            Command::Extended(byte, name) => self.extended(byte, name)?,
            Command::IfElse(condition, then, otherwise) => {
                self.choose(condition, then, otherwise)?
            }

            Command::Nothing => {}
            Command::Incomplete if self.is_in_file() => return fail(Error::EndOfFile),
            Command::Incomplete => return fail(Error::EndOfString),
            Byte(byte) => return fail(Error::Unimplemented(byte)),
            Command::Fail(ref error) => return fail(Error::clone(error)),
        }
        Ok(())
    }
}
