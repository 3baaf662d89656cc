//! Differences that are meant. `docs/comparing.md` has the form of an entry, and what it covers.

use dc9::Dialect;

use super::binary::dialects::named;
use super::cause::Features;
use super::difference::Difference;
use super::entry::{Entry, Subject};
use super::fixed;
use super::kit::dialects::DIALECTS;
use super::kit::recorded::process::Answer;
use super::options::Options;
use super::pattern::Pattern;
use super::shown::Shown;
use super::symptom::Kind;

pub struct Meant {
    pub entry: Entry,
    pub subject: Subject,
    /// dc9's answer to that example, and the other's.
    answers: [Shown; 2],
    dialect: Option<Dialect>,
    /// For dc9's trace.
    when: Option<Pattern>,
    /// For the text of a difference.
    like: Option<Pattern>,
}

impl Meant {
    pub fn new(entry: &Entry) -> Result<Self, String> {
        let wrong = |what: &str| format!("'{}' {what}", entry.title);
        let subject = entry.subject()?;
        if let Subject::Case(id) = &subject {
            if !DIALECTS.into_iter().flat_map(fixed::cases).any(|case| case.id == id) {
                return Err(wrong("names no case"));
            }
        }
        let answer = |name| {
            entry
                .field(name)
                .filter(|line| !line.is_empty())
                .map(Shown::read)
                .ok_or(wrong("needs both answers"))
        };
        let answers = [answer("dc9")?, answer("other")?];
        let dialect = entry
            .field("dialect")
            .map(|name| named(name.as_bytes()).ok_or(wrong("names no dialect")));
        let pattern = |name| {
            entry.field(name).map(|text| Pattern::new(text).ok_or(wrong("has a bad pattern")))
        };
        Ok(Self {
            entry: entry.clone(),
            subject,
            answers,
            dialect: dialect.transpose()?,
            when: pattern("when").transpose()?,
            like: pattern("like").transpose()?,
        })
    }

    pub fn is_for(&self, dialect: Dialect) -> bool {
        self.dialect.is_none_or(|only| only == dialect)
    }

    /// The gravest part in which the example's answers differ.
    fn part(&self) -> Kind {
        match &self.answers {
            [ours, theirs] if ours.stdout != theirs.stdout => Kind::Stdout,
            [ours, theirs] if ours.end != theirs.end => Kind::Status,
            _ => Kind::Stderr,
        }
    }

    /// Whether the example, which now has these answers, no longer differs in that part.
    pub fn is_gone(&self, [ours, theirs]: &[Answer; 2]) -> bool {
        match self.part() {
            Kind::Stdout => ours.stdout == theirs.stdout && ours.end == theirs.end,
            Kind::Status => ours.end == theirs.end,
            _ => ours.stderr == theirs.stderr,
        }
    }

    /// Whether generated programs go round it, since all that follows it may differ too.
    pub fn is_avoided(&self) -> bool {
        self.when.is_some() && (self.part() == Kind::Stdout || self.like.is_some())
    }

    pub fn is_met(&self, trace: &str) -> bool {
        self.when.as_ref().is_none_or(|when| when.starts_a_line(trace))
    }

    pub fn covers(&self, found: &Difference, trace: &str, options: &Options) -> bool {
        let is_alike = |a: &Shown, b: &Shown| {
            (&a.stdout, &a.end) == (&b.stdout, &b.end) && (a.stderr == b.stderr || !options.stderr)
        };
        let answers = Shown::both([&found.ours, &found.theirs]);
        let has_same_answers = answers.iter().zip(&self.answers).all(|(a, b)| is_alike(a, b));
        let is_like = self.like.as_ref().map(|like| like.starts_a_line(&text_of(found)));
        match (&self.subject, &found.case) {
            (Subject::Case(id), Some(case)) => id == case.id && is_like.unwrap_or(has_same_answers),
            (Subject::Program(_), None) if !self.is_met(trace) => false,
            (Subject::Program(example), None) => is_like.unwrap_or_else(|| match self.when {
                None => {
                    let commands = Features::of(example, options.dialect).commands;
                    has_same_answers && commands == found.cause.features.commands
                }
                Some(_) if self.part() == Kind::Stdout => has_same_answers,
                // The output is the same, and the run has ended as the example's does.
                Some(_) => {
                    let is_same_end =
                        answers[1].end == self.answers[1].end || answers[0].end == answers[1].end;
                    found.ours.stdout == found.theirs.stdout && is_same_end
                }
            }),
            _ => false,
        }
    }
}

/// Its entry, without the indents and with single blanks after the names.
fn text_of(found: &Difference) -> String {
    let entry = Entry::of(found);
    let field = |name| format!("{name}: {}\n", entry.field(name).unwrap_or_default());
    format!("{}\n{}", entry.title, String::from_iter(["program", "dc9", "other"].map(field)))
}
