//! Runs the cases of the systematic pass, hundreds to a process.
//!
//! A mark after each case parts the output. A case whose part differs is run again alone, and only
//! that answer is reported. So is a case at which a dc has stopped: the batch then goes on after
//! it, without the other cases of its shape, which would each take a process to say the same.

use std::collections::{HashSet, VecDeque};
use std::io;

use super::difference::{Difference, is_crash};
use super::edges::Case;
use super::judge::Judge;
use super::kit::recorded::process::End;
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

#[derive(Default)]
pub struct Findings {
    pub cases: u64,
    /// Those that did not run, after a stop or a hang at one like them.
    pub left_out: u64,
    pub differences: Vec<Difference>,
}

struct Pass<'a> {
    judge: &'a Judge<'a>,
    findings: Findings,
    /// The shapes that have run alone, each for this symptom.
    seen: HashSet<(String, Symptom)>,
    stopped: HashSet<String>,
    hangs: u32,
}

#[derive(PartialEq)]
enum Finding {
    Nothing,
    Accepted,
    Reported,
}

pub fn run(judge: &Judge, cases: Vec<Case>, progress: &Progress) -> io::Result<Findings> {
    let mut waiting = VecDeque::from(cases);
    let findings = Findings { cases: waiting.len() as u64, ..Findings::default() };
    let mut pass =
        Pass { judge, findings, seen: HashSet::new(), stopped: HashSet::new(), hangs: 0 };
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
    Ok(pass.findings)
}

impl Pass<'_> {
    fn is_due(&mut self, case: &Case) -> bool {
        let may_hang = self.hangs + u32::from(case.has_long_operand) > HANGS_MAX;
        let is_due = !may_hang && !self.stopped.contains(&case.shape);
        self.findings.left_out += u64::from(!is_due);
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
            let is_suspect = is_any_suspect || ours != theirs;
            let sort = (case.shape.clone(), Symptom::of(ours, theirs));
            if is_suspect && !self.seen.contains(&sort) {
                // An accepted difference must not stand for others of its sort.
                if self.alone(case)? != Finding::Accepted || ours == theirs {
                    self.seen.insert(sort);
                }
            }
        }
        let Some(last) = batch.get(done) else { return Ok(Some(batch.len())) };
        // A crash can lose the output of cases before it, which then end well alone.
        if self.alone(last)? != Finding::Nothing || !has_crashed {
            self.stopped.insert(last.shape.clone());
        }
        Ok(Some(done + 1))
    }

    fn alone(&mut self, case: &Case) -> io::Result<Finding> {
        let Some(found) = self.judge.difference(&case.program)? else {
            return Ok(Finding::Nothing);
        };
        self.hangs += u32::from(found.cause.kind == Kind::Hang);
        if self.judge.accepts(&found) {
            return Ok(Finding::Accepted);
        }
        self.findings.differences.push(found);
        Ok(Finding::Reported)
    }
}
