//! Holding the terminal in the editor's modes.
//!
//! No signal may end or stop dc while it holds the terminal. So for that time each is only noted,
//! and has its usual effect once the terminal is as it was. At all other times dc is like any
//! program that leaves the terminal alone.

use std::io;

use crate::sys::{self, Disposition, Signal};

/// In the order in which they take effect. `Suspend` comes late, so that the others can end dc while
/// it is stopped, but before `Continue`, which can then still cancel it.
const GUARDED: [Signal; 7] = [
    Signal::HangUp,
    Signal::Interrupt,
    Signal::Quit,
    Signal::BrokenPipe,
    Signal::Terminate,
    Signal::Suspend,
    Signal::Continue,
];

pub struct Hold([Disposition; GUARDED.len()]);

impl Hold {
    /// Fails with `Interrupted` if dc is in the background.
    pub fn take() -> io::Result<Self> {
        let hold = Self(GUARDED.map(sys::catch));
        sys::enter_editing_modes()?;
        Ok(hold)
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        sys::restore_terminal();
        for (signal, disposition) in GUARDED.into_iter().zip(&self.0) {
            disposition.restore();
            if sys::take_caught(signal) && signal != Signal::Continue {
                sys::signal_self(signal);
            }
        }
    }
}
