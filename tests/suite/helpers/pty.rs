//! A pseudo-terminal with a shell in it.

#![allow(unsafe_code)]

use std::ffi::{CStr, c_char, c_int, c_ulong};
use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::fs::OpenOptionsExt;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::sync::Mutex;

use super::emulator::{COLUMNS, ROWS, Screen};
use super::{Listener, Running};

const O_RDWR: c_int = 2;
const O_NOCTTY: c_int = match () {
    () if cfg!(target_vendor = "apple") => 0x2_0000,
    () if cfg!(any(not(target_os = "linux"), target_arch = "sparc64")) => 0x8000,
    () if cfg!(any(target_arch = "mips", target_arch = "mips64")) => 0x800,
    () => 0x100,
};

unsafe extern "C" {
    safe fn posix_openpt(flags: c_int) -> c_int;
    safe fn grantpt(fd: c_int) -> c_int;
    safe fn unlockpt(fd: c_int) -> c_int;
    safe fn setsid() -> c_int;
    safe fn ptsname(fd: c_int) -> *const c_char;
    fn ioctl(fd: c_int, request: c_ulong, ...) -> c_int;
}

/// The side that types, and the name of the other.
fn open() -> (File, String) {
    // Where there is this file, std opens it so that no other test's child can inherit it.
    let file = File::options().read(true).write(true).custom_flags(O_NOCTTY).open("/dev/ptmx");
    let keyboard = file.unwrap_or_else(|_| {
        let descriptor = posix_openpt(O_RDWR | O_NOCTTY);
        assert!(descriptor >= 0, "{}", io::Error::last_os_error());
        // SAFETY: it is open, and has no other owner.
        unsafe { File::from_raw_fd(descriptor) }.try_clone().unwrap()
    });
    static NAME: Mutex<()> = Mutex::new(());
    let _only_user = NAME.lock().unwrap();
    let descriptor = keyboard.as_raw_fd();
    assert_eq!((grantpt(descriptor), unlockpt(descriptor)), (0, 0));
    let name = ptsname(descriptor);
    assert!(!name.is_null());
    // SAFETY: it is a C string until the next call, which the lock holds back.
    (keyboard, unsafe { CStr::from_ptr(name) }.to_string_lossy().into_owned())
}

/// Starts a session. On Linux the first terminal that its leader opens becomes its own. The BSDs have
/// to be told, with `TIOCSCTTY`.
fn start_session() -> io::Result<()> {
    // SAFETY: that request takes no argument.
    let has_failed =
        setsid() < 0 || !cfg!(target_os = "linux") && unsafe { ioctl(0, 0x2000_7461) } < 0;
    if has_failed { Err(io::Error::last_os_error()) } else { Ok(()) }
}

pub struct Terminal {
    keyboard: File,
    pub listener: Listener,
    _shell: Running,
}

/// What is written to the terminal, to its last byte.
struct Display(File);

impl Read for Display {
    /// Linux looks for bytes and then for a close, so it can report a close and miss the bytes
    /// written just before it. A second read finds them.
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).or_else(|_| self.0.read(buffer))
    }
}

impl Terminal {
    /// Runs a shell script with the terminal as its own.
    pub fn start(script: &str) -> Self {
        let (keyboard, name) = open();
        let script = format!("exec <>{name} >&0 2>&0; stty cols {COLUMNS} rows {ROWS}; {script}");
        let mut command = Command::new("/bin/sh");
        command.env_clear().env("PATH", super::path()).env("TERM", "xterm").args(["-c", &script]);
        // Until the shell has opened it, this keeps the terminal from counting as closed.
        command.stdin(Stdio::from(
            File::options().read(true).custom_flags(O_NOCTTY).open(name).unwrap(),
        ));
        // SAFETY: `setsid` and `ioctl` may be called between fork and exec.
        unsafe { command.pre_exec(start_session) };
        let shell = Running(command.spawn().unwrap());
        let listener = Listener::new(Display(keyboard.try_clone().unwrap()));
        Self { listener, keyboard, _shell: shell }
    }

    /// dc with a prompt, which tells the test when it is ready for keys.
    pub fn with_dc() -> Self {
        let mut terminal = Self::start("DC_PROMPT='> ' exec dc");
        terminal.expect(&[">"]);
        terminal
    }

    pub fn press(&mut self, keys: &str) {
        self.press_bytes(keys.as_bytes());
    }

    pub fn press_bytes(&mut self, keys: &[u8]) {
        self.keyboard.write_all(keys).unwrap();
        // Only makes it likely that dc draws between two presses. No result depends on it.
        std::thread::sleep(std::time::Duration::from_millis(2));
    }

    /// Presses `keys` again and again, for as long as dc takes them without saying `text`.
    pub fn press_until_heard(&mut self, keys: &str, text: &str) {
        let has_said = |heard: &[u8]| heard.windows(text.len()).any(|part| part == text.as_bytes());
        while !has_said(&self.listener.heard) {
            let shown = self.listener.heard.len();
            // The number changes what is on show, however little of the line that is.
            self.press(&format!("{keys}{shown}"));
            assert!(self.listener.until(|heard| heard.len() > shown));
        }
    }

    /// As `stty -a` gives them.
    pub fn modes(&self) -> String {
        let output =
            Command::new("stty").arg("-a").stdin(self.keyboard.try_clone().unwrap()).output();
        String::from_utf8(output.unwrap().stdout).unwrap()
    }

    /// Waits until the editor has the terminal, which it takes after the program's own output. Without an
    /// editor there is nothing to wait for.
    pub fn await_editor(&self) {
        assert!(!cfg!(feature = "editor") || (0..10_000).any(|_| self.modes().contains("-icanon")));
    }

    /// Waits until these are all the rows.
    #[track_caller]
    pub fn expect(&mut self, rows: &[&str]) {
        self.listener.until(|heard| screen(heard) == rows);
        assert_eq!(screen(&self.listener.heard), rows);
    }

    /// Waits until the cursor's row has this text in front of the cursor.
    #[track_caller]
    pub fn expect_cursor_after(&mut self, text: &str) {
        self.listener.until(|heard| Screen::after(heard).before_cursor() == text);
        assert_eq!(Screen::after(&self.listener.heard).before_cursor(), text);
    }

    /// Waits for this text, and forgets all up to its end.
    #[track_caller]
    pub fn pass(&mut self, text: &str) {
        let find = |heard: &[u8]| heard.windows(text.len()).position(|at| at == text.as_bytes());
        self.listener.until(|heard| find(heard).is_some());
        let heard = &mut self.listener.heard;
        let Some(start) = find(heard) else { panic!("no {text:?} in {}", heard.escape_ascii()) };
        heard.drain(..start + text.len());
    }

    /// Waits until these are the last rows.
    #[track_caller]
    pub fn expect_end(&mut self, rows: &[&str]) {
        let rows: Vec<_> = rows.iter().map(|row| row.to_string()).collect();
        let seen = self.listener.until(|heard| screen(heard).ends_with(&rows));
        assert!(seen, "wanted {rows:?} at the end of {:#?}", screen(&self.listener.heard));
    }
}

fn screen(output: &[u8]) -> Vec<String> {
    Screen::after(output).rows()
}
