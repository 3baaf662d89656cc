//! Generates the programs of a seed, and looks for differences on all cores.

use std::io;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;

use super::choices::{Choices, seeded_bytes};
use super::difference::{Difference, Kind};
use super::judge::Judge;
use super::options::Options;
use super::programs::program;
use super::report::Report;
use super::shrink::shrink;
use super::tokens::{is_blank, name};

type Progress<'a> = &'a (dyn Fn(&str) + Sync);

pub fn search(judge: &Judge, report: &mut Report, progress: Progress) -> io::Result<()> {
    let Options { count, .. } = *judge.options;
    let (next, mut hangs) = (AtomicU64::new(0), Vec::new());
    let shared = Mutex::new((&mut *report, &mut hangs));
    let examine = |index: u64| {
        let Some(phrases) = phrases(judge, index) else { return Ok(()) };
        let found = match judge.compare(&phrases.concat())? {
            Some(hang) if hang.kind == Kind::Hang => {
                shared.lock().expect("no thread has panicked").1.push((index, phrases, hang));
                return Ok(());
            }
            found => found.map(|found| shrink(judge, phrases, found)).transpose()?,
        };
        let (report, hangs) = &mut *shared.lock().expect("no thread has panicked");
        report.add(found);
        let differing = report.differing() + hangs.len() as u64;
        progress(&format!("{} of {count} programs, {differing} with a difference", index + 1));
        io::Result::Ok(())
    };
    let work = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let outcome = indices.take_while(|&index| index < count).try_for_each(examine);
        outcome.inspect_err(|_| next.store(count, Ordering::Relaxed))
    };
    let outcome = thread::scope(|scope| {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        workers.into_iter().try_for_each(|worker| worker.join().expect("it has not panicked"))
    });

    hangs.sort_by_key(|&(index, ..)| index);
    let (mut known, mut outcome) = (Vec::new(), outcome);
    for (done, (_, phrases, hang)) in hangs.iter().enumerate() {
        progress(&format!("shrinking hang {} of {}", done + 1, hangs.len()));
        let shrunk = outcome.and_then(|()| shrunk_hang(judge, phrases, hang, &mut known));
        report.add(Some(shrunk.as_ref().unwrap_or(hang).clone()));
        outcome = shrunk.map(drop);
    }
    outcome
}

/// The programs are short, so that a common difference hides few rare ones.
fn phrases(judge: &Judge, index: u64) -> Option<Vec<String>> {
    let Options { seed, dialect, .. } = *judge.options;
    let first = (seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 24) + (index << 8);
    (first..first + 256).find_map(|seed| {
        let program =
            program(&mut Choices(&seeded_bytes(seed, 30 + index as usize % 170)), dialect);
        // The other dc gets no options but those of its user.
        let phrases = program.options.is_empty().then(|| judge.usable(program.phrases))?;
        judge.has_output(&phrases.concat()).then_some(phrases)
    })
}

/// Each step that keeps a hang takes the whole time limit. So one that goes away with the last
/// command of a `known` hang is taken for that.
fn shrunk_hang(
    judge: &Judge,
    phrases: &[String],
    hang: &Difference,
    known: &mut Vec<Difference>,
) -> io::Result<Difference> {
    for earlier in known.iter() {
        let last = judge.split(&earlier.program).into_iter().rfind(|it| !is_blank(it)).map(name);
        let is_without =
            |phrase: &&String| judge.split(phrase).iter().all(|it| Some(name(it)) != last);
        let rest: Vec<_> = phrases.iter().filter(is_without).cloned().collect();
        if rest.len() < phrases.len() {
            let found = judge.compare(&judge.usable(rest).concat())?;
            if found.is_none_or(|found| found.kind != Kind::Hang) {
                return Ok(earlier.clone());
            }
        }
    }
    shrink(judge, phrases.into(), hang.clone()).inspect(|shrunk| known.push(shrunk.clone()))
}
