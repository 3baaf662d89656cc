//! The C functions that only the editor calls. One is marked `safe` only if no arguments of these
//! types can make it touch other memory.

#![allow(unsafe_code)]

use std::ffi::c_int;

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

#[cfg(target_vendor = "apple")]
pub type Flags = std::ffi::c_ulong;
#[cfg(not(target_vendor = "apple"))]
pub type Flags = std::ffi::c_uint;

/// Starts as `struct termios` does, and is large enough for any system's.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Termios {
    pub line_flags: [Flags; 3],
    pub local_flags: Flags,
    pub rest: [u8; 240],
}

unsafe extern "C" {
    pub safe fn raise(signal: c_int) -> c_int;
    pub safe fn getpgrp() -> c_int;
    pub safe fn tcgetpgrp(fd: c_int) -> c_int;
    pub safe fn tcdrain(fd: c_int) -> c_int;
    pub safe fn tcgetattr(fd: c_int, modes: &mut Termios) -> c_int;
    pub safe fn tcsetattr(fd: c_int, when: c_int, modes: &Termios) -> c_int;
    pub fn ioctl(fd: c_int, request: Request, ...) -> c_int;
}
