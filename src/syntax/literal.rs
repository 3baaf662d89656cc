//! Numbers in a program. A literal is read in the radix in force when it runs, and remembers
//! its value in the radix in which it last did.

use std::cell::RefCell;
use std::rc::Rc;

use super::bsd::is_space;
use super::parser::{BATCH_MAX, digit_value, is_line_end};
use super::{Command, Instruction, Kind, Operand, Parser};
use crate::error::Result;
use crate::number::{Context, Decimal, Numeral, ShortNumeral};

/// Those of a [`ShortNumeral`].
const SHORT_DIGITS: usize = 16;

/// The parser keeps a batch of long literals, of up to this many digits, to use again. Input
/// that runs once then needs no allocation.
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

impl Parser<'_> {
    /// Most literals are short and lie in one window. Their decimal value is gathered on the way.
    #[inline(always)]
    pub(super) fn literal(&mut self, negative: bool, code: &mut Vec<Instruction>) {
        let (window, mut digits, mut units, mut used) = (self.source.window(1), 0, 0i64, 0);
        let window = window.get(..SHORT_DIGITS + 2).unwrap_or(window);
        let mut gather = |used: &mut usize| {
            while let Some(digit) = window.get(*used).and_then(|&byte| digit_value(byte)) {
                digits = digits << 4 | u64::from(digit);
                units = units.wrapping_mul(10).wrapping_add(digit.into());
                *used += 1;
            }
        };
        gather(&mut used);
        let (whole, mut places) = (used, 0);
        if window.get(used) == Some(&b'.') {
            used += 1;
            gather(&mut used);
            places = used - whole - 1;
        }
        let stop = window.get(used).copied();
        if whole + places > SHORT_DIGITS || stop.map_or(!self.source.is_macro(), |b| b == b'\\') {
            return self.long_literal(negative, true, code);
        }
        self.source.advance(used);
        let numeral = ShortNumeral { digits, places: places as u8, negative };
        let radix = if self.syntax.words_fit { 10 } else { 0 }.into();
        let units = if negative { -units } else { units }.into();
        Instruction::push(
            code,
            Operand { kind: Kind::Literal, numeral, radix, units, ..Operand::top() },
            0,
        );
    }

    #[inline(never)]
    pub(super) fn long_literal(
        &mut self,
        negative: bool,
        takes_point: bool,
        code: &mut Vec<Instruction>,
    ) {
        let spares = &mut self.syntax.spare_literals;
        let oldest = (spares.len() >= BATCH_MAX).then(|| spares.pop_front()).flatten();
        let mut shared = oldest.filter(|spare| Rc::strong_count(spare) == 1).unwrap_or_default();
        let LongLiteral { numeral, last } = Rc::get_mut(&mut shared).expect("nothing shares it");
        *last.get_mut() = None;
        (numeral.negative, numeral.places) = (negative, 0);
        numeral.digits.clear();
        let (mut in_fraction, mut length) = (false, 0);
        loop {
            let window = self.source.window(1);
            let before = numeral.digits.len();
            let zeros = window.iter().take_while(|&&byte| before == 0 && byte == b'0').count();
            numeral.digits.extend(window[zeros..].iter().map_while(|&byte| digit_value(byte)));
            let used = zeros + numeral.digits.len() - before;
            // Digits past these are only counted: the literal will be refused anyway.
            numeral.digits.truncate(self.syntax.longest_numeral);
            numeral.places += if in_fraction { used as u64 } else { 0 };
            let stop = window.get(used).copied();
            self.source.advance(used);
            length += used;
            match stop {
                Some(b'.') if takes_point && !std::mem::replace(&mut in_fraction, true) => {
                    self.source.advance(1)
                }
                Some(b'\\') if self.line_break() => {}
                None if used > 0 => {}
                _ => break,
            }
        }
        numeral.clamps = self.syntax.clamp_digits && (in_fraction || length > 1);
        if numeral.digits.len() <= SPARE_DIGITS {
            self.syntax.spare_literals.push_back(shared.clone());
        }
        Instruction::append(code, Command::Long(shared), 0);
    }

    /// Takes a `\` and a line end, if that is what follows.
    #[cold]
    fn line_break(&mut self) -> bool {
        let Some(&end) = self.source.window(2).get(1).filter(|&&byte| is_line_end(byte)) else {
            return false;
        };
        self.source.advance(2);
        if end == b'\r' {
            self.source.accept(|byte| byte == b'\n');
        }
        while self.syntax.rules.bsd_commands && self.source.accept(is_space).is_some() {}
        true
    }
}
