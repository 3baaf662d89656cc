//! Fusing: compiles a macro's instructions into ops.
//!
//! Fusing costs more than running a macro once, so a macro is fused only after about 25 runs.
//! Literals are converted during fusing, so a macro is fused again for each input radix in which it
//! runs that often.

use std::cell::{Cell, OnceCell};
use std::cmp::Ordering::{Equal, Greater, Less};

use super::budget::{BUDGET, Reservation};
use super::op::{Action, BELOW, COPY, LITERAL, NONE, Op, Position, TOP};
use super::{values, words};
use crate::dialect::{Levels, Rules};
use crate::error::{Error, Result};
use crate::machine::Run;
use crate::number::{Context, Stored};
use crate::store::{Frame, Value};
use crate::syntax::Command::{self, Byte, Extended, Named};
use crate::syntax::{Code, Instruction, Text};
use crate::watch::{FREE_DIGITS, Watch};

/// A macro is fused after this many iterations of `run_unfused` for each of its instructions, plus
/// one for each byte, which pays for the literals. With a lower value, `tools/bench --costs` finds
/// a macro that is never run again and has cost over 1.5 times the core's time.
const FUSING_COST: usize = 24;

#[derive(Default)]
pub struct Fused {
    /// The number of iterations of `run_unfused` since the macro was last fused.
    heat: Cell<u32>,
    ops: OnceCell<Ops>,
    /// The ops for further input radixes.
    more: OnceCell<Box<Fused>>,
}

/// An op for each instruction.
struct Ops {
    list: Box<[Op]>,
    input_radix: u32,
    _memory: Reservation,
}

impl Fused {
    #[inline(always)]
    pub(super) fn ops(&self, radix: u32) -> Option<&[Op]> {
        let mut fused = self;
        loop {
            match fused.ops.get()? {
                ops if ops.input_radix == radix => return Some(&ops.list),
                _ => fused = fused.more.get()?,
            }
        }
    }

    fn keep(&self, ops: Ops) {
        if let Err(ops) = self.ops.set(ops) {
            self.more.get_or_init(Box::default).keep(ops);
        }
    }

    #[inline(always)]
    pub(super) fn warm(&self) {
        self.heat.set(self.heat.get().wrapping_add(1));
    }
}

/// A literal's value, and the steps that the core spends to read it.
type Literal = (Value, u32);

impl Run<'_> {
    /// Fuses the running macro for the current input radix, if it has run often enough.
    #[inline(always)]
    pub(super) fn fuse(&mut self) -> Result<bool> {
        let Some(Frame { text, .. }) = self.frames.last() else { return Ok(false) };
        let Some(Code { fused, instructions }) = text.parsed() else { return Ok(false) };
        // With debug assertions one run is enough, so that short loops in tests exercise the ops.
        let cost = if cfg!(debug_assertions) {
            instructions.len()
        } else {
            FUSING_COST * instructions.len() + text.bytes().len()
        };
        if fused.heat.get() as usize <= cost {
            return Ok(false);
        }
        fused.heat.set(0);
        self.make_ops(&text.clone())
    }

    /// Declines if the memory budget cannot hold the ops and their literals.
    #[inline(never)]
    fn make_ops(&mut self, text: &Text) -> Result<bool> {
        let Code { fused, instructions } = text.parsed().expect("it is running");
        let mut memory = Reservation::default();
        let mut bytes = instructions.len().saturating_mul(size_of::<Op>());
        if !memory.raise_to(bytes, BUDGET) {
            return Ok(false);
        }
        let mut literals = Vec::with_capacity(instructions.len());
        for instruction in instructions {
            let literal = self.literal(text, instruction)?;
            if let Some((Value::Number(Stored::Long(.., units)), _)) = &literal {
                bytes += units.bytes_held();
                if !memory.raise_to(bytes, BUDGET) {
                    return Ok(false);
                }
            }
            literals.push(literal);
        }
        let ends_in_command = text.ends_in_command();
        let rules = &self.syntax.rules;
        let mut list = Vec::with_capacity(instructions.len());
        for at in 0..instructions.len() {
            self.port.progress(FUSING_COST)?;
            list.push(op(&instructions[at..], &literals[at..], ends_in_command, rules));
        }
        fused.keep(Ops { list: list.into(), input_radix: self.state.input_radix, _memory: memory });
        Ok(true)
    }

    /// Converts a literal ahead of time. It may never run, so any conversion that fails, or that
    /// takes more than one pass over the text, is left to the core: a long number in another radix,
    /// or a number whose exponent makes it much longer.
    fn literal(&mut self, text: &Text, instruction: &Instruction) -> Result<Option<Literal>> {
        let numeral = match instruction.command {
            Command::Number => &text.bytes()[instruction.span.clone()],
            Command::String(ref string) => return Ok(Some((Value::String(string.clone()), 0))),
            _ => return Ok(None),
        };
        if self.state.input_radix != 10 && numeral.len() as u64 > FREE_DIGITS {
            return Ok(None);
        }
        let most = (FREE_DIGITS + 2 * numeral.len() as u64).min(self.port.max_digits.into());
        let mut meter = Meter(0, &mut self.port);
        let context = &mut Context { precision: 0, max_digits: most as u32, watch: &mut meter };
        match self.syntax.value(numeral, self.state.input_radix, context) {
            Ok(number) => Ok(u32::try_from(meter.0).ok().map(|steps| (number.into(), steps))),
            Err(failure) if matches!(*failure.0, Error::Interrupted | Error::Write(_)) => {
                Err(failure)
            }
            Err(_) => Ok(None),
        }
    }
}

/// A watch that counts steps instead of spending them.
struct Meter<'a>(u64, &'a mut dyn Watch);

impl Watch for Meter<'_> {
    fn spend(&mut self, steps: u64) -> Result<()> {
        self.0 += steps;
        self.progress(steps as usize)
    }

    fn progress(&mut self, limbs: usize) -> Result<()> {
        self.1.progress(limbs)
    }
}

/// Builds the op for the first instruction of `code`, which is the rest of a macro.
fn op(
    code: &[Instruction],
    literals: &[Option<Literal>],
    ends_in_command: bool,
    rules: &Rules,
) -> Op {
    let command = |at: usize| code.get(at).map_or(&Command::Nothing, |it| &it.command);
    let pushed = |at| match (command(at), literals.get(at)?) {
        (&Named(b'l', name), _) => Some(name),
        (Byte(b'd'), _) => Some(COPY),
        (_, Some((_, 0))) => Some(LITERAL),
        _ => None,
    };
    let operands_at = |at| action_of(command(at)).1;
    let (left, right, pushes) = match (pushed(0), pushed(1)) {
        (Some(LITERAL), Some(LITERAL | COPY)) => (NONE, LITERAL, 1),
        // A `d` in second place copies what the first has pushed.
        (Some(first), Some(COPY)) if operands_at(2) == 2 => (first, first, 2),
        (Some(first), Some(second)) if operands_at(2) == 2 => (first, second, 2),
        (Some(first), _) => (TOP, first, 1),
        (None, _) => (BELOW, TOP, 0),
    };
    let steps = literals[0].as_ref().map_or(0, |literal| literal.1);
    let (action, operands) = match action_of(command(pushes)) {
        _ if steps > 0 => (Action::LongLiteral, 0),
        (_, operands) if operands < pushes => (Action::Move, 1),
        found => found,
    };
    let [left, right] =
        [(2, left), (1, right)].map(|(least, it)| if operands < least { NONE } else { it });
    let end = Op::length_of(pushes, action, 0);
    let (target, stores) = match (command(end), command(end + 1)) {
        (&Named(b's', name), _) if has_result(action) => (name, 1),
        (Byte(b'd'), &Named(b's', name)) if has_result(action) => (name, 2),
        _ => (NONE, 0),
    };
    let length = Op::length_of(pushes, action, stores.into());
    let (byte, name, test, otherwise) = match *command(pushes) {
        Byte(byte) => (byte, NONE, None, None),
        Named(byte, name) | Extended(byte, name) => (byte, name, None, None),
        Command::If(test, then) => (0, then, Some(test), None),
        Command::IfElse(test, then, otherwise) => (0, then, Some(test), otherwise),
        _ => (0, NONE, None, None),
    };
    let bit = |order| u8::from(test.is_some_and(|test| test.holds(order)));
    let literal = literals[..length].iter().flatten().next();
    let on_values = values::handler(action, command(0), stores);
    let position = match rules.levels {
        _ if length < code.len() => Position::Inside,
        Levels::NotLastBytes if ends_in_command => Position::LastByte,
        _ => Position::Last,
    };
    Op {
        action,
        on_words: words::handler(action, left, right).unwrap_or(on_values),
        on_values,
        left,
        right,
        literal: literal.map_or(Value::integer(0), |(value, _)| value.clone()),
        steps,
        name,
        otherwise: otherwise.unwrap_or(NONE),
        byte,
        orders: bit(Less) | bit(Equal) << 1 | bit(Greater) << 2,
        target,
        stores,
        length: length as u8,
        pushes: pushes as u8,
        pops: (operands - pushes) as u8,
        position,
    }
}

/// The extended commands that need no frame. One that is not listed is left to the core.
const EXTENDED_IN_PLACE: &[u8] = b":;pnPf|GN({)}RZX_b$@HhMmutTUVW'\"jJyYg";

/// A command's action, and how many operands it takes.
fn action_of(command: &Command) -> (Action, usize) {
    match *command {
        Byte(b'+') => (Action::Add, 2),
        Byte(b'-') => (Action::Sub, 2),
        Byte(b'*') => (Action::Mul, 2),
        Byte(b'/') => (Action::Div, 2),
        Byte(b'%') => (Action::Rem, 2),
        Byte(b'^') | Extended(b'^', _) => (Action::Pow, 2),
        Byte(b'~') => (Action::DivRem, 2),
        Command::If(..) | Command::IfElse(..) => (Action::Test, 2),
        Named(b':', _) => (Action::StoreElement, 2),
        Named(b';', _) => (Action::LoadElement, 1),
        Named(b's', _) => (Action::Move, 1),
        Named(b'S', _) => (Action::PushLevel, 1),
        Named(b'L', _) | Extended(b'L', _) => (Action::PopLevel, 0),
        Byte(b'a') | Extended(b'a', _) => (Action::Byte, 1),
        Byte(b'r') | Extended(b'r', _) => (Action::Swap, 0),
        Byte(b'R') => (Action::Rotate, 1),
        Byte(b'x') => (Action::Execute, 1),
        Byte(b'?') | Extended(b'?', _) => (Action::Read, 0),
        Byte(b'q') => (Action::Quit, 0),
        Byte(b'Q') | Extended(b'Q', _) => (Action::Leave, 1),
        Byte(b'o' | b'k') | Extended(b'o' | b'k', _) => (Action::Set, 1),
        Byte(b'i') | Extended(b'i', _) => (Action::KeepRadix, 1),
        Extended(byte, _) if EXTENDED_IN_PLACE.contains(&byte) => (Action::InPlace, 0),
        // Its handler declines all but the commands that it lists.
        Byte(_) => (Action::InPlace, 0),
        _ => (Action::Core, 0),
    }
}

fn has_result(action: Action) -> bool {
    use Action::*;
    matches!(action, Add | Sub | Mul | Div | Rem | Pow)
        || matches!(action, LoadElement | Move | PopLevel | Byte | Read | LongLiteral)
}
