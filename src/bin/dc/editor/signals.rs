//! The signals that only the editor handles.

#![allow(unsafe_code)]

use super::targets::TARGET;
use crate::sys::signals::{self, Disposition, SIG_IGN, Signal, note_signal, take_caught};

pub const SIGHUP: Signal = 1;
pub const SIGPIPE: Signal = 13;
pub const SIGTERM: Signal = 15;

// There is no editor where these are not known.
pub const SIGTSTP: Signal = if let Some(target) = TARGET { target.sigtstp } else { 29 };
pub const SIGCONT: Signal = if let Some(target) = TARGET { target.sigcont } else { 30 };
pub const SIGTTOU: Signal = if let Some(target) = TARGET { target.sigttou } else { 31 };

/// As in the kernel, being continued cancels a stop that has not taken effect yet.
extern "C" fn note_continue(signal: Signal) {
    take_caught(SIGTSTP);
    note_signal(signal);
}

/// From now on the signal is only noted. Returns the disposition that it had.
pub fn catch(signal: Signal) -> Disposition {
    if signal != SIGCONT {
        return signals::catch(signal);
    }
    // SAFETY: the handler only changes an atomic.
    unsafe { Disposition::new(signal, note_continue as extern "C" fn(Signal) as usize) }
        .install_unless_ignored()
}

/// Returns the disposition that the signal had.
pub fn ignore(signal: Signal) -> Disposition {
    // SAFETY: this is no handler at all.
    unsafe { Disposition::new(signal, SIG_IGN) }.install()
}
