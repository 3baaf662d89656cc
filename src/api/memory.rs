//! A host for callers that want no streams.

use std::collections::VecDeque;
use std::io::{self, Read};

use crate::machine::Host;
use crate::syntax::Purpose;

/// A [`Host`] that keeps everything in memory.
///
/// ```
/// use dc9::{Machine, Memory, Outcome};
///
/// let mut host = Memory::default();
/// host.input.extend(b"6 7\n");
/// let outcome = Machine::default().run_expression("example", b"? * p", &mut host);
/// assert_eq!((outcome, &host.output[..]), (Outcome::Finished, &b"42\n"[..]));
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Memory {
    /// Standard input that is still to be read.
    pub input: VecDeque<u8>,
    /// Everything written to standard output.
    pub output: Vec<u8>,
    /// Everything written to standard error.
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

    fn read(&mut self, buffer: &mut [u8], _: Purpose) -> io::Result<usize> {
        self.input.read(buffer)
    }
}
