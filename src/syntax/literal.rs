//! Numbers in a program. A literal is read in the radix in force when it runs, and remembers
//! its value in the radix in which it last did.

use std::cell::RefCell;
use std::rc::Rc;

use super::parser::{Source, digit_value, is_line_end};
use super::{Command, Instruction, Operand, Parser};
use crate::error::Result;
use crate::number::{Context, Decimal, Numeral, ShortNumeral};

/// The parser keeps this many long literals, of up to this many digits, to use again. Input that
/// runs once then needs no allocation.
const SPARE_LITERALS: usize = 4;
const SPARE_DIGITS: usize = 1024;

#[derive(Default)]
pub struct LongLiteral {
    pub numeral: Numeral,
    last: RefCell<Option<(u8, Decimal)>>,
}

impl LongLiteral {
    pub fn value(&self, radix: u8, context: &mut Context) -> Result<Decimal> {
        let mut last = self.last.borrow_mut();
        match &*last {
            Some((last_radix, number)) if *last_radix == radix => Ok(number.clone()),
            _ => Ok(last.insert((radix, self.numeral.value(radix.into(), context)?)).1.clone()),
        }
    }
}

impl<S: Source> Parser<'_, S> {
    /// Most literals are short, and their decimal value is gathered on the way.
    #[inline]
    pub(super) fn literal(&mut self, negative: bool) -> Instruction {
        let (mut digits, mut units, mut places, mut in_fraction) = (0, 0, 0, false);
        loop {
            let (window, mut used) = (self.source.window(1), 0);
            for &byte in window {
                match digit_value(byte) {
                    Some(digit) if digits >> 60 == 0 && places < 16 => {
                        digits = digits << 4 | u64::from(digit);
                        units = units * 10 + i64::from(digit);
                        places += u8::from(in_fraction);
                    }
                    None if byte == b'.' && !in_fraction => in_fraction = true,
                    _ => break,
                }
                used += 1;
            }
            let stop = window.get(used).copied();
            self.source.advance(used);
            if stop.and_then(digit_value).is_some() {
                let start = ShortNumeral { digits, places, negative };
                return Instruction::new(Command::Long(self.long_literal(start, in_fraction)));
            } else if !self.literal_goes_on(stop, used) {
                break;
            }
        }
        let radix = if self.syntax.words_fit { 10 } else { 0 }.into();
        let units = if negative { -units } else { units }.into();
        let numeral = ShortNumeral { digits, places, negative };
        Instruction::push(Operand::Literal { numeral, radix, units })
    }

    #[inline(never)]
    fn long_literal(&mut self, start: ShortNumeral, mut in_fraction: bool) -> Rc<LongLiteral> {
        let spares = &mut self.syntax.spare_literals;
        let free = spares.iter().position(|spare| Rc::strong_count(spare) == 1);
        let mut shared = free.map_or_else(Rc::default, |index| spares.swap_remove(index));
        let LongLiteral { numeral, last } = Rc::get_mut(&mut shared).expect("nothing shares it");
        *last.get_mut() = None;
        start.unpack(numeral);
        loop {
            let (window, mut used) = (self.source.window(1), 0);
            for &byte in window {
                if let Some(digit) = digit_value(byte) {
                    if digit != 0 || !numeral.digits.is_empty() {
                        numeral.digits.push(digit);
                    }
                    numeral.places += u64::from(in_fraction);
                } else if byte != b'.' || std::mem::replace(&mut in_fraction, true) {
                    break;
                }
                used += 1;
            }
            let stop = window.get(used).copied();
            self.source.advance(used);
            // Digits past these are only counted: the literal will be refused anyway.
            numeral.digits.truncate(self.syntax.longest_numeral);
            if !self.literal_goes_on(stop, used) {
                break;
            }
        }
        if numeral.digits.len() <= SPARE_DIGITS {
            self.syntax.spare_literals.truncate(SPARE_LITERALS - 1);
            self.syntax.spare_literals.push(shared.clone());
        }
        shared
    }

    /// After a run of `used` bytes: whether it only met the end of the buffer, or a `\` that breaks
    /// the line. That is then taken.
    #[inline]
    fn literal_goes_on(&mut self, stop: Option<u8>, used: usize) -> bool {
        stop.map_or(used > 0, |byte| byte == b'\\' && self.line_break())
    }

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
