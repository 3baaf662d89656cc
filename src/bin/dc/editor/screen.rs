//! Drawing the line, without knowing how wide a character is or in which column the line starts.
//!
//! The terminal saves the place where the line starts, its *anchor*. To draw, the editor goes back
//! there and writes the text; to place the cursor, it goes back and writes what stands before that.
//! The terminal does all the wrapping.
//!
//! A saved place does not move when the screen scrolls. So the editor first makes room below the
//! anchor for as many rows as the text can take at most. Of a line that might not fit the screen
//! it shows a part, until the line is entered.

use std::io::{self, Write};

use crate::sys::{self, Standard};

/// These are all a VT100's.
const SAVE: &str = "\x1b7";
const RESTORE: &str = "\x1b8";
const DOWN_OR_SCROLL: &str = "\x1bD";
const UP: &str = "\x1b[A";
const ERASE_BELOW: &str = "\x1b[J";
const CLEAR: &str = "\x1b[H\x1b[2J";

/// Rows and columns, where the terminal does not tell.
const DEFAULT_SIZE: (usize, usize) = (24, 80);

/// Output on one row beyond this many bytes is not kept for drawing again.
const ROW_MAX: usize = 1 << 16;

/// What dc has written on the cursor's row.
#[derive(Clone, Default)]
pub struct Row {
    bytes: Vec<u8>,
    /// Whether that is all. At dc's start and after `!`, other programs' text may come first.
    is_whole: bool,
}

impl Row {
    pub fn empty() -> Self {
        Self { bytes: Vec::new(), is_whole: true }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn note(&mut self, output: &[u8]) {
        let end = output.iter().rposition(|&byte| matches!(byte, b'\n' | b'\r'));
        if end.is_some() {
            *self = Self::empty();
        } else if self.bytes.len() > ROW_MAX {
            *self = Self::default();
        }
        self.bytes.extend_from_slice(&output[end.map_or(0, |end| end + 1)..]);
    }

    /// The last column in which the cursor can be. A control character may have moved it anywhere.
    fn column_at_most(&self, columns: usize) -> usize {
        let is_plain = self.is_whole && !self.bytes.iter().any(u8::is_ascii_control);
        if is_plain { self.bytes.len().min(columns) } else { columns }
    }
}

pub struct Screen {
    front: Row,
    size: (usize, usize),
    /// How many rows there surely are below the anchor, once that is set.
    room: Option<usize>,
    shown: String,
    /// The cursor's place in `shown`.
    cursor: usize,
}

impl Screen {
    /// The cursor stands after `front`.
    pub fn new(front: Row) -> Self {
        Self { front, size: size(), room: None, shown: String::new(), cursor: 0 }
    }

    pub fn clear(&mut self) -> io::Result<()> {
        self.start_again(CLEAR)
    }

    fn start_again(&mut self, first: &str) -> io::Result<()> {
        *self = Self::new(self.front.clone());
        write(&[first.as_bytes(), &self.front.bytes].concat())
    }

    /// A terminal whose size has changed may have moved its text from under the anchor.
    fn follow_size(&mut self) -> io::Result<()> {
        if size() != self.size && self.room.is_some() {
            return self.start_again("\n");
        }
        self.size = size();
        Ok(())
    }

    /// Shows the text before and after the cursor.
    pub fn show(&mut self, (before, after): (&[u8], &[u8])) -> io::Result<()> {
        if before.is_empty() && after.is_empty() && self.shown.is_empty() {
            return Ok(());
        }
        self.follow_size()?;
        // No character takes more columns than it has bytes. A wide one may leave a column unused.
        let (rows, columns) = self.size;
        let (before, after) = (printable(before), printable(after));
        let (before, after) = clipped(&before, &after, (rows - 1) * (columns - 1));
        let text = [before, after].concat();
        let last_column = self.front.column_at_most(columns - 1) + text.len();
        let rows_below = (last_column / (columns - 1)).min(rows - 1);

        let mut out = String::new();
        if self.room.is_none_or(|room| room < rows_below) {
            out += if self.room.is_some() { RESTORE } else { "" };
            out += &(DOWN_OR_SCROLL.repeat(rows_below) + &UP.repeat(rows_below) + SAVE);
            self.room = Some(rows_below);
            self.cursor = 0;
        }
        if text != self.shown {
            out += &self.change_to(&text);
            self.cursor = text.len();
        }
        match before.get(self.cursor..) {
            Some(passed) => out += passed,
            None => out += &[RESTORE, before].concat(),
        }
        self.cursor = before.len();
        self.shown = text;
        write(out.as_bytes())
    }

    /// Shows the whole line for the last time, and then writes `last`.
    pub fn finish(&mut self, line: &[u8], last: &str) -> io::Result<()> {
        let text = printable(line);
        if !text.starts_with(&self.shown) {
            self.follow_size()?;
        }
        write((self.change_to(&text) + last).as_bytes())
    }

    /// What makes the screen show `text`, with the cursor at its end.
    fn change_to(&self, text: &str) -> String {
        if text.starts_with(&self.shown) {
            text[self.cursor..].into()
        } else {
            [RESTORE, ERASE_BELOW, text].concat()
        }
    }
}

/// A line ends in CR and LF, also where the terminal's modes do not add the CR.
pub fn write(bytes: &[u8]) -> io::Result<()> {
    let rows: Vec<_> = bytes.split(|&byte| byte == b'\n').collect();
    Standard::Output.file().write_all(&rows.join(&b"\r\n"[..]))
}

fn size() -> (usize, usize) {
    let (rows, columns) = sys::terminal_size().unwrap_or_default();
    let or_default = |size, default| if size > 1 { size } else { default };
    (or_default(rows, DEFAULT_SIZE.0), or_default(columns, DEFAULT_SIZE.1))
}

fn printable(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).chars().map(|c| if c.is_control() { ' ' } else { c }).collect()
}

/// At most `most` bytes around the cursor.
fn clipped<'a>(before: &'a str, after: &'a str, most: usize) -> (&'a str, &'a str) {
    let for_after = after.len().min(most - before.len().min(most / 2));
    let first = before.len().saturating_sub(most - for_after);
    let before = (first..).find_map(|start| before.get(start..));
    let after = (0..=for_after).rev().find_map(|end| after.get(..end));
    (before.unwrap_or_default(), after.unwrap_or_default())
}
