//! `tools/compare`: tests any dc against dc9, on the programs that dc9's own tests generate.

#[path = "../../tests/checks/bsd_programs.rs"]
mod bsd_programs;
#[path = "../../tests/checks/choices.rs"]
mod choices;
#[path = "../../tests/checks/programs.rs"]
#[expect(dead_code, reason = "only the text of a program is used")]
mod programs;

mod batch;
mod cause;
mod difference;
mod edges;
mod judge;
mod options;
mod process;
mod report;
mod search;
mod shrink;
mod symptom;
pub mod tokens;

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use judge::Judge;
use options::Options;
use report::Report;

fn main() -> ExitCode {
    process::catch_interrupts();
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let status = std::env::current_exe().and_then(|own| {
        run(&arguments, &own.with_file_name("dc"), &mut io::stdout(), io::stderr().is_terminal())
    });
    status.inspect_err(|error| eprintln!("compare: {error}")).unwrap_or(2).into()
}

/// Returns the status, unless the test could not run.
pub fn run(
    arguments: &[OsString],
    dc9: &Path,
    out: &mut dyn Write,
    shows_progress: bool,
) -> io::Result<u8> {
    let Some(options) = Options::parse(arguments).map_err(io::Error::other)? else {
        return out.write_all(include_bytes!("help.txt")).map(|()| 0);
    };
    let (judge, mut report) = (Judge::new(&options, dc9), Report::default());
    let progress = |text: &str| _ = shows_progress.then(|| eprint!("\r{text}\x1b[K"));
    let outcome = match judge.first_contact()? {
        None => search::search(&judge, &mut report, &progress),
        // More programs would only say the same, and might each take the whole time limit.
        Some(found) => {
            report.add(vec![found]);
            Ok(())
        }
    };
    progress("");
    if report.is_empty() {
        return outcome.and(Err(io::Error::other("the options leave nothing to compare")));
    }
    report.write(out, options.seed)?;
    match outcome {
        Err(error) if error.kind() == io::ErrorKind::TimedOut => {
            writeln!(out, "The run ended early, after {} hangs.", judge::HANGS_MAX).map(|()| 1)
        }
        Err(error) if error.kind() != io::ErrorKind::Interrupted || report.agrees() => Err(error),
        Err(_) => writeln!(out, "The run was interrupted.").map(|()| 1),
        Ok(()) => Ok((!report.agrees()).into()),
    }
}
