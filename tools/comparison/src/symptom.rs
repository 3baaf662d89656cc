//! The ways in which two answers can differ.

/// The gravest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Crash,
    Hang,
    Stdout,
    Stderr,
    Status,
    LineBreaks,
}

impl Kind {
    pub fn title(self) -> &'static str {
        match self {
            Self::Crash => "crash",
            Self::Hang => "hang",
            Self::Stdout => "stdout differs",
            Self::Stderr => "stderr differs",
            Self::Status => "status differs",
            Self::LineBreaks => "line breaks differ",
        }
    }
}

/// How two outputs differ, in the line where that is gravest. The gravest come last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symptom {
    None,
    /// The same value, at another scale.
    Places,
    Text,
    Missing,
    Sign,
    Value,
}

impl Symptom {
    pub fn of(ours: &str, theirs: &str) -> Self {
        let [ours, theirs] = [ours, theirs].map(joined);
        let places = |line: &str| line.split_once('.').map_or(0, |(_, places)| places.len());
        let in_line = |(ours, theirs)| match (value(ours), value(theirs)) {
            _ if ours == theirs => Self::None,
            (Some(a), Some(b)) if a == b && places(ours) != places(theirs) => Self::Places,
            (Some(a), Some(b)) if a == b => Self::Text,
            (Some((_, a)), Some((_, b))) if a == b => Self::Sign,
            (Some(_), Some(_)) => Self::Value,
            _ => Self::Text,
        };
        match ours.lines().zip(theirs.lines()).map(in_line).max().unwrap_or(Self::None) {
            Self::None if ours == theirs => Self::None,
            Self::None if ours.starts_with(&theirs) => Self::Missing,
            Self::None => Self::Text,
            gravest => gravest,
        }
    }
}

/// Without the line breaks inside numbers.
pub fn joined(text: &str) -> String {
    text.replace("\\\n", "")
}

/// The sign, and the digits on each side of the point without the zeros at their far ends.
fn value(line: &str) -> Option<(bool, [&str; 2])> {
    let size = line.strip_prefix('-').unwrap_or(line);
    let (whole, places) = size.split_once('.').unwrap_or((size, ""));
    let is_number =
        !size.is_empty() && (whole.chars().chain(places.chars())).all(|c| c.is_ascii_hexdigit());
    is_number.then(|| (size != line, [whole.trim_start_matches('0'), places.trim_end_matches('0')]))
}
