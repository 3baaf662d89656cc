//! Values that pass between a machine and its caller.

use std::fmt;

use super::number::check_precision;
use super::{Number, Result};
use crate::machine::Machine;
use crate::number::Decimal;
use crate::settings::Settings;
use crate::store::{self, Plain};

/// A value on the stack or in a register. `From` converts a [`Number`], any integer, text or bytes.
///
/// ```
/// use dc9::{Number, Value};
///
/// assert_eq!(Value::from("d*"), Value::String(b"d*".to_vec()));
/// assert_eq!(Value::from(Number::from(7)), Value::Number(7.into()));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// A number, with its scale.
    Number(Number),
    /// A string of any bytes. Its brackets need not balance.
    String(Vec<u8>),
}

impl Machine {
    /// Pushes a number or a string. The digit limit applies only to numbers that a program creates.
    ///
    /// ```
    /// let (mut machine, mut host) = (dc9::Machine::default(), dc9::Memory::default());
    /// machine.push(12);
    /// machine.push("d*");
    /// let outcome = machine.run_expression("example", b"x p", &mut host);
    /// assert_eq!(outcome, dc9::Outcome::Finished);
    /// assert_eq!(host.output, b"144\n");
    /// ```
    pub fn push(&mut self, value: impl Into<Value>) {
        self.state.stack.push(value.into().stored());
    }

    /// Pops the top of the stack, or returns `None` if the stack is empty.
    ///
    /// ```
    /// let mut machine = dc9::Machine::default();
    /// let outcome = machine.run_expression("example", b"6 7*", &mut dc9::Memory::default());
    /// assert_eq!(outcome, dc9::Outcome::Finished);
    /// assert_eq!(machine.pop(), Some(dc9::Value::Number(42.into())));
    /// assert_eq!(machine.pop(), None);
    /// ```
    pub fn pop(&mut self) -> Option<Value> {
        self.state.stack.0.pop().map(Value::of)
    }

    /// Iterates over copies of the values on the stack, from the bottom to the top.
    ///
    /// ```
    /// use dc9::{Machine, Memory, Value};
    ///
    /// let mut machine = Machine::default();
    /// let outcome = machine.run_expression("example", b"1 [two]", &mut Memory::default());
    /// assert_eq!(outcome, dc9::Outcome::Finished);
    /// assert_eq!(Vec::from_iter(machine.stack()), [Value::Number(1.into()), "two".into()]);
    /// ```
    pub fn stack(&self) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator {
        self.state.stack.0.iter().cloned().map(Value::of)
    }

    /// Empties the stack, as `c` does.
    pub fn clear_stack(&mut self) {
        self.state.stack.0.clear();
    }

    /// Returns the precision, as `K` does.
    pub fn precision(&self) -> u32 {
        self.state.precision
    }

    /// Sets the precision, as `k` does. A value above 2,147,483,647 gives
    /// [`Error::Precision`](crate::Error::Precision).
    ///
    /// ```
    /// let (mut machine, mut host) = (dc9::Machine::default(), dc9::Memory::default());
    /// machine.set_precision(3)?;
    /// machine.push(&dc9::Number::from(2));
    /// let outcome = machine.run_expression("example", b"vp", &mut host);
    /// assert_eq!(outcome, dc9::Outcome::Finished);
    /// assert_eq!((&host.output[..], machine.precision()), (&b"1.414\n"[..], 3));
    /// # Ok::<(), dc9::Error>(())
    /// ```
    pub fn set_precision(&mut self, precision: u32) -> Result<()> {
        check_precision(precision)?;
        self.state.precision = precision;
        Ok(())
    }

    /// Returns the value of a register, or `None` if it is unset, in which case `l` would push 0.
    ///
    /// ```
    /// let mut machine = dc9::Machine::default();
    /// let outcome = machine.run_expression("example", b"[hello]sa", &mut dc9::Memory::default());
    /// assert_eq!(outcome, dc9::Outcome::Finished);
    /// assert_eq!(machine.register(b'a'), Some("hello".into()));
    /// assert_eq!(machine.register(b'b'), None);
    /// ```
    pub fn register(&self, name: u8) -> Option<Value> {
        self.state.registers.value(name.into()).cloned().map(Value::of)
    }

    /// Sets a register as `s` does: its array and its lower levels stay.
    ///
    /// ```
    /// let (mut machine, mut host) = (dc9::Machine::default(), dc9::Memory::default());
    /// machine.set_register(b'n', 10);
    /// let outcome = machine.run_expression("example", b"2 ln^p", &mut host);
    /// assert_eq!(outcome, dc9::Outcome::Finished);
    /// assert_eq!(host.output, b"1024\n");
    /// ```
    pub fn set_register(&mut self, name: u8, value: impl Into<Value>) {
        self.state.registers.get_mut(name.into()).top.value = Some(value.into().stored());
    }
}

/// A machine with the default [`Settings`].
///
/// ```
/// assert_eq!(dc9::Machine::default().stack().len(), 0);
/// ```
impl Default for Machine {
    fn default() -> Self {
        Self::new(Settings::default())
    }
}

/// Shows the stack, the parameters and the settings.
///
/// ```
/// assert!(format!("{:?}", dc9::Machine::default()).contains("stack: [], precision: 0"));
/// ```
impl fmt::Debug for Machine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Machine")
            .field("stack", &Vec::from_iter(self.stack()))
            .field("precision", &self.state.precision)
            .field("input_radix", &self.state.input_radix)
            .field("output_radix", &self.state.output_radix)
            .field("settings", &self.settings)
            .finish_non_exhaustive()
    }
}

impl Value {
    fn of(stored: store::Value) -> Self {
        match stored.plain() {
            Plain::Number(number) => Self::Number(Number::of(Decimal::clone(&number.get()))),
            Plain::String(text) => text.bytes().into(),
        }
    }

    fn stored(self) -> store::Value {
        match self {
            Self::Number(number) => number.0.get().into_owned().into(),
            Self::String(bytes) => store::Value::string(bytes),
        }
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        Self::Number(number)
    }
}

impl From<&Number> for Value {
    fn from(number: &Number) -> Self {
        Self::Number(number.clone())
    }
}

/// Formats the value like a [`Number`] or a `str`. Bytes that are not UTF-8 become U+FFFD.
///
/// ```
/// use dc9::Value;
///
/// assert_eq!(format!("{:.1} {:>3}", Value::from(-5), Value::from("m")), "-5.0   m");
/// ```
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::String(bytes) => f.pad(&String::from_utf8_lossy(bytes)),
        }
    }
}

macro_rules! from_bytes {
    ($($source:ty),*) => {$(
        impl From<$source> for Value {
            fn from(bytes: $source) -> Self {
                Self::String(bytes.into())
            }
        }
    )*};
}
from_bytes!(&str, String, &[u8], Vec<u8>);
