//! Drawing the line. Only what has changed is drawn, and the cursor only moves relative to where
//! it is, so the text in front of the line is never touched.

use std::io::{self, Write};

use crate::sys::{self, Standard};

const DEFAULT_COLUMNS: usize = 80;

#[derive(Clone, Copy, Default)]
struct Cell {
    row: usize,
    column: usize,
}

pub struct Screen {
    /// The text in front of the line, without its escape sequences.
    front: Vec<char>,
    shown: Vec<char>,
    /// The cursor's place in `shown`.
    cursor: usize,
}

impl Screen {
    /// The cursor stands after `front`.
    pub fn new(front: &[u8]) -> Self {
        let mut in_escape = false;
        let is_visible = |&c: &char| {
            let hidden = in_escape || c.is_control() && c != '\t';
            in_escape = c == '\x1b' || in_escape && !c.is_ascii_alphabetic();
            !hidden
        };
        let front = String::from_utf8_lossy(front).chars().filter(is_visible).collect();
        Self { front, shown: Vec::new(), cursor: 0 }
    }

    pub fn clear(&mut self, front: &[u8]) -> io::Result<()> {
        *self = Self::new(front);
        Standard::Output.file().write_all(&[b"\x1b[H\x1b[2J", front].concat())
    }

    /// Shows the text before and after the cursor, and then writes `last`.
    pub fn show(&mut self, (before, after): (&[u8], &[u8]), last: &str) -> io::Result<()> {
        let mut text = printable(before);
        let cursor = text.len();
        text.extend(printable(after));
        let columns = sys::terminal_columns().unwrap_or(DEFAULT_COLUMNS);
        let cell = |text: &[char]| cell_after(self.front.iter().chain(text), columns);

        let (mut out, mut at) = (String::new(), cell(&self.shown[..self.cursor]));
        if text != self.shown {
            let same = text.iter().zip(&self.shown).take_while(|(new, old)| new == old).count();
            travel(&mut out, at, cell(&text[..same]));
            if same < self.shown.len() {
                out += "\x1b[J";
            }
            out.extend(&text[same..]);
            at = cell(&text);
            if at.column == 0 && same < text.len() {
                // A terminal lingers in the last column until one more character comes.
                out += " \r";
            }
        }
        travel(&mut out, at, cell(&text[..cursor]));
        (self.shown, self.cursor) = (text, cursor);
        Standard::Output.file().write_all((out + last).as_bytes())
    }
}

fn printable(bytes: &[u8]) -> Vec<char> {
    String::from_utf8_lossy(bytes).chars().map(|c| if c.is_control() { ' ' } else { c }).collect()
}

fn cell_after<'a>(text: impl Iterator<Item = &'a char>, columns: usize) -> Cell {
    text.fold(Cell::default(), |Cell { row, column }, &c| match column + width(c) {
        _ if c == '\t' => Cell { row, column: (column + 1).next_multiple_of(8).min(columns - 1) },
        end if end < columns => Cell { row, column: end },
        end if end == columns => Cell { row: row + 1, column: 0 },
        _ => Cell { row: row + 1, column: width(c) },
    })
}

fn travel(out: &mut String, from: Cell, to: Cell) {
    for (from, to, back, forward) in
        [(from.row, to.row, 'A', 'B'), (from.column, to.column, 'D', 'C')]
    {
        if from != to {
            *out +=
                &format!("\x1b[{}{}", from.abs_diff(to), if to < from { back } else { forward });
        }
    }
}

/// The columns a character takes: none for the common combining marks, two for East Asian
/// scripts and emoji.
pub fn width(c: char) -> usize {
    match u32::from(c) {
        0x300..=0x36F | 0x1AB0..=0x1AFF | 0x1DC0..=0x1DFF | 0x200B..=0x200F => 0,
        0x20D0..=0x20FF | 0x3099..=0x309A | 0xFE00..=0xFE0F | 0xFE20..=0xFE2F => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFE30..=0xFE6F | 0xFF00..=0xFF60 | 0xFFE0..=0xFFE6 => 2,
        0x1F300..=0x1F64F | 0x1F680..=0x1F6FF | 0x1F900..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    }
}
