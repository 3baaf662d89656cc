//! Signals. A caught one is only noted, and dc looks at the notes when it is ready.

use std::ffi::c_int;
use std::sync::atomic::{AtomicU32, Ordering};

use super::c;
use super::targets::TARGET;

#[derive(Clone, Copy, PartialEq)]
pub enum Signal {
    HangUp = 1,
    Interrupt = 2,
    Quit = 3,
    BrokenPipe = 13,
    Terminate = 15,
    // Only the editor needs these, and there is none where they are not known.
    Suspend = if let Some(target) = TARGET { target.sigtstp as isize } else { 29 },
    Continue = if let Some(target) = TARGET { target.sigcont as isize } else { 30 },
    BackgroundOutput = if let Some(target) = TARGET { target.sigttou as isize } else { 31 },
}

/// A bit for each signal that has come and not been taken.
static CAUGHT: AtomicU32 = AtomicU32::new(0);

extern "C" fn note_signal(signal: c_int) {
    // As in the kernel, being continued cancels a stop that has not taken effect yet.
    if signal == Signal::Continue as c_int {
        take_caught(Signal::Suspend);
    }
    CAUGHT.fetch_or(1 << signal, Ordering::Relaxed);
}

/// What a signal does.
pub struct Disposition(Signal, usize);

impl Disposition {
    /// Makes it so, and returns what the signal did before.
    pub fn restore(&self) -> Self {
        // SAFETY: the handler is one that `signal` gave, or `SIG_IGN`, or `note_signal`, which only
        // changes an atomic.
        Self(self.0, unsafe { c::signal(self.0 as c_int, self.1) })
    }
}

/// From now on the signal is only noted, and ends a read that waits. One that dc was told to ignore
/// stays ignored.
pub fn catch(which: Signal) -> Disposition {
    let before = Disposition(which, note_signal as extern "C" fn(c_int) as usize).restore();
    if before.1 == c::SIG_IGN {
        before.restore();
    }
    c::siginterrupt(which as c_int, 1);
    before
}

pub fn ignore(which: Signal) -> Disposition {
    Disposition(which, c::SIG_IGN).restore()
}

pub fn is_caught(which: Signal) -> bool {
    CAUGHT.load(Ordering::Relaxed) & 1 << which as u32 != 0
}

pub fn any_caught() -> bool {
    CAUGHT.load(Ordering::Relaxed) != 0
}

pub fn take_caught(which: Signal) -> bool {
    let bit = 1 << which as u32;
    CAUGHT.fetch_and(!bit, Ordering::Relaxed) & bit != 0
}

pub fn signal_self(which: Signal) {
    c::raise(which as c_int);
}
