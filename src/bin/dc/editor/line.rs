//! The line being typed. It is bytes, so that what is not UTF-8 reaches dc unchanged.

use super::keys::{Key, Motion};

pub struct Line {
    bytes: Vec<u8>,
    cursor: usize,
    /// The entry of the history on show. One past the last stands for the new line.
    entry: usize,
    /// The new line, while an old one is on show.
    draft: Vec<u8>,
}

impl Line {
    pub fn new(history_length: usize) -> Self {
        Self { bytes: Vec::new(), cursor: 0, entry: history_length, draft: Vec::new() }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// The text before and after the cursor.
    pub fn halves(&self) -> (&[u8], &[u8]) {
        self.bytes.split_at(self.cursor)
    }

    /// Adds the line to the history, and returns it with its newline.
    pub fn enter(mut self, history: &mut Vec<Vec<u8>>) -> Vec<u8> {
        if !self.is_empty() && history.last() != Some(&self.bytes) {
            history.push(self.bytes.clone());
        }
        self.bytes.push(b'\n');
        self.bytes
    }

    pub fn edit(&mut self, key: Key, history: &[Vec<u8>]) {
        match key {
            Key::Byte(byte) => {
                self.bytes.insert(self.cursor, byte);
                self.cursor += 1;
            }
            Key::Move(motion) => self.cursor = self.target(motion),
            Key::Erase(motion) => {
                let target = self.target(motion);
                self.bytes.drain(target.min(self.cursor)..target.max(self.cursor));
                self.cursor = target.min(self.cursor);
            }
            Key::EndOrDelete => self.edit(Key::Erase(Motion::Right), history),
            Key::Older if self.entry > 0 => self.recall(self.entry - 1, history),
            Key::Newer if self.entry < history.len() => self.recall(self.entry + 1, history),
            _ => {}
        }
    }

    fn recall(&mut self, entry: usize, history: &[Vec<u8>]) {
        if self.entry == history.len() {
            self.draft = std::mem::take(&mut self.bytes);
        }
        self.bytes = history.get(entry).unwrap_or(&self.draft).clone();
        (self.entry, self.cursor) = (entry, self.bytes.len());
    }

    fn target(&self, motion: Motion) -> usize {
        let end = self.bytes.len();
        let is_blank = |at: usize| self.bytes[at].is_ascii_whitespace();
        let (mut before, mut after) = ((1..self.cursor).rev(), self.cursor + 1..end);
        match motion {
            Motion::Start => 0,
            Motion::End => end,
            Motion::Left => before.find(|&at| self.starts_cell(at)).unwrap_or(0),
            Motion::Right => after.find(|&at| self.starts_cell(at)).unwrap_or(end),
            Motion::WordLeft => before.find(|&at| is_blank(at - 1) && !is_blank(at)).unwrap_or(0),
            Motion::WordRight => after.find(|&at| is_blank(at) && !is_blank(at - 1)).unwrap_or(end),
        }
    }

    /// False inside a character, and at a mark that combines with the one before. A byte that is no
    /// part of UTF-8 is a cell of its own.
    fn starts_cell(&self, at: usize) -> bool {
        let character_at = |at: usize| {
            let bytes = &self.bytes[at..self.bytes.len().min(at + 4)];
            bytes.utf8_chunks().next()?.valid().chars().next()
        };
        let covers = |start| character_at(start).is_some_and(|c| start + c.len_utf8() > at);
        !(at.saturating_sub(3)..at).any(covers) && !character_at(at).is_some_and(is_mark)
    }
}

/// Whether Unicode says that it extends a grapheme. std knows, and tells by escaping such a
/// character only where it starts a string.
fn is_mark(c: char) -> bool {
    let after_blank = String::from_iter([' ', c]);
    c.escape_debug().len() > 1 && after_blank.escape_debug().nth(2).is_none()
}
