//! Standard output and standard error.
//!
//! The output buffer is a static that never allocates, so that what was printed can still be
//! delivered when memory has run out.

use std::cell::RefCell;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, AtomicU8, Ordering};

use crate::sys::{self, Standard};

const CAPACITY: usize = 32 * 1024;

struct Buffer {
    bytes: [u8; CAPACITY],
    length: usize,
}

thread_local! {
    /// Only the main thread prints, and its output is flushed before others start.
    static BUFFER: RefCell<Buffer> =
        const { RefCell::new(Buffer { bytes: [0; CAPACITY], length: 0 }) };
}

impl Buffer {
    fn flush(&mut self) -> io::Result<()> {
        let length = std::mem::take(&mut self.length);
        Standard::Output.file().write_all(&self.bytes[..length])
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let Some(space) = self.bytes.get_mut(self.length..self.length + bytes.len()) else {
            return self.flush_and_write(bytes);
        };
        self.length += bytes.len();
        #[cfg(feature = "fast")]
        if crate::fast::copy_short(space, bytes) {
            return Ok(());
        }
        space.copy_from_slice(bytes);
        Ok(())
    }

    #[cold]
    fn flush_and_write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.flush()?;
        if bytes.len() > CAPACITY {
            Standard::Output.file().write_all(bytes)
        } else {
            self.write(bytes)
        }
    }
}

#[inline]
pub fn write(bytes: &[u8]) -> io::Result<()> {
    BUFFER.with_borrow_mut(|buffer| buffer.write(bytes))
}

pub fn flush() -> io::Result<()> {
    BUFFER.with_borrow_mut(Buffer::flush)
}

/// Writes one of the binary's own messages. All of them lead to a failing status, so if the message
/// cannot be written nothing more is to be done.
pub fn complain(parts: &[&[u8]]) {
    _ = Standard::Error.file().write_all(&[b"dc: ", &parts.concat()[..], b"\n"].concat());
}

/// The user's own text for a message, escaped if it has a control character. A text that is not UTF-8
/// is taken for Latin-1.
pub fn escaped(text: &[u8]) -> Vec<u8> {
    let has_control = match std::str::from_utf8(text) {
        Ok(text) => text.contains(char::is_control),
        Err(_) => text.iter().any(|&byte| char::from(byte).is_control()),
    };
    if has_control { text.escape_ascii().collect() } else { text.to_vec() }
}

static FATAL_STATUS: AtomicU8 = AtomicU8::new(1);

pub fn set_fatal_status(status: u8) {
    FATAL_STATUS.store(status, Ordering::Relaxed);
}

/// Delivers the output and ends dc. If several threads get here, only the first goes on.
pub fn out_of_memory() -> ! {
    static IS_ENDING: AtomicBool = AtomicBool::new(false);
    while IS_ENDING.swap(true, Ordering::Relaxed) {
        std::thread::yield_now();
    }
    #[cfg(feature = "editor")]
    crate::editor::restore_terminal();
    _ = flush();
    _ = Standard::Error.file().write_all(b"dc: out of memory\n");
    sys::exit_at_once(FATAL_STATUS.load(Ordering::Relaxed))
}

/// One panic is no bug: on a 32-bit machine a vector or a table can outgrow the address space
/// before the allocator is even asked.
pub fn end_cleanly_on_panic() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let text = panic.payload().downcast_ref::<&str>();
        if text.is_some_and(|text| text.ends_with("capacity overflow")) {
            out_of_memory();
        }
        #[cfg(feature = "editor")]
        crate::editor::restore_terminal();
        _ = BUFFER.with(|buffer| buffer.try_borrow_mut().map(|mut buffer| buffer.flush()));
        usual(panic);
    }));
}
