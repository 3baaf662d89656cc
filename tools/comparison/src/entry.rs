//! One difference in the text of a report: a title, and indented fields. A file of accepted
//! differences has the same form.

use std::fmt;

use super::difference::Difference;
use super::json;
use super::kit::recorded::cases::unescape;
use super::shown::{Shown, abridged, escaped};

const FIELDS: [&str; 10] =
    ["case", "rule", "command", "file", "program", "dc9", "other", "dialect", "when", "like"];

const GONE: &str = "no longer differs: ";

#[derive(Clone)]
pub struct Entry {
    pub title: String,
    fields: Vec<(&'static str, String)>,
}

/// What shows a difference.
#[derive(PartialEq)]
pub enum Subject {
    Case(String),
    Program(String),
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (Self::Case(text) | Self::Program(text)) = self;
        write!(f, "'{}'", escaped(text.as_bytes()))
    }
}

impl Entry {
    pub fn of(found: &Difference) -> Self {
        let mut title = found.cause.title();
        let mut fields = vec![("program", escaped(found.program.as_bytes()))];
        if let Some(case) = &found.case {
            title = format!("{} in {}", found.cause.kind.title(), case.id);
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
        Self { title, fields }
    }

    /// For an accepted difference that is no longer there.
    pub fn as_gone(&self) -> Self {
        let mut fields = self.fields.clone();
        fields.retain(|(name, _)| ["case", "program"].contains(name));
        Self { title: format!("{GONE}{}", self.title), fields }
    }

    pub fn field(&self, name: &str) -> Option<&str> {
        self.fields.iter().find(|field| field.0 == name).map(|(_, value)| &value[..])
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
        writeln!(f, "{}", self.title)?;
        self.fields
            .iter()
            .try_for_each(|(name, value)| writeln!(f, "  {:9}{value}", format!("{name}:")))
    }
}

/// The options of a report, if it has any, and its entries. Of JSON they have only their subjects.
pub fn read(text: &str) -> Result<(Option<String>, Vec<Entry>), String> {
    let mut options = None;
    let mut entries: Vec<Entry> = Vec::new();
    if text.trim_start().starts_with('{') {
        for (key, value) in json::pairs(text)? {
            let field = match &key[..] {
                "case" => ("case", value),
                "program" => ("program", escaped(value.as_bytes())),
                "options" => {
                    options = Some(value);
                    continue;
                }
                _ => continue,
            };
            entries.push(Entry { title: field.1.clone(), fields: vec![field] });
        }
        return Ok((options, entries));
    }
    for (line, number) in text.lines().zip(1..) {
        if line.trim().is_empty() || line.trim_start().starts_with('#') {
            continue;
        }
        if let Some(words) = line.strip_prefix("options:") {
            *options.get_or_insert_default() += words;
        } else if line.starts_with([' ', '\t']) {
            let (name, value) = line.trim_start().split_once(':').unwrap_or_default();
            let name = FIELDS.into_iter().find(|&known| known == name);
            let (name, entry) = name
                .zip(entries.last_mut())
                .ok_or(format!("line {number} is no field of an entry"))?;
            entry.fields.push((name, value.trim_start().into()));
        } else {
            entries.push(Entry { title: line.into(), fields: Vec::new() });
        }
    }
    // The last lines of a report have no fields.
    entries.retain(|entry| !entry.fields.is_empty() && !entry.title.starts_with(GONE));
    Ok((options, entries))
}
