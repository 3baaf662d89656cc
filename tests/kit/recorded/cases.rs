//! The recorded cases of `tests/cases/`. A case is a block of lines, each with a mark:
//!
//! ```text
//! $ dc -e '2 3+p'   the command, where GNU dc gives the same answer; % where it does not,
//!                   or takes too long
//! & dc -e 1R        one in the bsd dialect, where Howard's dc gives the same stdout and status;
//!                   there is a message if and only if the status is not 0
//! * dc -e 4nf       the same for the dialect busybox, and BusyBox's dc
//! = NAME=text       an environment variable
//! @ name=text       a file in the working folder, which is also HOME
//! < text            stdin
//! > text            stdout
//! ! text            stderr
//! ? 1               the status, if it is not 0
//! ? 1 (GNU dc: 0)   the same, where GNU dc differs only in reporting success after an error
//! # text            a comment
//! ```
//!
//! Text is exact, with the escapes `\n`, `\r`, `\t`, `\\` and `\xHH`. Lines with one mark join.

use std::ffi::OsString;
use std::fs;
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::process::{Answer, End, answer};

/// The marks of all cases.
pub const MARKS: &str = "$%&*";

/// The cases of a file that have one of these marks.
pub fn cases(file: &Path, marks: &str) -> Vec<String> {
    let is_wanted =
        |case: &&str| case.lines().any(|line| line.starts_with(|it| marks.contains(it)));
    fs::read_to_string(file).unwrap().split("\n\n").filter(is_wanted).map(String::from).collect()
}

pub fn files(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()).collect()
}

pub struct Dc {
    /// The binary, after an emulator and its arguments if there is one.
    words: Vec<OsString>,
    /// The default dialect, if a packager has chosen one.
    pub built_in: Option<String>,
    is_gnu: bool,
}

impl Dc {
    pub fn new(words: Vec<OsString>) -> Self {
        let mut dc = Self { words, built_in: None, is_gnu: false };
        let version = answer(dc.command().arg("--version"), b"").stdout;
        let name = |line: &str| line.strip_prefix("default dialect: ").map(String::from);
        dc.built_in = String::from_utf8_lossy(&version).lines().find_map(name);
        dc.is_gnu = version.starts_with(b"dc (GNU bc ");
        dc
    }

    fn command(&self) -> Command {
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]).env_clear();
        command
    }

    /// Runs the cases on all cores, each in a new folder in `scratch`. Describes those that fail.
    pub fn failures(&self, cases: &[String], scratch: &Path) -> Vec<String> {
        let workers = std::thread::available_parallelism().map_or(1, usize::from);
        let share = |worker| {
            let own = cases.iter().enumerate().skip(worker).step_by(workers);
            Vec::from_iter(
                own.filter_map(|(i, case)| self.failure(case, &scratch.join(i.to_string()))),
            )
        };
        std::thread::scope(|scope| {
            let threads = Vec::from_iter((0..workers).map(|it| scope.spawn(move || share(it))));
            threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect()
        })
    }

    fn failure(&self, case: &str, folder: &Path) -> Option<String> {
        fs::create_dir(folder).unwrap();
        let mut command = self.command();
        command.env("HOME", folder).current_dir(folder);
        let mut stdin = Vec::new();
        let mut wanted = Answer::default();
        let mut dialect = None;
        for line in case.lines() {
            match line.split_at(2) {
                (mark @ ("$ " | "% " | "& " | "* "), words) => {
                    dialect = match mark {
                        "& " => Some("bsd"),
                        "* " => Some("busybox"),
                        _ => None,
                    };
                    self.add_arguments(&mut command, words, dialect, case);
                }
                (mark @ ("= " | "@ "), pair) => match (mark, pair.split_once('=').unwrap()) {
                    ("= ", (name, text)) => _ = command.env(name, os(text)),
                    (_, (name, text)) => fs::write(folder.join(os(name)), bytes(text)).unwrap(),
                },
                ("< ", text) => stdin.extend(bytes(text)),
                ("> ", text) => wanted.stdout.extend(bytes(text)),
                ("! ", text) => wanted.stderr.extend(bytes(text)),
                ("? ", "1 (GNU dc: 0)") => wanted.end = End::Status((!self.is_gnu).into()),
                ("? ", number) => wanted.end = End::Status(number.parse().unwrap()),
                ("# ", _) => {}
                _ => panic!("no such mark: {line}"),
            }
        }
        let found = answer(&mut command, &stdin);
        if dialect.is_some() && wanted.end != End::Status(0) {
            wanted.stderr =
                if found.stderr.is_empty() { "a message".into() } else { found.stderr.clone() };
        }
        (found != wanted).then(|| format!("{case}\ngave{found:?}"))
    }

    /// A packager's dialect must serve its own cases unasked. Those of `gnu` then have to ask.
    fn add_arguments(&self, command: &mut Command, words: &str, dialect: Option<&str>, case: &str) {
        let mut arguments = Vec::new();
        for (index, part) in words.strip_prefix("dc").unwrap().split('\'').enumerate() {
            arguments.extend(if index % 2 == 1 {
                vec![part]
            } else {
                part.split_whitespace().collect()
            });
        }
        let chooses = |word: &&&str| word.starts_with("--dialect") || **word == "-x";
        let choices = arguments.iter().filter(chooses).count() + case.matches("DC_DIALECT").count();
        match self.built_in.as_deref() {
            built_in if built_in == dialect => {}
            _ if dialect.is_some() => _ = command.envs(dialect.map(|name| ("DC_DIALECT", name))),
            // `-x` would keep this one.
            Some("busybox") if arguments.contains(&"-x") && choices == 1 => {
                command.env("DC_DIALECT", "bsd");
            }
            Some(_) if choices == 0 => _ = command.env("DC_DIALECT", "gnu"),
            Some(name) if choices == 1 => arguments.retain(|it| *it != format!("--dialect={name}")),
            _ => {}
        }
        command.args(arguments.into_iter().map(os));
    }
}

/// `None` for an escape that there is not.
pub fn unescape(text: &str) -> Option<Vec<u8>> {
    let (mut bytes, mut rest) = (Vec::new(), text.as_bytes());
    while let Some((&first, after)) = rest.split_first() {
        let byte;
        (byte, rest) = match (first, after) {
            (b'\\', [b'n', after @ ..]) => (b'\n', after),
            (b'\\', [b'r', after @ ..]) => (b'\r', after),
            (b'\\', [b't', after @ ..]) => (b'\t', after),
            (b'\\', [b'\\', after @ ..]) => (b'\\', after),
            (b'\\', [b'x', high, low, after @ ..]) => {
                let digit = |byte: &u8| char::from(*byte).to_digit(16);
                ((digit(high)? * 16 + digit(low)?) as u8, after)
            }
            (b'\\', _) => return None,
            _ => (first, after),
        };
        bytes.push(byte);
    }
    Some(bytes)
}

fn bytes(text: &str) -> Vec<u8> {
    unescape(text).unwrap_or_else(|| panic!("bad escape in {text}"))
}

fn os(text: &str) -> OsString {
    OsString::from_vec(bytes(text))
}
