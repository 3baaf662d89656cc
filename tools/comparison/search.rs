//! Looks for differences on all cores: among the edge cases, and then in the programs of a seed.

use std::io;
use std::sync::Mutex;
use std::thread;

use super::cause::Cause;
use super::choices::{Choices, seeded_bytes};
use super::difference::Difference;
use super::judge::Judge;
use super::options::Options;
use super::programs::program;
use super::report::Report;
use super::shrink::shrink;
use super::symptom::Kind;
use super::{batch, edges};

/// What is known changes only between rounds of this many programs, so that a seed gives the same
/// run on any count of cores.
const ROUND: usize = 20;

pub fn search(judge: &Judge, report: &mut Report, progress: &dyn Fn(&str)) -> io::Result<()> {
    progress("edge cases");
    let commands = edges::commands(judge.options.dialect);
    on_all_cores(commands, |cases| batch::run(judge, cases), |found| report.add_edges(found))?;

    let count = judge.options.count;
    for first in (0..count).step_by(ROUND) {
        progress(&format!("{first} of {count} programs, {} with a difference", report.differing));
        let known = report.well_known();
        let examine = |index| differences(judge, index, &known);
        let indices = (first..count).take(ROUND).collect();
        on_all_cores(indices, examine, |found| found.into_iter().for_each(|all| report.add(all)))?;
    }
    Ok(())
}

/// `keep` gets every result that there is, in any order, even if some work fails.
fn on_all_cores<T: Send, R: Send>(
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
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(worker)).collect();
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
        judge.has_output(&phrases.concat()).then_some(phrases)
    })
}
