//! The command line, and the options that a report or a record brings.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::time::Duration;

use dc9::Dialect;

use super::binary::dialects::ProcessRules;
use super::fixed;
use super::kit::dialects::DIALECTS;

/// The parts of a run, besides the fixed cases. Each of those is a part of its own.
pub const EDGE_PARTS: [&str; 3] = ["edges/arithmetic", "edges/modular", "edges/other"];
/// The edge cases of any command in which dc9 reports an error. Each may need a process of its own.
pub const EDGE_ERRORS: &str = "edges/errors";
pub const GENERATED: &str = "generated";
pub const EXAMPLES: &str = "examples";

#[derive(Clone, Default, PartialEq)]
pub enum Task {
    #[default]
    Compare,
    Export,
    Save(PathBuf),
    Help,
    Version,
}

#[derive(Clone, Default)]
pub struct Options {
    pub task: Task,
    pub command: Vec<OsString>,
    pub jobs: usize,
    pub json: bool,
    pub accept: Vec<String>,
    pub record: Option<String>,
    pub rerun: Vec<String>,

    /// The options that gave the fields below, as they were written.
    pub words: Vec<String>,
    pub dialect: Dialect,
    pub seed: u64,
    pub count: u64,
    pub stderr: bool,
    pub status: bool,
    pub skipped: Vec<String>,
    pub without: BTreeSet<char>,
    pub no_errors: bool,
    pub line_length: Option<usize>,
    pub timeout: Duration,
}

impl Options {
    pub fn new() -> Self {
        Self {
            seed: RandomState::new().hash_one(0) % 1_000_000,
            count: 2000,
            timeout: Duration::from_secs(1),
            jobs: std::thread::available_parallelism().map_or(1, usize::from),
            ..Self::default()
        }
    }

    /// Adds the command line to these options.
    pub fn with_arguments(mut self, arguments: &[OsString]) -> Result<Self, String> {
        let end = arguments.iter().position(|argument| argument == "--").unwrap_or(arguments.len());
        for word in arguments[..end].iter().map(|word| word.to_string_lossy()) {
            self.set(&word).or_else(|| self.set_own(&word)).ok_or_else(|| bad(&word))?;
        }
        self.command = arguments.iter().skip(end + 1).cloned().collect();
        match (&self.task, self.command.is_empty()) {
            (Task::Compare, true) => Err("name the other dc after --, or try --help".into()),
            (Task::Export | Task::Save(_), false) => Err("--export and --save run no dc".into()),
            _ if self.record.is_some() && !self.rerun.is_empty() => {
                Err("--record needs a whole run, not --rerun".into())
            }
            _ => Ok(self),
        }
    }

    /// Adds the options of a file.
    pub fn with_words(mut self, words: &[String]) -> Result<Self, String> {
        words.iter().try_for_each(|word| self.set(word).ok_or_else(|| bad(word)))?;
        Ok(self)
    }

    /// Takes the line length from the environment, as dc would, unless an option has given it.
    pub fn read_environment(&mut self) {
        let length = (ProcessRules::of(self.dialect).line_length)();
        if let (None, Some(length)) = (self.line_length, length) {
            self.set(&format!("--line-length={length}"));
        }
    }

    /// An option that says what is compared.
    fn set(&mut self, option: &str) -> Option<()> {
        match option.split_once('=') {
            None if option == "--stderr" => self.stderr = true,
            None if option == "--status" => self.status = true,
            None if option == "--no-errors" => self.no_errors = true,
            Some(("--dialect", name)) => self.dialect = name.parse().ok()?,
            Some(("--seed", number)) => self.seed = number.parse().ok()?,
            Some(("--count", number)) => self.count = number.parse().ok()?,
            Some(("--line-length", number)) => self.line_length = Some(number.parse().ok()?),
            Some(("--without", commands)) => self.without.extend(commands.chars()),
            Some(("--skip", topics)) => {
                let cases = DIALECTS.into_iter().flat_map(fixed::cases);
                let parts = Vec::from_iter(
                    cases.map(|case| case.id).chain(EDGE_PARTS).chain([EDGE_ERRORS]),
                );
                for topic in topics.split(',') {
                    parts.iter().find(|part| is_under(part, topic))?;
                    self.skipped.push(topic.into());
                }
            }
            Some(("--timeout", seconds)) => {
                let seconds = seconds.parse().ok().filter(|s| (0.001..=86_400.0).contains(s))?;
                self.timeout = Duration::from_secs_f64(seconds);
            }
            _ => return None,
        }
        let name = option.split('=').next();
        let adds_up = matches!(name, Some("--skip" | "--without"));
        self.words.retain(|word| word != option && (adds_up || word.split('=').next() != name));
        self.words.push(option.into());
        Some(())
    }

    /// An option that only the command line can give.
    fn set_own(&mut self, option: &str) -> Option<()> {
        match option.split_once('=') {
            None if option == "--help" || option == "-h" => self.task = Task::Help,
            None if option == "--version" => self.task = Task::Version,
            None if option == "--export" => self.task = Task::Export,
            None if option == "--json" => self.json = true,
            Some(("--save", path)) => self.task = Task::Save(path.into()),
            Some(("--accept", path)) => self.accept.push(path.into()),
            Some(("--record", path)) => self.record = Some(path.into()),
            Some(("--rerun", path)) => self.rerun.push(path.into()),
            Some(("--jobs", number)) => {
                self.jobs = number.parse().ok().filter(|jobs| (1..=1024).contains(jobs))?;
            }
            _ => return None,
        }
        Some(())
    }

    pub fn skips(&self, part: &str) -> bool {
        self.skipped.iter().any(|topic| is_under(part, topic))
    }

    /// Whether this run does to one of its parts just what the `recorded` run did.
    pub fn repeats(&self, recorded: &Self, part: &str) -> bool {
        let what = |it: &Self| (it.dialect, it.stderr, it.status, it.no_errors, it.line_length);
        what(self) == what(recorded)
            && self.without == recorded.without
            && self.rerun.is_empty()
            && !self.skips(part)
            && (part != GENERATED || (self.seed, self.count) == (recorded.seed, recorded.count))
    }

    /// All that it takes to repeat the run.
    pub fn whole(&self) -> Vec<String> {
        let mut whole = self.clone();
        let Self { dialect, seed, count, .. } = self;
        for word in
            [format!("--dialect={dialect}"), format!("--seed={seed}"), format!("--count={count}")]
        {
            whole.set(&word);
        }
        whole.words.sort();
        whole.words
    }

    /// The options that decide whether two answers differ, for the report.
    pub fn text(&self) -> String {
        let mut text = format!("--dialect={}", self.dialect);
        text += if self.stderr { " --stderr" } else { "" };
        text += if self.status { " --status" } else { "" };
        text.extend(self.line_length.map(|length| format!(" --line-length={length}")));
        if self.timeout != Duration::from_secs(1) {
            text += &format!(" --timeout={}", self.timeout.as_secs_f64());
        }
        text
    }
}

fn is_under(part: &str, topic: &str) -> bool {
    part.strip_prefix(topic).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

fn bad(option: &str) -> String {
    format!("bad option '{}'; try --help", option.escape_debug())
}
