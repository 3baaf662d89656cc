//! Runs a dc under a time limit, past which it is killed with all that it has started.

#![allow(unsafe_code)]

use std::ffi::c_int;
use std::io::{self, Read, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::thread;
use std::time::{Duration, Instant};

/// No generated program prints nearly as much, so a dc that does would never stop.
const OUTPUT_MAX: usize = 1 << 22;

/// Between two looks at the clock and at Ctrl-C.
const PAUSE: Duration = Duration::from_millis(5);

#[derive(Clone)]
pub struct Answer {
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    pub end: End,
}

#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Status(i32),
    Signal(i32),
    Hang,
}

impl End {
    /// A shell passes a signal on as a status, and 101 is Rust's for a panic.
    pub fn is_crash(self) -> bool {
        matches!(self, Self::Signal(_) | Self::Status(101 | 129..160))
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

/// `program` must fit a pipe's buffer.
pub fn run(command: &mut Command, program: &str, limit: Duration) -> io::Result<Answer> {
    // A start-up file or a setting would change the answers, and could hold a shell command.
    let settings = ["DC_ENV_ARGS", "DC_DIALECT", "DC_DIGIT_CLAMP", "DC_EXPR_EXIT", "DC_PROMPT"];
    settings.iter().for_each(|name| _ = command.env_remove(name));
    command.env("HOME", "/nonexistent").process_group(0);
    let pipe = Stdio::piped;
    let mut child = command.stdin(pipe()).stdout(pipe()).stderr(pipe()).spawn()?;
    // A dc need not read all of it.
    _ = child.stdin.take().expect("it is piped").write_all(format!("{program}\n").as_bytes());
    let streams = [listen(child.stdout.take()), listen(child.stderr.take())];
    let answer = wait(&mut child, streams, Instant::now() + limit);
    if !answer.as_ref().is_ok_and(|answer| answer.end != End::Hang) {
        kill(-(child.id() as c_int), 9);
        child.wait()?;
    }
    answer
}

fn listen(stream: Option<impl Read + Send + 'static>) -> Receiver<Vec<u8>> {
    let (sender, receiver) = channel();
    let mut stream = stream.expect("it is piped");
    thread::spawn(move || {
        let mut bytes = Vec::new();
        _ = stream.by_ref().take(OUTPUT_MAX as u64).read_to_end(&mut bytes);
        sender.send(bytes)
    });
    receiver
}

fn wait(child: &mut Child, streams: [Receiver<Vec<u8>>; 2], until: Instant) -> io::Result<Answer> {
    let is_in_time = || match INTERRUPTED.load(Ordering::Relaxed) {
        true => Err(io::Error::new(io::ErrorKind::Interrupted, "interrupted")),
        false => Ok(Instant::now() < until),
    };
    let mut texts = Vec::new();
    while is_in_time()? {
        if let Some(stream) = streams.get(texts.len()) {
            match stream.recv_timeout(PAUSE) {
                Ok(bytes) if bytes.len() < OUTPUT_MAX => texts.push(bytes),
                Err(RecvTimeoutError::Timeout) => {}
                _ => break,
            }
        } else if let Some(status) = child.try_wait()? {
            let end = status.code().map(End::Status).or(status.signal().map(End::Signal));
            let (stdout, stderr) = (texts.remove(0), texts.remove(0));
            return Ok(Answer { stdout, stderr, end: end.unwrap_or(End::Hang) });
        } else {
            thread::sleep(PAUSE / 100);
        }
    }
    Ok(Answer { stdout: Vec::new(), stderr: Vec::new(), end: End::Hang })
}
