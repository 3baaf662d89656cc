//! All of the binary's `unsafe`: the entry point, the allocator, signals and the terminal.
//!
//! The C functions come from the libc that std already links. No C structure is looked into
//! except `pollfd` and `winsize`, which are the same everywhere.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::{CStr, OsStr, c_char, c_int, c_short, c_ulong, c_void};
use std::fs::File;
use std::io;
use std::mem::ManuallyDrop;
use std::os::fd::FromRawFd;
use std::os::unix::ffi::OsStrExt;
use std::ptr;
use std::sync::atomic::{AtomicU32, Ordering};

use crate::output::out_of_memory;

const LINUX: bool = cfg!(any(target_os = "linux", target_os = "android"));
const BSD_IOCTLS: bool = !LINUX || cfg!(any(target_arch = "powerpc", target_arch = "powerpc64"));
const TIOCGWINSZ: c_ulong = if BSD_IOCTLS { 0x4008_7468 } else { 0x5413 };
const TCSANOW: c_int = 0;
const POLLIN: c_short = 1;
const MADV_HUGEPAGE: c_int = 14;
const SIG_DFL: usize = 0;
const SIG_IGN: usize = 1;

/// Room for any system's `struct termios`.
type Termios = [u64; 32];

#[repr(C)]
struct PollFd {
    fd: c_int,
    events: c_short,
    revents: c_short,
}

unsafe extern "C" {
    safe fn _exit(status: c_int) -> !;
    safe fn kill(process: c_int, signal: c_int) -> c_int;
    safe fn raise(signal: c_int) -> c_int;
    safe fn tcdrain(fd: c_int) -> c_int;
    fn signal(signal: c_int, handler: usize) -> usize;
    fn madvise(start: *mut u8, length: usize, advice: c_int) -> c_int;
    fn posix_spawn(
        process: *mut c_int,
        path: *const c_char,
        actions: *const c_void,
        attributes: *const c_void,
        arguments: *const *const c_char,
        environment: *const *const c_char,
    ) -> c_int;
    fn waitpid(process: c_int, status: *mut c_int, options: c_int) -> c_int;
    static environ: *const *const c_char;
    fn poll(fds: *mut PollFd, count: c_ulong, milliseconds: c_int) -> c_int;
    fn ioctl(fd: c_int, request: c_ulong, ...) -> c_int;
    fn tcgetattr(fd: c_int, modes: *mut Termios) -> c_int;
    fn tcsetattr(fd: c_int, when: c_int, modes: *const Termios) -> c_int;
    fn cfmakeraw(modes: *mut Termios);
}

/// Rust's own start-up would open /dev/null on a closed stdout, and output would vanish with
/// status 0. So dc starts from C's `main`.
#[cfg_attr(not(test), unsafe(no_mangle))]
#[cfg_attr(test, expect(dead_code))]
unsafe extern "C" fn main(count: c_int, arguments: *const *const c_char) -> c_int {
    set_handler(Signal::BrokenPipe, SIG_DFL);
    let arguments = (1..count as usize).map(|index| {
        // SAFETY: the C runtime passes `count` strings that end in NUL and outlive `main`.
        OsStr::from_bytes(unsafe { CStr::from_ptr(*arguments.add(index)) }.to_bytes()).to_owned()
    });
    crate::run(arguments.collect()).into()
}

pub fn exit_failing() -> ! {
    _exit(1)
}

/// Runs `/bin/sh -c command` and waits for it. `std::process` would do the same, in a tenth more
/// of the static binary.
pub fn run_shell(command: &CStr) -> io::Result<()> {
    let arguments = [c"sh".as_ptr(), c"-c".as_ptr(), command.as_ptr(), ptr::null()];
    let (mut process, none) = (0, ptr::null());
    // SAFETY: the strings end in NUL and the lists in null, and dc never changes its environment.
    match unsafe {
        posix_spawn(&mut process, c"/bin/sh".as_ptr(), none, none, arguments.as_ptr(), environ)
    } {
        // SAFETY: the status may be null. The handlers that `signal` sets let the wait go on.
        0 => _ = unsafe { waitpid(process, ptr::null_mut(), 0) },
        code => return Err(io::Error::from_raw_os_error(code)),
    }
    Ok(())
}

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

/// The system's allocator. Running out is an orderly end, not an
/// abort.
struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

/// Blocks from this size on ask for huge pages. Page faults otherwise take a quarter of the
/// time of a long product.
const HUGE_PAGES_MIN: usize = 4 << 20;

fn granted(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        out_of_memory();
    }
    if LINUX && size >= HUGE_PAGES_MIN {
        let lead = block.addr() % 4096;
        // SAFETY: this advice changes no contents, and a refusal does no harm.
        unsafe { madvise(block.wrapping_sub(lead), lead + size, MADV_HUGEPAGE) };
    }
    block
}

// SAFETY: every call goes to `System` unchanged.
unsafe impl GlobalAlloc for Allocator {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        granted(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline(never)]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        granted(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Signal {
    HangUp = 1,
    Interrupt = 2,
    Quit = 3,
    BrokenPipe = 13,
    Terminate = 15,
    Suspend = if LINUX { 20 } else { 18 },
}

/// A bit for each signal that has come and not been taken.
static CAUGHT: AtomicU32 = AtomicU32::new(0);

extern "C" fn note_signal(signal: c_int) {
    CAUGHT.fetch_or(1 << signal, Ordering::Relaxed);
}

fn set_handler(which: Signal, handler: usize) -> usize {
    // SAFETY: the handler is the default, ignoring, or `note_signal`, which only sets an atomic.
    unsafe { signal(which as c_int, handler) }
}

/// What a signal did before it was caught.
pub struct Disposition(Signal, usize);

impl Disposition {
    pub fn restore(&self) {
        set_handler(self.0, self.1);
    }
}

/// From now on the signal is only noted. One that dc was told to ignore stays ignored.
pub fn catch(which: Signal) -> Disposition {
    let before =
        Disposition(which, set_handler(which, note_signal as extern "C" fn(c_int) as usize));
    if before.1 == SIG_IGN {
        before.restore();
    }
    before
}

pub fn take_caught(which: Signal) -> bool {
    let bit = 1 << which as u32;
    CAUGHT.fetch_and(!bit, Ordering::Relaxed) & bit != 0
}

pub fn signal_self(which: Signal) {
    raise(which as c_int);
}

/// Signals dc's whole job, as a key on the terminal would.
pub fn signal_job(which: Signal) {
    kill(0, which as c_int);
}

/// Whether a read of stdin would return within this time.
pub fn input_ready(milliseconds: c_int) -> bool {
    let mut stdin = PollFd { fd: 0, events: POLLIN, revents: 0 };
    // SAFETY: the pointer is to one `pollfd`.
    unsafe { poll(&mut stdin, 1, milliseconds) > 0 }
}

/// Waits until stdin can be read. A caught signal ends the wait with `Interrupted`.
pub fn wait_for_input() -> io::Result<()> {
    // The time-out is for a signal that comes between the look and the wait.
    while CAUGHT.load(Ordering::Relaxed) == 0 {
        if input_ready(250) {
            return Ok(());
        }
    }
    Err(io::ErrorKind::Interrupted.into())
}

pub fn terminal_columns() -> Option<usize> {
    let mut size = [0u16; 4];
    // SAFETY: this request writes one `winsize`: rows, columns and two more u16.
    let status = unsafe { ioctl(1, TIOCGWINSZ, size.as_mut_ptr()) };
    (status == 0 && size[1] > 0).then_some(size[1].into())
}

/// While this lives, the terminal hands over each key as it is, and does nothing else.
pub struct RawMode(Termios);

impl RawMode {
    pub fn enter() -> io::Result<Self> {
        // In the background this stops dc, which must not take the shell's modes for its own.
        tcdrain(0);
        let mut usual = [0; 32];
        // SAFETY: each pointer is to a whole `Termios`, which `tcgetattr` fills first.
        let entered = unsafe {
            tcgetattr(0, &mut usual) == 0 && {
                let mut raw = usual;
                cfmakeraw(&mut raw);
                tcsetattr(0, TCSANOW, &raw) == 0
            }
        };
        if entered { Ok(Self(usual)) } else { Err(io::Error::last_os_error()) }
    }
}

impl Drop for RawMode {
    fn drop(&mut self) {
        // SAFETY: the pointer is to the modes that `tcgetattr` gave.
        unsafe { tcsetattr(0, TCSANOW, &self.0) };
    }
}
