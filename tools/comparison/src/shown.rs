//! An answer as the report shows it.

use std::fmt;

use super::kit::recorded::process::{Answer, End};

/// The most bytes shown of a text.
const SHOWN_MAX: usize = 300;

/// Stands for any crash.
pub const CRASH: End = End::Signal(0);

const HANG: &str = "no end within the time limit";

/// Each part is empty if there is nothing to say of it.
#[derive(Default)]
pub struct Shown {
    pub stdout: String,
    pub stderr: String,
    pub end: String,
}

impl Shown {
    /// Of a long stdout this has the place where the two first differ. Of a long stderr it has the end,
    /// where a traceback has its cause.
    pub fn both([ours, theirs]: [&Answer; 2]) -> [Self; 2] {
        let same = ours.stdout.iter().zip(&theirs.stdout).take_while(|(a, b)| a == b).count();
        let start = if same < SHOWN_MAX { 0 } else { same - SHOWN_MAX / 10 };
        [ours, theirs].map(|Answer { stdout, stderr, end }| {
            let mut shown = Self { stdout: quoted(stdout, start), ..Self::default() };
            if !stderr.is_empty() {
                shown.stderr =
                    format!(", stderr {}", quoted(stderr, stderr.len().saturating_sub(SHOWN_MAX)));
            }
            match end {
                End::Status(0) => {}
                &CRASH => shown = Self { stdout: "a crash".into(), ..Self::default() },
                End::Status(status) => shown.end = format!(", status {status}"),
                End::Signal(signal) => shown.end = format!(", killed by signal {signal}"),
                End::Hang => shown = Self { stdout: HANG.into(), ..Self::default() },
            }
            shown
        })
    }
}

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}{}", self.stdout, self.stderr, self.end)
    }
}

fn quoted(bytes: &[u8], start: usize) -> String {
    let end = bytes.len().min(start + SHOWN_MAX);
    let dots = |is_cut| if is_cut { "..." } else { "" };
    format!("{}\"{}\"{}", dots(start > 0), escaped(&bytes[start..end]), dots(end < bytes.len()))
}

/// The start of a text that need not be read back.
pub fn abridged(bytes: &[u8]) -> String {
    match bytes.get(..SHOWN_MAX / 2) {
        Some(start) => format!("{}... ({} bytes)", escaped(start), bytes.len()),
        None => escaped(bytes),
    }
}

/// As `printf %b` reads it.
pub fn escaped(bytes: &[u8]) -> String {
    let escape = |&byte: &u8| match byte {
        b'\'' | b'"' => char::from(byte).to_string(),
        _ => byte.escape_ascii().to_string(),
    };
    bytes.iter().map(escape).collect()
}
