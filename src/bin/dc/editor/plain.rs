//! Drawing a line of ASCII, where each byte is one cell.
//!
//! At the end of the line this writes what the terminal's own echo would. Elsewhere it moves from
//! where the cursor is, and writes over its own cells. It saves no place and erases no region, so
//! it does not matter if the screen scrolls, or if others write below.

/// Rows and columns, where the terminal does not tell.
pub const DEFAULT_SIZE: (usize, usize) = (24, 80);

pub struct Cells {
    /// The count of cells before the line, from the start of a row. Unless `is_exact`, there may be
    /// more.
    start: usize,
    is_exact: bool,
    /// Whether the terminal has told its size.
    has_size: bool,
    pub rows: usize,
    pub columns: usize,
    /// The line's greatest length so far.
    longest: usize,
    /// Whether a change of size has put the line's rows where they cannot be found.
    is_lost: bool,
    /// After a write to a row's last cell, the cursor waits on that row.
    has_just_written: bool,
}

impl Cells {
    pub fn new(start: usize, is_exact: bool, size: Option<(usize, usize)>) -> Self {
        let (has_size, (rows, columns)) = (size.is_some(), size.unwrap_or(DEFAULT_SIZE));
        Self {
            start,
            is_exact: is_exact && has_size,
            has_size,
            rows,
            columns,
            longest: 0,
            is_lost: false,
            has_just_written: true,
        }
    }

    /// A line that has wrapped, or would now, stands where the terminal has put it.
    pub fn resize(&mut self, rows: usize, columns: usize) {
        if columns != self.columns && self.start + self.longest >= columns.min(self.columns) {
            (self.is_exact, self.is_lost) = (false, true);
        }
        (self.rows, self.columns) = (rows, columns);
    }

    /// What turns one text and its cursor into another, unless the cursor cannot surely get there.
    pub fn change(
        &mut self,
        (old, from): (&str, usize),
        (new, to): (&str, usize),
    ) -> Option<String> {
        let same = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
        self.longest = self.longest.max(new.len());
        // The echo goes wrong at the edge of the screen, on most terminals.
        let can_reach = self.can_reach(same.min(to));
        let is_at_edge = self.is_exact && can_reach && self.row(same) != self.row(old.len());
        if from == old.len() && to == new.len() && !is_at_edge {
            self.has_just_written = same < new.len() || same == old.len() && self.has_just_written;
            return Some("\x08 \x08".repeat(old.len() - same) + &new[same..]);
        } else if !can_reach {
            return None;
        }
        // A move to the right writes one cell more, so that the cursor does not wait at the edge.
        let (first, end) = match old == new {
            true if to <= from => return Some(self.back(from, to)),
            true => (from, new.len().min(to + 1)),
            false => (from.min(same), old.len().max(new.len())),
        };
        let out = self.back(from, first) + &new[first..end.min(new.len())];
        let out = out + &" ".repeat(end.saturating_sub(new.len()));
        self.has_just_written = true;
        Some(out + &self.back(end, to))
    }

    /// What puts the cursor on the line's first cell, if it can surely get there.
    pub fn return_to_start(&mut self, (text, from): (&str, usize)) -> Option<String> {
        if self.is_exact && self.start > 0 && self.start % self.columns == 0 && self.longest == 0 {
            return Some(" \x08".into());
        } else if text.is_empty() || self.can_reach(0) {
            return Some(self.back(from, 0));
        }
        // Whatever column the line starts in, whole rows further on it is the same.
        let rows = text.len().div_ceil(self.columns);
        let blanks = " ".repeat(rows * self.columns - text.len());
        (self.has_size && !self.is_lost && self.longest / self.columns + 3 < self.rows)
            .then(|| format!("{}{blanks} \x08\x1b[{rows}A", &text[from..]))
    }

    /// Whether that cell is still on the screen, and all rows from there on start where they are
    /// thought to. Text of other programs is taken to fill half of the row at most.
    fn can_reach(&self, at: usize) -> bool {
        if self.is_exact {
            self.row(self.longest) - self.row(at) < self.rows - 1
        } else {
            !self.is_lost && self.start + self.longest < self.columns / 2
        }
    }

    fn row(&self, at: usize) -> usize {
        (self.start + at) / self.columns
    }

    fn back(&mut self, from: usize, to: usize) -> String {
        if to == from {
            return String::new();
        }
        let row = self.row(from - usize::from(self.has_just_written));
        self.has_just_written = false;
        if self.row(from) == self.row(to) {
            return "\x08".repeat(from - to);
        }
        let (up, right) = (row - self.row(to), (self.start + to) % self.columns);
        let step =
            |count, way| if count > 0 { format!("\x1b[{count}{way}") } else { String::new() };
        format!("\r{}{}", step(up, 'A'), step(right, 'C'))
    }
}
