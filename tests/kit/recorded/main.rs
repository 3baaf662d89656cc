//! `tools/check`: runs the recorded cases on the dc that its further arguments start. The first two
//! are the folder of the cases, and an empty one to work in.

mod cases;
#[expect(dead_code, reason = "Ctrl-C is not caught here")]
mod process;

use std::process::{Command, ExitCode};

fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args_os().skip(1));
    let [folder, scratch, words @ ..] = &arguments[..] else { return ExitCode::from(2) };
    if let Err(error) = Command::new(&words[0]).args(&words[1..]).arg("--version").output() {
        eprintln!("check: the binary does not start: {error}; a cross build needs --emulator");
        return ExitCode::FAILURE;
    }
    let files = cases::files(folder.as_ref());
    let cases = Vec::from_iter(files.iter().flat_map(|file| cases::cases(file, cases::MARKS)));
    let dc = cases::Dc::new(words.to_vec());
    let failures = dc.failures(&cases, scratch.as_ref());
    failures.iter().for_each(|failure| println!("{failure}\n"));
    let dialect = dc.built_in.as_deref().unwrap_or("gnu");
    println!("{} cases, {} failed; the default dialect is {dialect}", cases.len(), failures.len());
    ExitCode::from(u8::from(cases.is_empty() || !failures.is_empty()))
}
