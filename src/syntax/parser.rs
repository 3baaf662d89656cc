//! The parser. It looks no further ahead than the current command needs, because the next byte
//! may not have been typed yet.

use std::collections::VecDeque;
use std::rc::Rc;

use super::literal::LongLiteral;
use super::{Command, Condition, Instruction, Name, Operand, Source, Text};
use crate::dialect::Rules;
use crate::error::Error;
use crate::number::{DIGITS, Numeral, Word};

/// The most instructions that the top level parses ahead.
pub const BATCH_MAX: usize = 64;

pub fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The count of bytes before the first line end. They are taken eight at a time up to the first
/// that is below 14, which a borrow shows.
#[inline]
pub fn line_length(bytes: &[u8]) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let mut start = 0;
    while let Some(word) = bytes[start..].first_chunk().copied().map(u64::from_le_bytes) {
        let low = word.wrapping_sub(14 * ONES) & !word & (128 * ONES);
        if low != 0 {
            start += low.trailing_zeros() as usize / 8;
            break;
        }
        start += 8;
    }
    start + bytes[start..].iter().take_while(|&&byte| !is_line_end(byte)).count()
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

#[inline]
pub fn digit_value(byte: u8) -> Option<u8> {
    const VALUES: [u8; 256] = {
        let (mut values, mut value) = ([16; 256], 0);
        while value < 16 {
            values[DIGITS[value as usize] as usize] = value;
            value += 1;
        }
        values
    };
    Some(VALUES[usize::from(byte)]).filter(|&value| value < 16)
}

/// What the parser knows, from one source to the next.
pub struct Syntax {
    pub rules: Rules,
    /// Whether any word is within the digit limit.
    pub words_fit: bool,
    pub trace: bool,
    pub long_names: bool,
    pub clamp_digits: bool,
    pub(super) longest_numeral: usize,
    pub(super) spare_literals: VecDeque<Rc<LongLiteral>>,
    /// The long register names so far, sorted.
    pub(super) names: Vec<(Vec<u8>, Name)>,
}

impl Syntax {
    pub fn new(rules: Rules, max_digits: u32) -> Self {
        Self {
            rules,
            words_fit: max_digits >= Word::SCALE_MAX,
            trace: false,
            long_names: false,
            clamp_digits: false,
            longest_numeral: Numeral::longest(max_digits),
            spare_literals: VecDeque::new(),
            names: Vec::new(),
        }
    }

    pub fn spelled(&self, name: Name) -> Vec<u8> {
        let long = self.names.iter().find(|&(_, known)| *known == name);
        long.map_or(vec![name as u8], |(text, _)| [b" ", &text[..]].concat())
    }
}

pub struct Parser<'a> {
    pub source: Source<'a>,
    pub syntax: &'a mut Syntax,
}

impl Parser<'_> {
    /// Skips white space and comments, and shows the byte that follows.
    #[inline(always)]
    fn after_blanks(&mut self) -> Option<u8> {
        loop {
            match *self.source.window(1) {
                [] => return None,
                [b'#', ..] => self.source.rest_of_line(None),
                [byte, ..] if !is_blank(byte) => return Some(byte),
                // Most blanks stand alone, and no byte above `#` is one.
                [_, byte, ..] if byte > b'#' => {
                    self.source.advance(1);
                    return Some(byte);
                }
                ref window => {
                    let blanks = window.iter().take_while(|&&byte| is_blank(byte)).count();
                    self.source.advance(blanks);
                }
            }
        }
    }

    #[inline(never)]
    pub fn skip_blanks(&mut self) -> Option<u8> {
        self.after_blanks()
    }

    /// Appends commands to `code`: all of a macro's, or else whole ones until there are `most`.
    /// Returns where the last one ends.
    #[inline(never)]
    pub fn parse(&mut self, code: &mut Vec<Instruction>, most: usize) -> usize {
        let (mut end, mut length) = (self.source.offset(), 0);
        while let Some(byte) = self.after_blanks() {
            self.instruction(byte, code);
            if self.source.starved {
                // A command that was cut short has not been fused.
                code.truncate(length);
                break;
            }
            (end, length) = (self.source.offset(), code.len());
            let last = &mut code[length - 1];
            last.end = end as u32;
            if length >= most || !self.source.is_macro() && last.command.ends_batch() {
                break;
            }
        }
        end
    }

    /// Appends the command that starts here, with `byte`.
    #[inline(always)]
    fn instruction(&mut self, byte: u8, code: &mut Vec<Instruction>) {
        self.trace(code);
        if self.syntax.rules.bsd_commands && self.bsd_instruction(byte, code) {
            return;
        }
        if byte == b'.' || digit_value(byte).is_some() {
            self.literal(false, code);
        } else {
            self.source.advance(1);
            match Command::plain(byte) {
                Some(command) => Instruction::append(code, command, byte),
                None => self.compound(byte, code),
            }
        }
    }

    #[inline]
    pub(super) fn trace(&self, code: &mut Vec<Instruction>) {
        if self.syntax.trace {
            Instruction::append(code, Command::Trace, 0);
        }
    }

    /// What starts with this byte, which has been taken.
    #[inline(never)]
    fn compound(&mut self, byte: u8, code: &mut Vec<Instruction>) {
        let command = match byte {
            b'_' => {
                // After the sign GNU dc skips all that C calls white space.
                while self.source.accept(|byte| matches!(byte, b' ' | b'\t'..=b'\r')).is_some() {}
                return self.literal(true, code);
            }
            b'd' => return Instruction::push(code, Operand::top(), byte),
            b'l' => match self.name() {
                Some(name) => return Instruction::push(code, Operand::register(name), byte),
                None => None,
            },
            b'[' => match self.source.string(self.syntax.rules.bsd_commands) {
                (text, true) => Some(Command::String(text)),
                (text, false) => Some(Command::OpenString(text)),
            },
            b'!' => self.after_bang(),
            _ => match (Command::named(byte), Condition::from_byte(byte)) {
                (Some(command), _) => self.name().map(command),
                (_, Some(condition)) => self.conditional(condition),
                _ => Some(self.unknown(byte)),
            },
        };
        Instruction::append(code, command.unwrap_or(Command::Incomplete), byte);
    }

    /// A whole UTF-8 character draws one error, and a byte-order mark none.
    #[cold]
    fn unknown(&mut self, first: u8) -> Command {
        let mut bytes = vec![first];
        while std::str::from_utf8(&bytes).is_err_and(|error| error.error_len().is_none()) {
            let Some(&next) = self.source.window(bytes.len()).get(bytes.len() - 1) else { break };
            bytes.push(next);
        }
        let text = std::str::from_utf8(&bytes).unwrap_or_default();
        let Some(character) = text.chars().find(|character| !character.is_ascii()) else {
            return Command::Fail(Error::Unimplemented(first).into());
        };
        self.source.advance(bytes.len() - 1);
        match character {
            '\u{FEFF}' => Command::Nothing,
            _ => Command::Fail(Error::UnknownCharacter(character).into()),
        }
    }

    fn name(&mut self) -> Option<Name> {
        self.source.next().map(Name::from)
    }

    fn conditional(&mut self, condition: Condition) -> Option<Command> {
        self.name().map(|name| Command::If(condition, name))
    }

    fn after_bang(&mut self) -> Option<Command> {
        if let Some(condition) = self.source.peek().and_then(Condition::from_byte) {
            self.source.advance(1);
            return self.conditional(condition.negated());
        }
        let mut line = Vec::new();
        self.source.rest_of_line(Some(&mut line));
        self.source.accept(is_line_end);
        Some(Command::Shell(Text::new(line)))
    }
}
