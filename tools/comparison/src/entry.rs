//! One difference as text: a title, and indented fields. Reports and records are made of these.

use std::fmt;

use super::difference::Difference;
use super::kit::recorded::cases::unescape;
use super::shown::{Shown, abridged, escaped};
use super::tally::Line;

#[derive(Clone, Default)]
pub struct Entry {
    /// Whole lines, each with its `#`.
    pub comments: Vec<String>,
    pub title: String,
    pub fields: Vec<(&'static str, String)>,
    /// In a record, the cases that the entry covers.
    pub cases: Vec<Line>,
}

/// What shows a difference.
#[derive(Clone, PartialEq)]
pub enum Subject {
    Case(String),
    Program(String),
}

impl Subject {
    pub fn name(&self) -> &str {
        let (Self::Case(text) | Self::Program(text)) = self;
        text
    }
}

impl Entry {
    pub fn of(found: &Difference) -> Self {
        // A blank can name a register, and one at the end of a line would not be read back.
        let mut program = escaped(found.program.as_bytes());
        if let Some(rest) = program.strip_suffix(' ') {
            program = format!("{rest}\\x20");
        }
        let mut fields = vec![("program", program)];
        if let Some(case) = &found.case {
            fields = vec![("case", case.id.into()), ("rule", case.rule.into())];
            if !case.arguments.is_empty() || case.line_length.is_some() {
                fields.push(("command", case.command()));
            }
            let file =
                |(name, text): &(_, Vec<u8>)| ("file", format!("{name} holds {}", abridged(text)));
            fields.extend(case.files.iter().map(file));
            let rest = if case.stays_open { ", and stdin stays open" } else { "" };
            fields.push(("program", abridged(&case.stdin) + rest));
        }
        let [ours, theirs] = Shown::both([&found.ours, &found.theirs]);
        fields.extend([("dc9", ours.to_string()), ("other", theirs.to_string())]);
        Self { title: found.title(), fields, ..Self::default() }
    }

    pub fn field(&self, name: &str) -> Option<&str> {
        self.fields.iter().find(|field| field.0 == name).map(|(_, value)| &value[..])
    }

    /// What names the entry's group, whatever its title: its fixed case or its cause. An entry with
    /// neither is an example that a person has added, and stands for that program alone.
    pub fn key(&self) -> Option<&str> {
        self.field("case").or(self.field("cause"))
    }

    pub fn subject(&self) -> Result<Subject, String> {
        if let Some(id) = self.field("case") {
            return Ok(Subject::Case(id.into()));
        }
        let program =
            self.field("program").and_then(unescape).and_then(|it| String::from_utf8(it).ok());
        program.map(Subject::Program).ok_or(format!("'{}' needs a case or a program", self.title))
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.comments.iter().chain([&self.title]).try_for_each(|line| writeln!(f, "{line}"))?;
        let cases = self.cases.iter().map(|line| ("cases", line.to_string()));
        let mut fields = self.fields.iter().cloned().chain(cases);
        fields.try_for_each(|(name, value)| writeln!(f, "  {:9}{value}", format!("{name}:")))
    }
}
