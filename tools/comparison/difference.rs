//! How two answers differ, and a name for the likely cause.

use std::collections::BTreeSet;

use dc9::Dialect;

use super::options::Options;
use super::process::{Answer, End};
use super::tokens;

/// The gravest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Crash,
    Hang,
    Stdout,
    LineBreaks,
    Stderr,
    Status,
}

#[derive(Clone)]
pub struct Difference {
    pub program: String,
    pub kind: Kind,
    pub ours: Answer,
    pub theirs: Answer,
    is_bsd: bool,
}

/// Differences that agree in all this are taken to have one cause.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Cause {
    pub kind: Kind,
    /// Whether either dc says anything. A silent difference is the worse.
    has_message: bool,
    pub detail: String,
}

impl Difference {
    pub fn between(program: &str, ours: Answer, theirs: Answer, options: &Options) -> Option<Self> {
        let joined = |answer: &Answer| String::from_utf8_lossy(&answer.stdout).replace("\\\n", "");
        let kind = match theirs.end {
            End::Hang => Kind::Hang,
            // A shell passes a signal on as a status, and 101 is Rust's for a panic.
            End::Signal(_) | End::Status(101 | 129..160) => Kind::Crash,
            _ if ours.stdout != theirs.stdout => {
                let is_break = ours.stdout.is_ascii() && joined(&ours) == joined(&theirs);
                if is_break { Kind::LineBreaks } else { Kind::Stdout }
            }
            _ if options.stderr && ours.stderr != theirs.stderr => Kind::Stderr,
            _ if options.status && ours.end != theirs.end => Kind::Status,
            _ => return None,
        };
        let is_bsd = options.dialect == Dialect::Bsd;
        Some(Self { program: program.into(), kind, ours, theirs, is_bsd })
    }

    /// Whether this can stand for `earlier`. Left to itself, shrinking slips from a rare cause to a
    /// common one, such as what follows an error.
    pub fn is_like(&self, earlier: &Self) -> bool {
        let is_new = |now: &Answer, before: &Answer| !messages(now).is_subset(&messages(before));
        self.kind == earlier.kind
            && !is_new(&self.ours, &earlier.ours)
            && !is_new(&self.theirs, &earlier.theirs)
    }

    pub fn cause(&self) -> Cause {
        let message = match (messages(&self.ours).pop_first(), messages(&self.theirs).pop_first()) {
            (Some(ours), _) => Some(format!("where dc9 says \"{ours}\"")),
            (_, theirs) => theirs.map(|theirs| format!("where the other says \"{theirs}\"")),
        };
        let kind = self.kind;
        match (kind, message) {
            (Kind::LineBreaks, _) => Cause { kind, has_message: false, detail: String::new() },
            (Kind::Hang, _) | (_, None) => {
                Cause { kind, has_message: false, detail: format!("with {}", self.features()) }
            }
            (_, Some(detail)) => Cause { kind, has_message: true, detail },
        }
    }

    /// The commands that do more than prepare or show a value.
    fn features(&self) -> String {
        let mut features = BTreeSet::new();
        for token in tokens::split(&self.program, self.is_bsd) {
            features.insert(match tokens::name(token) {
                _ if token.contains(['A', 'B', 'C', 'D', 'E', 'F']) && tokens::is_number(token) => {
                    "A-F"
                }
                _ if ["_", ".", "_."].contains(&token) => token,
                _ if tokens::is_number(token) || tokens::is_blank(token) => continue,
                "p" | "f" | "d" | "k" | "]" => continue,
                "[" => "[]",
                "<" | "=" | ">" | "!<" | "!=" | "!>" => "<=>",
                name => name,
            });
        }
        let list = Vec::from_iter(features).join(" ");
        if list.is_empty() { "numbers alone".into() } else { list.escape_default().to_string() }
    }
}

/// The lines of stderr, without the numbers and quoted bytes that vary within one cause.
fn messages(answer: &Answer) -> BTreeSet<String> {
    let text = String::from_utf8_lossy(&answer.stderr);
    let general = |line: &str| {
        let varies = |word: &str| word.contains(|c: char| c.is_ascii_digit() || c == '\'');
        let words = line.split_whitespace().skip_while(|word| word.ends_with(':'));
        let mut words: Vec<_> = words.map(|word| if varies(word) { "..." } else { word }).collect();
        words.dedup();
        words.join(" ")
    };
    // An indented line only says where.
    let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with([' ', '\t']));
    lines.map(general).collect()
}
