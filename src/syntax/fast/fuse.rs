//! Superinstructions.
//!
//! A macro that runs a second time gets one [`Op`] for each of its instructions. The op stands
//! before that instruction, and covers it and perhaps the next two. If the op succeeds they are
//! skipped. If it declines, the core runs the first of them, and the next op gets its turn.
//!
//! There is one rule for covering more than one: where a push is there only for the next command to
//! pop, it becomes that command's operand. The right one may be an `l`, a `d` or a short literal,
//! and the left one an `l` or a `d`. So `la 5+` is one op, which reads its operands where they are.

use std::cell::{Cell, OnceCell, RefCell};
use std::cmp::Ordering;

use crate::dialect::{Levels, Rules};
use crate::number::Stored;
use crate::syntax::{Command, Condition, Instruction, Name, Text};

/// What an operand is if it is no register.
pub const TOP: Name = Name::MAX;
pub const LITERAL: Name = TOP - 1;

/// The longest text of a literal that is an operand. Most of these fit a word.
const OPERAND_BYTES: usize = 18;

#[derive(Default)]
pub struct Fused {
    has_run: Cell<bool>,
    ops: OnceCell<Box<[Op]>>,
    /// For each longer literal, its value and the radix in which it last ran.
    pub constants: RefCell<Vec<Option<(u32, Stored)>>>,
}

pub struct Op {
    pub action: Action,
    /// How many of the command's operands come from the stack: the right one last.
    pub pops: u8,
    /// The register of an `s` that takes the result at once, or else `TOP`. And whether a `d` stands
    /// before that `s`.
    pub target: Name,
    pub keeps: bool,
    /// The command's own register.
    pub name: Name,
    /// Where the operands are.
    pub left: Name,
    pub right: Name,
    /// A literal's value in `radix`, unless that is 0, is `units` at `scale`.
    pub radix: Cell<u8>,
    pub scale: Cell<u8>,
    pub units: Cell<i64>,
    /// For a conditional, a bit each for whether it holds for less, equal and greater.
    pub holds: u8,
    pub has_else: bool,
    /// For a call, whether it adds a level even as a tail call.
    pub is_level: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    /// Pushes the right operand.
    Push,
    /// An `l` that would push the register's array too, if it had one.
    Load,
    Constant,
    String,
    // The digit repeats `pops`, so that one jump finds the code for both.
    Add2,
    Add1,
    Add0,
    Sub2,
    Sub1,
    Sub0,
    Mul2,
    Mul1,
    Mul0,
    Div2,
    Div1,
    Div0,
    Rem2,
    Rem1,
    Rem0,
    If2,
    If1,
    If0,
    Pow,
    Store,
    PushLevel,
    PopLevel,
    Execute,
    Quit,
    Swap,
    Rotate,
    DivRem,
    /// `p`, `n` or `P`. The byte is `name`.
    Print,
    /// A command of one byte that is not worth an action of its own. The byte is `name`.
    Other,
    StoreElement,
    LoadElement,
    /// `?`
    Read,
    Decline,
}

/// What an action becomes with one operand of its own, and with two.
const SHAPES: [[Action; 3]; 6] = [
    [Action::Add2, Action::Add1, Action::Add0],
    [Action::Sub2, Action::Sub1, Action::Sub0],
    [Action::Mul2, Action::Mul1, Action::Mul0],
    [Action::Div2, Action::Div1, Action::Div0],
    [Action::Rem2, Action::Rem1, Action::Rem0],
    [Action::If2, Action::If1, Action::If0],
];

impl Text {
    /// The ops of a macro that has run before.
    #[inline]
    pub fn ops(&self) -> Option<&[Op]> {
        self.0.code.get()?.fused.ops.get().map(|ops| &ops[..])
    }

    pub fn fused(&self) -> Option<&Fused> {
        self.0.code.get().map(|code| &code.fused)
    }

    /// Notes that the macro is starting. The second time, it is fused.
    pub fn note_start(&self, rules: &Rules) {
        let Some(fused) = self.fused().filter(|fused| fused.has_run.replace(true)) else { return };
        fused.ops.get_or_init(|| {
            let code = self.instructions();
            let constants = &mut *fused.constants.borrow_mut();
            let mut ops: Vec<_> = code.iter().map(|it| Op::of(it, constants)).collect();
            if let (Some(op), Some(last)) = (ops.last_mut(), code.last()) {
                op.is_level = rules.levels != Levels::NotLastBytes || last.end < self.bytes().len();
            }
            for first in 0..ops.len() {
                Op::absorb_store(&mut ops[first..]);
            }
            // The ops after this one still stand for one instruction each.
            for first in 0..ops.len() {
                Op::absorb(&mut ops[first..]);
            }
            for op in ops.iter_mut().filter(|op| rules.arrays_are_values && op.right < LITERAL) {
                if matches!(op.action, Action::Push | Action::Store | Action::PushLevel) {
                    op.action = Action::Load;
                }
            }
            ops.into()
        });
    }
}

impl Op {
    /// Whether a conditional holds if the top compares so to the value below it.
    #[inline(always)]
    pub fn holds_for(&self, order: Ordering) -> bool {
        self.holds >> (order as i8 + 1) & 1 == 1
    }

    /// The op that covers only this instruction.
    fn of(instruction: &Instruction, constants: &mut Vec<Option<(u32, Stored)>>) -> Self {
        let (action, pops, name) = match instruction.command {
            Command::Number(..=OPERAND_BYTES) | Command::Byte(b'd') => (Action::Push, 0, 0),
            Command::Number(_) => (Action::Constant, 0, 0),
            Command::String(_) => (Action::String, 0, 0),
            Command::Byte(b'+') => (Action::Add2, 2, 0),
            Command::Byte(b'-') => (Action::Sub2, 2, 0),
            Command::Byte(b'*') => (Action::Mul2, 2, 0),
            Command::Byte(b'/') => (Action::Div2, 2, 0),
            Command::Byte(b'%') => (Action::Rem2, 2, 0),
            Command::Byte(b'?') => (Action::Read, 0, 0),
            Command::Byte(b'x') => (Action::Execute, 1, 0),
            Command::Byte(b'^') | Command::Bsd(b'^', _) => (Action::Pow, 2, 0),
            Command::Byte(b'~') => (Action::DivRem, 0, b'~'.into()),
            Command::Byte(b'R') => (Action::Rotate, 1, 0),
            Command::Byte(b'q') => (Action::Quit, 0, 0),
            Command::Byte(b'r') | Command::Bsd(b'r', _) => (Action::Swap, 0, 0),
            Command::Byte(byte @ (b'p' | b'n' | b'P')) => (Action::Print, 0, byte.into()),
            Command::Byte(byte) => (Action::Other, 0, byte.into()),
            Command::Named(b'l', name) => (Action::Push, 0, name),
            Command::Named(b's', name) => (Action::Store, 1, name),
            Command::Named(b'S', name) => (Action::PushLevel, 1, name),
            Command::Named(b'L', name) | Command::Bsd(b'L', name) => (Action::PopLevel, 0, name),
            Command::Named(b':', name) => (Action::StoreElement, 1, name),
            Command::Named(_, name) => (Action::LoadElement, 1, name),
            Command::If(_, name) | Command::IfElse(_, name, _) => (Action::If2, 2, name),
            _ => (Action::Decline, 0, 0),
        };
        let holds = match instruction.command {
            Command::If(condition, _) | Command::IfElse(condition, ..) => outcomes(condition),
            _ => 0,
        };
        if action == Action::Constant {
            constants.push(None);
        }
        Self {
            action,
            pops,
            target: TOP,
            keeps: false,
            name,
            left: TOP,
            right: match instruction.command {
                Command::Named(b'l', _) => name,
                Command::Number(_) => LITERAL,
                _ => TOP,
            },
            radix: Cell::new(0),
            scale: Cell::new(0),
            // For a constant, its index.
            units: Cell::new(constants.len() as i64 - 1),
            holds,
            has_else: matches!(instruction.command, Command::IfElse(.., Some(_))),
            is_level: true,
        }
    }

    /// Makes the first op cover the command that its push is for, if there is one.
    fn absorb(ops: &mut [Self]) {
        let is_push = |op: &Self| op.action == Action::Push;
        let takes = |op: &Self, count| op.pops >= count && op.action != Action::Decline;
        ops[0] = match &*ops {
            // A `d` on the right would copy what the left push has put on the stack.
            [left, right, command, ..]
                if is_push(left)
                    && is_push(right)
                    && takes(command, 2)
                    && left.right != LITERAL
                    && right.right != TOP =>
            {
                command.with_operands(2, left.right, right.right)
            }
            [right, command, ..] if is_push(right) && takes(command, 1) => {
                command.with_operands(1, TOP, right.right)
            }
            _ => return,
        };
    }

    fn absorb_store(ops: &mut [Self]) {
        let keeps = ops.get(1).is_some_and(|op| op.action == Action::Push && op.right == TOP);
        if let Some(&Self { action: Action::Store, name, .. }) = ops.get(1 + usize::from(keeps)) {
            ops[0].target = name;
            ops[0].keeps = keeps;
        }
    }

    fn with_operands(&self, count: u8, left: Name, right: Name) -> Self {
        let (radix, scale, units) = Default::default();
        let action = SHAPES.iter().find(|shapes| shapes[0] == self.action);
        let action = action.map_or(self.action, |shapes| shapes[usize::from(count)]);
        Self { action, pops: self.pops - count, left, right, radix, scale, units, ..*self }
    }
}

fn outcomes(condition: Condition) -> u8 {
    (0..3).map(|bit| u8::from(condition.holds(bit.cmp(&1))) << bit).sum()
}
