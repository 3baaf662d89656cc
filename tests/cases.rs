//! The recorded cases of `tests/cases/`. A case is a block of lines, each with a mark:
//!
//! ```text
//! $ dc -e '2 3+p'   the command, where GNU dc gives the same answer; % where it does not
//! & dc -e 1R        one in the bsd dialect, where Howard's dc gives the same stdout and status;
//!                   there is a message if and only if the status is not 0
//! = NAME=text       an environment variable
//! @ name=text       a file in the working folder, which is also HOME
//! < text            stdin
//! > text            stdout
//! ! text            stderr
//! ? 1               the status, if it is not 0
//! # text            a comment
//! ```
//!
//! Text is exact, with the escapes `\n`, `\r`, `\t`, `\\` and `\xHH`. Lines with one mark join.

mod common;
#[path = "checks/gnu.rs"]
#[expect(dead_code)]
mod gnu;

use std::ffi::OsString;
use std::fs;
use std::os::unix::ffi::OsStringExt;
use std::path::Path;

use common::{Folder, PATIENCE};

fn unescape(text: &str) -> Vec<u8> {
    let (mut bytes, mut rest) = (Vec::new(), text.as_bytes());
    while let Some((&first, after)) = rest.split_first() {
        let byte;
        (byte, rest) = match (first, after) {
            (b'\\', [b'n', after @ ..]) => (b'\n', after),
            (b'\\', [b'r', after @ ..]) => (b'\r', after),
            (b'\\', [b't', after @ ..]) => (b'\t', after),
            (b'\\', [b'\\', after @ ..]) => (b'\\', after),
            (b'\\', [b'x', high, low, after @ ..]) => {
                let digit = |byte: &u8| char::from(*byte).to_digit(16).unwrap() as u8;
                (digit(high) * 16 + digit(low), after)
            }
            (b'\\', _) => panic!("bad escape in {text}"),
            _ => (first, after),
        };
        bytes.push(byte);
    }
    bytes
}

fn os(text: &str) -> OsString {
    OsString::from_vec(unescape(text))
}

/// Runs one case, and describes how it went wrong.
fn failure(binary: &Path, case: &str) -> Option<String> {
    let folder = Folder::new();
    let mut command = assert_cmd::Command::new(binary);
    command.env_clear().env("HOME", &folder.0).current_dir(&folder.0).timeout(PATIENCE);
    let (mut stdin, mut stdout, mut stderr, mut status) = (vec![], vec![], vec![], Some(0));
    let mut is_bsd = false;
    for line in case.lines() {
        match line.split_at(2) {
            (mark @ ("$ " | "% " | "& "), words) => {
                if mark == "& " {
                    is_bsd = true;
                    command.env("DC_DIALECT", "bsd");
                }
                let parts = words.strip_prefix("dc").unwrap().split('\'').enumerate();
                for (index, part) in parts {
                    let quoted = index % 2 == 1;
                    let arguments =
                        if quoted { vec![part] } else { part.split_whitespace().collect() };
                    command.args(arguments.into_iter().map(os));
                }
            }
            (mark @ ("= " | "@ "), pair) => match (mark, pair.split_once('=').unwrap()) {
                ("= ", (name, text)) => _ = command.env(name, os(text)),
                (_, (name, text)) => fs::write(folder.0.join(os(name)), unescape(text)).unwrap(),
            },
            ("< ", text) => stdin.extend(unescape(text)),
            ("> ", text) => stdout.extend(unescape(text)),
            ("! ", text) => stderr.extend(unescape(text)),
            ("? ", number) => status = Some(number.parse().unwrap()),
            ("# ", _) => {}
            _ => panic!("no such mark: {line}"),
        }
    }
    let output = command.write_stdin(stdin).output().unwrap();
    if is_bsd && output.stderr.is_empty() == (status == Some(0)) {
        stderr.clone_from(&output.stderr);
    } else if is_bsd {
        stderr = (if status == Some(0) { "" } else { "a message" }).into();
    }
    let found =
        gnu::Answer { stdout: output.stdout, stderr: output.stderr, status: output.status.code() };
    (found != gnu::Answer { stdout, stderr, status }).then(|| format!("{case}\ngave{found:?}"))
}

fn check(binary: &Path, marks: &[&str], wants_file: fn(&Path) -> bool) {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap();
    let paths = files.map(|file| file.unwrap().path()).filter(|path| wants_file(path));
    let texts: Vec<_> = paths.map(|path| fs::read_to_string(path).unwrap()).collect();
    let is_wanted =
        |case: &&str| case.lines().any(|line| marks.iter().any(|mark| line.starts_with(mark)));
    let cases: Vec<_> =
        texts.iter().flat_map(|text| text.split("\n\n")).filter(is_wanted).collect();
    let failures: Vec<_> = cases.iter().filter_map(|case| failure(binary, case)).collect();
    assert!(!cases.is_empty() && failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn dc9_gives_the_recorded_answers() {
    check(&common::binary(), &["$", "%", "&"], |path| !path.ends_with("limits.txt"));
}

/// These take longer than all the others.
#[test]
fn dc9_keeps_the_recorded_limits() {
    check(&common::binary(), &["$", "%", "&"], |path| path.ends_with("limits.txt"));
}

#[test]
fn gnu_dc_gives_those_marked_as_shared() {
    if let Some(gnu) = common::gnu_or_say_so(gnu::find(), "the recorded cases") {
        check(gnu, &["$"], |_| true);
    }
}

#[test]
fn howards_dc_gives_those_marked_as_shared() {
    match std::env::var_os("DC9_HOWARD") {
        Some(howard) => check(howard.as_ref(), &["&"], |_| true),
        None => common::say_left_out("the recorded cases on Howard's dc, as DC9_HOWARD is not set"),
    }
}
