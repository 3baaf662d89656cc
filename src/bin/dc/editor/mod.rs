//! The line editor.
//!
//! The terminal's modes differ only while a line is being typed. Programs, `!` and whatever follows
//! dc all find it as it was.

mod keys;
mod line;
mod screen;

use std::collections::VecDeque;
use std::io::{self, Read, Write};

use crate::sys::{self, EditingKeys, EditingMode, Signal, Standard};
use keys::{Key, Keyboard};
use line::Line;
use screen::Screen;

/// The signals that must not find the terminal in the editor's modes.
const GUARDED: [Signal; 5] =
    [Signal::HangUp, Signal::Interrupt, Signal::Quit, Signal::Terminate, Signal::Suspend];

/// Output on one row beyond this many bytes is not kept for drawing again.
const ROW_MAX: usize = 1 << 16;

#[derive(Default)]
pub struct Editor {
    keyboard: Keyboard,
    history: Vec<Vec<u8>>,
    /// What stands on the cursor's row. Editing starts after it.
    row: Vec<u8>,
    /// The part of an entered line that has not been read yet.
    entered: VecDeque<u8>,
}

enum Ending {
    Entered,
    EndOfInput,
    Signalled,
}

impl Editor {
    /// Whether the next read is for the editor.
    pub fn is_usable(&self) -> bool {
        !self.entered.is_empty() || self.keyboard.has_waiting() || sys::can_edit()
    }

    /// Keeps track of text that others write to the terminal.
    pub fn note_output(&mut self, bytes: &[u8]) {
        let start = bytes.iter().rposition(|&byte| matches!(byte, b'\n' | b'\r'));
        if start.is_some() || self.row.len() > ROW_MAX {
            self.row.clear();
        }
        self.row.extend_from_slice(&bytes[start.map_or(0, |end| end + 1)..]);
    }

    /// Reads as from a terminal: at most one line, and nothing after Ctrl-D.
    pub fn read(&mut self, buffer: &mut [u8], prompt: &[u8]) -> io::Result<usize> {
        if self.entered.is_empty() {
            self.note_output(prompt);
            let line = self.read_line(prompt.to_vec());
            self.row.clear();
            self.entered = line?.into();
        }
        self.entered.read(buffer)
    }

    /// Like the terminal itself, forgets what was typed ahead of an interrupt.
    pub fn note_interrupt(&mut self) {
        self.keyboard = Keyboard::default();
    }

    /// `front` is the text still to be written in front of the line.
    fn read_line(&mut self, mut front: Vec<u8>) -> io::Result<Vec<u8>> {
        let mut line = Line::new(self.history.len());
        loop {
            self.keyboard.take_typed_ahead()?;
            let dispositions = GUARDED.map(sys::catch);
            let ending = EditingMode::enter().and_then(|mode| self.edit(&mut line, &front, mode.0));
            dispositions.iter().for_each(|disposition| _ = disposition.restore());

            // Now that the terminal is as it was, each signal can have its usual effect.
            let mut interrupted = false;
            for signal in GUARDED.into_iter().filter(|&signal| sys::take_caught(signal)) {
                sys::signal_self(signal);
                interrupted |= signal == Signal::Interrupt;
            }
            match ending? {
                _ if interrupted => return Err(io::ErrorKind::Interrupted.into()),
                Ending::Entered => return Ok(line.enter(&mut self.history)),
                Ending::EndOfInput => return Ok(Vec::new()),
                Ending::Signalled => {}
            }
            // Back from Ctrl-Z, on a fresh row.
            front = self.row.clone();
        }
    }

    fn edit(&mut self, line: &mut Line, front: &[u8], keys: EditingKeys) -> io::Result<Ending> {
        // The prompt comes only now, so that whatever is typed after it is edited.
        let rows: Vec<_> = front.split(|&byte| byte == b'\n').collect();
        Standard::Output.file().write_all(&rows.join(&b"\r\n"[..]))?;
        let mut screen = Screen::new(&self.row);
        let ending = loop {
            // A paste is drawn once, not once for each key.
            if self.keyboard.is_idle() {
                screen.show(line.halves(), "")?;
            }
            let key = match self.keyboard.key(keys) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {
                    break Ending::Signalled;
                }
                key => key?,
            };
            match key {
                Key::Enter => break Ending::Entered,
                Key::Closed => return Ok(Ending::EndOfInput),
                Key::EndOrDelete if line.is_empty() => break Ending::EndOfInput,
                Key::ClearScreen => screen.clear(&self.row)?,
                key => line.edit(key, &self.history),
            }
        };
        let last = match ending {
            Ending::EndOfInput if self.row.is_empty() => "",
            Ending::Entered | Ending::EndOfInput => "\r\n",
            Ending::Signalled if sys::is_caught(Signal::Interrupt) => "^C",
            Ending::Signalled if sys::is_caught(Signal::Suspend) => "^Z",
            Ending::Signalled if sys::is_caught(Signal::Quit) => "^\\",
            Ending::Signalled => "\r\n",
        };
        screen.show((line.bytes(), b""), last)?;
        if !matches!(ending, Ending::Signalled) {
            self.keyboard.take_rest_of_paste()?;
        }
        Ok(ending)
    }
}
