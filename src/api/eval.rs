//! A whole program in one call.

use std::io;

use super::{Result, Value};
use crate::machine::{Host, Machine, Outcome};
use crate::settings::Settings;

/// Runs a dc program on a new machine, and returns its stack from the bottom to the top.
///
/// The first error ends the program, as with [`Settings::strict`]. There is no shell and no input, and
/// what the program prints is dropped. Nothing limits its time; for that, use a [`Machine`] with
/// [`Settings::max_steps`].
///
/// ```
/// use dc9::{Error, Value, eval};
///
/// assert_eq!(eval("17 5~"), Ok(vec![Value::from(3), Value::from(2)]));
/// assert_eq!(eval("1 0/"), Err(Error::DivideByZero));
/// ```
pub fn eval(program: &str) -> Result<Vec<Value>> {
    let mut machine = Machine::new(Settings { strict: true, ..Settings::default() });
    match machine.run_expression("eval", program.as_bytes(), &mut Silent) {
        Outcome::Failed(error) => Err(error),
        _ => Ok(machine.stack().collect()),
    }
}

struct Silent;

impl Host for Silent {
    fn print(&mut self, _: &[u8]) -> io::Result<()> {
        Ok(())
    }

    fn report(&mut self, _: &[u8]) -> io::Result<()> {
        Ok(())
    }
}
