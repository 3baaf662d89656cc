//! The C functions, from the libc that std already links. One is marked `safe` only if no
//! arguments of these types can make it touch other memory.

use std::ffi::{c_char, c_int, c_short, c_void};

/// These are the same on every Unix. Those that differ are in `targets`.
pub const POLLIN: c_short = 1;
pub const POLLNVAL: c_short = 0x20;
pub const SIG_IGN: usize = 1;

#[cfg(any(
    target_env = "musl",
    target_os = "android",
    target_os = "illumos",
    target_os = "solaris"
))]
pub type Request = c_int;
#[cfg(not(any(
    target_env = "musl",
    target_os = "android",
    target_os = "illumos",
    target_os = "solaris"
)))]
pub type Request = std::ffi::c_ulong;

#[cfg(any(target_os = "linux", target_os = "illumos", target_os = "solaris"))]
type PollCount = std::ffi::c_ulong;
#[cfg(not(any(target_os = "linux", target_os = "illumos", target_os = "solaris")))]
type PollCount = std::ffi::c_uint;

#[cfg(target_vendor = "apple")]
pub type Flags = std::ffi::c_ulong;
#[cfg(not(target_vendor = "apple"))]
pub type Flags = std::ffi::c_uint;

/// Starts as `struct termios` does, and has room for any system's.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Termios {
    pub line_flags: [Flags; 3],
    pub local_flags: Flags,
    pub rest: [u8; 240],
}

#[repr(C)]
pub struct PollFd {
    pub fd: c_int,
    pub events: c_short,
    pub revents: c_short,
}

unsafe extern "C" {
    pub safe fn _exit(status: c_int) -> !;
    pub safe fn raise(signal: c_int) -> c_int;
    pub safe fn siginterrupt(signal: c_int, interrupts: c_int) -> c_int;
    pub safe fn getpgrp() -> c_int;
    pub safe fn tcgetpgrp(fd: c_int) -> c_int;
    pub safe fn waitpid(process: c_int, status: &mut c_int, options: c_int) -> c_int;
    pub safe fn tcdrain(fd: c_int) -> c_int;
    pub safe fn tcgetattr(fd: c_int, modes: &mut Termios) -> c_int;
    pub safe fn tcsetattr(fd: c_int, when: c_int, modes: &Termios) -> c_int;
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    pub safe fn mallopt(parameter: c_int, value: c_int) -> c_int;

    pub fn signal(signal: c_int, handler: usize) -> usize;
    pub fn madvise(start: *mut u8, length: usize, advice: c_int) -> c_int;
    pub fn poll(fds: *mut PollFd, count: PollCount, milliseconds: c_int) -> c_int;
    pub fn ioctl(fd: c_int, request: Request, ...) -> c_int;
    pub fn posix_spawn(
        process: *mut c_int,
        path: *const c_char,
        actions: *const c_void,
        attributes: *const c_void,
        arguments: *const *const c_char,
        environment: *const *const c_char,
    ) -> c_int;
    pub static environ: *const *const c_char;
}
