//! What a strict machine adds to a message: the running command, and each call that is still open.

use super::Run;
use super::trace::{BYTES_SHOWN, shortened};
use crate::error::Result;
use crate::syntax::{Command, Name};

const NOTES_MAX: usize = 10;

impl Run<'_> {
    /// Keeps what the notes need of a command of the top level, which the reader may soon forget.
    pub(super) fn remember(&mut self, command: &Command) -> Result<()> {
        self.top_command.extend(self.program.reader().command().iter().take(BYTES_SHOWN + 1));
        match (command, self.last_load.take()) {
            (&Command::Named(b'l', name), _) => self.last_load = Some(name),
            (Command::Byte(b'x'), Some(name)) => self.warn_if_unset(name)?,
            _ => {}
        }
        Ok(())
    }

    /// For an `x`. If it follows an `l` in a macro, it runs that register.
    pub(super) fn check_callee(&mut self) -> Result<()> {
        let started = self.frames.last().map(|frame| &frame.text.instructions()[..frame.next]);
        match started {
            Some([.., load, _]) => match load.command {
                Command::Named(b'l', name) => self.warn_if_unset(name),
                _ => Ok(()),
            },
            _ => Ok(()),
        }
    }

    /// To run such a register is legal, but nearly always a slip.
    pub(super) fn warn_if_unset(&mut self, name: Name) -> Result<()> {
        let is_unset = self.settings.strict && self.state.registers.value(name).is_none();
        if !is_unset || self.state.warned_of.contains(&name) {
            return Ok(());
        }
        self.state.warned_of.push(name);
        let name = shortened(&self.syntax.extended.spelling(name));
        self.warn(&format!("dc: warning: register '{name}' was never set\n"))
    }

    pub(super) fn warn(&mut self, line: &str) -> Result<()> {
        self.port.report(line)?;
        self.write_notes(true)
    }

    /// Innermost first. The line of an error has the place of the top level already.
    pub(super) fn write_notes(&mut self, with_top_level: bool) -> Result<()> {
        if !self.settings.strict {
            return Ok(());
        }
        // An interrupt may come before a macro's first command.
        let is_unstarted = self.frames.last().is_some_and(|frame| frame.next == 0);
        let frames = self.frames.len() - usize::from(is_unstarted);
        let count = frames + usize::from(with_top_level && !self.top_command.is_empty());
        for note in 0..count.min(NOTES_MAX) {
            let (place, command) = match frames.checked_sub(note + 1) {
                Some(frame) => {
                    let (start, command) = self.command_in(frame);
                    let text = &self.frames[frame].text;
                    let nowhere = || format!("[{}]: ", shortened(text.bytes()));
                    (text.place(start).unwrap_or_else(nowhere), command)
                }
                None => {
                    let name = self.syntax.source_name.clone().unwrap_or_default();
                    (self.place_in(&name), shortened(&self.top_command))
                }
            };
            let text = match note {
                0 if self.state.stack.0.is_empty() => {
                    format!("in '{command}', with the stack empty")
                }
                0 => format!("in '{command}', with the stack:{}", self.top_of_stack()?),
                _ => format!("called by '{command}'"),
            };
            self.port.report(&format!("dc: {place}note: {text}\n"))?;
        }
        match count.saturating_sub(NOTES_MAX) {
            0 => Ok(()),
            rest => self.port.report(&format!("dc: note: and {rest} more\n")),
        }
    }

    /// That of the last command of the top level, or nothing if lines are not counted.
    pub(super) fn place_in(&mut self, name: &str) -> String {
        self.program.reader().command_position.map_or(String::new(), |at| at.in_source(name))
    }
}
