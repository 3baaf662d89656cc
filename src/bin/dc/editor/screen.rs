//! Drawing the line. The screen never shows a line other than the one that will run. Where the editor
//! is unsure of its place, it shows the line again below.
//!
//! Nearly always the line is ASCII, and `cells` draws it.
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

use super::cells::Cells;
use super::row::{Row, Width};
use super::terminal;
use crate::sys::Standard;
use crate::sys::signals::any_caught;

/// These are all a VT100's.
const SAVE: &str = "\x1b7";
const RESTORE: &str = "\x1b8";
const DOWN_OR_SCROLL: &str = "\x1bD";
const UP: &str = "\x1b[A";
const CLEAR: &str = "\x1b[H\x1b[2J";

/// Rows and columns that there surely are, where the terminal does not tell.
const LEAST_SIZE: (usize, usize) = (24, 40);

pub struct Screen {
    front: Row,
    cells: Cells,
    /// How many rows there surely are below the anchor, once that is set.
    room: Option<usize>,
    shown: String,
    /// The cursor's place in `shown`.
    cursor: usize,
    /// Whether a change of size has put the line where it cannot be found.
    is_lost: bool,
}

impl Screen {
    /// The cursor stands after `front`.
    pub fn new(front: Row) -> Self {
        let (width, size) = (front.width(), size());
        let start = Width { is_exact: width.is_exact && size.is_some(), ..width };
        let cells = Cells::new(start, size.unwrap_or(LEAST_SIZE));
        Self { front, cells, room: None, shown: String::new(), cursor: 0, is_lost: false }
    }

    pub fn clear(&mut self) -> io::Result<()> {
        self.start_again(CLEAR)
    }

    fn start_below(&mut self) -> io::Result<()> {
        self.start_again(&format!("{}\n", &self.shown[self.cursor..]))
    }

    /// `first` leads to the start of an empty row.
    fn start_again(&mut self, first: &str) -> io::Result<()> {
        write(&[first.as_bytes(), &self.front.bytes].concat())?;
        *self = Self::new(Row { is_whole: true, ..self.front.clone() });
        Ok(())
    }

    /// Where the editor is unsure of its place, the line has only grown so far. This lets it grow on,
    /// and then says so, or else starts it again in a first column.
    ///
    /// While dc has written less than a row, blanks can fill that up to a row's width. If it began in
    /// the first column the cursor then waits at the edge, and a CR leads back to its start. If not,
    /// the cursor is on the next row, and the line shows again there.
    fn grow_or_start_again(&mut self, text: &str, cursor: usize) -> io::Result<bool> {
        let Width { most, is_exact } = self.front.width();
        let columns = size().map_or(0, |(_, columns)| columns);
        let can_fill = |text: &str| is_exact && text.is_ascii() && most + text.len() < columns;
        let fills = can_fill(&self.shown) && !self.is_lost;
        let has_grown = (self.cursor, cursor) == (self.shown.len(), text.len())
            && text.starts_with(&self.shown);
        let is_last_chance = fills && !can_fill(text);
        if has_grown && self.room.is_none() && !is_last_chance {
            write(&text.as_bytes()[self.cursor..])?;
            (self.shown, self.cursor) = (text.into(), cursor);
            return Ok(true);
        }
        if fills {
            let written = most + self.shown.len();
            self.start_again(&format!(
                "{}\r{}\r",
                " ".repeat(columns - written),
                " ".repeat(written)
            ))?;
        } else {
            self.start_below()?;
        }
        Ok(false)
    }

    /// Shows the text before and after the cursor.
    pub fn show(&mut self, (before, after): (&[u8], &[u8])) -> io::Result<()> {
        let (before, after) = (printable(before), printable(after));
        let text = [before.as_str(), &after].concat();
        if (&text, before.len()) == (&self.shown, self.cursor) {
            return Ok(());
        }
        // A terminal whose size has changed may have moved its text from under the anchor.
        let size = size().unwrap_or(LEAST_SIZE);
        self.is_lost |= self.room.is_some() && size != (self.cells.rows, self.cells.columns);
        self.is_lost |= !self.cells.resize(size);

        let is_unsure = self.is_lost || !self.front.is_whole;
        if is_unsure && self.grow_or_start_again(&text, before.len())? {
            return Ok(());
        }
        if self.show_in_cells(&text, before.len())? {
            return Ok(());
        }
        if self.room.is_none() {
            let Some(out) = self.cells.return_to_start(self.cursor) else {
                self.start_below()?;
                return self.show((before.as_bytes(), after.as_bytes()));
            };
            write(out.as_bytes())?;
        }
        self.show_from_anchor(&before, &after)
    }

    /// Says if `cells` could draw this.
    fn show_in_cells(&mut self, text: &str, cursor: usize) -> io::Result<bool> {
        if self.room.is_some() || !text.is_ascii() {
            return Ok(false);
        }
        let Some(out) = self.cells.change((&self.shown, self.cursor), (text, cursor)) else {
            return Ok(false);
        };
        (self.shown, self.cursor) = (text.into(), cursor);
        write(out.as_bytes()).map(|()| true)
    }

    fn show_from_anchor(&mut self, before: &str, after: &str) -> io::Result<()> {
        // No character takes more columns than it has bytes. A wide one may leave a column unused.
        let Cells { rows, columns, .. } = self.cells;
        let (before, after) = clipped(before, after, (rows - 1) * (columns - 1));
        let text = [before, after].concat();
        let last_column =
            self.front.width().most.min(columns - 1) + text.len().max(self.shown.len());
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
            self.show((line, b""))?;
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
        if !rest.is_empty() && any_caught() {
            return Err(ErrorKind::Interrupted.into());
        }
    }
    Ok(())
}

fn size() -> Option<(usize, usize)> {
    terminal::terminal_size().filter(|&(rows, columns)| rows > 1 && columns > 1)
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
