//! Looks for differences: among the fixed cases, the edge cases, and then the programs of a seed.

use std::io;
use std::sync::Mutex;
use std::thread;

use super::cause::Cause;
use super::difference::Difference;
use super::entry::Subject;
use super::judge::Judge;
use super::kit::choices::{Choices, seeded_bytes};
use super::kit::programs::program;
use super::options::Options;
use super::progress::Progress;
use super::report::Report;
use super::shrink::shrink;
use super::symptom::Kind;
use super::{batch, edges, fixed};

/// What is known changes only between rounds of this many programs, so that a seed gives the same
/// run with any count of jobs.
const ROUND: usize = 20;

pub fn search(judge: &mut Judge, report: &mut Report, progress: &Progress) -> io::Result<()> {
    judge.make_contact()?;
    try_accepted(judge, report, progress)?;
    if let Some(subjects) = &judge.options.rerun {
        return rerun(judge, subjects, report, progress);
    }
    // More programs would only say the same, and might each take the whole time limit.
    if let Some(found) = judge.compare("1p")? {
        report.fails_at_once = true;
        report.add(vec![found]);
        return Ok(());
    }
    fixed_cases(judge, report, progress)?;
    if !judge.options.skips("edges") {
        let commands = edges::commands(judge.options.dialect, &judge.reference);
        progress.start("edge cases", commands.iter().map(Vec::len).sum::<usize>() as u64);
        let work = |cases| batch::run(judge, cases, progress);
        in_parallel(judge, commands, work, |found| report.add_edges(found))?;
    }
    generated(judge, report, progress)
}

/// Runs the example of each accepted difference. One that no longer differs covers nothing.
fn try_accepted(judge: &mut Judge, report: &mut Report, progress: &Progress) -> io::Result<()> {
    let options = judge.options;
    let all = Vec::from_iter(options.accepted.iter().filter(|it| it.is_for(options.dialect)));
    progress.start("accepted differences", all.len() as u64);
    let mut differences = Vec::new();
    for meant in all {
        match judge.examine(&meant.subject)? {
            Some((answers, _)) if meant.is_gone(&answers) => report.gone.push(meant.entry.clone()),
            examined => {
                judge.meant.push(meant);
                differences.extend(examined.and_then(|(_, found)| found));
            }
        }
        progress.advance(1);
    }
    // A fixed case will run again.
    differences.retain(|found| found.case.is_none() && !judge.accepts(found));
    differences.into_iter().for_each(|found| report.add_one(found));
    Ok(())
}

fn rerun(
    judge: &Judge,
    subjects: &[Subject],
    report: &mut Report,
    progress: &Progress,
) -> io::Result<()> {
    progress.start("differences to run again", subjects.len() as u64);
    report.run_again = Some(subjects.len() as u64);
    let work = |subject| {
        let Some((_, found)) = judge.examine(subject)? else {
            return Err(io::Error::other(format!(
                "with these options {subject} cannot be compared"
            )));
        };
        progress.advance(1);
        Ok(found.filter(|found| !judge.accepts(found)))
    };
    in_parallel(judge, subjects.iter().collect(), work, |found| {
        found.into_iter().for_each(|found| report.add_one(found));
    })
}

fn fixed_cases(judge: &Judge, report: &mut Report, progress: &Progress) -> io::Result<()> {
    let mut cases = fixed::cases(judge.options.dialect);
    cases.retain(|case| judge.reference.wants(case));
    progress.start("fixed cases", cases.len() as u64);
    let work = |case| {
        let theirs = judge.answer_to(&case)?;
        let found = Difference::in_case(case, theirs, judge.options);
        let found = found.filter(|found| !judge.accepts(found));
        progress.advance(1);
        progress.found(found.iter().len());
        Ok(found)
    };
    in_parallel(judge, cases, work, |found| {
        report.fixed_cases += 1;
        found.into_iter().for_each(|found| report.add_one(found));
    })
}

fn generated(judge: &Judge, report: &mut Report, progress: &Progress) -> io::Result<()> {
    let count = judge.options.count;
    progress.start("generated programs", count);
    for first in (0..count).step_by(ROUND) {
        let known = report.well_known();
        let indices = (first..count).take(ROUND).collect();
        let work = |index| differences(judge, index, &known);
        in_parallel(judge, indices, work, |found| {
            progress.advance(1);
            if let Some(all) = found {
                progress.found(all.len());
                report.add(all);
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

/// All that one program shows: after each difference it runs again, without the phrases that that
/// one needs. `None` if the options leave no program.
fn differences(judge: &Judge, index: u64, known: &[Cause]) -> io::Result<Option<Vec<Difference>>> {
    let hangs = Vec::from_iter(known.iter().filter(|cause| cause.kind == Kind::Hang).cloned());
    let Some(whole) = phrases(judge, index, &hangs) else { return Ok(None) };
    let mut phrases = judge.usable(whole.clone(), known);
    let mut all = Vec::new();
    if phrases != whole {
        // What meets a known cause may still crash, or draw a new message.
        let is_new = |found: &Difference| {
            let said = &found.cause.messages[1];
            let is_same =
                |cause: &Cause| (cause.kind, &cause.messages[1]) == (found.cause.kind, said);
            (found.cause.kind == Kind::Crash || said.is_some()) && !known.iter().any(is_same)
        };
        if let Some(found) = judge.compare(&whole.concat())?.filter(is_new) {
            all.push(shrink(judge, whole, found)?.0);
        }
    }
    while let Some(found) = judge.compare(&phrases.concat())? {
        // It is the last kind to show, so nothing else differs.
        if found.cause.kind == Kind::LineBreaks
            && known.iter().any(|cause| cause.kind == found.cause.kind)
        {
            break;
        }
        let (shrunk, needed) = shrink(judge, phrases.clone(), found)?;
        all.push(shrunk);
        if needed.is_empty() {
            break;
        }
        phrases.retain(|phrase| !needed.contains(phrase));
        phrases = judge.usable(phrases, known);
    }
    Ok(Some(all))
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
