//! Whether and how two answers differ.

use std::collections::BTreeSet;

use super::cause::{Cause, Features};
use super::fixed::Fixed;
use super::kit::recorded::process::{Answer, End};
use super::options::Options;
use super::shown::CRASH;
use super::symptom::{Kind, Symptom, joined};
use super::tally::hash;

#[derive(Clone)]
pub struct Difference {
    /// Empty for a fixed case.
    pub program: String,
    pub case: Option<Box<Fixed>>,
    pub cause: Cause,
    pub ours: Answer,
    pub theirs: Answer,
}

impl Difference {
    pub fn between(program: &str, ours: Answer, theirs: Answer, options: &Options) -> Option<Self> {
        let [our_text, their_text] = [&ours, &theirs].map(|it| String::from_utf8_lossy(&it.stdout));
        let is_break = || ours.stdout.is_ascii() && joined(&our_text) == joined(&their_text);
        let kind = match theirs.end {
            End::Hang => Kind::Hang,
            _ if is_crash(&theirs) => Kind::Crash,
            _ if ours.stdout != theirs.stdout && !is_break() => Kind::Stdout,
            _ if options.stderr && ours.stderr != theirs.stderr => Kind::Stderr,
            _ if options.status && ours.end != theirs.end => Kind::Status,
            _ if ours.stdout != theirs.stdout => Kind::LineBreaks,
            _ => return None,
        };
        let features = Features::of(program, options.dialect);
        let mut cause = Cause { kind, messages: [None, None], symptom: Symptom::None, features };
        if kind == Kind::Stdout {
            cause.symptom = Symptom::of(&our_text, &their_text);
        }
        if kind != Kind::Hang {
            cause.messages = [&ours, &theirs].map(|answer| messages(&answer.stderr).pop_first());
        }
        Some(Self { program: program.into(), case: None, cause, ours, theirs })
    }

    pub fn in_case(case: Fixed, theirs: Answer, options: &Options) -> Option<Self> {
        let found = Self::between("", case.answer.clone(), theirs, options)?;
        Some(Self { case: Some(case.into()), ..found })
    }

    /// The name of its fixed case, or its program.
    pub fn name(&self) -> &str {
        self.case.as_ref().map_or(&self.program, |case| case.id)
    }

    pub fn title(&self) -> String {
        let in_case = |case: &Fixed| format!("{} in {}", self.cause.kind.title(), case.id);
        self.case.as_deref().map_or_else(|| self.cause.title(), in_case)
    }

    /// The difference without those parts of the answers that are not compared. How a dc crashes, and
    /// what it has written by then, may vary from run to run.
    pub fn as_compared(&self, options: &Options) -> Self {
        let compared = |Answer { stdout, stderr, end }: Answer| Answer {
            stdout,
            stderr: if options.stderr { stderr } else { Vec::new() },
            end: if options.status || end == End::Hang { end } else { End::default() },
        };
        let theirs = match self.cause.kind {
            Kind::Crash => Answer { end: CRASH, ..Answer::default() },
            _ => compared(self.theirs.clone()),
        };
        Self { ours: compared(self.ours.clone()), theirs, ..self.clone() }
    }

    /// A hash of the program and of all that is compared of both answers.
    pub fn digest(&self, options: &Options) -> u64 {
        let Self { program, ours, theirs, .. } = self.as_compared(options);
        let ends = format!("{:?} {:?}", ours.end, theirs.end);
        hash([
            program.as_bytes(),
            &ours.stdout,
            &ours.stderr,
            &theirs.stdout,
            &theirs.stderr,
            ends.as_bytes(),
        ])
    }

    /// Whether this can stand for `earlier`. Left to itself, shrinking slips from a rare cause to a
    /// common one, such as what follows an error, or a zero.
    pub fn is_like(&self, earlier: &Self) -> bool {
        let is_new = |now: &Answer, before: &Answer| {
            !messages(&now.stderr).is_subset(&messages(&before.stderr))
        };
        let (now, before) = (&self.cause.features, &earlier.cause.features);
        let only_they_spoke = earlier.ours.stderr.is_empty() && !earlier.theirs.stderr.is_empty();
        let keeps_message = !only_they_spoke || !self.theirs.stderr.is_empty();
        self.cause.kind == earlier.cause.kind
            && keeps_message
            && !is_new(&self.ours, &earlier.ours)
            && !is_new(&self.theirs, &earlier.theirs)
            && (now.traits.is_subset(&before.traits) || now.commands != before.commands)
    }
}

/// A shell passes a signal on as a status, and 101 is Rust's for a panic. Python, Java and Go end with a
/// status that could be any error's, and are known by their words.
pub fn is_crash(answer: &Answer) -> bool {
    let said = String::from_utf8_lossy(&answer.stderr);
    let words = ["Traceback (most recent call last)", "Exception in thread", "\ngoroutine "];
    matches!(answer.end, End::Signal(_) | End::Status(101 | 129..160))
        || words.iter().any(|words| said.contains(words))
}

/// The lines of stderr, without the numbers and quoted bytes that vary within one cause.
pub fn messages(stderr: &[u8]) -> BTreeSet<String> {
    let text = String::from_utf8_lossy(stderr);
    let general = |line: &str| {
        let varies = |word: &str| word.contains(|c: char| c.is_ascii_digit() || c == '\'');
        let words = line.split_whitespace().skip_while(|word| word.ends_with(':'));
        let mut words: Vec<_> = words.map(|word| if varies(word) { "..." } else { word }).collect();
        words.dedup();
        words.join(" ")
    };
    // An indented line only says where, and one that ends in a colon is a heading.
    let is_message = |line: &&str| !line.starts_with([' ', '\t']) && !line.ends_with(':');
    let lines = text.lines().filter(|line| !line.is_empty()).filter(is_message);
    lines.map(general).collect()
}
