//! A GNU dc that stays for a thousand programs, since starting one takes longer than running most.
//!
//! It reads them on stdin, and is cleared after each. So it cannot take a program whose answer
//! depends on being the whole of a run.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::path::Path;
use std::process::{Child, Command};

use super::super::programs::could_reach_shell;
use super::super::recorded::process::{Answer, End, PATIENCE};

const PROGRAMS_PER_PROCESS: usize = 1000;

/// What follows a program's stdout. Its stderr is followed by the message for `L\x01`.
const END: &[u8] = b"\x01the end of the output\x01";
const END_OF_MESSAGES: &[u8] = b"dc: stack register 01 is empty\n";

struct Resident {
    process: Child,
    stdin: UnixStream,
    stdout: UnixStream,
    /// A file, so that dc never waits for it to be read.
    stderr: File,
    programs: usize,
}

thread_local! {
    /// One for each line length.
    static RESIDENTS: RefCell<BTreeMap<usize, Resident>> = RefCell::default();
}

/// `None` if the program needs a process of its own: it may read, leave or end within a command.
pub fn answer(gnu: &Path, line_length: usize, program: &str) -> Option<Answer> {
    if program.contains(['?', 'q', 'Q']) || !program.ends_with([' ', '\t', '\n']) {
        return None;
    }
    RESIDENTS.with_borrow_mut(|all| {
        let mut dc = all.remove(&line_length).unwrap_or_else(|| Resident::new(gnu, line_length));
        let answer = dc.run(program.as_bytes())?;
        if dc.programs < PROGRAMS_PER_PROCESS {
            all.insert(line_length, dc);
        }
        Some(answer)
    })
}

impl Resident {
    fn new(gnu: &Path, line_length: usize) -> Self {
        let [(stdin, its_stdin), (stdout, its_stdout)] =
            [(); 2].map(|()| UnixStream::pair().expect("a socket pair"));
        stdout.set_read_timeout(Some(PATIENCE)).expect("a time limit");
        let name = format!("dc9-{}-{:?}", std::process::id(), std::thread::current().id());
        let path = std::env::temp_dir().join(name);
        let its_stderr = File::create_new(&path).expect("a scratch file");
        let stderr = File::open(&path).expect("it was just made");
        fs::remove_file(&path).expect("it was just made");

        let mut command = Command::new(gnu);
        command.env_clear().env("DC_LINE_LENGTH", line_length.to_string());
        command.stdin(OwnedFd::from(its_stdin)).stdout(OwnedFd::from(its_stdout));
        let process = command.stderr(its_stderr).spawn().expect("dc runs");
        Self { process, stdin, stdout, stderr, programs: 0 }
    }

    /// `None` if dc has died, or does not answer in time.
    fn run(&mut self, program: &[u8]) -> Option<Answer> {
        let request = [program, b"\nL\x01", &clearing(program), b"[", END, b"]P\n"].concat();
        assert!(!could_reach_shell(&request));
        self.programs += 1;
        self.stdin.write_all(&request).ok()?;

        let (mut stdout, mut stderr, mut piece) = (Vec::new(), Vec::new(), [0; 4096]);
        while !stdout.ends_with(END) {
            let count = self.stdout.read(&mut piece).ok().filter(|&count| count > 0)?;
            stdout.extend(&piece[..count]);
        }
        stdout.truncate(stdout.len() - END.len());
        self.stderr.read_to_end(&mut stderr).ok()?;
        stderr
            .truncate(stderr.windows(END_OF_MESSAGES.len()).position(|it| it == END_OF_MESSAGES)?);
        Some(Answer { stdout, stderr, end: End::Status(0) })
    }
}

impl Drop for Resident {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

/// Commands that undo all that the program may have stored or set. The last level of a register
/// may have only an array, and gets a value so that it can be popped.
fn clearing(program: &[u8]) -> Vec<u8> {
    let stores = program.windows(2).filter(|pair| b"sS:".contains(&pair[0]));
    let mut names = Vec::from_iter(stores.map(|pair| pair[1]).filter(|name| !b"[]".contains(name)));
    names.sort_unstable();
    names.dedup();
    let mut text = Vec::from("Ai Ao 0k ");
    for name in names {
        text.extend([b"[cL", &[name][..], b"z0<Z]dsZx 0s", &[name], b"L", &[name]].concat());
    }
    text.push(b'c');
    text
}
