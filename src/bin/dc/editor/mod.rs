//! The line editor, with its own terminal calls and constants. Without the Cargo feature `editor`,
//! nothing needs this folder.
//!
//! It reads a byte at a time and stops at the end of the line, so what follows stays in the
//! terminal for whoever reads next.
//!
//! It takes hold of the terminal when it has to wait for a key. It keeps that hold from one line to
//! the next, since in its usual modes a terminal cuts the long lines of a paste. It lets go for a
//! signal, for `!`, for long work, and at the end of each source.

mod c;
mod cells;
mod hold;
mod keys;
mod line;
mod row;
mod screen;
mod signals;
mod targets;
mod terminal;
#[cfg(test)]
mod tests;

use std::io::{self, ErrorKind, IsTerminal};

use crate::environment;
use crate::sys::signals::{SIGINT, SIGQUIT, any_caught, is_caught};
use crate::sys::{self, Standard};
use hold::Hold;
use keys::{Key, Keyboard};
use line::Line;
use row::Row;
use screen::Screen;
use signals::{SIGCONT, SIGHUP, SIGTERM, SIGTSTP};
use terminal::EditingKeys;

pub use terminal::restore_terminal;

#[derive(Default)]
pub struct Editor {
    hold: Option<Hold>,
    keyboard: Keyboard,
    /// Those of the terminal's usual modes.
    keys: EditingKeys,
    history: Vec<Vec<u8>>,
    /// Editing starts after what stands on the cursor's row.
    pub row: Row,
    /// The part of an entered line that has not been read yet.
    entered: Vec<u8>,
}

impl Editor {
    /// An editor, if it is `wanted` and standard output is a terminal that can show one.
    pub fn new(wanted: bool) -> Option<Self> {
        let is_dumb = environment::variable("TERM") == Some(b"dumb");
        (wanted && Standard::Output.file().is_terminal() && !is_dumb).then(Self::default)
    }

    /// Whether the next read is for the editor. In the background this first stops dc.
    pub fn is_usable(&mut self) -> bool {
        if self.hold.is_some() || !self.entered.is_empty() {
            return true;
        }
        let Some(keys) = terminal::editing_keys() else { return false };
        self.keys = keys;
        true
    }

    /// Reads as from a terminal: at most one line, and nothing after Ctrl-D.
    pub fn read(&mut self, buffer: &mut [u8], prompt: &[u8]) -> io::Result<usize> {
        if self.entered.is_empty() {
            let line = self.read_line(prompt);
            self.row = Row::empty();
            self.entered = line?;
        }
        let count = buffer.len().min(self.entered.len());
        buffer[..count].copy_from_slice(self.entered.drain(..count).as_slice());
        Ok(count)
    }

    pub fn let_go(&mut self) {
        self.hold = None;
    }

    /// For long work. Keys that are typed meanwhile are then echoed, as they are with no editor.
    pub fn let_go_unless_pasting(&mut self) {
        if self.hold.is_some() && (any_caught() || !terminal::input_ready(0)) {
            self.let_go();
        }
    }

    /// Like the terminal itself, forgets what was typed ahead of an interrupt.
    pub fn note_interrupt(&mut self) {
        self.keyboard = Keyboard::default();
        self.entered.clear();
    }

    fn read_line(&mut self, prompt: &[u8]) -> io::Result<Vec<u8>> {
        let mut line = Line::new(self.history.len());
        let mut front = prompt.to_vec();
        self.row.note(prompt);
        loop {
            let mut screen = Screen::new(self.row.clone());
            match self.edit(&mut line, &front, &mut screen) {
                Ok(true) => return Ok(line.enter(&mut self.history)),
                Ok(false) => return Ok(Vec::new()),
                Err(error) if error.kind() != ErrorKind::Interrupted => return Err(error),
                Err(_) => {}
            }
            let is_interrupt = is_caught(SIGINT);
            // A shell may have the terminal already, or have had it meanwhile.
            // And after Ctrl-S a write would hold up a signal that is to end dc.
            let is_silent = [SIGCONT, SIGTERM, SIGHUP].map(is_caught);
            if terminal::is_foreground() && !is_silent.contains(&true) {
                _ = screen.finish(line.bytes(), echo_of_signal());
            }
            self.let_go();
            if is_interrupt || !terminal::await_foreground() {
                return Err(ErrorKind::Interrupted.into());
            }
            // Some shells keep the modes that they find when a job stops, and `fg` brings those back.
            terminal::restore_terminal();
            front = std::mem::take(&mut self.row).bytes;
            self.row.note(&front);
        }
    }

    /// Writes `front` and edits the line after it. Says if that was entered, or the input ended.
    fn edit(&mut self, line: &mut Line, front: &[u8], screen: &mut Screen) -> io::Result<bool> {
        // The prompt comes only after this, so that whatever is typed at it is edited.
        self.hold_unless_key()?;
        screen::write(front)?;
        loop {
            // A paste is drawn once, not once for each key.
            while self.hold_unless_key()? {
                screen.show(line.halves())?;
                sys::wait_for_input()?;
            }
            match self.keyboard.key(self.keys)? {
                Key::Enter => return screen.finish(line.bytes(), "\n").map(|()| true),
                Key::Closed => return Ok(false),
                Key::EndOrDelete if line.is_empty() => {
                    let last = if self.row.bytes.is_empty() { "" } else { "\n" };
                    return screen.finish(b"", last).map(|()| false);
                }
                Key::ClearScreen => screen.clear()?,
                key => line.edit(key, &self.history),
            }
        }
    }

    /// Says if dc has to wait. Lines that were typed ahead are read in the terminal's usual modes,
    /// as a Ctrl-D among them would not survive a change.
    fn hold_unless_key(&mut self) -> io::Result<bool> {
        if any_caught() {
            return Err(ErrorKind::Interrupted.into());
        }
        if self.keyboard.has_key()? {
            return Ok(false);
        }
        if self.hold.is_none() {
            self.hold = Some(Hold::take()?);
        }
        Ok(true)
    }
}

/// What the terminal itself would have shown.
fn echo_of_signal() -> &'static str {
    let keys = [(SIGINT, "^C"), (SIGTSTP, "^Z"), (SIGQUIT, "^\\")];
    keys.into_iter().find(|&(signal, _)| is_caught(signal)).map_or("\n", |(_, echo)| echo)
}
