//! Drawing a line of ASCII, where each byte is one cell.
//!
//! At the end of the line this writes what the terminal's own echo would. Elsewhere it moves from
//! where the cursor is, and writes over its own cells. It saves no place and erases no region, so
//! it does not matter if the screen scrolls, or if others write below.

use super::row::Width;

pub struct Cells {
    /// What stands before the line, from the start of a row. Unless that is exact, and so are the
    /// `columns`, the cursor's place is sure only on the first row.
    start: Width,
    pub rows: usize,
    pub columns: usize,
    /// The line's greatest length so far.
    longest: usize,
    /// After a write to a row's last cell, the cursor waits on that row.
    has_just_written: bool,
}

impl Cells {
    pub fn new(start: Width, (rows, columns): (usize, usize)) -> Self {
        Self { start, rows, columns, longest: 0, has_just_written: true }
    }

    /// Says if the line still stands where it was. One that has wrapped, or would now, may have moved.
    pub fn resize(&mut self, (rows, columns): (usize, usize)) -> bool {
        let has_stayed =
            columns == self.columns || self.start.most + self.longest < columns.min(self.columns);
        (self.rows, self.columns) = (rows, columns);
        has_stayed
    }

    /// What turns one text and its cursor into another, unless the cursor cannot surely get there.
    pub fn change(
        &mut self,
        (old, from): (&str, usize),
        (new, to): (&str, usize),
    ) -> Option<String> {
        let same = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
        let longest = self.longest.max(new.len());
        let is_appended =
            self.start.is_exact && (from, same, to) == (old.len(), old.len(), new.len());
        if !is_appended && !self.can_reach(same.min(to), longest) {
            return None;
        }
        self.longest = longest;
        // The echo goes wrong at the edge of the screen, on most terminals.
        if from == old.len() && to == new.len() && self.row(same) == self.row(old.len()) {
            self.has_just_written = same < new.len() || same == old.len() && self.has_just_written;
            return Some("\x08 \x08".repeat(old.len() - same) + &new[same..]);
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
    pub fn return_to_start(&mut self, from: usize) -> Option<String> {
        let Width { most, is_exact } = self.start;
        if self.longest == 0 {
            // The cursor may be waiting at the edge.
            let may_wait =
                most > 0 && (most % self.columns == 0 || !is_exact && most >= self.columns);
            return Some(if may_wait { " \x08" } else { "" }.into());
        }
        self.can_reach(0, self.longest).then(|| self.back(from, 0))
    }

    /// Whether that cell is on the screen in a known place, if the line gets so long.
    fn can_reach(&self, at: usize, longest: usize) -> bool {
        if self.start.is_exact {
            self.row(longest) - self.row(at) < self.rows - 1
        } else {
            self.row(longest) == 0
        }
    }

    fn row(&self, at: usize) -> usize {
        (self.start.most + at) / self.columns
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
        let (up, right) = (row - self.row(to), (self.start.most + to) % self.columns);
        let step =
            |count, way| if count > 0 { format!("\x1b[{count}{way}") } else { String::new() };
        format!("\r{}{}", step(up, 'A'), step(right, 'C'))
    }
}
