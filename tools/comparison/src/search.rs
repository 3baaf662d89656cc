//! Looks for differences: among the fixed cases, the edge cases, and then the programs of a seed.

use std::io;
use std::sync::Mutex;
use std::thread;

use super::cause::Cause;
use super::difference::Difference;
use super::edges::Command;
use super::entry::Entry;
use super::judge::Judge;
use super::kit::choices::{Choices, seeded_bytes};
use super::kit::programs::program;
use super::options::{EXAMPLES, GENERATED, Options};
use super::progress::Progress;
use super::report::{Found, Report};
use super::shown::escaped;
use super::shrink::shrink;
use super::symptom::Kind;
use super::{batch, edges, fixed};

/// What is known changes only between rounds of this many programs, so that a seed gives the same
/// run with any count of jobs.
const ROUND: usize = 20;

/// The most edge cases in one task, so that all jobs share a command that has many.
const TASK_MAX: usize = 3000;

/// `recorded` are the entries of a file. The examples that a person has added there run too.
pub fn search(
    judge: &Judge,
    recorded: &[Entry],
    report: &mut Report,
    progress: &Progress,
) -> io::Result<()> {
    judge.make_contact()?;
    // More programs would only say the same, and might each take the whole time limit.
    if let Some(found) = judge.compare("1p")? {
        (report.fails_at_once, report.programs) = (true, 1);
        report.add(Found::new(GENERATED, found, &[], judge.options));
        return Ok(());
    }
    let examples = Vec::from_iter(recorded.iter().filter(|entry| entry.key().is_none()));
    run_entries(judge, examples, false, report, progress)?;
    fixed_cases(judge, report, progress)?;
    edge_cases(judge, report, progress)?;
    generated(judge, report, progress)
}

pub fn rerun(
    judge: &Judge,
    entries: &[Entry],
    report: &mut Report,
    progress: &Progress,
) -> io::Result<()> {
    judge.make_contact()?;
    run_entries(judge, entries.iter().collect(), true, report, progress)
}

/// An entry that cannot be compared is an error if it `must_run`, and is otherwise left out.
fn run_entries(
    judge: &Judge,
    entries: Vec<&Entry>,
    must_run: bool,
    report: &mut Report,
    progress: &Progress,
) -> io::Result<()> {
    progress.start("examples", entries.len() as u64);
    let work = |entry: &Entry| {
        let subject = entry.subject().map_err(io::Error::other)?;
        let examined = judge.examine(&subject)?;
        progress.advance(1);
        if must_run && examined.is_none() {
            let name = escaped(subject.name().as_bytes());
            return Err(io::Error::other(format!(
                "with these options '{name}' cannot be compared"
            )));
        }
        Ok(examined)
    };
    in_parallel(judge, entries, work, |examined| {
        *(if examined.is_some() { &mut report.examples } else { &mut report.unwanted }) += 1;
        if let Some(Some(found)) = examined {
            report.add(Found::new(EXAMPLES, found, &[], judge.options));
        }
    })
}

fn fixed_cases(judge: &Judge, report: &mut Report, progress: &Progress) -> io::Result<()> {
    let (cases, unwanted): (Vec<_>, Vec<_>) =
        fixed::cases(judge.options.dialect).into_iter().partition(|it| judge.reference.wants(it));
    report.unwanted += unwanted.len() as u64;
    progress.start("fixed cases", cases.len() as u64);
    let work = |case: fixed::Fixed| {
        let (part, found) = (case.id, judge.compare_case(case)?);
        progress.advance(1);
        progress.found(found.iter().len());
        Ok(found.map(|found| Found::new(part, found, &[], judge.options)))
    };
    in_parallel(judge, cases, work, |found| {
        report.fixed_cases += 1;
        found.into_iter().for_each(|found| report.add(found));
    })
}

fn edge_cases(judge: &Judge, report: &mut Report, progress: &Progress) -> io::Result<()> {
    let (commands, unwanted) = edges::commands(judge.options, &judge.reference);
    report.unwanted += unwanted;
    let mut tasks = Vec::new();
    for Command { part, mut cases } in commands {
        while !cases.is_empty() {
            tasks.push(Command { part, cases: cases.drain(..cases.len().min(TASK_MAX)).collect() });
        }
    }
    progress.start("edge cases", tasks.iter().map(|task| task.cases.len() as u64).sum());
    let work = |Command { part, cases }| Ok((part, batch::run(judge, cases, progress)?));
    in_parallel(judge, tasks, work, |(part, findings)| {
        report.edge_cases += findings.compared;
        report.leave_out(part, findings.left_out);
        for found in findings.differences {
            report.add(Found::new(part, found, &[], judge.options));
        }
    })
}

fn generated(judge: &Judge, report: &mut Report, progress: &Progress) -> io::Result<()> {
    let count = judge.options.count;
    progress.start("generated programs", count);
    for first in (0..count).step_by(ROUND) {
        let known = report.well_known();
        let indices = (first..count).take(ROUND).collect();
        let work = |index| differences(judge, index, &known);
        in_parallel(judge, indices, work, |shown| {
            progress.advance(1);
            if let Some((all, shortened)) = shown {
                progress.found(all.len());
                report.programs += 1;
                report.leave_out(GENERATED, shortened);
                all.into_iter().for_each(|found| report.add(found));
            }
        })?;
    }
    Ok(())
}

/// `keep` gets every result that there is, in any order, even if some work fails.
fn in_parallel<T: Send, R: Send>(
    judge: &Judge,
    tasks: Vec<T>,
    work: impl Fn(T) -> io::Result<R> + Sync,
    keep: impl FnMut(R) + Send,
) -> io::Result<()> {
    let (tasks, keep) = (Mutex::new(tasks.into_iter()), Mutex::new(keep));
    let next = || tasks.lock().expect("no thread has panicked").next();
    let worker = || {
        while let Some(task) = next() {
            let result = work(task)?;
            keep.lock().expect("no thread has panicked")(result);
        }
        Ok(())
    };
    thread::scope(|scope| {
        let workers: Vec<_> = (0..judge.options.jobs).map(|_| scope.spawn(worker)).collect();
        workers.into_iter().try_for_each(|worker| worker.join().expect("it has not panicked"))
    })
}

/// The differences of one program, and its text if it ran without the phrases of a known cause.
type Shown = (Vec<Found>, Option<String>);

/// All that one program shows: after each difference it runs again, without the phrases that that
/// one needs. `None` if the options leave no program.
fn differences(judge: &Judge, index: u64, known: &[Cause]) -> io::Result<Option<Shown>> {
    let hangs = Vec::from_iter(known.iter().filter(|cause| cause.kind == Kind::Hang).cloned());
    let Some(whole) = phrases(judge, index, &hangs) else { return Ok(None) };
    let mut phrases = judge.usable(whole.clone(), known);
    let mut all = Vec::new();
    let shortened = (phrases != whole).then(|| whole.concat());
    let add = |all: &mut Vec<Found>, phrases, found: Difference| -> io::Result<Vec<String>> {
        let (shrunk, needed) = shrink(judge, phrases, found.clone())?;
        all.push(Found::new(GENERATED, shrunk, &[found], judge.options));
        Ok(needed)
    };
    if shortened.is_some() {
        // What meets a known cause may still crash, or draw a new message.
        let is_new = |found: &Difference| {
            let said = &found.cause.messages[1];
            let is_same =
                |cause: &Cause| (cause.kind, &cause.messages[1]) == (found.cause.kind, said);
            (found.cause.kind == Kind::Crash || said.is_some()) && !known.iter().any(is_same)
        };
        if let Some(found) = judge.compare(&whole.concat())?.filter(is_new) {
            add(&mut all, whole, found)?;
        }
    }
    while let Some(found) = judge.compare(&phrases.concat())? {
        // These kinds show last, so nothing else differs, and a known one need not be shrunk.
        let is_it = |cause: &Cause| match found.cause.kind {
            Kind::LineBreaks => cause.kind == Kind::LineBreaks,
            kind => kind == Kind::Status && cause.explains(&found.cause),
        };
        if known.iter().any(is_it) {
            all.push(Found::new(GENERATED, found, &[], judge.options));
            break;
        }
        let needed = add(&mut all, phrases.clone(), found)?;
        if needed.is_empty() {
            break;
        }
        phrases.retain(|phrase| !needed.contains(phrase));
        phrases = judge.usable(phrases, known);
    }
    Ok(Some((all, shortened)))
}

fn phrases(judge: &Judge, index: u64, known: &[Cause]) -> Option<Vec<String>> {
    let Options { seed, dialect, .. } = *judge.options;
    let first = (seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 24) + (index << 8);
    (first..first + 256).find_map(|seed| {
        let program =
            program(&mut Choices(&seeded_bytes(seed, 30 + index as usize % 170)), dialect);
        // The other dc gets no options but those of its user.
        let phrases = program.options.is_empty().then(|| judge.usable(program.phrases, known))?;
        judge.reference.has_output(&phrases.concat()).then_some(phrases)
    })
}
