//! From the terminal's bytes to keys.

use std::io::{self, IsTerminal, Read};

use super::terminal::{self, EditingKeys};
use crate::sys::Standard;

/// The bytes of one key are no further apart than this, even at 300 baud.
const SEQUENCE_PAUSE: i32 = 100;

const ESCAPE: u8 = 0x1B;

#[derive(Clone, Copy)]
pub enum Key {
    /// One byte of a character.
    Byte(u8),
    Enter,
    Move(Motion),
    /// Erases what the motion would pass over.
    Erase(Motion),
    Older,
    Newer,
    ClearScreen,
    EndOrDelete,
    /// The terminal is gone.
    Closed,
    Other,
}

#[derive(Clone, Copy)]
pub enum Motion {
    Left,
    Right,
    WordLeft,
    WordRight,
    Start,
    End,
}

#[derive(Default)]
pub struct Keyboard {
    /// Read, and not yet part of a key. This never reaches past the end of a line.
    waiting: Vec<u8>,
    /// A read has brought nothing, after all that is waiting.
    ends: bool,
    after_return: bool,
    /// After Ctrl-V, the next byte stands for itself.
    is_quoted: bool,
}

impl Keyboard {
    pub fn has_key(&mut self) -> io::Result<bool> {
        if self.waiting.is_empty() && !self.ends && terminal::input_ready(0) {
            self.receive()?;
        }
        Ok(!self.waiting.is_empty() || self.ends)
    }

    /// The key that `has_key` has found.
    pub fn key(&mut self, keys: EditingKeys) -> io::Result<Key> {
        if self.waiting.is_empty() {
            self.ends = false;
            let is_there = Standard::Input.file().is_terminal();
            return Ok(if is_there { Key::EndOrDelete } else { Key::Closed });
        }
        let byte = self.waiting.remove(0);
        if std::mem::take(&mut self.is_quoted) {
            return Ok(Key::Byte(byte));
        }
        if std::mem::replace(&mut self.after_return, byte == b'\r') && byte == b'\n' {
            return Ok(Key::Other);
        }
        if let Some(index) = keys.iter().position(|&key| key == byte && !matches!(key, 0 | 255)) {
            let erasing = [Motion::Left, Motion::Start, Motion::WordLeft];
            return Ok(index
                .checked_sub(1)
                .map_or(Key::EndOrDelete, |index| Key::Erase(erasing[index])));
        }
        Ok(match byte {
            b'\r' | b'\n' => Key::Enter,
            0x7F => Key::Erase(Motion::Left),
            b'\t' | b' '.. => Key::Byte(byte),
            ESCAPE => self.after_escape()?,
            _ => match byte + b'@' {
                b'A' => Key::Move(Motion::Start),
                b'B' => Key::Move(Motion::Left),
                b'D' => Key::Erase(Motion::Right),
                b'E' => Key::Move(Motion::End),
                b'F' => Key::Move(Motion::Right),
                b'H' => Key::Erase(Motion::Left),
                b'K' => Key::Erase(Motion::End),
                b'L' => Key::ClearScreen,
                b'N' => Key::Newer,
                b'P' => Key::Older,
                b'U' => Key::Erase(Motion::Start),
                b'V' => {
                    self.is_quoted = true;
                    Key::Other
                }
                b'W' => Key::Erase(Motion::WordLeft),
                _ => Key::Other,
            },
        })
    }

    /// rxvt sends Alt and an arrow as an Escape before the arrow's own sequence.
    fn after_escape(&mut self) -> io::Result<Key> {
        let is_doubled = self.has_byte_at(0)? && self.waiting[0] == ESCAPE;
        if self.waiting.is_empty() {
            return Ok(Key::Other);
        } else if !is_doubled || !self.has_byte_at(1)? || !b"[O".contains(&self.waiting[1]) {
            return self.escape_sequence();
        }
        self.waiting.remove(0);
        Ok(match self.escape_sequence()? {
            Key::Move(Motion::Left) => Key::Move(Motion::WordLeft),
            Key::Move(Motion::Right) => Key::Move(Motion::WordRight),
            key => key,
        })
    }

    /// Takes what follows an Escape only if it comes promptly. So a stray Escape swallows nothing.
    fn escape_sequence(&mut self) -> io::Result<Key> {
        let mut length = 0;
        loop {
            if !self.has_byte_at(length)? {
                return self.with_alt();
            }
            length += 1;
            match self.waiting[..length] {
                // The Linux console's F1 to F5 are `[[A` to `[[E`.
                [b'[' | b'O'] | [b'[', b'['] => {}
                [b'[', b'[', b'A'..=b'E'] => break,
                [_] | [b'[', b'[', _] => return self.with_alt(),
                [.., b'0'..=b'?'] => {}
                // Some keys of rxvt end in `$`.
                [.., b'$' | b'@'..=b'~'] => break,
                _ => return self.with_alt(),
            }
        }
        let introducer = self.waiting[0];
        let sequence = self.waiting.drain(..length);
        Ok(match &sequence.as_slice()[1..] {
            b"A" => Key::Older,
            b"B" => Key::Newer,
            b"C" => Key::Move(Motion::Right),
            b"D" => Key::Move(Motion::Left),
            // Those of xterm with Ctrl and with Alt, of Debian's `inputrc`, and of rxvt with Ctrl.
            b"1;5C" | b"1;3C" | b"5C" => Key::Move(Motion::WordRight),
            b"1;5D" | b"1;3D" | b"5D" => Key::Move(Motion::WordLeft),
            b"c" if introducer == b'O' => Key::Move(Motion::WordRight),
            b"d" if introducer == b'O' => Key::Move(Motion::WordLeft),
            b"H" | b"1~" | b"7~" => Key::Move(Motion::Start),
            b"F" | b"4~" | b"8~" => Key::Move(Motion::End),
            b"3~" => Key::Erase(Motion::Right),
            _ => Key::Other,
        })
    }

    /// What follows an Escape and is no sequence: one key, which Alt was held with. Enter and Escape
    /// keep their meaning.
    fn with_alt(&mut self) -> io::Result<Key> {
        if let None | Some(b'\r' | b'\n' | &ESCAPE) = self.waiting.first() {
            return Ok(Key::Other);
        }
        let first = self.waiting.remove(0);
        // The leading ones of its first byte count the bytes of a character.
        for _ in 1..first.leading_ones() {
            if self.has_byte_at(0)? && self.waiting[0].leading_ones() == 1 {
                self.waiting.remove(0);
            }
        }
        Ok(match first.to_ascii_lowercase() {
            b'b' => Key::Move(Motion::WordLeft),
            b'f' => Key::Move(Motion::WordRight),
            b'd' => Key::Erase(Motion::WordRight),
            0x08 | 0x7F => Key::Erase(Motion::WordLeft),
            _ => Key::Other,
        })
    }

    fn has_byte_at(&mut self, place: usize) -> io::Result<bool> {
        Ok(place < self.waiting.len() || terminal::input_ready(SEQUENCE_PAUSE) && self.receive()?)
    }

    /// Reads one byte, and says if there was one.
    fn receive(&mut self) -> io::Result<bool> {
        let mut byte = [0];
        let count = Standard::Input.file().read(&mut byte)?;
        self.waiting.extend(&byte[..count]);
        self.ends = count == 0;
        Ok(count > 0)
    }
}
