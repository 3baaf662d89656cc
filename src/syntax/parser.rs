//! The parser. It looks no further ahead than the current command needs, because the next byte
//! may not have been typed yet.

use std::rc::Rc;

use super::{Command, Condition, Literal, RegisterVerb, Text, Verb};
use crate::number::{Numeral, Operator, Scale, Word};

/// Where the parser's bytes come from.
pub trait Source {
    /// The bytes at hand: at least `wanted`, unless the source ends first.
    fn window(&mut self, wanted: usize) -> &[u8];

    fn advance(&mut self, count: usize);

    /// After a `[`, takes all up to the matching `]`. Also says whether there was one.
    fn string(&mut self) -> (Text, bool) {
        let (mut bytes, mut depth) = (Vec::new(), 1usize);
        loop {
            let window = self.window(1);
            let close = window.iter().position(|&byte| {
                depth = depth + usize::from(byte == b'[') - usize::from(byte == b']');
                depth == 0
            });
            let length = close.unwrap_or(window.len());
            bytes.extend_from_slice(&window[..length]);
            self.advance(length + usize::from(close.is_some()));
            if close.is_some() || length == 0 {
                return (Text::new(bytes), close.is_some());
            }
        }
    }

    #[inline(always)]
    fn peek(&mut self) -> Option<u8> {
        self.window(1).first().copied()
    }

    /// Takes the next byte if it is `wanted`.
    #[inline(always)]
    fn accept(&mut self, wanted: impl Fn(u8) -> bool) -> Option<u8> {
        self.peek().filter(|&byte| wanted(byte)).inspect(|_| self.advance(1))
    }

    /// Hands all up to the next CR or LF to `take`, in pieces.
    fn rest_of_line(&mut self, mut take: impl FnMut(&[u8])) {
        loop {
            let window = self.window(1);
            let length = window.iter().take_while(|&&byte| !is_line_end(byte)).count();
            if length == 0 {
                return;
            }
            take(&window[..length]);
            self.advance(length);
        }
    }
}

impl Source for &[u8] {
    #[inline(always)]
    fn window(&mut self, _: usize) -> &[u8] {
        self
    }

    #[inline(always)]
    fn advance(&mut self, count: usize) {
        *self = &self[count..];
    }
}

pub fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

pub fn digit_value(byte: u8) -> Option<u8> {
    match byte {
        b'0'..=b'9' => Some(byte - b'0'),
        b'A'..=b'F' => Some(byte - b'A' + 10),
        _ => None,
    }
}

pub struct Parser<S> {
    pub source: S,
    /// Digits of a literal past this many are counted out: it will be refused anyway.
    longest_numeral: usize,
}

impl<S: Source> Parser<S> {
    /// The most bytes after a command that the parser looks at: a `\` and what follows it.
    pub const LOOKAHEAD: usize = 2;

    pub fn new(source: S, max_digits: u32) -> Self {
        Self { source, longest_numeral: Numeral::longest(max_digits) }
    }

    /// Skips white space and comments.
    #[inline(always)]
    pub fn skip_blanks(&mut self) {
        while let Some(byte) =
            self.source.accept(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r' | b'#'))
        {
            if byte == b'#' {
                self.source.rest_of_line(|_| {});
            }
        }
    }

    /// The command that starts here, or `None` at the end.
    #[inline(always)]
    pub fn command(&mut self) -> Option<Command> {
        let byte = self.source.peek()?;
        if matches!(byte, b'0'..=b'9' | b'A'..=b'F' | b'.' | b'_') {
            return Some(self.number());
        }
        self.source.advance(1);
        Some(match byte {
            b'+' => Command::Arithmetic(Operator::Add),
            b'-' => Command::Arithmetic(Operator::Sub),
            b'*' => Command::Arithmetic(Operator::Mul),
            b'/' => Command::Arithmetic(Operator::Div),
            b'%' => Command::Arithmetic(Operator::Rem),
            b'^' => Command::Arithmetic(Operator::Pow),
            b'[' => match self.source.string() {
                (text, true) => Command::String(text),
                (text, false) => Command::OpenString(text),
            },
            b'!' => self.after_bang(),
            _ => {
                if let Some(verb) = Verb::from_byte(byte) {
                    Command::Plain(verb)
                } else if let Some(verb) = RegisterVerb::from_byte(byte) {
                    self.with_register(|name| Command::Register(verb, name))
                } else if let Some(condition) = Condition::from_byte(byte) {
                    self.with_register(|name| Command::If(condition, name))
                } else {
                    Command::Unknown(byte)
                }
            }
        })
    }

    fn with_register(&mut self, command: impl FnOnce(u8) -> Command) -> Command {
        self.source.accept(|_| true).map_or(Command::Incomplete, command)
    }

    fn after_bang(&mut self) -> Command {
        if let Some(condition) = self.source.peek().and_then(Condition::from_byte) {
            self.source.advance(1);
            return self.with_register(|name| Command::If(condition.negated(), name));
        }
        let mut line = Vec::new();
        self.source.rest_of_line(|piece| line.extend_from_slice(piece));
        self.source.accept(is_line_end);
        Command::Shell(Text::new(line))
    }

    /// Most literals are short and decimal, and are gathered in a word without allocating.
    #[inline(always)]
    fn number(&mut self) -> Command {
        let negative = self.source.accept(|byte| byte == b'_').is_some();
        // After the sign GNU dc skips all that C calls white space.
        while negative && self.source.accept(|byte| matches!(byte, b' ' | b'\t'..=b'\r')).is_some()
        {
        }

        let (mut word, mut in_fraction) = (Word::integer(0), false);
        loop {
            let mut used = 0;
            for &byte in self.source.window(1) {
                if byte == b'.' && !in_fraction {
                    in_fraction = true;
                } else if !append(&mut word, byte.wrapping_sub(b'0'), in_fraction) {
                    break;
                }
                used += 1;
            }
            self.source.advance(used);
            // What stopped that run is the end of the literal, or of the window, or rare.
            let Some(digit) = self.digit(&mut in_fraction) else { break };
            if !append(&mut word, digit, in_fraction) {
                let numeral = Numeral { negative, ..Numeral::of_word(word) };
                return self.long_number(numeral, digit, in_fraction);
            }
        }
        Command::Decimal(Word { units: if negative { -word.units } else { word.units }, ..word })
    }

    fn long_number(&mut self, mut numeral: Numeral, digit: u8, mut in_fraction: bool) -> Command {
        let mut next = Some(digit);
        while let Some(digit) = next {
            let length = numeral.digits.len();
            if (digit != 0 || length > 0) && length <= self.longest_numeral {
                numeral.digits.push(digit);
            }
            numeral.places += u64::from(in_fraction);
            next = self.digit(&mut in_fraction);
        }
        Command::Literal(Rc::new(Literal::new(numeral)))
    }

    /// The next digit of a literal, past its one point and any `\` that breaks the line.
    #[inline(always)]
    fn digit(&mut self, in_fraction: &mut bool) -> Option<u8> {
        loop {
            let byte = self.source.peek()?;
            if let Some(digit) = digit_value(byte) {
                self.source.advance(1);
                return Some(digit);
            } else if byte == b'.' && !*in_fraction {
                self.source.advance(1);
                *in_fraction = true;
            } else if byte != b'\\' || !self.line_break() {
                return None;
            }
        }
    }

    /// At a `\`, takes it and the line end after it, if there is one.
    #[cold]
    fn line_break(&mut self) -> bool {
        let Some(&end) = self.source.window(2).get(1).filter(|&&byte| is_line_end(byte)) else {
            return false;
        };
        self.source.advance(2);
        if end == b'\r' {
            self.source.accept(|byte| byte == b'\n');
        }
        true
    }
}

/// Appends a decimal digit to a word, if it is one and there is room.
#[inline(always)]
fn append(word: &mut Word, digit: u8, in_fraction: bool) -> bool {
    let fits = digit <= 9 && word.units < i64::MAX / 10 && word.scale < Word::SCALE_MAX;
    if fits {
        word.units = word.units * 10 + i64::from(digit);
        word.scale += Scale::from(in_fraction);
    }
    fits
}
