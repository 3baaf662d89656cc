//! The start and the end of the process.

use std::ffi::{CStr, c_char, c_int};

use super::c;

/// Rust's own start-up would open /dev/null on a closed stdout, so that output vanished with
/// status 0, and would forget whether SIGPIPE was ignored. So dc starts from C's `main`.
#[cfg_attr(not(test), unsafe(no_mangle))]
#[cfg_attr(test, expect(dead_code))]
unsafe extern "C" fn main(count: c_int, arguments: *const *const c_char) -> c_int {
    // M_ARENA_MAX. An arena for a new thread would take the address space that the next one needs
    // to start, and glibc aborts if a thread cannot.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    c::mallopt(-8, 1);
    let arguments = (1..count as usize).map(|index| {
        // SAFETY: the C runtime passes `count` strings that end in NUL and last as long as the process.
        unsafe { CStr::from_ptr(*arguments.add(index)) }.to_bytes()
    });
    crate::start::run(&Vec::from_iter(arguments)).into()
}

/// Runs nothing more, so it is safe when memory has run out.
pub fn exit_at_once(status: u8) -> ! {
    c::_exit(status.into())
}
