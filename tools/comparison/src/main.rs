//! `dc-compare`: tests any dc against dc9. Start with `search`, which has the three passes.
//!
//! Imports point one way: from `main` to `verdict`, `review` and `record`; to `search`, `batch`, `shrink`
//! and `judge`; to `report`, `document`, `entry` and `difference`; and to the cases and the options.

#[path = "../../../tests/kit/mod.rs"]
#[allow(dead_code, reason = "most of it is for the tests")]
mod kit;

/// The binary's own rules for statuses and for `DC_LINE_LENGTH`.
#[path = "../../../src/bin/dc"]
#[allow(dead_code, reason = "and for much else")]
mod binary {
    pub mod dialects;
    pub mod environment;
}

mod batch;
mod cause;
mod difference;
mod document;
mod edges;
mod entry;
mod export;
mod fixed;
mod json;
mod judge;
mod options;
mod progress;
mod record;
mod reference;
mod report;
mod review;
mod search;
mod shown;
mod shrink;
mod symptom;
mod tally;
#[cfg(test)]
mod tests;
mod tokens;
mod verdict;
mod version;

use std::ffi::OsString;
use std::fs;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use document::Document;
use judge::Judge;
use options::{EXAMPLES, GENERATED, Options, Task};
use progress::Progress;
use report::Report;
use review::Review;
use verdict::{Verdict, counted};

fn main() -> ExitCode {
    kit::recorded::process::catch_interrupts();
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let progress = Progress::new(io::stderr().is_terminal().then(|| Box::new(io::stderr()) as _));
    let status = run(&arguments, &mut io::stdout(), &progress);
    status.inspect_err(|error| eprintln!("dc-compare: {error}")).unwrap_or(2).into()
}

/// Returns the status, unless the test could not run.
fn run(arguments: &[OsString], out: &mut dyn Write, progress: &Progress) -> io::Result<u8> {
    let options = Options::new().with_arguments(arguments).map_err(io::Error::other)?;
    match &options.task {
        Task::Help => out.write_all(include_bytes!("help.txt"))?,
        Task::Version => {
            writeln!(out, "dc-compare {0}\nreference: dc9 {0}, plain build", version::NUMBER)?;
        }
        Task::Save(path) => _ = fs::copy(std::env::current_exe()?, path)?,
        Task::Export | Task::Compare => {
            let plan = Plan::new(&options, arguments).map_err(io::Error::other)?;
            if options.task == Task::Compare {
                return compare(plan, out, progress);
            }
            export::write(&plan.options, &mut io::BufWriter::new(out))?;
        }
    }
    Ok(0)
}

/// The command line together with the files that it names.
struct Plan {
    options: Options,
    /// The file of `--accept`, or else the one that `--record` will replace, and its options.
    record: Document,
    recorded: Options,
    rerun: Document,
}

impl Plan {
    /// The options in a file come first, so that the command line has the last word.
    fn new(given: &Options, arguments: &[OsString]) -> Result<Self, String> {
        let replaced = given.record.iter().filter(|path| Path::new(path).is_file());
        let paths = if given.accept.is_empty() {
            replaced.cloned().collect()
        } else {
            given.accept.clone()
        };
        let (record, recorded) = read(&paths, Options::new())?;
        let (rerun, options) = read(&given.rerun, recorded.clone())?;
        let mut options = options.with_arguments(arguments)?;
        if record.version.is_none() {
            options.read_environment();
        }
        if let (Some(path), None) = (given.rerun.first(), &rerun.options) {
            return Err(format!("{path}: this is no report"));
        }
        if let (Some(path), None) = (given.accept.first(), &given.record) {
            let problem = match &record.version {
                None => "this is no record, but a report or a file of version 1.1".into(),
                Some(line) if !version::has_same_cases(line, recorded.dialect) => {
                    format!("this was recorded by a version with other cases ({line})")
                }
                Some(_) => return Ok(Self { options, record, recorded, rerun }),
            };
            return Err(format!(
                "{path}: {problem}; to bring it up to date, run with --accept={path} --record=NEW"
            ));
        }
        Ok(Self { options, record, recorded, rerun })
    }
}

/// Reads files as one, and adds their options.
fn read(paths: &[String], mut options: Options) -> Result<(Document, Options), String> {
    let mut document = Document::default();
    for path in paths {
        let text = fs::read_to_string(path).map_err(|error| error.to_string());
        options = text
            .and_then(|text| document.read(&text))
            .and_then(|()| options.with_words(document.options.as_deref().unwrap_or_default()))
            .map_err(|mistake| format!("{path}: {mistake}"))?;
    }
    Ok((document, options))
}

fn compare(plan: Plan, out: &mut dyn Write, progress: &Progress) -> io::Result<u8> {
    let Plan { ref options, record, recorded, rerun } = plan;
    let (judge, mut report) = (Judge::new(options), Report::default());
    let outcome = match options.rerun[..] {
        [] => search::search(&judge, &record.entries, &mut report, progress),
        _ => search::rerun(&judge, &rerun.entries, &mut report, progress),
    };
    progress.clear();
    let early_end = match outcome {
        Ok(()) if report.compared() == 0 && options.rerun.is_empty() => {
            return Err(io::Error::other("the options leave nothing to compare"));
        }
        Ok(()) => None,
        Err(error) if error.kind() == ErrorKind::TimedOut => {
            Some(format!("The run ended early, after {} hangs.", judge::HANGS_MAX))
        }
        Err(error) if error.kind() == ErrorKind::Interrupted && report.all().next().is_some() => {
            Some("The run was interrupted.".into())
        }
        Err(error) => return Err(error),
    };
    let is_whole = early_end.is_none() && !report.fails_at_once;
    let is_checked =
        |part: &str| is_whole && record.version.is_some() && options.repeats(&recorded, part);
    let (review, remark) = match &options.record {
        Some(path) if is_whole => {
            let record = record::record(&report, record, options);
            let named = |error: io::Error| io::Error::other(format!("{path}: {error}"));
            fs::write(path, record.to_string()).map_err(named)?;
            let accepted =
                record.entries.iter().flat_map(|it| &it.cases).map(|it| it.tally.count).sum();
            let groups = counted(record.entries.len() as u64, "group");
            (Review { items: Vec::new(), accepted }, Some(format!("Recorded {groups} in {path}.")))
        }
        path => {
            let remark = match () {
                () if path.is_some() => Some("Nothing was recorded, since the run was cut short."),
                () if record.version.is_none() || !is_whole => None,
                () if !is_checked(EXAMPLES) => {
                    Some("This is not the recorded run, so nothing is accepted.")
                }
                () if options.count > 0 && !is_checked(GENERATED) => {
                    Some("These are not the recorded programs, so none of them is accepted.")
                }
                () => None,
            };
            (Review::new(&report, &record, &is_checked, options), remark.map(String::from))
        }
    };
    let verdict = Verdict { options, report: &report, review, remark, early_end };
    verdict.write(out)?;
    Ok(if verdict.passes() { 0 } else { 1 })
}
