//! The differences, grouped by cause. Nothing here depends on the order in which they come.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::difference::{Cause, Difference, Kind};
use super::process::{Answer, End};

/// The most bytes shown of an answer.
const SHOWN_MAX: usize = 300;

#[derive(Default)]
pub struct Report {
    pub programs: u64,
    /// How many programs each cause has, and the shortest.
    groups: BTreeMap<Cause, (u64, Difference)>,
}

impl Report {
    pub fn add(&mut self, found: Option<Difference>) {
        self.programs += 1;
        let Some(found) = found else { return };
        let (count, shortest) = self.groups.entry(found.cause()).or_insert((0, found.clone()));
        *count += 1;
        if (found.program.len(), &found.program) < (shortest.program.len(), &shortest.program) {
            *shortest = found;
        }
    }

    pub fn agrees(&self) -> bool {
        self.groups.is_empty()
    }

    pub fn differing(&self) -> u64 {
        self.groups.values().map(|(count, _)| count).sum()
    }

    pub fn write(&self, out: &mut dyn Write, seed: u64) -> io::Result<()> {
        for (cause, (count, shortest)) in &self.groups {
            let kind = match cause.kind {
                Kind::Crash => "crash",
                Kind::Hang => "hang",
                Kind::Stdout => "stdout differs",
                Kind::LineBreaks => "line breaks differ",
                Kind::Stderr => "stderr differs",
                Kind::Status => "status differs",
            };
            let title = format!("{kind} {}", cause.detail);
            writeln!(out, "{} ({})", title.trim_end(), counted(*count, "program"))?;
            writeln!(out, "  program: {}", escaped(shortest.program.as_bytes()))?;
            writeln!(out, "  dc9:     {}", described(&shortest.ours))?;
            writeln!(out, "  other:   {}\n", described(&shortest.theirs))?;
        }
        let (programs, groups) = (self.programs, self.groups.len() as u64);
        let verdict = match self.differing() {
            0 => "all agree".into(),
            count => format!("{count} with a difference, in {}", counted(groups, "group")),
        };
        writeln!(out, "{} with --seed={seed}: {verdict}", counted(programs, "program"))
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
