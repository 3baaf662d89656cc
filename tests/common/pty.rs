//! A pseudo-terminal with a shell in it.

#![allow(unsafe_code)]
// Each test file uses its own part of this.
#![allow(dead_code)]

mod emulator;

use std::ffi::{c_char, c_int};
use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::AsRawFd;
use std::os::unix::fs::OpenOptionsExt;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use crate::common::{self, Listener, Running};
use emulator::{COLUMNS, ROWS, Screen};

const O_NOCTTY: c_int = 0o400;

unsafe extern "C" {
    safe fn unlockpt(fd: c_int) -> c_int;
    safe fn setsid() -> c_int;
    fn ptsname_r(fd: c_int, name: *mut c_char, size: usize) -> c_int;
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
        let keyboard = File::options()
            .read(true)
            .write(true)
            .custom_flags(O_NOCTTY)
            .open("/dev/ptmx")
            .unwrap();
        let mut name = [0u8; 64];
        // SAFETY: the size is that of the buffer.
        let named =
            unsafe { ptsname_r(keyboard.as_raw_fd(), name.as_mut_ptr().cast(), name.len()) };
        assert_eq!((named, unlockpt(keyboard.as_raw_fd())), (0, 0));
        let name = String::from_utf8_lossy(&name).replace('\0', "");

        // The first terminal that a session's leader opens becomes its own.
        let script = format!("exec <>{name} >&0 2>&0; stty cols {COLUMNS} rows {ROWS}; {script}");
        let mut command = Command::new("/bin/sh");
        command.env_clear().env("PATH", common::path()).env("TERM", "xterm").args(["-c", &script]);
        // Until the shell has opened it, this keeps the terminal from counting as closed.
        command.stdin(Stdio::from(
            File::options().read(true).custom_flags(O_NOCTTY).open(name).unwrap(),
        ));
        let start_session = || {
            if setsid() < 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
        };
        // SAFETY: `setsid` may be called between fork and exec.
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

    /// Waits until the editor has the terminal, which it takes after the program's own output.
    pub fn await_editor(&self) {
        assert!((0..10_000).any(|_| self.modes().contains("-icanon")));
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
