//! What each command does.

use std::cmp::Ordering;

use super::Run;
use super::value::Value;
use crate::error::{Error, Result, scale_warning};
use crate::number::{Number, Numeral, Operator, Word};
use crate::syntax::{Command, Condition, RegisterVerb, Stream, Text, Verb};
use crate::watch::Watch;

/// The largest precision, output radix and array index: those of GNU dc.
pub const PARAMETER_MAX: u32 = i32::MAX as u32;

/// Where a command sends control.
pub enum Flow {
    Next,
    Call(Text),
    /// `Q`, with a count of at least 1.
    Leave(u64),
    Quit,
}

impl Run<'_> {
    #[inline(always)]
    pub(super) fn execute(&mut self, command: &Command) -> Result<Flow> {
        match command {
            Command::Decimal(word) => self.decimal(*word)?,
            Command::Literal(literal) => {
                let radix = self.state.input_radix;
                let (stack, mut context) = self.arithmetic();
                stack.push(Value::Number(literal.value(radix, &mut context)?));
            }
            Command::String(text) | Command::OpenString(text) => {
                self.state.stack.push(Value::Text(text.clone()));
            }
            Command::Arithmetic(operator) => self.apply(*operator)?,
            Command::Plain(verb) => return self.plain(*verb),
            Command::Register(verb, name) => self.register(*verb, *name)?,
            Command::If(condition, name) => return self.conditional(*condition, *name),
            Command::Shell(line) if self.settings.shell => self.port.shell(line.bytes())?,
            Command::Shell(_) => return Err(Error::ShellDisabled),
            Command::Unknown(byte) => return Err(Error::Unimplemented(*byte)),
            Command::Incomplete => return Err(Error::EndOfString),
        }
        Ok(Flow::Next)
    }

    /// Whether a [`Command::Decimal`] has its own value, and any word is within the digit limit.
    #[inline(always)]
    pub(super) fn words_are_plain(&self) -> bool {
        self.state.input_radix == 10 && self.settings.max_digits >= Word::SCALE_MAX
    }

    #[inline(always)]
    fn decimal(&mut self, word: Word) -> Result<()> {
        if self.words_are_plain() {
            self.state.stack.push(word.into());
        } else {
            let radix = self.state.input_radix;
            let (stack, mut context) = self.arithmetic();
            stack.push(Value::Number(Numeral::value_of_word(word, radix, &mut context)?));
        }
        Ok(())
    }

    #[inline(always)]
    fn apply(&mut self, operator: Operator) -> Result<()> {
        if operator == Operator::Pow && self.state.stack.numbers::<2>()?[1].scale() > 0 {
            self.port.report(&scale_warning("exponent"))?;
        }
        let (stack, mut context) = self.arithmetic();
        let [a, b] = stack.numbers()?;
        a.apply(operator, b, &mut context)?;
        stack.discard(1);
        Ok(())
    }

    fn plain(&mut self, verb: Verb) -> Result<Flow> {
        let (stack, radix) = (&mut self.state.stack, self.state.output_radix);
        match verb {
            Verb::PrintLine => self.port.print(stack.top()?, radix, true)?,
            Verb::PrintAndPop | Verb::PrintBytes => {
                match stack.top()? {
                    Value::Number(number)
                        if verb == Verb::PrintBytes && !self.settings.traditional =>
                    {
                        self.port.print_bytes(number)?;
                    }
                    value => self.port.print(value, radix, false)?,
                }
                stack.discard(1);
            }
            Verb::PrintStack => {
                stack.0.iter().rev().try_for_each(|value| self.port.print(value, radix, true))?;
            }

            Verb::DivRem => {
                let (stack, mut context) = self.arithmetic();
                let [a, b] = stack.numbers()?;
                (*a, *b) = a.div_rem(b, &mut context)?;
            }
            Verb::PowMod => self.pow_mod()?,
            Verb::Sqrt => self.sqrt()?,

            Verb::Clear => stack.0.clear(),
            Verb::Duplicate => stack.push(stack.top()?.clone()),
            Verb::Swap => _ = stack.rotate(2),
            Verb::Rotate => {
                if let Value::Number(count) = self.pop_to_read()? {
                    self.port.spend(self.state.stack.rotate(count.clamped_integer()))?;
                }
            }

            Verb::SetInputRadix => {
                let most = if self.settings.traditional { 36 } else { 16 };
                self.state.input_radix = self.pop_parameter(2, most, Error::InputRadix(most))?;
            }
            Verb::SetOutputRadix => {
                self.state.output_radix =
                    self.pop_parameter(2, PARAMETER_MAX, Error::OutputRadix)?;
            }
            Verb::SetPrecision => {
                self.state.precision = self.pop_parameter(0, PARAMETER_MAX, Error::Precision)?;
            }
            Verb::InputRadix => stack.push(Value::integer(self.state.input_radix.into())),
            Verb::OutputRadix => stack.push(Value::integer(radix.into())),
            Verb::Precision => stack.push(Value::integer(self.state.precision.into())),

            Verb::ToByte => {
                let byte = match self.pop_to_read()? {
                    Value::Number(number) => number.low_byte(),
                    Value::Text(text) => text.bytes().first().copied().unwrap_or(0),
                };
                self.state.stack.push(Value::Text(Text::new(vec![byte])));
            }
            Verb::Execute => {
                let value = stack.pop()?;
                return Ok(self.call(value));
            }
            Verb::ExecuteLine => return self.read_line().map(Flow::Call),
            Verb::Quit => return Ok(Flow::Quit),
            Verb::Leave => {
                return match self.pop_to_read()? {
                    Value::Number(count) if count >= Number::from(1) => {
                        Ok(Flow::Leave(count.clamped_integer().unsigned_abs()))
                    }
                    _ => Err(Error::LevelCount),
                };
            }

            Verb::Length | Verb::Scale => {
                let count = match (verb, stack.pop()?) {
                    (Verb::Length, Value::Number(number)) => number.digits() as i64,
                    (Verb::Length, Value::Text(text)) => text.bytes().len() as i64,
                    (_, Value::Number(number)) => number.scale().into(),
                    (_, Value::Text(_)) => 0,
                };
                stack.push(Value::integer(count));
            }
            Verb::Depth => stack.push(Value::integer(stack.0.len() as i64)),
        }
        Ok(Flow::Next)
    }

    fn pow_mod(&mut self) -> Result<()> {
        let [base, exponent, modulus] = self.state.stack.numbers()?;
        for operand in base.check_pow_mod(exponent, modulus)? {
            self.port.report(&scale_warning(operand))?;
        }
        let (stack, mut context) = self.arithmetic();
        let [base, exponent, modulus] = stack.numbers()?;
        *base = base.modular_power(exponent, modulus, &mut context)?;
        stack.discard(2);
        Ok(())
    }

    /// An operand that has no root is used up. One that is refused or interrupted stays.
    fn sqrt(&mut self) -> Result<()> {
        let (stack, mut context) = self.arithmetic();
        let root = match stack.top()? {
            Value::Number(number) => number.root(&mut context),
            Value::Text(_) => Err(Error::RootOfString),
        };
        if let Ok(_) | Err(Error::NegativeRoot | Error::RootOfString) = root {
            stack.discard(1);
        }
        stack.push(Value::Number(root?));
        Ok(())
    }

    #[inline(always)]
    fn register(&mut self, verb: RegisterVerb, name: u8) -> Result<()> {
        let (stack, register) = (&mut self.state.stack, &mut self.state.registers[name]);
        match verb {
            RegisterVerb::Store => register.value = Some(stack.pop()?),
            RegisterVerb::Load => stack.push(register.load()),
            RegisterVerb::Push => register.push(stack.pop()?),
            RegisterVerb::Pop => stack.push(register.pop().ok_or(Error::RegisterEmpty(name))?),
            RegisterVerb::StoreElement => {
                let index = self.pop_to_read()?.integer_between(0, PARAMETER_MAX);
                let value = self.state.stack.pop()?;
                self.state.registers[name].set_element(index.ok_or(Error::ArrayIndex)?, value);
            }
            RegisterVerb::LoadElement => {
                let index = self.pop_parameter(0, PARAMETER_MAX, Error::ArrayIndex)?;
                self.state.stack.push(self.state.registers[name].element(index));
            }
        }
        Ok(())
    }

    /// A comparison that fails keeps its operands, and counts as equal.
    fn conditional(&mut self, condition: Condition, name: u8) -> Result<Flow> {
        let order = match self.state.stack.numbers() {
            Ok([below, top]) => {
                self.port.spend(below.weight().min(top.weight()))?;
                let order = Number::cmp(top, below);
                self.state.stack.discard(2);
                order
            }
            Err(error) => self.recover(error).map(|()| Ordering::Equal)?,
        };
        Ok(if condition.holds(order) {
            self.call(self.state.registers[name].load())
        } else {
            Flow::Next
        })
    }

    /// Running a number pushes it.
    fn call(&mut self, value: Value) -> Flow {
        match value {
            Value::Text(text) => Flow::Call(text),
            number => {
                self.state.stack.push(number);
                Flow::Next
            }
        }
    }

    fn read_line(&mut self) -> Result<Text> {
        let port = &mut self.port;
        let read = |buffer: &mut [u8]| port.read(|host| host.read(buffer, false), Error::ReadLine);
        Stream::new(self.input, read).line().map(Text::new)
    }

    /// Pops a value whose whole part is about to be worked out.
    #[inline(always)]
    fn pop_to_read(&mut self) -> Result<Value> {
        self.port.spend(self.state.stack.top()?.weight())?;
        self.state.stack.pop()
    }

    #[inline(always)]
    fn pop_parameter(&mut self, least: u32, most: u32, error: Error) -> Result<u32> {
        self.pop_to_read()?.integer_between(least, most).ok_or(error)
    }
}
