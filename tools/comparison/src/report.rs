//! The differences, grouped by cause. Nothing here depends on the order in which they come.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::cause::Cause;
use super::difference::Difference;
use super::options::{EXAMPLES, GENERATED, Options};
use super::symptom::Kind;
use super::tally::{Line, Tally};

/// Once generated programs have met a cause this often, later ones go round it.
const WELL_KNOWN: usize = 3;

/// A difference, in the part of the run that found it.
pub struct Found {
    pub part: &'static str,
    pub difference: Difference,
    pub tally: Tally,
}

impl Found {
    /// `origins` are the longer programs that the difference was shrunk from. Their answers count too.
    pub fn new(
        part: &'static str,
        difference: Difference,
        origins: &[Difference],
        options: &Options,
    ) -> Self {
        let all = origins.iter().chain([&difference]);
        let answers = all.fold(0, |sum: u64, it| sum.wrapping_add(it.digest(options)));
        Self { part, tally: Tally::of(difference.name(), answers), difference }
    }

    /// Blanks do not count, and of two programs that are as short the one with more is easier to read.
    pub fn size(&self) -> (usize, Reverse<usize>, &str) {
        let text = &self.difference.program;
        (text.replace(' ', "").len(), Reverse(text.len()), text)
    }
}

pub struct Group<'a> {
    /// See [`Entry::key`](super::entry::Entry::key).
    pub key: Option<String>,
    pub example: &'a Found,
    pub cases: Vec<&'a Found>,
}

impl Group<'_> {
    pub fn lines(&self) -> Vec<Line> {
        let tally = |part| self.cases.iter().filter(|it| it.part == part).map(|it| it.tally).sum();
        let parts = BTreeSet::from_iter(self.cases.iter().map(|found| found.part));
        parts.into_iter().map(|part| Line { part: part.into(), tally: tally(part) }).collect()
    }
}

#[derive(Default)]
pub struct Report {
    /// How many of each have been compared.
    pub fixed_cases: u64,
    pub edge_cases: u64,
    pub programs: u64,
    pub examples: u64,
    /// How many fixed and edge cases the options have left out.
    pub unwanted: u64,
    /// For each part, the edge cases that did not run, or the programs that ran without some phrases.
    pub left_out: BTreeMap<&'static str, Vec<String>>,
    /// The simplest program differs, and nothing else has run.
    pub fails_at_once: bool,
    /// The fixed cases and the examples of a file, each of which is a group.
    singles: BTreeMap<(bool, String), Found>,
    causes: BTreeMap<Cause, Vec<Found>>,
}

impl Report {
    pub fn add(&mut self, found: Found) {
        let is_case = found.difference.case.is_some();
        if is_case || found.part == EXAMPLES {
            self.singles.insert((is_case, found.difference.name().into()), found);
        } else {
            self.causes.entry(found.difference.cause.clone()).or_default().push(found);
        }
    }

    pub fn leave_out(&mut self, part: &'static str, programs: impl IntoIterator<Item = String>) {
        programs
            .into_iter()
            .for_each(|program| self.left_out.entry(part).or_default().push(program));
    }

    pub fn compared(&self) -> u64 {
        self.fixed_cases + self.edge_cases + self.programs + self.examples
    }

    pub fn all(&self) -> impl Iterator<Item = &Found> {
        self.causes.values().flatten().chain(self.singles.values())
    }

    pub fn left_out_lines(&self) -> Vec<Line> {
        let tally = |programs: &Vec<String>| programs.iter().map(|it| Tally::of(it, 0)).sum();
        let line =
            |(part, programs): (&&str, _)| Line { part: part.to_string(), tally: tally(programs) };
        self.left_out.iter().map(line).collect()
    }

    /// The causes that no other explains.
    fn roots(&self) -> Vec<&Cause> {
        let is_root =
            |cause: &&Cause| !self.causes.keys().any(|it| it != *cause && it.explains(cause));
        self.causes.keys().filter(is_root).collect()
    }

    /// A hang is well known at once.
    pub fn well_known(&self) -> Vec<Cause> {
        let is_well_known = |root: &&Cause| {
            let explained = self.causes.iter().filter(|(cause, _)| root.explains(cause));
            // Generated programs come last, so they are at the end of each list.
            let met = explained
                .flat_map(|(_, all)| all.iter().rev().take_while(|it| it.part == GENERATED));
            root.kind == Kind::Hang || met.count() >= WELL_KNOWN
        };
        self.roots().into_iter().filter(is_well_known).cloned().collect()
    }

    /// A group for each title of a root cause, with all that those explain. Then the single cases.
    pub fn groups(&self) -> Vec<Group<'_>> {
        let (roots, mut groups) = (self.roots(), Vec::<Group>::new());
        for root in &roots {
            let key = Some(root.title());
            let example =
                self.causes[root].iter().min_by_key(|it| it.size()).expect("it has a case");
            match groups.iter_mut().find(|group| group.key == key) {
                Some(group) if example.size() < group.example.size() => group.example = example,
                Some(_) => {}
                None => groups.push(Group { key, example, cases: Vec::new() }),
            }
        }
        for (cause, cases) in &self.causes {
            let key = roots.iter().find(|root| root.explains(cause)).map(|root| root.title());
            let group = groups.iter_mut().find(|group| group.key == key);
            group.expect("a root explains every cause").cases.extend(cases);
        }
        for found in self.singles.values() {
            let key = found.difference.case.as_ref().map(|case| case.id.into());
            groups.push(Group { key, example: found, cases: vec![found] });
        }
        groups
    }
}
