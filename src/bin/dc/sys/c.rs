//! The C functions, from the libc that std already links. One is marked `safe` only if no
//! arguments of these types can make it touch other memory.

use std::ffi::{c_char, c_int, c_short, c_void};

/// These are the same on every Unix.
pub const O_RDONLY: c_int = 0;
pub const POLLIN: c_short = 1;
pub const POLLNVAL: c_short = 0x20;

#[cfg(any(target_os = "linux", target_os = "illumos", target_os = "solaris"))]
type PollCount = std::ffi::c_ulong;
#[cfg(not(any(target_os = "linux", target_os = "illumos", target_os = "solaris")))]
type PollCount = std::ffi::c_uint;

#[repr(C)]
pub struct PollFd {
    pub fd: c_int,
    pub events: c_short,
    pub revents: c_short,
}

unsafe extern "C" {
    pub safe fn _exit(status: c_int) -> !;
    pub safe fn siginterrupt(signal: c_int, interrupts: c_int) -> c_int;
    pub safe fn waitpid(process: c_int, status: &mut c_int, options: c_int) -> c_int;
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    pub safe fn mallopt(parameter: c_int, value: c_int) -> c_int;

    pub fn open(path: *const c_char, flags: c_int, ...) -> c_int;
    pub fn signal(signal: c_int, handler: usize) -> usize;
    pub fn poll(fds: *mut PollFd, count: PollCount, milliseconds: c_int) -> c_int;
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
