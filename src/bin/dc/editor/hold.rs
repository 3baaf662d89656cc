//! Holding the terminal in the editor's modes.
//!
//! No signal may end or stop dc while it holds the terminal. So for that time each is only noted,
//! and has its usual effect once the terminal is as it was. At all other times dc is like any
//! program that leaves the terminal alone.

use std::io;

use super::signals::{SIGCONT, SIGHUP, SIGPIPE, SIGTERM, SIGTSTP, catch};
use super::{c, terminal};
use crate::sys::signals::{Disposition, SIGINT, SIGQUIT, Signal, take_caught};

/// In the order in which they take effect. SIGTSTP comes late, so that the others can end dc while
/// it is stopped, but before SIGCONT, which can then still cancel it.
const GUARDED: [Signal; 7] = [SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGTSTP, SIGCONT];

pub struct Hold([Disposition; GUARDED.len()]);

impl Hold {
    /// Fails with `Interrupted` if dc is in the background.
    pub fn take() -> io::Result<Self> {
        let hold = Self(GUARDED.map(catch));
        terminal::enter_editing_modes()?;
        Ok(hold)
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        terminal::restore_terminal();
        for (signal, disposition) in GUARDED.into_iter().zip(&self.0) {
            disposition.install();
            if take_caught(signal) && signal != SIGCONT {
                c::raise(signal);
            }
        }
    }
}
