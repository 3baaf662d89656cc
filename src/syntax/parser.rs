//! The parser. It looks no further ahead than the current command needs, because the next byte
//! may not have been typed yet.

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use super::literal::LongLiteral;
use super::{Command, Condition, Instruction, Name, Operand, Text};
use crate::dialect::Rules;
use crate::error::Error;
use crate::number::{DIGITS, Numeral, Word};

/// Where the parser's bytes come from.
pub trait Source {
    /// Whether the end of a window is the end of the source.
    const IS_WHOLE: bool;

    /// The buffered bytes: at least `wanted`, unless the source ends first.
    fn window(&mut self, wanted: usize) -> &[u8];

    fn advance(&mut self, count: usize);

    /// Whether the source has just seemed to end, only because reading is off.
    fn is_starved(&self) -> bool {
        false
    }

    /// After a `[`, takes all up to the matching `]`. Also says whether there was one. With
    /// `escapes`, a backslash is dropped and protects the next byte.
    fn string(&mut self, escapes: bool) -> (Text, bool) {
        self.copied_string(escapes)
    }

    fn copied_string(&mut self, escapes: bool) -> (Text, bool) {
        let (mut bytes, mut depth) = (Vec::new(), 1usize);
        loop {
            let window = self.window(1);
            let stop = window.iter().position(|&byte| {
                depth = depth + usize::from(byte == b'[') - usize::from(byte == b']');
                depth == 0 || escapes && byte == b'\\'
            });
            let length = stop.unwrap_or(window.len());
            bytes.extend_from_slice(&window[..length]);
            self.advance(length + usize::from(stop.is_some()));
            if depth == 0 || stop.is_none() && length == 0 {
                return (Text::new(bytes), depth == 0);
            }
            bytes.extend(stop.and_then(|_| self.accept(|_| true)));
        }
    }

    #[inline]
    fn peek(&mut self) -> Option<u8> {
        self.window(1).first().copied()
    }

    /// Takes the next byte if it is `wanted`.
    #[inline]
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

pub fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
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
    /// The long register names so far.
    pub(super) names: HashMap<Vec<u8>, Name>,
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
            names: HashMap::new(),
        }
    }

    pub fn spelled(&self, name: Name) -> Vec<u8> {
        let long = self.names.iter().find(|&(_, &known)| known == name);
        long.map_or(vec![name as u8], |(text, _)| [b" ", &text[..]].concat())
    }
}

pub struct Parser<'a, S> {
    pub source: S,
    pub syntax: &'a mut Syntax,
}

impl<S: Source> Parser<'_, S> {
    /// Skips white space and comments.
    #[inline]
    pub fn skip_blanks(&mut self) {
        while let Some(byte) =
            self.source.accept(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r' | b'#'))
        {
            if byte == b'#' {
                self.source.rest_of_line(|_| {});
            }
        }
    }

    /// Appends the command that starts here, or returns false at the end.
    #[inline(always)]
    pub fn instruction(&mut self, code: &mut Vec<Instruction>) -> bool {
        let Some(byte) = self.source.peek() else { return false };
        self.trace(code);
        if self.syntax.rules.bsd_commands && self.bsd_instruction(byte, code) {
            return true;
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
        true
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
            b'd' => return Instruction::push(code, Operand::Top, byte),
            b'l' => match self.name() {
                Some(name) => return Instruction::push(code, Operand::Register(name), byte),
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
        self.source.accept(|_| true).map(Name::from)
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
        self.source.rest_of_line(|piece| line.extend_from_slice(piece));
        self.source.accept(is_line_end);
        Some(Command::Shell(Text::new(line)))
    }
}
