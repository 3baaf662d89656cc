//! The files that the tool reads: records, reports, and the files of accepted differences of 1.1.

use std::fmt;

use super::entry::Entry;
use super::json;
use super::kit::recorded::cases::unescape;
use super::shown::escaped;
use super::tally::Line;

const FIELDS: [&str; 9] =
    ["case", "cause", "rule", "command", "file", "program", "dc9", "other", "change"];

/// The fields of 1.1 that have gone. They are read as comments.
const OLD_FIELDS: [&str; 3] = ["dialect", "when", "like"];

/// How a report's title starts for a difference that is no longer there, now and in 1.1.
pub const GONE: [&str; 2] = ["gone: ", "no longer differs: "];

#[derive(Default)]
pub struct Document {
    /// The comments at the start, and at the end.
    pub head: Vec<String>,
    pub tail: Vec<String>,
    pub options: Option<Vec<String>>,
    /// Only a record has this: the tool that wrote it, and a digest of that tool's cases.
    pub version: Option<String>,
    pub left_out: Vec<Line>,
    pub entries: Vec<Entry>,
}

impl Document {
    /// Adds the text of a file.
    pub fn read(&mut self, text: &str) -> Result<(), String> {
        let text = text.trim_start_matches('\u{FEFF}');
        if text.trim_start().starts_with('{') {
            return self.read_json(text);
        }
        let (mut comments, mut is_in_entry) = (Vec::new(), false);
        for (line, number) in text.lines().map(str::trim_end).zip(1..) {
            let wrong = || format!("line {number} is no field of an entry");
            let (name, value) = line.trim_start().split_once(':').unwrap_or_default();
            let last = self.entries.last_mut();
            match (name, last) {
                (_, None) if line.is_empty() => self.head.append(&mut comments),
                _ if line.is_empty() => is_in_entry = false,
                _ if line.trim_start().starts_with('#') => comments.push(line.trim_start().into()),
                (_, last) if line.starts_with([' ', '\t']) => {
                    let entry = last.ok_or_else(wrong)?;
                    entry.comments.append(&mut comments);
                    match FIELDS.into_iter().find(|&known| known == name) {
                        Some(name) => entry.fields.push((name, value.trim_start().into())),
                        None if name == "cases" => {
                            entry.cases.push(Line::read(value).ok_or_else(wrong)?)
                        }
                        None if OLD_FIELDS.contains(&name) => {
                            entry.comments.push(format!("#{line}"))
                        }
                        None => return Err(wrong()),
                    }
                }
                ("options", _) => {
                    self.head.append(&mut comments);
                    self.add_options(value);
                }
                ("version", _) => self.version = Some(value.trim().into()),
                ("left out", _) => self.left_out.push(Line::read(value).ok_or_else(wrong)?),
                _ => {
                    let comments = std::mem::take(&mut comments);
                    self.entries.push(Entry { comments, title: line.into(), ..Entry::default() });
                    is_in_entry = true;
                }
            }
        }
        match self.entries.last_mut() {
            Some(entry) if is_in_entry => entry.comments.append(&mut comments),
            _ => self.tail.append(&mut comments),
        }
        // The last lines of a report have no fields.
        let is_gone = |entry: &Entry| GONE.iter().any(|start| entry.title.starts_with(start));
        let is_kept = |entry: &Entry| !entry.fields.is_empty() && !is_gone(entry);
        let (kept, others): (_, Vec<_>) = self.entries.drain(..).partition(is_kept);
        self.entries = kept;
        self.tail.extend(others.into_iter().flat_map(|entry| entry.comments));
        self.entries.iter().try_for_each(|entry| entry.subject().map(drop))
    }

    /// The entries of a JSON report have only their subjects.
    fn read_json(&mut self, text: &str) -> Result<(), String> {
        for (key, value) in json::pairs(text)? {
            let field = match &key[..] {
                "case" => ("case", value),
                "program" => ("program", escaped(value.as_bytes())),
                "options" => {
                    self.add_options(&value);
                    continue;
                }
                _ => continue,
            };
            self.entries.push(Entry {
                title: field.1.clone(),
                fields: vec![field],
                ..Entry::default()
            });
        }
        Ok(())
    }

    fn add_options(&mut self, words: &str) {
        let plain = |word: &str| unescape(word).and_then(|bytes| String::from_utf8(bytes).ok());
        let words = words.split_whitespace().map(|word| plain(word).unwrap_or(word.into()));
        self.options.get_or_insert_default().extend(words);
    }
}

impl fmt::Display for Document {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.head.iter().try_for_each(|line| writeln!(f, "{line}"))?;
        let words = self.options.iter().flatten();
        let words =
            Vec::from_iter(words.map(|word| escaped(word.as_bytes()).replace(' ', "\\x20")));
        writeln!(f, "options: {}", words.join(" "))?;
        self.version.iter().try_for_each(|version| writeln!(f, "version: {version}"))?;
        self.left_out.iter().try_for_each(|line| writeln!(f, "left out: {line}"))?;
        self.entries.iter().try_for_each(|entry| write!(f, "\n{entry}"))?;
        if !self.tail.is_empty() {
            writeln!(f, "\n{}", self.tail.join("\n"))?;
        }
        Ok(())
    }
}
