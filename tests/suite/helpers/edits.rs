//! Seeded edits at random, and what the screen must show after each.

use crate::kit::choices::{Choices, seeded_bytes};

/// Commands that start dc, and the keys that come before the line. The prompt shows as `> `.
pub const STARTS: [(&str, &str); 7] = [
    ("DC_PROMPT='> ' dc", ""),
    ("DC_PROMPT='> ' dc", "\r"),
    ("seq 30; printf abc; DC_PROMPT='> ' dc", ""),
    ("printf %037d 0; DC_PROMPT='> ' dc", ""),
    ("seq 30; DC_PROMPT='> ' dc", "!printf abc\r"),
    (r"DC_PROMPT=$(printf '\033[1;32m>\033[0m ') dc", ""),
    ("seq 30; stty rows 0 cols 0; DC_PROMPT='> ' dc", ""),
];

/// Keys, and the line and its cursor after them.
pub struct Edit {
    pub keys: String,
    line: String,
    cursor: usize,
}

/// They keep the line near the edge of a row of 40 columns, where a terminal is hardest to follow.
pub fn edits(seed: u64, count: usize) -> Vec<Edit> {
    let bytes = seeded_bytes(seed, 4 * count);
    let choices = &mut Choices(&bytes);
    let (mut line, mut cursor) = (String::new(), 0usize);
    let mut digits = ('0'..='9').cycle();
    let mut edit = || {
        let mut typed = 0;
        let mut erased = 0..0;
        let mut keys = String::new();
        match choices.below(12) {
            0..3 => typed = 1,
            3 | 4 if line.len() < 80 => typed = 40 - (line.len() + choices.below(5)) % 40,
            3..8 => {
                let count = choices.pick(&[1, 1, 1, 2, 12]);
                (keys, erased) = ("\x7f".repeat(count), cursor.saturating_sub(count)..cursor);
            }
            8 => (keys, cursor) = ("\x1b[D".into(), cursor.saturating_sub(1)),
            9 => (keys, cursor) = ("\x1b[C".into(), line.len().min(cursor + 1)),
            10 => (keys, cursor) = ("\x05".into(), line.len()),
            _ => match choices.below(3) {
                0 => (keys, erased) = ("\x15".into(), 0..cursor),
                1 => (keys, erased) = ("\x0b".into(), cursor..line.len()),
                _ => (keys, cursor) = ("\x01".into(), 0),
            },
        }
        if !erased.is_empty() {
            cursor = erased.start;
            line.drain(erased);
        }
        let text = String::from_iter(digits.by_ref().take(typed));
        line.insert_str(cursor, &text);
        cursor += typed;
        Edit { keys: keys + &text, line: line.clone(), cursor }
    };
    (0..count).map(|_| edit()).collect()
}

impl Edit {
    /// Whether the prompt and the line are the last text on these rows, with the cursor in its place.
    /// A cursor that waits at the edge is in column 40.
    pub fn is_shown(&self, rows: &[String], (row, column): (usize, usize)) -> bool {
        let cells = String::from_iter(rows.iter().map(|row| format!("{row:40}")));
        let start = (40 * row + column).checked_sub(2 + self.cursor);
        let wanted = format!("> {}", self.line);
        start
            .and_then(|start| cells.get(start..))
            .is_some_and(|rest| rest.trim_end() == wanted.trim_end())
    }
}
