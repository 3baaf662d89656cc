//! The general handlers, for any values. They decline whatever could cause a message.

use std::mem::{ManuallyDrop, replace, swap};
use std::rc::Rc;

use super::calls::{call, leave};
use super::op::Action::{self, *};
use super::op::{Handler, Op, Place, TOP, decline, go_on};
use super::operands::ZERO;
use super::stop::{Reason, Stop};
use crate::error::Failure;
use crate::machine::commands::PARAMETER_MAX;
use crate::machine::{Run, State};
use crate::number::{Operator, Stored};
use crate::store::{Level, Register, Value};
use crate::syntax::Command;
use crate::watch::Watch;

/// The handler for an op whose first instruction is `first`.
pub fn handler(action: Action, first: &Command, stores: u8) -> Handler {
    // Builds a handler from work that cannot fail, and that returns `None` to decline.
    macro_rules! then_next {
        (|$run:ident, $op:ident| $work:expr) => {
            |$run, ops| match ops.first().and_then(
                #[inline(always)]
                |$op| $work.map(|()| $op.length),
            ) {
                Some(length) => go_on($run, ops, length.into()),
                None => push_first($run, ops),
            }
        };
    }
    // Builds a handler from the core's own code, specialised for one command.
    macro_rules! in_place {
        ($($byte:literal)*) => {
            match first {
                $(Command::Byte($byte) => |run, ops| in_place(run, ops, &Command::Byte($byte)),)*
                Command::Extended(..) => |run, ops| {
                    in_place(run, ops, &ManuallyDrop::new(Command::Extended(ops[0].byte, ops[0].name)))
                },
                _ => push_first,
            }
        };
    }
    match action {
        Add => |run, ops| compute(run, ops, Operator::Add),
        Sub => |run, ops| compute(run, ops, Operator::Sub),
        Mul => |run, ops| compute(run, ops, Operator::Mul),
        Div => |run, ops| compute(run, ops, Operator::Div),
        Rem => |run, ops| compute(run, ops, Operator::Rem),
        Pow => |run, ops| compute(run, ops, Operator::Pow),
        StoreElement => then_next!(|run, op| run.state.store_element(op)),
        LoadElement => then_next!(|run, op| run.state.load_element(op)),
        KeepRadix => push_first,
        Move if stores == 0 => push_first,
        Move if matches!(first, Command::Named(b's', _)) => {
            then_next!(|run, op| run.state.store_top(op))
        }
        Move => then_next!(|run, op| run.state.give_copy(op, op.right)),
        PushLevel => then_next!(|run, op| run.state.push_level(op)),
        PopLevel => then_next!(|run, op| run.state.pop_level(op)),
        Byte => then_next!(|run, op| run.give_byte(op)),
        Read => then_next!(|run, op| run.read_number(op)),
        LongLiteral => long_literal,
        Test => test,
        Execute => |run, ops| call(run, ops, ops[0].right),
        Quit | Leave => leave,
        Core => |_, ops| decline(ops),
        Rotate if SINKS_BY_SWAPS && matches!(first, Command::Byte(b'R')) => rotate,
        DivRem | Swap | Rotate | Set | InPlace => in_place!(
            b'~' b'|' b'v' b'p' b'n' b'P' b'f' b'c' b'R' b'z' b'Z' b'X' b'o' b'k' b'I' b'O' b'K'
        ),
    }
}

/// The fallback of an op: runs its first push, if it has one, and then tries the next op.
#[inline(never)]
fn push_first(run: &mut Run, ops: &[Op]) -> Stop {
    let [op @ Op { pushes: 1.., .. }, ..] = ops else { return decline(ops) };
    let place = if op.pushes == 2 { op.left } else { op.right };
    let stack = &run.state.stack.0;
    // Growing the stack is left to the core, so that there is no call here.
    if stack.len() == stack.capacity() {
        return decline(ops);
    }
    let Some(value) = run.state.copy(op, place) else { return decline(ops) };
    let stack = &mut run.state.stack.0;
    // This lets the compiler remove the code that grows the stack.
    assert!(stack.len() != stack.capacity());
    stack.push(value);
    go_on(run, ops, 1)
}

#[cfg_attr(any(not(debug_assertions), fuzzing), inline(always))]
fn in_place(run: &mut Run, ops: &[Op], command: &Command) -> Stop {
    // In strict mode, the notes after a warning from `|` need the frames.
    if matches!(command, Command::Byte(b'|')) && run.settings.strict {
        return decline(ops);
    }
    match run.execute(command) {
        Ok(()) => go_on(run, ops, 1),
        Err(failure) => fail(run, ops, failure),
    }
}

/// Stops the chain at an error in the core's code, and saves the error for `hand_over`.
#[cold]
fn fail(run: &mut Run, ops: &[Op], failure: Failure) -> Stop {
    run.state.fast.failure = Some(failure);
    Reason::Failed { remaining: ops.len() }.stop()
}

/// Runs `+ - * / % ^`. Declines an exponent with a scale, which causes a warning.
#[inline(always)]
fn compute(run: &mut Run, ops: &[Op], operator: Operator) -> Stop {
    let (op, state) = (&ops[0], &*run.state);
    let Some(left) = state.number(op, op.left) else { return push_first(run, ops) };
    let Some(right) = state.number(op, op.right) else { return push_first(run, ops) };
    let result = match left.apply_short(operator, right, state.precision) {
        Some(short) => short,
        None if operator == Operator::Pow && right.scale() > 0 => return push_first(run, ops),
        None => match left.apply_long(operator, right, &mut run.port.context(state.precision)) {
            Ok(long) => long,
            Err(failure) => return fail(run, ops, failure),
        },
    };
    run.state.give(op, result.into());
    go_on(run, ops, op.length.into())
}

fn long_literal(run: &mut Run, ops: &[Op]) -> Stop {
    let op = &ops[0];
    if let Err(failure) = run.port.spend(op.steps.into()) {
        return fail(run, ops, failure);
    }
    run.state.give(op, op.literal.clone());
    go_on(run, ops, op.length.into())
}

/// musl's `memmove` copies upward one byte at a time, which makes the workload `roll` nine times
/// slower. Test builds take the same path, so that it is tested.
const SINKS_BY_SWAPS: bool = cfg!(any(target_env = "musl", debug_assertions));

/// Runs `R` with its count on the stack. A negative count is done by swaps, and any other by the
/// core.
fn rotate(run: &mut Run, ops: &[Op]) -> Stop {
    let Some(count @ ..0) = run.state.number(&ops[0], TOP).map(Stored::whole_part) else {
        return in_place(run, ops, &Command::Byte(b'R'));
    };
    let moved = match run.take_rotation(count) {
        Ok(moved) => moved,
        Err(failure) => return fail(run, ops, failure),
    };
    if let Some((top, below)) = run.state.stack.0.split_last_mut() {
        let deepest = below.len() + 1 - moved;
        below[deepest..].iter_mut().for_each(|value| swap(value, top));
    }
    go_on(run, ops, 1)
}

fn test(run: &mut Run, ops: &[Op]) -> Stop {
    let (op, state) = (&ops[0], &*run.state);
    let Some(left) = state.number(op, op.left) else { return push_first(run, ops) };
    let Some(right) = state.number(op, op.right) else { return push_first(run, ops) };
    match right.compare(left, &mut run.port).map(|order| op.callee_for(order)) {
        Ok(None) => {
            run.state.discard(op.pops);
            go_on(run, ops, op.length.into())
        }
        Ok(Some(callee)) => call(run, ops, callee),
        Err(failure) => fail(run, ops, failure),
    }
}

impl Run<'_> {
    /// Runs `a`. Declines the byte `!`, which may be marked as data, and the operands that the
    /// extensions treat differently: a negative number and a zero byte.
    fn give_byte(&mut self, op: &Op) -> Option<()> {
        let value = self.state.value(op, op.right)?;
        let byte = value.byte();
        let is_special = || byte == 0 || value.number().is_some_and(Stored::is_negative);
        if byte == b'!' || is_special() && self.syntax.rules.extends(b'a') {
            return None;
        }
        let made = &mut self.state.fast.bytes;
        made.resize(256, None);
        let string =
            made[usize::from(byte)].get_or_insert_with(|| Value::string(vec![byte])).copy()?;
        self.state.give(op, string);
        Some(())
    }

    /// Runs `?` if the line is one short literal, and spends the two steps that it would cost as a
    /// macro. Declines if the native stack budget is 0, because that call might exceed the
    /// recursion limit. With extensions it also declines if the program comes from the same input,
    /// or if a line from `?` is running.
    fn read_number(&mut self, op: &Op) -> Option<()> {
        let is_special = self.syntax.rules.extensions.is_some()
            && (self.program.file.is_none() || self.line.is_shared());
        if is_special || self.state.fast.budget == 0 || self.state.input_radix != 10 {
            return None;
        }
        let (number, length) = self.program.input.scan_line(b'_')?;
        self.port.pay(2)?;
        self.program.input.skip(length);
        self.state.give(op, number.into());
        Some(())
    }
}

impl State {
    #[inline(always)]
    pub(super) fn give_copy(&mut self, op: &Op, place: Place) -> Option<()> {
        let value = self.copy(op, place)?;
        self.give(op, value);
        Some(())
    }

    #[inline(always)]
    fn store_top(&mut self, op: &Op) -> Option<()> {
        let old = self.registers.0.get_mut(op.target as usize)?.top.value.as_mut()?;
        swap(old, self.stack.0.last_mut().filter(|top| !matches!(top, Value::WithArray(_)))?);
        self.discard(1);
        Some(())
    }

    #[inline(always)]
    fn push_level(&mut self, op: &Op) -> Option<()> {
        let value = self.copy(op, op.right)?;
        let Register { top, below } = self.registers.get_mut(op.name);
        below.push(replace(top, Level { value: Some(value), array: None }));
        self.discard(op.pops);
        Some(())
    }

    /// Runs `L`. Declines the bottom level, because the dialect decides whether that can be popped.
    #[inline(always)]
    fn pop_level(&mut self, op: &Op) -> Option<()> {
        let brings_array = self.brings_array(op.name);
        let register = self.registers.0.get_mut(op.name as usize)?;
        let value = if register.below.is_empty() || brings_array { None } else { register.pop() }?;
        self.give(op, value);
        Some(())
    }

    /// Runs `:`. Declines if the array would have to be created or copied.
    #[inline(always)]
    fn store_element(&mut self, op: &Op) -> Option<()> {
        let (index, value) = (self.count(op)?, self.copy(op, op.left)?);
        let array = self.registers.0.get_mut(op.name as usize)?.top.array.as_mut()?;
        Rc::get_mut(array)?.insert(index, value);
        self.discard(op.pops);
        Some(())
    }

    #[inline(always)]
    fn load_element(&mut self, op: &Op) -> Option<()> {
        let element = self.registers.element(op.name, self.count(op)?);
        self.give(op, element.unwrap_or(ZERO).copy()?);
        Some(())
    }

    /// The right operand as an index or a count.
    #[inline(always)]
    pub(super) fn count(&self, op: &Op) -> Option<u32> {
        let count = u32::try_from(self.number(op, op.right)?.whole_part()).ok()?;
        (count <= PARAMETER_MAX).then_some(count)
    }
}
