//! What the test program does before its tests run, however it was started.

#![allow(unsafe_code)]

use std::ffi::{c_int, c_uint};

/// SIGHUP, SIGINT, SIGQUIT, SIGALRM, SIGTERM and SIGTSTP.
const SIGNALS: [c_int; 6] = [1, 2, 3, 14, 15, if cfg!(target_os = "linux") { 20 } else { 18 }];
const SIG_SETMASK: c_int = if cfg!(target_os = "linux") { 2 } else { 3 };

/// Only ends a test that hangs inside the library, where nothing else can.
const SECONDS: c_uint = 600;

unsafe extern "C" {
    safe fn alarm(seconds: c_uint) -> c_uint;
    fn signal(signal: c_int, handler: usize) -> usize;
    fn sigprocmask(how: c_int, new: &[u64; 16], old: usize) -> c_int;
}

#[used]
#[cfg_attr(not(target_vendor = "apple"), unsafe(link_section = ".init_array"))]
#[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__mod_init_func"))]
static BEFORE_MAIN: extern "C" fn() = prepare;

/// A shell ignores some signals for `cargo test &`, and dc would inherit that.
extern "C" fn prepare() {
    // SAFETY: handler 0 is the default, the set is empty, and no old one is asked for.
    unsafe {
        SIGNALS.iter().for_each(|&number| _ = signal(number, 0));
        sigprocmask(SIG_SETMASK, &[0; 16], 0);
    }
    let programs = std::env::var("DC9_PROGRAMS").ok().and_then(|count| count.parse().ok());
    alarm(SECONDS + programs.unwrap_or(0) / 20);
}
