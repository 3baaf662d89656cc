//! Runs a dc under a time limit, past which it is killed with all that it has started.

#![allow(unsafe_code)]

use std::ffi::c_int;
use std::fmt;
use std::io::{self, Read, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread;
use std::time::{Duration, Instant};

/// Only ends a test that hangs. No test measures speed.
pub const PATIENCE: Duration = Duration::from_secs(20);

/// No program of ours prints nearly as much, so a dc that does would never stop.
const OUTPUT_MAX: usize = 1 << 24;

/// Between two looks at the clock and at Ctrl-C.
const PAUSE: Duration = Duration::from_millis(5);

/// So many bytes fit any pipe, and are written without a thread.
const PIPE_MIN: usize = 4096;

#[derive(Clone, Default, PartialEq)]
pub struct Answer {
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    pub end: End,
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { stdout, stderr, end } = self;
        write!(f, "\nstdout {}\nstderr {}\n{end:?}", stdout.escape_ascii(), stderr.escape_ascii())
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    Status(i32),
    Signal(i32),
    Hang,
}

impl Default for End {
    fn default() -> Self {
        Self::Status(0)
    }
}

unsafe extern "C" {
    safe fn kill(process: c_int, signal: c_int) -> c_int;
    fn signal(signal: c_int, handler: usize) -> usize;
}

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Each dc has a process group of its own, which SIGHUP, SIGINT and SIGTERM would not reach.
pub fn catch_interrupts() {
    extern "C" fn note(_: c_int) {
        INTERRUPTED.store(true, Ordering::Relaxed);
    }
    for number in [1, 2, 15] {
        // SAFETY: the handler only sets an atomic.
        unsafe { signal(number, note as extern "C" fn(c_int) as usize) };
    }
}

/// For a test.
pub fn answer(command: &mut Command, input: &[u8]) -> Answer {
    run(command, input, 0, PATIENCE).expect("dc runs")
}

/// Stdin stays open after `input`, until `awaited` bytes of stdout have come.
pub fn run(
    command: &mut Command,
    input: &[u8],
    awaited: usize,
    limit: Duration,
) -> io::Result<Answer> {
    // A dc need not read all of its input. Rust's start-up ignores SIGPIPE, but libFuzzer's does not.
    static SIGPIPE: Once = Once::new();
    // SAFETY: handler 1 ignores the signal.
    SIGPIPE.call_once(|| _ = unsafe { signal(13, 1) });

    let pipe = Stdio::piped;
    let mut child = command.process_group(0).stdin(pipe()).stdout(pipe()).stderr(pipe()).spawn()?;
    let mut stdin = child.stdin.take().expect("it is piped");
    let held = if input.len() <= PIPE_MIN {
        _ = stdin.write_all(input);
        Some(stdin)
    } else {
        assert_eq!(awaited, 0, "only a short input is held open");
        let input = input.to_vec();
        thread::spawn(move || stdin.write_all(&input));
        None
    };
    let answer = wait(&mut child, held, awaited, Instant::now() + limit);
    if !answer.as_ref().is_ok_and(|answer| answer.end != End::Hang) {
        kill(-(child.id() as c_int), 9);
        child.wait()?;
    }
    answer
}

/// Sends each piece that comes, with the number of its stream.
fn listen(stream: Option<impl Read + Send + 'static>, number: usize, to: Sender<(usize, Vec<u8>)>) {
    let mut stream = stream.expect("it is piped");
    thread::spawn(move || {
        let mut buffer = vec![0; 1 << 14];
        while let Ok(count @ 1..) = stream.read(&mut buffer) {
            if to.send((number, buffer[..count].to_vec())).is_err() {
                break;
            }
        }
    });
}

fn wait(
    child: &mut Child,
    mut stdin: Option<ChildStdin>,
    awaited: usize,
    until: Instant,
) -> io::Result<Answer> {
    let (sender, pieces) = channel();
    listen(child.stdout.take(), 0, sender.clone());
    listen(child.stderr.take(), 1, sender);
    let mut texts = [Vec::new(), Vec::new()];
    while Instant::now() < until && texts[0].len() + texts[1].len() < OUTPUT_MAX {
        if INTERRUPTED.load(Ordering::Relaxed) {
            return Err(io::Error::new(io::ErrorKind::Interrupted, "interrupted"));
        }
        if texts[0].len() >= awaited {
            stdin.take();
        }
        match pieces.recv_timeout(PAUSE) {
            Ok((number, piece)) => texts[number].extend(piece),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                if let Some(status) = child.try_wait()? {
                    let end = status.code().map(End::Status).or(status.signal().map(End::Signal));
                    let [stdout, stderr] = texts;
                    return Ok(Answer { stdout, stderr, end: end.unwrap_or(End::Hang) });
                }
                thread::sleep(PAUSE / 100);
            }
        }
    }
    Ok(Answer { end: End::Hang, ..Answer::default() })
}
