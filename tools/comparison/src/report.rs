//! The differences, grouped by cause. Nothing here depends on the order in which they come.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::batch::Findings;
use super::cause::Cause;
use super::difference::Difference;
use super::entry::Entry;
use super::symptom::Kind;

/// Once generated programs have met a cause this often, later ones go round it.
const WELL_KNOWN: u64 = 3;

#[derive(Default)]
pub struct Report {
    pub fixed_cases: u64,
    pub edge_cases: u64,
    pub left_out: u64,
    pub programs: u64,
    pub differing: u64,
    /// How many differences of an earlier report, if the run has only those.
    pub run_again: Option<u64>,
    /// The simplest program differs, and nothing else has run.
    pub fails_at_once: bool,
    /// The accepted differences that are no longer there.
    pub gone: Vec<Entry>,
    /// Those of the fixed cases, each of which is a group.
    cases: BTreeMap<&'static str, Difference>,
    /// For each cause, how many generated programs have met it, and the shortest program.
    causes: BTreeMap<Cause, (u64, Difference)>,
}

/// Blanks do not count, and of two programs that are as short the one with more is easier to read.
fn is_shorter(a: &Difference, b: &Difference) -> bool {
    let size = |text: &str| (text.replace(' ', "").len(), Reverse(text.len()));
    (size(&a.program), &a.program) < (size(&b.program), &b.program)
}

impl Report {
    pub fn add_edges(&mut self, findings: Findings) {
        self.edge_cases += findings.cases;
        self.left_out += findings.left_out;
        findings.differences.into_iter().for_each(|found| self.note(found, 0));
    }

    /// What one program has shown.
    pub fn add(&mut self, all: Vec<Difference>) {
        self.programs += 1;
        self.differing += u64::from(!all.is_empty());
        all.into_iter().for_each(|found| self.note(found, 1));
    }

    /// A fixed case, or a program that was not generated.
    pub fn add_one(&mut self, found: Difference) {
        match &found.case {
            Some(case) => _ = self.cases.insert(case.id, found),
            None => self.note(found, 0),
        }
    }

    fn note(&mut self, found: Difference, programs: u64) {
        let (count, shortest) =
            self.causes.entry(found.cause.clone()).or_insert((0, found.clone()));
        *count += programs;
        if is_shorter(&found, shortest) {
            *shortest = found;
        }
    }

    pub fn agrees(&self) -> bool {
        self.causes.is_empty() && self.cases.is_empty() && self.gone.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        self.programs + self.edge_cases + self.fixed_cases == 0 && self.run_again.is_none()
    }

    /// The causes that no other explains.
    fn roots(&self) -> impl Iterator<Item = (&Cause, &Difference)> {
        let is_root =
            |cause: &Cause| !self.causes.keys().any(|it| it != cause && it.explains(cause));
        self.causes
            .iter()
            .filter(move |it| is_root(it.0))
            .map(|(cause, (_, shortest))| (cause, shortest))
    }

    /// A hang is well known at once.
    pub fn well_known(&self) -> Vec<Cause> {
        let is_well_known = |root: &&Cause| {
            let met = self.causes.iter().filter(|(cause, _)| root.explains(cause));
            root.kind == Kind::Hang || met.map(|(_, (count, _))| count).sum::<u64>() >= WELL_KNOWN
        };
        self.roots().map(|(cause, _)| cause).filter(is_well_known).cloned().collect()
    }

    /// The shortest program of each group, and then the fixed cases.
    pub fn groups(&self) -> Vec<&Difference> {
        let mut groups: Vec<&Difference> = Vec::new();
        for (cause, found) in self.roots() {
            match groups.iter_mut().find(|group| group.cause.title() == cause.title()) {
                Some(shortest) if is_shorter(found, shortest) => *shortest = found,
                Some(_) => {}
                None => groups.push(found),
            }
        }
        groups.into_iter().chain(self.cases.values()).collect()
    }
}
