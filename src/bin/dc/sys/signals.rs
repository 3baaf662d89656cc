//! Signals. A caught one is only noted, and dc looks at the notes when it is ready.

use std::ffi::c_int;
use std::sync::atomic::{AtomicU32, Ordering};

use super::c;

/// A signal's number, which is below 32.
pub type Signal = c_int;

/// These are the same on every Unix.
pub const SIGINT: Signal = 2;
pub const SIGQUIT: Signal = 3;
pub const SIG_IGN: usize = 1;

/// A bit for each signal that has come and not been taken.
static CAUGHT: AtomicU32 = AtomicU32::new(0);

pub extern "C" fn note_signal(signal: Signal) {
    CAUGHT.fetch_or(1 << signal, Ordering::Relaxed);
}

/// What a signal does.
pub struct Disposition(Signal, usize);

impl Disposition {
    /// # Safety
    ///
    /// `handler` is `SIG_IGN`, or the address of a signal handler that only changes atomics.
    #[cfg(feature = "editor")]
    pub unsafe fn new(signal: Signal, handler: usize) -> Self {
        Self(signal, handler)
    }

    /// Gives the signal this disposition, and returns the one that it had.
    pub fn install(&self) -> Self {
        // SAFETY: the handler is one that `signal` gave, or one that `new` allows.
        Self(self.0, unsafe { c::signal(self.0, self.1) })
    }

    /// Installs a handler so that the signal also ends a call that waits. A signal that dc was told to
    /// ignore stays ignored.
    pub fn install_unless_ignored(&self) -> Self {
        let before = self.install();
        if before.1 == SIG_IGN {
            before.install();
        }
        c::siginterrupt(self.0, 1);
        before
    }
}

/// From now on the signal is only noted. Returns the disposition that it had.
pub fn catch(signal: Signal) -> Disposition {
    Disposition(signal, note_signal as extern "C" fn(Signal) as usize).install_unless_ignored()
}

pub fn is_caught(signal: Signal) -> bool {
    CAUGHT.load(Ordering::Relaxed) & 1 << signal != 0
}

pub fn any_caught() -> bool {
    CAUGHT.load(Ordering::Relaxed) != 0
}

pub fn take_caught(signal: Signal) -> bool {
    CAUGHT.fetch_and(!(1 << signal), Ordering::Relaxed) & 1 << signal != 0
}
