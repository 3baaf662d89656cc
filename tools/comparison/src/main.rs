//! `tools/compare`: tests any dc against dc9. Start with `search`, which has the three passes.

#[path = "../../tests/kit/mod.rs"]
#[allow(dead_code, reason = "most of it is for the tests")]
mod kit;

/// The binary's own rules for statuses and for `DC_LINE_LENGTH`.
#[path = "../../src/bin/dc"]
#[allow(dead_code, reason = "and for much else")]
mod binary {
    pub mod dialects;
    pub mod environment;
}

mod accept;
mod batch;
mod cause;
mod difference;
mod edges;
mod entry;
mod export;
mod fixed;
mod json;
mod judge;
mod options;
mod pattern;
mod progress;
mod reference;
mod report;
mod search;
mod shown;
mod shrink;
mod symptom;
#[cfg(test)]
mod tests;
mod tokens;
mod verdict;

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use judge::Judge;
use options::{Options, Task};
use progress::Progress;
use report::Report;

fn main() -> ExitCode {
    kit::recorded::process::catch_interrupts();
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let progress = Progress::new(io::stderr().is_terminal().then(|| Box::new(io::stderr()) as _));
    let status = run(&arguments, &mut io::stdout(), &progress);
    status.inspect_err(|error| eprintln!("compare: {error}")).unwrap_or(2).into()
}

/// Returns the status, unless the test could not run.
fn run(arguments: &[OsString], out: &mut dyn Write, progress: &Progress) -> io::Result<u8> {
    let options = Options::parse(arguments).map_err(io::Error::other)?;
    match &options.task {
        Task::Help => out.write_all(include_bytes!("help.txt"))?,
        Task::Export => export::write(&options, &mut io::BufWriter::new(out))?,
        Task::Save(path) => _ = std::fs::copy(std::env::current_exe()?, path)?,
        Task::Compare => return compare(&options, out, progress),
    }
    Ok(0)
}

fn compare(options: &Options, out: &mut dyn Write, progress: &Progress) -> io::Result<u8> {
    let mut judge = Judge::new(options);
    let mut report = Report::default();
    let outcome = search::search(&mut judge, &mut report, progress);
    progress.clear();
    let early_end = match outcome {
        Ok(()) if report.is_empty() => {
            return Err(io::Error::other("the options leave nothing to compare"));
        }
        Ok(()) => None,
        Err(error) if error.kind() == io::ErrorKind::TimedOut => {
            Some(format!("The run ended early, after {} hangs.", judge::HANGS_MAX))
        }
        Err(error) if error.kind() == io::ErrorKind::Interrupted && !report.agrees() => {
            Some("The run was interrupted.".into())
        }
        Err(error) => return Err(error),
    };
    verdict::write(&report, &judge, early_end.as_deref(), out)?;
    Ok((early_end.is_some() || !report.agrees()).into())
}
