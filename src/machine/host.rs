//! The machine's whole view of the outside world.

use std::io;

/// What a [`Machine`](crate::Machine) reads from and writes to. A failed write or read ends the
/// run.
pub trait Host {
    /// Takes output, which it may hold back until [`flush`](Self::flush).
    fn print(&mut self, bytes: &[u8]) -> io::Result<()>;

    /// Takes a whole line for standard error: a message, a warning or a line of the trace.
    fn report(&mut self, line: &[u8]) -> io::Result<()>;

    /// Delivers the output. Called before every read, report and `!`, before a long product
    /// starts threads, and when a run ends.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// Reads standard input, as [`io::Read::read`] does. `_for_program` is false when `?` asks.
    /// After [`io::ErrorKind::Interrupted`] the machine polls and tries again.
    fn read(&mut self, _buffer: &mut [u8], _for_program: bool) -> io::Result<usize> {
        Ok(0)
    }

    /// Runs the line of a `!`, if [`Settings::shell`](crate::Settings::shell) is on.
    fn shell(&mut self, _line: &[u8]) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// Called every few milliseconds of work, also inside one long operation, and when a run ends.
    /// Returning true interrupts: all macros end, and the stack and registers are kept. An error
    /// counts as a failed write, as this is the place to deliver output that has waited.
    fn poll(&mut self) -> io::Result<bool> {
        Ok(false)
    }

    /// Whether a person types the input, and each read gives one line. Then a line that is just `help`
    /// or `exit` draws a hint and runs nothing, and a `q` inside an open string draws one too.
    fn input_is_typed(&self) -> bool {
        false
    }

    /// Whether another program is to run after this one. Only
    /// [`Settings::levels_hint`](crate::Settings::levels_hint) asks: if none is, it makes no
    /// difference whether `q` exits or ends an expression.
    fn program_follows(&self) -> bool {
        false
    }
}
