//! The differences, grouped by cause. Nothing here depends on the order in which they come.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};

use super::batch::Findings;
use super::cause::Cause;
use super::difference::Difference;
use super::process::{Answer, End};
use super::symptom::Kind;

/// The most bytes shown of an answer.
const SHOWN_MAX: usize = 300;

/// Once generated programs have met a cause this often, later ones go round it.
const WELL_KNOWN: u64 = 3;

#[derive(Default)]
pub struct Report {
    edge_cases: u64,
    left_out: u64,
    pub programs: u64,
    pub differing: u64,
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

    fn note(&mut self, found: Difference, programs: u64) {
        let (count, shortest) =
            self.causes.entry(found.cause.clone()).or_insert((0, found.clone()));
        *count += programs;
        if is_shorter(&found, shortest) {
            *shortest = found;
        }
    }

    pub fn agrees(&self) -> bool {
        self.causes.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        self.programs + self.edge_cases == 0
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

    pub fn write(&self, out: &mut dyn Write, seed: u64) -> io::Result<()> {
        let mut groups: Vec<(String, &Difference)> = Vec::new();
        for (cause, found) in self.roots() {
            let title = cause.title();
            match groups.iter_mut().find(|group| group.0 == title) {
                Some((_, shortest)) if is_shorter(found, shortest) => *shortest = found,
                Some(_) => {}
                None => groups.push((title, found)),
            }
        }
        for (title, shortest) in &groups {
            writeln!(out, "{title}")?;
            writeln!(out, "  program: {}", escaped(shortest.program.as_bytes()))?;
            writeln!(out, "  dc9:     {}", described(&shortest.ours))?;
            writeln!(out, "  other:   {}\n", described(&shortest.theirs))?;
        }
        write!(out, "{}", counted(self.edge_cases, "edge case"))?;
        match self.left_out {
            0 => writeln!(out)?,
            count => writeln!(out, ", less {count} like one at which a dc stopped")?,
        }
        let verdict = match groups.len() as u64 {
            0 => "all agree".into(),
            count => {
                format!("{} with a difference; {} in all", self.differing, counted(count, "group"))
            }
        };
        writeln!(out, "{} with --seed={seed}: {verdict}", counted(self.programs, "program"))
    }
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// As `printf %b` reads it.
fn escaped(bytes: &[u8]) -> String {
    bytes.escape_ascii().to_string().replace("\\'", "'").replace("\\\"", "\"")
}

fn described(answer: &Answer) -> String {
    let quoted = |bytes: &[u8]| match bytes.get(..SHOWN_MAX) {
        Some(start) => format!("\"{}\"...", escaped(start)),
        None => format!("\"{}\"", escaped(bytes)),
    };
    let mut text = quoted(&answer.stdout);
    if !answer.stderr.is_empty() {
        text += &format!(", stderr {}", quoted(&answer.stderr));
    }
    match answer.end {
        End::Status(0) => text,
        End::Status(status) => format!("{text}, status {status}"),
        End::Signal(signal) => format!("{text}, killed by signal {signal}"),
        End::Hang => "no end within the time limit".into(),
    }
}
