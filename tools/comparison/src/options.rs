//! The command line, and the options that a report or a file of accepted differences brings.

use std::ffi::OsString;
use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::time::Duration;

use dc9::Dialect;

use super::accept::Meant;
use super::binary::dialects::named;
use super::entry::{self, Subject};
use super::fixed;
use super::kit::dialects::DIALECTS;

#[derive(Default, PartialEq)]
pub enum Task {
    #[default]
    Compare,
    Export,
    Save(PathBuf),
    Help,
}

#[derive(Default)]
pub struct Options {
    pub task: Task,
    pub command: Vec<OsString>,
    pub dialect: Dialect,
    pub seed: u64,
    pub count: u64,
    pub stderr: bool,
    pub status: bool,
    pub skipped: Vec<String>,
    pub without: String,
    pub no_errors: bool,
    pub timeout: Duration,
    pub jobs: usize,
    pub json: bool,
    /// If there is a list, nothing else runs.
    pub rerun: Option<Vec<Subject>>,
    pub accepted: Vec<Meant>,
}

impl Options {
    pub fn parse(arguments: &[OsString]) -> Result<Self, String> {
        let mut options = Self {
            seed: RandomState::new().hash_one(0) % 1_000_000,
            count: 2000,
            timeout: Duration::from_secs(1),
            jobs: std::thread::available_parallelism().map_or(1, usize::from),
            ..Self::default()
        };
        let end = arguments.iter().position(|argument| argument == "--").unwrap_or(arguments.len());
        let words = Vec::from_iter(arguments[..end].iter().map(|word| word.to_string_lossy()));
        // The options in a file come first, so that the command line has the last word.
        let mut rest = Vec::new();
        for word in &words {
            match word.split_once('=') {
                Some((kind @ ("--accept" | "--rerun"), path)) => {
                    options.read(kind, path).map_err(|mistake| format!("{path}: {mistake}"))?;
                }
                _ => rest.push(word),
            }
        }
        for word in rest {
            options.set(word).or_else(|| options.set_own(word)).ok_or_else(|| bad(word))?;
        }
        options.command = arguments.iter().skip(end + 1).cloned().collect();
        match (&options.task, options.command.is_empty()) {
            (Task::Compare, true) => Err("name the other dc after --, or try --help".into()),
            (Task::Export | Task::Save(_), false) => Err("--export and --save run no dc".into()),
            _ => Ok(options),
        }
    }

    fn read(&mut self, kind: &str, path: &str) -> Result<(), String> {
        let text = std::fs::read_to_string(path).map_err(|error| error.to_string())?;
        let (words, entries) = entry::read(&text)?;
        if kind == "--rerun" && words.is_none() {
            return Err("this is no report".into());
        }
        for word in words.unwrap_or_default().split_whitespace() {
            self.set(word).ok_or_else(|| bad(word))?;
        }
        if kind == "--rerun" {
            let subjects = entries.iter().map(|entry| entry.subject());
            self.rerun.get_or_insert_default().extend(subjects.collect::<Result<Vec<_>, _>>()?);
        } else {
            self.accepted.extend(entries.iter().map(Meant::new).collect::<Result<Vec<_>, _>>()?);
        }
        Ok(())
    }

    /// An option that says what is compared.
    fn set(&mut self, option: &str) -> Option<()> {
        match option.split_once('=') {
            None if option == "--stderr" => self.stderr = true,
            None if option == "--status" => self.status = true,
            None if option == "--no-errors" => self.no_errors = true,
            Some(("--dialect", name)) => self.dialect = named(name.as_bytes())?,
            Some(("--seed", number)) => self.seed = number.parse().ok()?,
            Some(("--count", number)) => self.count = number.parse().ok()?,
            Some(("--without", commands)) => self.without += commands,
            Some(("--skip", topics)) => {
                let cases = Vec::from_iter(DIALECTS.into_iter().flat_map(fixed::cases));
                for topic in topics.split(',') {
                    if topic != "edges" && !cases.iter().any(|case| is_under(case.id, topic)) {
                        return None;
                    }
                    self.skipped.push(topic.into());
                }
            }
            Some(("--timeout", seconds)) => {
                let seconds = seconds.parse().ok().filter(|s| (0.001..=86_400.0).contains(s))?;
                self.timeout = Duration::from_secs_f64(seconds);
            }
            _ => return None,
        }
        Some(())
    }

    /// An option that only the command line can give.
    fn set_own(&mut self, option: &str) -> Option<()> {
        match option.split_once('=') {
            None if option == "--help" || option == "-h" => self.task = Task::Help,
            None if option == "--export" => self.task = Task::Export,
            None if option == "--json" => self.json = true,
            Some(("--save", path)) => self.task = Task::Save(path.into()),
            Some(("--jobs", number)) => {
                self.jobs = number.parse().ok().filter(|jobs| (1..=1024).contains(jobs))?;
            }
            _ => return None,
        }
        Some(())
    }

    pub fn skips(&self, id: &str) -> bool {
        self.skipped.iter().any(|topic| is_under(id, topic))
    }

    /// Those that decide whether two answers differ, for the report.
    pub fn text(&self) -> String {
        let mut text = format!("--dialect={}", self.dialect);
        text += if self.stderr { " --stderr" } else { "" };
        text += if self.status { " --status" } else { "" };
        if self.timeout != Duration::from_secs(1) {
            text += &format!(" --timeout={}", self.timeout.as_secs_f64());
        }
        text
    }
}

fn is_under(id: &str, topic: &str) -> bool {
    id.strip_prefix(topic).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

fn bad(option: &str) -> String {
    format!("bad option '{option}'; try --help")
}
