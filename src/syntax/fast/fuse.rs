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

use crate::number::Stored;
use crate::syntax::{Command, Condition, Instruction, Name, Text};

/// In place of an operand's register: the top of the stack. No register of this name is fused.
pub const NO_REGISTER: u16 = u16::MAX;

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
    /// The command's own register.
    pub name: u16,
    /// The registers of the operands that are not popped.
    pub left: u16,
    pub right: u16,
    /// Whether the right one is a literal instead. Its value in `radix`, unless that is 0, is
    /// `units` at `scale`.
    pub is_literal: bool,
    pub radix: Cell<u8>,
    pub scale: Cell<u8>,
    pub units: Cell<i64>,
    /// For a conditional, whether it holds for less, equal and greater.
    pub holds: [bool; 3],
    /// For a call, whether it adds a level even as a tail call.
    pub is_level: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    /// Pushes the right operand.
    Push,
    Constant,
    String,
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Store,
    PushLevel,
    PopLevel,
    If,
    /// The `bsd` conditional with an else, which covers only the case that it holds.
    IfElse,
    Execute,
    /// A command of one byte that is not worth an action of its own. The byte is `name`.
    Other,
    StoreElement,
    LoadElement,
    /// `?`
    Read,
    Decline,
}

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
    pub fn note_start(&self, last_call_is_level: bool) {
        let Some(fused) = self.fused().filter(|fused| fused.has_run.replace(true)) else { return };
        fused.ops.get_or_init(|| {
            let code = self.instructions();
            let constants = &mut *fused.constants.borrow_mut();
            let mut ops: Vec<_> = code.iter().map(|it| Op::of(it, constants)).collect();
            if let (Some(op), Some(last)) = (ops.last_mut(), code.last()) {
                op.is_level = last_call_is_level || last.end < self.bytes().len();
            }
            // The ops after this one still stand for one instruction each.
            for first in 0..ops.len() {
                Op::absorb(&mut ops[first..]);
            }
            ops.into()
        });
    }
}

impl Op {
    /// The op that covers only this instruction.
    fn of(instruction: &Instruction, constants: &mut Vec<Option<(u32, Stored)>>) -> Self {
        let (action, pops, name) = match instruction.command {
            Command::Number(..=OPERAND_BYTES) | Command::Byte(b'd') => (Action::Push, 0, 0),
            Command::Number(_) => (Action::Constant, 0, 0),
            Command::String(_) => (Action::String, 0, 0),
            Command::Byte(b'+') => (Action::Add, 2, 0),
            Command::Byte(b'-') => (Action::Sub, 2, 0),
            Command::Byte(b'*') => (Action::Mul, 2, 0),
            Command::Byte(b'/') => (Action::Div, 2, 0),
            Command::Byte(b'%') => (Action::Rem, 2, 0),
            Command::Byte(b'?') => (Action::Read, 0, 0),
            Command::Byte(b'x') => (Action::Execute, 1, 0),
            Command::Byte(byte) | Command::Bsd(byte @ (b'r' | b'^'), _) => {
                (Action::Other, 0, byte.into())
            }
            Command::Named(b'l', name) => (Action::Push, 0, name),
            Command::Named(b's', name) => (Action::Store, 1, name),
            Command::Named(b'S', name) => (Action::PushLevel, 1, name),
            Command::Named(b'L', name) | Command::Bsd(b'L', name) => (Action::PopLevel, 0, name),
            Command::Named(b':', name) => (Action::StoreElement, 1, name),
            Command::Named(_, name) => (Action::LoadElement, 1, name),
            Command::If(_, name) | Command::IfElse(_, name, None) => (Action::If, 2, name),
            Command::IfElse(_, name, Some(_)) => (Action::IfElse, 2, name),
            _ => (Action::Decline, 0, 0),
        };
        let holds = match instruction.command {
            Command::If(condition, _) | Command::IfElse(condition, ..) => outcomes(condition),
            _ => [false; 3],
        };
        if action == Action::Constant {
            constants.push(None);
        }
        let is_load = matches!(instruction.command, Command::Named(b'l', _));
        Self {
            action: if name < Name::from(NO_REGISTER) { action } else { Action::Decline },
            pops,
            name: name as u16,
            left: NO_REGISTER,
            right: if is_load { name as u16 } else { NO_REGISTER },
            is_literal: matches!(instruction.command, Command::Number(_)),
            radix: Cell::new(0),
            scale: Cell::new(0),
            // For a constant, its index.
            units: Cell::new(constants.len() as i64 - 1),
            holds,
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
                    && !left.is_literal
                    && is_push(right)
                    && takes(command, 2)
                    && (right.is_literal || right.right != NO_REGISTER) =>
            {
                command.with_operands(0, left.right, right)
            }
            [right, command, ..] if is_push(right) && takes(command, 1) => {
                command.with_operands(command.pops - 1, NO_REGISTER, right)
            }
            _ => return,
        };
    }

    fn with_operands(&self, pops: u8, left: u16, right: &Self) -> Self {
        let (radix, scale, units) = Default::default();
        let is_literal = right.is_literal;
        Self { pops, left, right: right.right, is_literal, radix, scale, units, ..*self }
    }
}

fn outcomes(condition: Condition) -> [bool; 3] {
    [-1, 0, 1].map(|top| condition.holds(top.cmp(&0)))
}
