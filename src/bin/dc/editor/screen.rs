//! Drawing the line. Nearly always it is ASCII, and `plain` draws it.
//!
//! For any other line the editor does not know how wide a character is. So the terminal saves the
//! place where the line starts, its *anchor*. To draw, the editor goes back there and writes the
//! text; to place the cursor, it goes back and writes what stands before that. The terminal does
//! all the wrapping.
//!
//! A saved place does not move when the screen scrolls. So the editor first makes room below the
//! anchor for as many rows as the text can take at most. Of a line that might not fit the screen
//! it shows a part, until the line is entered.

use std::io::{self, ErrorKind, Write};

use super::plain::{Cells, DEFAULT_SIZE};
use crate::sys::{self, Standard};

/// These are all a VT100's.
const SAVE: &str = "\x1b7";
const RESTORE: &str = "\x1b8";
const DOWN_OR_SCROLL: &str = "\x1bD";
const UP: &str = "\x1b[A";
const CLEAR: &str = "\x1b[H\x1b[2J";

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

    /// Whether each byte is one cell, and there is nothing else.
    fn is_exact(&self) -> bool {
        self.is_whole && self.bytes.iter().all(|byte| (b' '..=b'~').contains(byte))
    }
}

pub struct Screen {
    front: Row,
    cells: Cells,
    /// How many rows there surely are below the anchor, once that is set.
    room: Option<usize>,
    shown: String,
    /// The cursor's place in `shown`.
    cursor: usize,
}

impl Screen {
    /// The cursor stands after `front`.
    pub fn new(front: Row) -> Self {
        let cells = Cells::new(front.bytes.len(), front.is_exact(), size());
        Self { front, cells, room: None, shown: String::new(), cursor: 0 }
    }

    pub fn clear(&mut self) -> io::Result<()> {
        self.start_again(CLEAR)
    }

    /// `first` leads to the start of an empty row.
    fn start_again(&mut self, first: &str) -> io::Result<()> {
        let rest = self.shown.get(self.cursor..).filter(|_| self.room.is_none() && first != CLEAR);
        write(
            &[rest.unwrap_or_default().as_bytes(), first.as_bytes(), &self.front.bytes].concat(),
        )?;
        *self = Self::new(Row { is_whole: true, ..self.front.clone() });
        Ok(())
    }

    /// A terminal whose size has changed may have moved its text from under the anchor, and may or
    /// may not have wrapped it anew.
    fn follow_size(&mut self) -> io::Result<()> {
        let (cells, (rows, columns)) = (&mut self.cells, size().unwrap_or(DEFAULT_SIZE));
        if (rows, columns) != (cells.rows, cells.columns) && self.room.is_some() {
            return self.start_again("\n");
        }
        cells.resize(rows, columns);
        Ok(())
    }

    /// Says if `plain` could draw this.
    fn show_plain(&mut self, text: &str, cursor: usize) -> io::Result<bool> {
        let is_plain = self.room.is_none() && text.is_ascii();
        let out = is_plain.then(|| self.cells.change((&self.shown, self.cursor), (text, cursor)));
        let Some(out) = out.flatten() else { return Ok(false) };
        (self.shown, self.cursor) = (text.into(), cursor);
        write(out.as_bytes()).map(|()| true)
    }

    /// Shows the text before and after the cursor.
    pub fn show(&mut self, (before, after): (&[u8], &[u8])) -> io::Result<()> {
        self.follow_size()?;
        let (before, after) = (printable(before), printable(after));
        let text = [before.as_str(), &after].concat();
        if self.show_plain(&text, before.len())? {
            return Ok(());
        } else if self.room.is_none() {
            match self.cells.return_to_start((&self.shown, self.cursor)) {
                Some(out) => write(out.as_bytes())?,
                None => self.start_again("\n")?,
            }
            self.cursor = 0;
            if self.shown.is_empty() && self.show_plain(&text, before.len())? {
                return Ok(());
            }
        }
        self.show_from_anchor(&before, &after)
    }

    fn show_from_anchor(&mut self, before: &str, after: &str) -> io::Result<()> {
        // No character takes more columns than it has bytes. A wide one may leave a column unused.
        let Cells { rows, columns, .. } = self.cells;
        let (before, after) = clipped(before, after, (rows - 1) * (columns - 1));
        let text = [before, after].concat();
        let last_column = self.front.column_at_most(columns - 1) + text.len().max(self.shown.len());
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
            if self.room.is_none() && !self.show_plain(&text, text.len())? {
                self.show((line, b""))?;
            }
        }
        write((self.change_to(&text) + last).as_bytes())
    }

    /// What makes the screen show `text`, with the cursor at its end.
    fn change_to(&self, text: &str) -> String {
        if text.starts_with(&self.shown) {
            text[self.cursor..].into()
        } else {
            [RESTORE, &" ".repeat(self.shown.len()), RESTORE, text].concat()
        }
    }
}

/// A line ends in CR and LF, also where the terminal's modes do not add the CR. After Ctrl-S this
/// waits, but not past a signal.
pub fn write(bytes: &[u8]) -> io::Result<()> {
    let mut text = Vec::new();
    for &byte in bytes {
        if byte == b'\n' {
            text.push(b'\r');
        }
        text.push(byte);
    }
    let mut rest = &text[..];
    while !rest.is_empty() {
        rest = match Standard::Output.file().write(rest)? {
            0 => return Err(ErrorKind::WriteZero.into()),
            count => &rest[count..],
        };
        if !rest.is_empty() && sys::any_caught() {
            return Err(ErrorKind::Interrupted.into());
        }
    }
    Ok(())
}

fn size() -> Option<(usize, usize)> {
    sys::terminal_size().filter(|&(rows, columns)| rows > 1 && columns > 1)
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
