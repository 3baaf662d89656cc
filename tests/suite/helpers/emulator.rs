//! Just enough of xterm to see what a person would. Its Backspace stops at the edge of a row.

pub const COLUMNS: usize = 40;
pub const ROWS: usize = 24;

#[derive(Default)]
pub struct Screen {
    /// All rows, with those that have scrolled off.
    cells: Vec<Vec<String>>,
    /// The first that is still on the screen. The cursor's row counts from there.
    top: usize,
    row: usize,
    /// `COLUMNS` while the cursor lingers in the last column, until one more character comes.
    column: usize,
    saved: (usize, usize),
}

/// Unicode's, for the characters that the tests use.
fn width(c: char) -> usize {
    match c {
        '\u{301}' | '\u{5B4}' | '\u{E34}' => 0,
        '一'..='龥' | '✅' => 2,
        _ => 1,
    }
}

impl Screen {
    pub fn after(output: &[u8]) -> Self {
        let mut screen = Self { cells: vec![vec![" ".into(); COLUMNS]; ROWS], ..Self::default() };
        let text = String::from_utf8_lossy(output);
        let mut rest = text.chars();
        while let Some(c) = rest.next() {
            match c {
                '\r' => screen.column = 0,
                '\n' => screen.down(),
                '\x08' => screen.column = screen.column.min(COLUMNS - 1).saturating_sub(1),
                '\x1b' => screen.escape(&mut rest),
                _ => screen.put(c),
            }
        }
        screen
    }

    /// Without the blanks at their ends.
    pub fn rows(&self) -> Vec<String> {
        let mut rows = Vec::from_iter(self.cells.iter().map(|row| row.concat().trim_end().into()));
        while rows.last() == Some(&String::new()) {
            rows.pop();
        }
        rows
    }

    /// The cursor's row among all, and its column.
    pub fn cursor(&self) -> (usize, usize) {
        (self.top + self.row, self.column)
    }

    pub fn before_cursor(&self) -> String {
        self.cells[self.top + self.row][..self.column].concat()
    }

    fn down(&mut self) {
        if self.row + 1 < ROWS {
            self.row += 1;
        } else {
            self.top += 1;
            self.cells.push(vec![" ".into(); COLUMNS]);
        }
    }

    fn put(&mut self, c: char) {
        if self.column + width(c) > COLUMNS {
            self.down();
            self.column = 0;
        }
        let row = &mut self.cells[self.top + self.row];
        row[self.column..self.column + width(c)].fill(String::new());
        self.column += width(c);
        row[self.column - 1].push(c);
    }

    fn escape(&mut self, rest: &mut std::str::Chars) {
        let digits = String::from_iter(rest.clone().skip(1).take_while(char::is_ascii_digit));
        let count = digits.parse().unwrap_or(1);
        match rest.next() {
            Some('7') => self.saved = (self.row, self.column),
            Some('8') => (self.row, self.column) = self.saved,
            Some('D') => self.down(),
            // A title.
            Some(']') => _ = rest.find(|&c| c == '\x07'),
            Some('[') => match rest.find(|&c| !c.is_ascii_digit() && c != ';') {
                Some('A') => self.row = self.row.saturating_sub(count),
                Some('C') => self.column = (self.column + count).min(COLUMNS - 1),
                // A colour.
                Some('m') => {}
                Some('H') => (self.row, self.column) = (0, 0),
                Some('J') => {
                    let rows = &mut self.cells[self.top + self.row..];
                    rows[0][self.column..].fill(" ".into());
                    rows[1..].iter_mut().for_each(|row| row.fill(" ".into()));
                }
                other => assert_eq!(other, None, "an unknown escape sequence"),
            },
            other => assert_eq!(other, None, "an unknown escape sequence"),
        }
    }
}
