//! A line that says how far the run has come.

use std::io::Write;
use std::sync::Mutex;

pub struct Progress(Mutex<Line>);

struct Line {
    terminal: Option<Box<dyn Write + Send>>,
    name: &'static str,
    done: u64,
    total: u64,
    differences: usize,
}

impl Progress {
    /// Without a terminal it shows nothing.
    pub fn new(terminal: Option<Box<dyn Write + Send>>) -> Self {
        Self(Mutex::new(Line { terminal, name: "", done: 0, total: 0, differences: 0 }))
    }

    pub fn start(&self, name: &'static str, total: u64) {
        self.change(|line| (line.name, line.done, line.total) = (name, 0, total));
    }

    pub fn advance(&self, count: u64) {
        self.change(|line| line.done += count);
    }

    pub fn found(&self, differences: usize) {
        self.change(|line| line.differences += differences);
    }

    pub fn clear(&self) {
        self.change(|line| line.name = "");
    }

    fn change(&self, change: impl FnOnce(&mut Line)) {
        let line = &mut *self.0.lock().expect("no thread has panicked");
        change(line);
        let Line { terminal: Some(terminal), name, done, total, differences } = line else {
            return;
        };
        let text = format!("{done} of {total} {name}; differences so far: {differences}");
        _ = write!(terminal, "\r{}\x1b[K", if name.is_empty() { "" } else { &text });
    }
}
