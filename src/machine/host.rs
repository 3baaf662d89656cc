//! The machine's whole view of the outside world.

use std::collections::VecDeque;
use std::io::{self, Read};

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

    /// Reads standard input, as [`Read::read`] does. `for_program` is false when `?` asks.
    /// After [`io::ErrorKind::Interrupted`] the machine polls and tries again.
    fn read(&mut self, buffer: &mut [u8], for_program: bool) -> io::Result<usize> {
        let _ = (buffer, for_program);
        Ok(0)
    }

    /// Runs the line of a `!`, if [`Settings::shell`](crate::Settings::shell) is on.
    fn shell(&mut self, line: &[u8]) -> io::Result<()> {
        let _ = line;
        Err(io::ErrorKind::Unsupported.into())
    }

    /// Called every few milliseconds of work, also inside one long operation. Returning true
    /// interrupts: all macros end, and the stack and registers are kept. An error counts as a
    /// failed write, as this is the place to deliver output that has waited.
    fn poll(&mut self) -> io::Result<bool> {
        Ok(false)
    }
}

/// A [`Host`] that keeps everything in memory.
///
/// ```
/// use dc9::{Machine, Memory, Settings};
///
/// let mut host = Memory::default();
/// host.input.extend(b"6 7\n");
/// Machine::new(Settings::default()).run_expression("example", b"? * p", &mut host);
/// assert_eq!(host.output, b"42\n");
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Memory {
    /// Standard input that is still to be read.
    pub input: VecDeque<u8>,
    /// All that was printed.
    pub output: Vec<u8>,
    /// All that was reported.
    pub errors: Vec<u8>,
}

impl Host for Memory {
    fn print(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.output.extend_from_slice(bytes);
        Ok(())
    }

    fn report(&mut self, line: &[u8]) -> io::Result<()> {
        self.errors.extend_from_slice(line);
        Ok(())
    }

    fn read(&mut self, buffer: &mut [u8], _: bool) -> io::Result<usize> {
        self.input.read(buffer)
    }
}
