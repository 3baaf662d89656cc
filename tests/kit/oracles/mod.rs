//! What dc9 is compared with, and how a known difference is excused.

pub mod busybox;
pub mod excuses;
pub mod gnu;
pub mod howard;
mod resident;
pub mod textbook;

use std::path::PathBuf;
use std::process::Command;

use dc9::Dialect;

use super::recorded::process::{PATIENCE, run};
use excuses::Tally;

/// The first program of that name on PATH whose answer to `argument` starts so.
fn on_path(name: &str, argument: &str, start: &[u8]) -> Option<PathBuf> {
    let is_it = |path: &PathBuf| {
        let answer = run(Command::new(path).arg(argument).env_clear(), b"", 0, PATIENCE);
        answer.is_ok_and(|answer| answer.stdout.starts_with(start))
    };
    std::env::split_paths(&std::env::var_os("PATH")?).map(|folder| folder.join(name)).find(is_it)
}

/// The fuzz target `differential`, where the count of the bytes picks the dialect. `None` if its
/// oracle is not installed.
pub fn differential(bytes: &[u8], tally: &mut Tally) -> Option<()> {
    match bytes.len() % 5 {
        0 | 2 => gnu::check(bytes, Dialect::Gnu, gnu::find()?, None, tally),
        1 | 3 => gnu::check(bytes, Dialect::Gnu14, gnu::find()?, None, tally),
        _ => busybox::check(bytes, busybox::find()?, None, tally),
    }
    Some(())
}
