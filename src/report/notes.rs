//! What a strict machine adds to a message: its place, the running command, and each call that is
//! still open.

use super::place::Position;
use super::{Report, View, excerpt};
use crate::store::Frame;

const NOTES_MAX: usize = 10;

impl Report {
    /// A message and its notes, innermost first. An error goes without the note `for_top_level`, since
    /// its own line has that place.
    pub(super) fn with_notes(
        &self,
        message: String,
        for_top_level: bool,
        view: &View,
    ) -> Vec<String> {
        let mut lines = vec![message];
        if !view.settings.strict {
            return lines;
        }
        // An interrupt may come before a macro's first command.
        let is_unstarted = view.frames.last().is_some_and(|frame| frame.next == 0);
        let frames = &view.frames[..view.frames.len() - usize::from(is_unstarted)];
        let count = frames.len() + usize::from(for_top_level && !self.command.is_empty());
        for note in 0..count.min(NOTES_MAX) {
            let (place, command) = match frames.iter().nth_back(note) {
                Some(frame) => running_in(frame),
                None => (self.top_level_place(view), excerpt::bytes(&self.command)),
            };
            let text = match note {
                0 if view.stack.is_empty() => format!("in '{command}', with the stack empty"),
                0 => format!("in '{command}', with the stack:{}", excerpt::stack(view.stack)),
                _ => format!("called by '{command}'"),
            };
            lines.push(format!("dc: {place}note: {text}\n"));
        }
        if count > NOTES_MAX {
            lines.push(format!("dc: note: and {} more\n", count - NOTES_MAX));
        }
        lines
    }

    /// The place of the top level's last command or cell, or nothing if lines are not counted.
    pub(super) fn top_level_place(&self, view: &View) -> String {
        let tracker = view.top_level.tracker.as_ref();
        tracker.map_or(String::new(), |it| place(&it.source, it.command, self.indent))
    }
}

/// The place and the text of the last command that a frame has started. A macro that was written
/// nowhere has its own start for a place.
fn running_in(frame: &Frame) -> (String, String) {
    let (text, running) = (&frame.text, &frame.started()[frame.next - 1]);
    let place = match text.place(running.span.start) {
        Some((source, position)) => place(source, position, 0),
        None => format!("[{}]: ", excerpt::bytes(text.bytes())),
    };
    (place, excerpt::command(&running.command, &text.bytes()[running.span.clone()]))
}

fn place(source: &str, position: Position, indent: usize) -> String {
    let escaped = source.as_bytes().escape_ascii().to_string();
    let source = if source.contains(char::is_control) { &escaped } else { source };
    format!("{source}:{}:{}: ", position.line + 1, position.column + indent as u64 + 1)
}
