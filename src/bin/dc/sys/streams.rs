//! The standard streams, and reads that a signal can end.

use std::ffi::{CString, c_int};
use std::fs::{self, File, Metadata};
use std::io::{self, Read};
use std::mem::ManuallyDrop;
use std::os::fd::{AsRawFd, FromRawFd, RawFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::FileTypeExt;
use std::path::Path;

use super::c::{self, POLLIN, POLLNVAL, PollFd};
use super::signals::any_caught;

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
pub fn is_ready(fd: RawFd, milliseconds: c_int) -> Option<bool> {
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

pub fn wait_for_input() -> io::Result<()> {
    wait_for(&Standard::Input.file())
}

/// A file. If it is `interruptible`, neither opening nor reading it outlasts a caught signal.
pub struct Input {
    /// `None` if a signal has ended the wait to open it. The first read then says so.
    file: Option<File>,
    interruptible: bool,
}

impl Input {
    pub fn open(path: &Path, interruptible: bool) -> io::Result<Self> {
        let waits = interruptible && is_pipe(fs::metadata(path));
        let file = if waits { open_pipe(path)? } else { Some(File::open(path)?) };
        Ok(Self { file, interruptible })
    }
}

/// Opening a named pipe waits for a writer, and std would go on waiting after a signal.
fn open_pipe(path: &Path) -> io::Result<Option<File>> {
    let path = CString::new(path.as_os_str().as_bytes())?;
    if any_caught() {
        return Ok(None);
    }
    // SAFETY: the path ends in NUL, and nothing else owns a descriptor that has just been opened.
    let opened = unsafe {
        let fd = c::open(path.as_ptr(), c::O_RDONLY);
        if fd < 0 { Err(io::Error::last_os_error()) } else { Ok(File::from_raw_fd(fd)) }
    };
    // Unlike the original, a duplicate is closed in the shell that `!` starts.
    if any_caught() { Ok(None) } else { opened?.try_clone().map(Some) }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(file) = &mut self.file else {
            return if any_caught() { Err(io::ErrorKind::Interrupted.into()) } else { Ok(0) };
        };
        if self.interruptible {
            wait_for(file)?;
        }
        file.read(buffer)
    }
}
