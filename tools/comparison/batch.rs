//! Runs the cases of the systematic pass, hundreds to a process.
//!
//! A mark after each case parts the output. A case whose part differs is run again alone, and only
//! that answer is reported. So is a case at which a dc has stopped: the batch then goes on after
//! it, without the other cases of its shape, which would each take a process to say the same.

use std::collections::{HashSet, VecDeque};
use std::io;

use super::difference::Difference;
use super::edges::Case;
use super::judge::Judge;
use super::options::Options;
use super::process::End;
use super::symptom::{Kind, Symptom};

/// What follows each case, and what that prints.
const RESET: &str = "\nc Ai 0k 10o [~~]p c\n";
const MARK: &str = "~~\n";

/// So many cases fit a pipe's buffer.
const BATCH_MAX: usize = 500;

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

pub fn run(judge: &Judge, cases: Vec<Case>) -> io::Result<Findings> {
    let mut waiting = VecDeque::from_iter(cases.into_iter().flat_map(|case| variants(judge, case)));
    let findings = Findings { cases: waiting.len() as u64, ..Findings::default() };
    let mut pass =
        Pass { judge, findings, seen: HashSet::new(), stopped: HashSet::new(), hangs: 0 };
    let mut size = BATCH_MAX;
    while !waiting.is_empty() {
        let mut batch = Vec::new();
        while let Some(case) = (batch.len() < size).then(|| waiting.pop_front()).flatten() {
            batch.extend(pass.is_due(&case).then_some(case));
        }
        let hangs = pass.hangs;
        match pass.together(&batch)? {
            Some(done) => batch.drain(done..).rev().for_each(|case| waiting.push_front(case)),
            // What it had printed is lost with it.
            None => {
                for case in &batch {
                    if pass.is_due(case) {
                        pass.alone(case)?;
                    }
                }
                // With no hang among them, the dc is only slow.
                size = if pass.hangs == hangs { size.div_ceil(4) } else { size };
            }
        }
    }
    Ok(pass.findings)
}

/// The case if it is fit. A zero prints as `0` at any scale, so a second case asks for that.
fn variants(judge: &Judge, mut case: Case) -> Vec<Case> {
    let Some(host) = judge.fit(&case.program) else { return Vec::new() };
    case.shape += &String::from_utf8_lossy(&host.errors);
    let is_zero = host.output == b"0\n" && host.errors.is_empty();
    let program =
        case.program.strip_suffix('p').filter(|_| is_zero).map(|rest| format!("{rest}Xp"));
    let program = program.filter(|program| judge.fit(program).is_some());
    let scale = program.map(|program| Case { program, shape: format!("{}X", case.shape), ..case });
    [case].into_iter().chain(scale).collect()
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
        let ends_apart = theirs.end.is_crash() || status && ours.end != theirs.end;
        let is_any_suspect =
            stderr && ours.stderr != theirs.stderr || done >= batch.len() && ends_apart;
        let parts = our_text.split(MARK).zip(their_text.split(MARK));
        for (case, (ours, theirs)) in batch.iter().zip(parts).take(done) {
            let is_suspect = is_any_suspect || ours != theirs;
            if is_suspect && self.seen.insert((case.shape.clone(), Symptom::of(ours, theirs))) {
                self.alone(case)?;
            }
        }
        let Some(last) = batch.get(done) else { return Ok(Some(batch.len())) };
        // A crash can lose the output of cases before it, which then end well alone.
        let differs = self.alone(last)?;
        if differs || !theirs.end.is_crash() {
            self.stopped.insert(last.shape.clone());
        }
        Ok(Some(done + 1))
    }

    fn alone(&mut self, case: &Case) -> io::Result<bool> {
        let Some(found) = self.judge.compare(&case.program)? else { return Ok(false) };
        self.hangs += u32::from(found.cause.kind == Kind::Hang);
        self.findings.differences.push(found);
        Ok(true)
    }
}
