//! GNU dc, the oracle.

use std::io::Write;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::OnceLock;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// A dc that takes longer is killed, and so has no status.
pub const PATIENCE: Duration = Duration::from_secs(20);

#[derive(Clone, PartialEq)]
pub struct Answer {
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    pub status: Option<i32>,
}

impl std::fmt::Debug for Answer {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(
            f,
            "\nstdout {}\nstderr {}\nstatus {:?}",
            self.stdout.escape_ascii(),
            self.stderr.escape_ascii(),
            self.status
        )
    }
}

/// The first `dc` on PATH that says it is GNU dc 1.4.1. Ours has the same name.
pub fn find() -> Option<&'static PathBuf> {
    static FOUND: OnceLock<Option<PathBuf>> = OnceLock::new();
    let is_gnu = |path: &PathBuf| {
        let output = Command::new(path).arg("--version").env_clear().stdin(Stdio::null()).output();
        output.is_ok_and(|output| output.stdout.starts_with(b"dc (GNU bc 1.07.1) 1.4.1\n"))
    };
    let search =
        || std::env::split_paths(&std::env::var_os("PATH")?).map(|dir| dir.join("dc")).find(is_gnu);
    FOUND.get_or_init(search).as_ref()
}

/// The input must fit a socket's buffer. It is written before dc starts, so a dc that never reads
/// cannot kill a fuzzer with SIGPIPE.
pub fn answer(command: &mut Command, input: &[u8]) -> Answer {
    let (mut writer, reader) = UnixStream::pair().expect("a socket pair");
    writer.write_all(input).expect("the input fits");
    drop(writer);
    command.stdin(OwnedFd::from(reader)).stdout(Stdio::piped()).stderr(Stdio::piped());
    let child = command.spawn().expect("dc runs");
    let (process, (_running, watch)) = (child.id().to_string(), channel::<()>());
    std::thread::spawn(move || {
        if watch.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
            _ = Command::new("/bin/sh").args(["-c", &format!("kill -KILL {process}")]).status();
        }
    });
    let output = child.wait_with_output().expect("dc ends");
    Answer { stdout: output.stdout, stderr: output.stderr, status: output.status.code() }
}
