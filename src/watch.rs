//! How long work stays interruptible.

use crate::error::Result;

/// Hears of work before it is done, and may cancel it.
///
/// The machine's watch enforces the step limit, notices Ctrl-C and lets waiting output go out.
/// An operation that is cancelled leaves its operands as they were.
pub(crate) trait Watch {
    /// Announces `steps` of work. A step is one command, or about that much arithmetic:
    /// one limb read or written.
    fn spend(&mut self, steps: usize) -> Result<()>;

    /// Announces that helper threads are about to start. One of them may run out of memory and
    /// end the process, so output must not be left waiting.
    fn before_threads(&mut self) -> Result<()> {
        Ok(())
    }
}

impl dyn Watch + '_ {
    /// For work that is done once in a command. A little of it counts as that command's step,
    /// which saves the call.
    #[inline]
    pub(crate) fn spend_if_long(&mut self, steps: usize) -> Result<()> {
        if steps > 32 { self.spend(steps) } else { Ok(()) }
    }
}

/// Lets everything run to its end.
pub(crate) struct Unwatched;

impl Watch for Unwatched {
    fn spend(&mut self, _: usize) -> Result<()> {
        Ok(())
    }
}
