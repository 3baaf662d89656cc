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

/// An environment variable. std's function would lock and copy, in 2% of the smallest binary.
pub fn variable(name: &CStr) -> Option<&'static [u8]> {
    // SAFETY: both strings end in NUL, and dc never changes its environment.
    unsafe {
        let value = c::getenv(name.as_ptr());
        (!value.is_null()).then(|| CStr::from_ptr(value).to_bytes())
    }
}

/// As a return from `main` does. std's own would also see to its standard streams, which dc never uses.
pub fn exit(status: u8) -> ! {
    // SAFETY: no other thread runs between two commands, so none can exit meanwhile.
    unsafe { c::exit(status.into()) }
}

/// Runs nothing more, so it is safe when memory has run out.
pub fn exit_at_once(status: u8) -> ! {
    c::_exit(status.into())
}
