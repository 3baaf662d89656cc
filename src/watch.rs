//! How long work stays interruptible, and how it is counted.

use crate::error::Result;

/// Work on up to this many digits is part of its command's one step.
pub const FREE_DIGITS: u64 = 1000;

/// Hears of work before it is done, and may cancel it by returning an error.
///
/// The machine's watch enforces the step limit, notices Ctrl-C and lets waiting output go out.
/// Work is announced by the code that does it, so no command need remember to.
/// No operation changes its operands, so one that is cancelled loses nothing.
pub trait Watch {
    /// Announces `steps` that count toward the step limit. They follow from the program and the
    /// lengths of its numbers, never from the algorithm, so the limit is the same in every build.
    fn spend(&mut self, steps: u64) -> Result<()> {
        self.progress(steps as usize)
    }

    /// Announces that an algorithm is about to read or write this many limbs. It counts toward no
    /// limit, and only gives the watch its turn.
    fn progress(&mut self, limbs: usize) -> Result<()>;

    /// Delivers the output that is waiting.
    fn flush(&mut self) -> Result<()> {
        Ok(())
    }
}

impl dyn Watch + '_ {
    /// Announces a pass over this many digits or bytes: a step for every nine.
    pub fn spend_on_digits(&mut self, digits: u64) -> Result<()> {
        if digits > FREE_DIGITS { self.spend(digits / 9) } else { Ok(()) }
    }
}

/// For work whose steps have all been spent ahead.
pub struct Prepaid<'a>(pub &'a mut dyn Watch);

impl Watch for Prepaid<'_> {
    fn progress(&mut self, limbs: usize) -> Result<()> {
        self.0.progress(limbs)
    }
}

/// Lets everything run to its end.
pub struct Unwatched;

impl Watch for Unwatched {
    fn progress(&mut self, _: usize) -> Result<()> {
        Ok(())
    }
}
