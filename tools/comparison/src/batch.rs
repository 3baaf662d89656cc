//! Runs the cases of the systematic pass, hundreds to a process.
//!
//! A mark after each case separates their output. The first case of each sort whose output differs runs
//! again alone, which shows its messages. So does every case whose messages or status cannot be told
//! from the batch, and one at which a dc has stopped. The batch then goes on after that case.

use std::collections::{HashMap, HashSet, VecDeque};
use std::io;

use super::difference::{Difference, is_crash};
use super::edges::Case;
use super::judge::Judge;
use super::kit::dialects::is_extended;
use super::kit::recorded::process::{Answer, End};
use super::options::Options;
use super::progress::Progress;
use super::symptom::{Kind, Symptom};

/// What follows each case, and what that prints. Some dcs count a line from the last number.
const RESET: &str = "\nc Ai 0k 10o [~~]p 0p c\n";
const MARK: &str = "~~\n0\n";

/// The most cases in a process, and the fewest before each gets its own.
const BATCH_MAX: usize = 500;
const BATCH_MIN: usize = 8;

/// After this many hangs a command goes without its long operands, and after one more it is done.
const HANGS_MAX: u32 = 2;

/// After this many stops, the cases with the shape of one that has stopped are left out. Each stop
/// takes two processes, and a dc that lacks a command stops at all of its cases.
const STOPS_MAX: usize = 300;

#[derive(Default)]
pub struct Findings {
    pub compared: u64,
    /// The programs that did not run, after a stop or a hang at one like them.
    pub left_out: Vec<String>,
    pub differences: Vec<Difference>,
}

struct Pass<'a> {
    judge: &'a Judge<'a>,
    findings: Findings,
    /// For each shape and symptom, the other dc's answer to a case that has differed alone.
    seen: HashMap<(String, Symptom), Answer>,
    /// The shapes at which a dc has stopped, and the count of stops.
    stopped: HashSet<String>,
    stops: usize,
    hangs: u32,
}

pub fn run(judge: &Judge, cases: Vec<Case>, progress: &Progress) -> io::Result<Findings> {
    let (count, (findings, seen, stopped)) = (cases.len(), Default::default());
    let mut pass = Pass { judge, findings, seen, stopped, stops: 0, hangs: 0 };
    // An error ends some dialects, and in the others it would hide the status of the next case.
    let Options { stderr, status, dialect, .. } = *judge.options;
    let (failing, mut waiting): (VecDeque<_>, VecDeque<_>) = cases
        .into_iter()
        .partition(|case| case.fails && (stderr || status || is_extended(dialect)));
    for case in &failing {
        if pass.is_due(case) {
            progress.found(pass.alone(case)?.iter().len());
        }
        progress.advance(1);
    }
    let mut size = BATCH_MAX;
    while !waiting.is_empty() {
        let (left, found) = (waiting.len(), pass.findings.differences.len());
        let mut batch = Vec::new();
        while batch.len() < size {
            let Some(case) = waiting.pop_front() else { break };
            batch.extend(pass.is_due(&case).then_some(case));
        }
        // A dc that is slow, or hangs, loses what it had printed. So it gets fewer at a time.
        let done = match pass.together(&batch)? {
            Some(done) => done,
            None if batch.len() > BATCH_MIN => {
                size = batch.len().div_ceil(BATCH_MIN).max(BATCH_MIN);
                0
            }
            None => {
                for case in &batch {
                    if pass.is_due(case) {
                        pass.alone(case)?;
                    }
                }
                size = BATCH_MIN * BATCH_MIN;
                batch.len()
            }
        };
        batch.drain(done..).rev().for_each(|case| waiting.push_front(case));
        progress.advance((left - waiting.len()) as u64);
        progress.found(pass.findings.differences.len() - found);
    }
    pass.findings.compared = (count - pass.findings.left_out.len()) as u64;
    Ok(pass.findings)
}

impl Pass<'_> {
    fn is_due(&mut self, case: &Case) -> bool {
        let may_hang = self.hangs + u32::from(case.has_long_operand) > HANGS_MAX;
        let is_due = !may_hang && (self.stops < STOPS_MAX || !self.stopped.contains(&case.shape));
        self.findings.left_out.extend((!is_due).then(|| case.program.clone()));
        is_due
    }

    /// Says how many of the cases are done with, unless the other dc hangs.
    fn together(&mut self, batch: &[Case]) -> io::Result<Option<usize>> {
        let text = String::from_iter(batch.iter().flat_map(|case| [&case.program, RESET]));
        let (ours, theirs) = self.judge.answers(&text)?;
        if theirs.end == End::Hang {
            return Ok(None);
        }
        // Each byte is a character here.
        let [our_text, their_text] = [&ours, &theirs]
            .map(|it| String::from_iter(it.stdout.iter().map(|&byte| char::from(byte))));
        let done = our_text.matches(MARK).count().min(their_text.matches(MARK).count());
        // Messages, and what happens after the last mark, do not say which case they come from.
        let Options { stderr, status, .. } = *self.judge.options;
        let has_crashed = is_crash(&theirs);
        let ends_apart = has_crashed || status && ours.end != theirs.end;
        let is_any_suspect =
            stderr && ours.stderr != theirs.stderr || done >= batch.len() && ends_apart;
        let parts = our_text.split(MARK).zip(their_text.split(MARK));
        for (case, (ours, theirs)) in batch.iter().zip(parts).take(done) {
            let sort = (case.shape.clone(), Symptom::of(ours, theirs));
            match self.seen.get(&sort) {
                _ if ours == theirs && !is_any_suspect => {}
                Some(like) if !is_any_suspect => self.add_from_batch(case, theirs, like.clone()),
                _ => {
                    let answer = self.alone(case)?;
                    self.seen.extend(answer.map(|answer| (sort, answer)));
                }
            }
        }
        let Some(last) = batch.get(done) else { return Ok(Some(batch.len())) };
        // A crash can lose the output of cases before it, which then end well alone.
        if self.alone(last)?.is_some() || !has_crashed {
            self.stopped.insert(last.shape.clone());
            self.stops += 1;
        }
        Ok(Some(done + 1))
    }

    /// Gives the other dc's answer, if it differs.
    fn alone(&mut self, case: &Case) -> io::Result<Option<Answer>> {
        let Some(found) = self.judge.difference(&case.program)? else { return Ok(None) };
        self.hangs += u32::from(found.cause.kind == Kind::Hang);
        let theirs = found.theirs.clone();
        self.findings.differences.push(found);
        Ok(Some(theirs))
    }

    /// For a case that has printed `output` in a batch in which all else that is compared has agreed.
    /// Its cause takes the messages of a case `like` it.
    fn add_from_batch(&mut self, case: &Case, output: &str, like: Answer) {
        let (ours, options) = (self.judge.reference.answer(&case.program), self.judge.options);
        let stdout = output.chars().map(|byte| byte as u8).collect();
        let stderr = if options.stderr { ours.stderr.clone() } else { like.stderr };
        let theirs = Answer { stdout, stderr, end: ours.end };
        self.findings.differences.extend(Difference::between(&case.program, ours, theirs, options));
    }
}
