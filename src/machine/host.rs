//! The machine's whole view of the outside world.

use std::io;

use crate::syntax::Purpose;

/// What a [`Machine`](crate::Machine) reads from and writes to. A failed write or read ends the
/// run.
pub trait Host {
    /// Receives output, which the host may buffer until [`flush`](Self::flush).
    fn print(&mut self, bytes: &[u8]) -> io::Result<()>;

    /// Receives a whole line for standard error: a message, a warning or a line of the trace.
    fn report(&mut self, line: &[u8]) -> io::Result<()>;

    /// Flushes the output. Called before every read, report and `!`, before a long product starts
    /// threads, and when a run ends.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// Reads standard input, as [`io::Read::read`] does. The purpose can choose a prompt.
    /// After [`io::ErrorKind::Interrupted`] the machine polls and tries again.
    fn read(&mut self, _buffer: &mut [u8], _purpose: Purpose) -> io::Result<usize> {
        Ok(0)
    }

    /// Runs the line of a `!`, if [`Settings::shell`](crate::Settings::shell) is on.
    fn shell(&mut self, _line: &[u8]) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// Called every few milliseconds of work, also inside one long operation, and when a run ends.
    /// Returning true interrupts the run: all macros end, and the stack and registers are kept. A
    /// host may flush buffered output here, so an error counts as a failed write.
    fn poll(&mut self) -> io::Result<bool> {
        Ok(false)
    }

    /// Whether a person types the input, as at a terminal. Only then may a line that `?` reads start a
    /// shell.
    fn input_is_typed(&self) -> bool {
        false
    }
}
