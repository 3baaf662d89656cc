//! The fixed cases: all that a dc does besides arithmetic on short numbers.
//!
//! Each answer is written out here, from the dialect's rules. No text has a `!` or an `a`, but as
//! `could_reach_shell` allows, and no argument would do harm in a shell.

mod language;
mod process;
mod size;
mod text;

use dc9::Dialect;

use super::kit::dialects::is_extended;
use super::kit::recorded::process::{Answer, End};

/// The names that files have. The last is never there.
pub const FILES: [&str; 3] = ["one.dc", "two.dc", "missing.dc"];

#[derive(Clone, Default)]
pub struct Fixed {
    /// The topic, a part of it, and a name, with slashes between them.
    pub id: &'static str,
    pub rule: &'static str,
    pub arguments: Vec<&'static str>,
    pub line_length: Option<&'static str>,
    pub files: Vec<(&'static str, Vec<u8>)>,
    pub stdin: Vec<u8>,
    /// Stdin is closed only when all of the answer has come.
    pub stays_open: bool,
    pub answer: Answer,
}

impl Fixed {
    pub fn variables(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.line_length.map(|length| ("DC_LINE_LENGTH", length)).into_iter()
    }

    /// Every text that the dc could run.
    pub fn programs(&self) -> impl Iterator<Item = &[u8]> {
        let is_file = |word: &str| FILES.iter().any(|name| word.ends_with(name));
        let words = self.arguments.iter().filter(move |word| !is_file(word));
        let expressions = words.map(|word| match word.split_once('=') {
            Some(("--expression", text)) => text,
            _ if word.starts_with('-') => word.get(2..).unwrap_or(""),
            _ => word,
        });
        let files = self.files.iter().map(|(_, text)| &text[..]);
        expressions.map(str::as_bytes).chain(files).chain([&self.stdin[..]])
    }

    /// As one would type it.
    pub fn command(&self) -> String {
        let is_plain = |word: &str| !word.is_empty() && !word.contains([' ', '?', '[', '\n', '*']);
        let quoted = |word: &&str| match is_plain(word) {
            true => format!(" {word}"),
            false => format!(" '{}'", word.escape_default()),
        };
        let variables =
            String::from_iter(self.variables().map(|(name, it)| format!("{name}={it} ")));
        format!("{variables}dc{}", String::from_iter(self.arguments.iter().map(quoted)))
    }

    fn reads(&mut self, stdin: impl Into<Vec<u8>>) -> &mut Self {
        self.stdin = stdin.into();
        self
    }

    fn with(&mut self, arguments: &[&'static str]) -> &mut Self {
        self.arguments = arguments.into();
        self
    }

    /// The texts of the first of [`FILES`].
    fn among(&mut self, files: &[&str]) -> &mut Self {
        self.files = FILES.into_iter().zip(files.iter().map(|&text| text.into())).collect();
        self
    }

    fn prints(&mut self, stdout: impl Into<Vec<u8>>) -> &mut Self {
        self.answer.stdout = stdout.into();
        self
    }

    fn says(&mut self, message: &str, status: i32) -> &mut Self {
        self.answer.stderr = format!("dc: {message}\n").into();
        self.answer.end = End::Status(status);
        self
    }
}

pub fn cases(dialect: Dialect) -> Vec<Fixed> {
    let mut cases = Cases { dialect, all: Vec::new() };
    size::add(&mut cases);
    text::add(&mut cases);
    language::add(&mut cases);
    process::add(&mut cases);
    cases.all
}

struct Cases {
    dialect: Dialect,
    all: Vec<Fixed>,
}

impl Cases {
    fn add(&mut self, id: &'static str, rule: &'static str) -> &mut Fixed {
        self.all.push(Fixed { id, rule, ..Fixed::default() });
        self.all.last_mut().expect("it was just added")
    }

    /// Whether it is one of those that end at their first error.
    fn is_extended(&self) -> bool {
        is_extended(self.dialect)
    }

    /// The status there, for an error to which `bsd` gives this one.
    fn status(&self, by_kind: i32) -> i32 {
        if self.dialect == Dialect::Bsd { by_kind } else { 1 }
    }

    /// The status in the other dialects, after an error that the program went on from.
    fn status_after_error(&self) -> i32 {
        (self.dialect == Dialect::Gnu).into()
    }

    /// A number as `p` prints it at the start of a line, in lines of this length.
    fn broken(&self, mut number: &str, line_length: usize) -> String {
        let (width, last) = match self.dialect {
            Dialect::Bsd => (line_length - 2, line_length - 1),
            _ => (line_length - 1, line_length - 1),
        };
        let mut text = String::new();
        while number.len() > last {
            text += &format!("{}\\\n", &number[..width]);
            number = &number[width..];
        }
        text + number + "\n"
    }
}

/// So many digits, in a pattern that shows where one is lost.
fn digits(count: usize) -> String {
    "1234567".chars().cycle().take(count).collect()
}
