//! How long work stays interruptible, and how it is counted.

use crate::error::Result;

/// Work on up to this many digits is part of its command's one step.
pub const FREE_DIGITS: u64 = 1000;

/// Hears of work before it is done, and may cancel it by returning an error.
///
/// The machine's watch enforces the step limit, notices Ctrl-C and lets waiting output go out.
/// No operation changes its operands, so one that is cancelled loses nothing.
pub trait Watch {
    /// Announces `steps` that count toward the step limit. They follow from the program and the
    /// lengths of its numbers, never from the algorithm, so the limit is the same in every build.
    fn spend(&mut self, steps: u64) -> Result<()> {
        self.progress(steps as usize)
    }

    /// The same for work on this many digits or bytes: a step for every nine.
    fn spend_on_digits(&mut self, digits: u64) -> Result<()> {
        if digits > FREE_DIGITS { self.spend(digits / 9) } else { Ok(()) }
    }

    /// Announces that an algorithm is about to read or write this many limbs. It counts toward no
    /// limit, and only gives the watch its turn.
    fn progress(&mut self, limbs: usize) -> Result<()>;

    /// Delivers the output that is waiting.
    fn flush(&mut self) -> Result<()> {
        Ok(())
    }
}

/// Lets everything run to its end.
pub struct Unwatched;

impl Watch for Unwatched {
    fn progress(&mut self, _: usize) -> Result<()> {
        Ok(())
    }
}
