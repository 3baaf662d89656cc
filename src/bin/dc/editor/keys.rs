//! From the terminal's bytes to keys.

use std::collections::VecDeque;
use std::io::{self, Read};

use crate::sys::{self, Signal, Standard};

/// A paste is over once no byte has come for this many milliseconds.
const PASTE_PAUSE: i32 = 20;

const CONTROL_C: u8 = 3;
const CONTROL_D: u8 = 4;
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
    Signal(Signal),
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
    waiting: VecDeque<u8>,
    after_return: bool,
    /// Whether anything has come since the last line ended.
    just_received: bool,
}

impl Keyboard {
    pub fn is_idle(&self) -> bool {
        self.waiting.is_empty() && !sys::input_ready(0)
    }

    /// Takes the lines typed while dc was busy. A Ctrl-D among them would not survive the change
    /// to raw mode.
    pub fn take_typed_ahead(&mut self) -> io::Result<()> {
        while sys::input_ready(0) {
            if !self.receive()? {
                self.waiting.push_back(CONTROL_D);
                break;
            }
        }
        Ok(())
    }

    /// Outside raw mode the terminal would echo the rest of a paste, and cut its long lines.
    pub fn take_rest_of_paste(&mut self) -> io::Result<()> {
        let mut pasting = std::mem::take(&mut self.just_received) && !self.waiting.is_empty();
        while sys::input_ready(if pasting { PASTE_PAUSE } else { 0 }) && self.receive()? {
            (pasting, self.just_received) = (true, false);
        }
        Ok(())
    }

    /// If a Ctrl-C is waiting, drops it and all before it.
    pub fn skip_past_interrupt(&mut self) -> bool {
        let place = self.waiting.iter().position(|&byte| byte == CONTROL_C);
        place.map(|place| self.waiting.drain(..=place)).is_some()
    }

    pub fn key(&mut self) -> io::Result<Key> {
        let Some(byte) = self.byte()? else {
            return Ok(Key::Closed);
        };
        if std::mem::replace(&mut self.after_return, byte == b'\r') && byte == b'\n' {
            return Ok(Key::Other);
        }
        Ok(match byte {
            b'\r' | b'\n' => Key::Enter,
            0x7F => Key::Erase(Motion::Left),
            b'\t' | b' '.. => Key::Byte(byte),
            ESCAPE => self.escape_sequence()?,
            _ => match byte + b'@' {
                b'A' => Key::Move(Motion::Start),
                b'B' => Key::Move(Motion::Left),
                b'C' => Key::Signal(Signal::Interrupt),
                b'D' => Key::EndOrDelete,
                b'E' => Key::Move(Motion::End),
                b'F' => Key::Move(Motion::Right),
                b'H' => Key::Erase(Motion::Left),
                b'K' => Key::Erase(Motion::End),
                b'L' => Key::ClearScreen,
                b'N' => Key::Newer,
                b'P' => Key::Older,
                b'U' => Key::Erase(Motion::Start),
                b'W' => Key::Erase(Motion::WordLeft),
                b'Z' => Key::Signal(Signal::Suspend),
                b'\\' => Key::Signal(Signal::Quit),
                _ => Key::Other,
            },
        })
    }

    fn escape_sequence(&mut self) -> io::Result<Key> {
        match self.byte()? {
            Some(b'[' | b'O') => {}
            Some(b'b') => return Ok(Key::Move(Motion::WordLeft)),
            Some(b'f') => return Ok(Key::Move(Motion::WordRight)),
            other => {
                // A stray Escape does not swallow the key after it.
                other.into_iter().for_each(|byte| self.waiting.push_front(byte));
                return Ok(Key::Other);
            }
        }
        let mut sequence = Vec::new();
        while let Some(byte) = self.byte()? {
            sequence.push(byte);
            if !(b' '..b'@').contains(&byte) {
                break;
            }
        }
        Ok(match &sequence[..] {
            b"A" => Key::Older,
            b"B" => Key::Newer,
            b"C" => Key::Move(Motion::Right),
            b"D" => Key::Move(Motion::Left),
            b"1;5C" | b"1;3C" => Key::Move(Motion::WordRight),
            b"1;5D" | b"1;3D" => Key::Move(Motion::WordLeft),
            b"H" | b"1~" | b"7~" => Key::Move(Motion::Start),
            b"F" | b"4~" | b"8~" => Key::Move(Motion::End),
            b"3~" => Key::Erase(Motion::Right),
            _ => Key::Other,
        })
    }

    fn byte(&mut self) -> io::Result<Option<u8>> {
        if self.waiting.is_empty() {
            sys::wait_for_input()?;
            self.receive()?;
        }
        Ok(self.waiting.pop_front())
    }

    /// Makes one read, and says if it brought anything.
    fn receive(&mut self) -> io::Result<bool> {
        let mut bytes = [0; 4096];
        let count = Standard::Input.file().read(&mut bytes)?;
        self.waiting.extend(&bytes[..count]);
        self.just_received = true;
        Ok(count > 0)
    }
}
