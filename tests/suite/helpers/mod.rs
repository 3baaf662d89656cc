//! What the tests share.

pub mod edits;
pub mod emulator;
pub mod pty;
mod start;

use std::io::Read;
use std::process::{Child, ExitStatus};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

pub use crate::kit::folder::Folder;
pub use crate::kit::installed::{binary, gnu_or_say_so, or_say_so, runs_or_say_so, say_left_out};
pub use crate::kit::recorded::process::PATIENCE;

/// dc with no environment, and so no `~/.dcrc`.
pub fn dc() -> assert_cmd::Command {
    let mut command = assert_cmd::Command::new(binary());
    command.env_clear().timeout(PATIENCE);
    command
}

/// A shell script in which `dc` is the binary under test.
pub fn script(text: &str) -> assert_cmd::Command {
    let mut command = assert_cmd::Command::new("/bin/sh");
    command.env_clear().env("PATH", path()).timeout(PATIENCE).arg("-c").arg(text);
    command
}

pub fn path() -> String {
    format!("{}:{}", binary().parent().unwrap().display(), std::env::var("PATH").unwrap())
}

pub fn folder() -> Folder {
    Folder::create().unwrap()
}

/// Reads on a thread, so that a test can wait for text without waiting for ever.
pub struct Listener {
    pieces: Receiver<Vec<u8>>,
    pub heard: Vec<u8>,
}

impl Listener {
    pub fn new(mut source: impl Read + Send + 'static) -> Self {
        let (sender, pieces) = channel();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = source.read(&mut buffer) {
                _ = sender.send(buffer[..count].to_vec());
            }
        });
        Self { pieces, heard: Vec::new() }
    }

    /// Says whether all that was heard came to satisfy `done`.
    pub fn until(&mut self, done: impl Fn(&[u8]) -> bool) -> bool {
        while !done(&self.heard) {
            let Ok(piece) = self.pieces.recv_timeout(PATIENCE) else {
                return false;
            };
            self.heard.extend(piece);
        }
        true
    }

    /// Waits for exactly this text to come next.
    #[track_caller]
    pub fn expect(&mut self, text: &str) {
        self.until(|heard| heard.len() >= text.len());
        let length = text.len().min(self.heard.len());
        assert_eq!(String::from_utf8_lossy(self.heard.drain(..length).as_slice()), text);
    }
}

/// A process that does not outlive its test.
pub struct Running(pub Child);

impl Running {
    pub fn wait(&mut self) -> ExitStatus {
        let pause = Duration::from_millis(5);
        let mut tries = (0..PATIENCE.as_millis() / 5).inspect(|_| std::thread::sleep(pause));
        tries.find_map(|_| self.0.try_wait().unwrap()).expect("it ends")
    }

    pub fn signal(&self, name: &str) {
        script(&format!("kill -{name} {}", self.0.id())).assert().success();
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

/// Interrupts at the first poll once `armed`.
#[derive(Default)]
pub struct Impatient {
    pub memory: dc9::Memory,
    pub armed: bool,
}

impl Impatient {
    pub fn armed() -> Self {
        Self { armed: true, ..Self::default() }
    }
}

impl dc9::Host for Impatient {
    fn print(&mut self, bytes: &[u8]) -> std::io::Result<()> {
        self.memory.print(bytes)
    }

    fn report(&mut self, line: &[u8]) -> std::io::Result<()> {
        self.memory.report(line)
    }

    fn read(&mut self, buffer: &mut [u8], purpose: dc9::Purpose) -> std::io::Result<usize> {
        self.memory.read(buffer, purpose)
    }

    fn poll(&mut self) -> std::io::Result<bool> {
        Ok(std::mem::take(&mut self.armed))
    }
}
