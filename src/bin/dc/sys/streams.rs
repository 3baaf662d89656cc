//! The standard streams, and reads that a signal can end.

use std::ffi::c_int;
use std::fs::{self, File, Metadata};
use std::io::{self, Read};
use std::mem::ManuallyDrop;
use std::os::fd::{AsRawFd, FromRawFd, RawFd};
use std::os::unix::fs::{FileTypeExt, OpenOptionsExt};
use std::path::Path;

use super::c::{self, POLLIN, POLLNVAL, PollFd};
use super::signals::any_caught;
use super::targets::TARGET;

#[derive(Clone, Copy)]
pub enum Standard {
    Input,
    Output,
    Error,
}

impl Standard {
    /// Unlike std's handles, this has no buffer and reports a closed descriptor.
    pub fn file(self) -> ManuallyDrop<File> {
        // SAFETY: the descriptor is never closed through this. If it is not open, calls fail.
        ManuallyDrop::new(unsafe { File::from_raw_fd(self as c_int) })
    }
}

/// Whether a read would return within this time, or `None` if `poll` cannot tell. On macOS it
/// cannot for `/dev/tty`.
pub(super) fn is_ready(fd: RawFd, milliseconds: c_int) -> Option<bool> {
    let mut request = PollFd { fd, events: POLLIN, revents: 0 };
    // SAFETY: the pointer is to one `pollfd`.
    let count = unsafe { c::poll(&mut request, 1, milliseconds) };
    let has_failed = count < 0 && io::Error::last_os_error().kind() != io::ErrorKind::Interrupted;
    if has_failed || request.revents & POLLNVAL != 0 { None } else { Some(count > 0) }
}

/// By the reports of other projects, `poll` on macOS does not tell that a named pipe has been closed.
/// There the read itself must wait, and a signal ends that.
const POLLS_PIPES: bool = !cfg!(target_vendor = "apple");

fn is_pipe(metadata: io::Result<Metadata>) -> bool {
    metadata.is_ok_and(|metadata| metadata.file_type().is_fifo())
}

/// A caught signal ends the wait with `Interrupted`.
fn wait_for(file: &File) -> io::Result<()> {
    let can_poll = POLLS_PIPES || !is_pipe(file.metadata());
    // The time-out is for a signal that comes between the look and the wait.
    while !any_caught() {
        if !can_poll || is_ready(file.as_raw_fd(), 250) != Some(false) && !any_caught() {
            return Ok(());
        }
    }
    Err(io::ErrorKind::Interrupted.into())
}

pub fn input_ready(milliseconds: c_int) -> bool {
    is_ready(Standard::Input as RawFd, milliseconds) == Some(true)
}

pub fn wait_for_input() -> io::Result<()> {
    wait_for(&Standard::Input.file())
}

/// A file. If it is `interruptible`, neither opening nor reading it outlasts a caught signal.
pub struct Input {
    file: File,
    interruptible: bool,
}

impl Input {
    pub fn open(path: &Path, interruptible: bool) -> io::Result<Self> {
        // Opening a named pipe waits for a writer. With this flag the first read does that.
        let flags = match TARGET {
            Some(target) if interruptible && POLLS_PIPES && is_pipe(fs::metadata(path)) => {
                target.o_nonblock
            }
            _ => 0,
        };
        File::options()
            .read(true)
            .custom_flags(flags)
            .open(path)
            .map(|file| Self { file, interruptible })
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if self.interruptible {
                wait_for(&self.file)?;
            }
            match self.file.read(buffer) {
                Err(error) if self.interruptible && error.kind() == io::ErrorKind::WouldBlock => {}
                outcome => return outcome,
            }
        }
    }
}
