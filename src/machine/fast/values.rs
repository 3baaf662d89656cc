//! The ops on any values. They decline whatever could draw a message.

use std::rc::Rc;

use super::op::{Action, NONE, Op, Place};
use super::operands::release;
use crate::error::Failure;
use crate::machine::commands::PARAMETER_MAX;
use crate::machine::{Run, State, Value};
use crate::number::Operator;
use crate::number::fast::OPERATORS;
use crate::syntax::Text;

/// What an op has come to.
pub enum Next {
    Done,
    /// It has done all but call this macro.
    Call(Text),
    /// It is to leave this many levels, and to pop its operand.
    Leave(u64),
    Declined,
    /// The core's own code has failed in it.
    Failed(Failure),
}

/// The op is `at` in the macro `text`.
#[inline(never)]
pub fn run_op(run: &mut Run, op: &Op, text: &Text, at: usize) -> Next {
    match op.action {
        Action::Add => compute::<{ Operator::Add as usize }>(run, op),
        Action::Sub => compute::<{ Operator::Sub as usize }>(run, op),
        Action::Mul => compute::<{ Operator::Mul as usize }>(run, op),
        Action::Div => compute::<{ Operator::Div as usize }>(run, op),
        Action::Rem => compute::<{ Operator::Rem as usize }>(run, op),
        Action::Pow => compute::<{ Operator::Pow as usize }>(run, op),
        Action::Test => test(run, op),
        Action::StoreElement => store_element(run, op),
        Action::LoadElement => load_element(run, op),
        Action::Move => move_value(run, op),
        Action::PushLevel => push_level(run, op),
        Action::PopLevel => pop_level(run, op),
        Action::Execute => call(run, op, op.right),
        Action::Quit => Next::Leave(2),
        Action::Leave => {
            index(run.state, op).map_or(Next::Declined, |levels| Next::Leave(levels.into()))
        }
        Action::Read => read_number(run, op),
        Action::LongLiteral => long_literal(run, op),
        Action::InPlace => in_place(run, text, at),
        Action::DivRem | Action::Swap | Action::Rotate | Action::Core => Next::Declined,
    }
}

#[inline(never)]
fn in_place(run: &mut Run, text: &Text, at: usize) -> Next {
    run.execute(&text.instructions()[at].command).map_or_else(Next::Failed, |()| Next::Done)
}

#[inline(never)]
fn move_value(run: &mut Run, op: &Op) -> Next {
    let Some(value) = run.state.copy(op, op.right) else { return Next::Declined };
    give(run.state, op, value)
}

#[inline(never)]
fn long_literal(run: &mut Run, op: &Op) -> Next {
    let Some(()) = run.port.pay(op.steps.into()) else { return Next::Declined };
    give(run.state, op, op.literal.clone())
}

/// It is compiled for each operator. Short numbers own nothing, and need not be dropped.
#[inline(never)]
fn compute<const OPERATOR: usize>(run: &mut Run, op: &Op) -> Next {
    let (state, operator) = (&mut *run.state, OPERATORS[OPERATOR]);
    let Some(left) = state.number(op, op.left) else { return Next::Declined };
    let Some(right) = state.number(op, op.right) else { return Next::Declined };
    if let Some(result) = left.apply_short(operator, right, state.precision) {
        state.forget_words(op.pops.into());
        return send(state, op, result.into());
    }
    if operator == Operator::Pow && right.scale() > 0 {
        return Next::Declined;
    }
    match left.apply_long(operator, right, &mut run.port.context(state.precision)) {
        Ok(result) => give_any(state, op, result.into()),
        Err(failure) => Next::Failed(failure),
    }
}

#[inline(never)]
fn give_any(state: &mut State, op: &Op, result: Value) -> Next {
    give(state, op, result)
}

#[inline(never)]
fn test(run: &mut Run, op: &Op) -> Next {
    let (Some(left), Some(right)) = (run.state.number(op, op.left), run.state.number(op, op.right))
    else {
        return Next::Declined;
    };
    match right.compare(left, &mut run.port).map(|order| op.callee_for(order)) {
        Ok(NONE) => finish(run.state, op),
        Ok(callee) => call(run, op, callee),
        Err(failure) => Next::Failed(failure),
    }
}

/// A call of a number pushes it. In the `bsd` dialect that depends on the command.
#[inline(never)]
fn call(run: &mut Run, op: &Op, callee: Place) -> Next {
    match run.state.copy(op, callee) {
        Some(Value::String(text)) => {
            run.state.discard(op.pops);
            Next::Call(text)
        }
        Some(number) if !run.syntax.rules.bsd_commands => give(run.state, op, number),
        _ => Next::Declined,
    }
}

#[inline(never)]
fn push_level(run: &mut Run, op: &Op) -> Next {
    let Some(value) = run.state.copy(op, op.right) else { return Next::Declined };
    run.state.registers.get_mut(op.name()).push(value);
    finish(run.state, op)
}

/// Whether the bottom level can be popped depends on the dialect.
#[inline(never)]
fn pop_level(run: &mut Run, op: &Op) -> Next {
    let brings_array = run.state.brings_array(op, op.name());
    let value = match run.state.registers.0.get_mut(op.name() as usize) {
        Some(register) if !register.below.is_empty() && !brings_array => register.pop(),
        _ => None,
    };
    let Some(value) = value else { return Next::Declined };
    give(run.state, op, value)
}

/// Declines an array that would have to be made or copied.
#[inline(never)]
fn store_element(run: &mut Run, op: &Op) -> Next {
    let state = &mut *run.state;
    let (Some(index), Some(value)) = (index(state, op), state.copy(op, op.left)) else {
        return Next::Declined;
    };
    let register = state.registers.0.get_mut(op.name() as usize);
    let Some(array) = register.and_then(|it| Rc::get_mut(it.top.array.as_mut()?)) else {
        return Next::Declined;
    };
    array.insert(index, value);
    finish(state, op)
}

#[inline(never)]
fn load_element(run: &mut Run, op: &Op) -> Next {
    let Some(index) = index(run.state, op) else { return Next::Declined };
    let element = run.state.registers.element(op.name(), index);
    give(run.state, op, element.map_or(Value::integer(0), Value::clone))
}

#[inline(always)]
fn index(state: &State, op: &Op) -> Option<u32> {
    let index = u32::try_from(state.number(op, op.right)?.whole_part()).ok()?;
    (index <= PARAMETER_MAX).then_some(index)
}

/// As a macro the line would cost two steps.
#[inline(never)]
fn read_number(run: &mut Run, op: &Op) -> Next {
    let has_room = run.frames.len() + 1 < run.settings.max_recursion;
    match run.program.input.scan_line() {
        Some((number, length))
            if has_room && run.state.input_radix == 10 && run.port.pay(2).is_some() =>
        {
            run.program.input.skip(length);
            give(run.state, op, number.into())
        }
        _ => Next::Declined,
    }
}

/// Ends an op that has no result.
#[inline(always)]
fn finish(state: &mut State, op: &Op) -> Next {
    state.discard(op.pops);
    Next::Done
}

/// Ends an op with its result.
#[inline(always)]
fn give(state: &mut State, op: &Op, result: Value) -> Next {
    state.discard(op.pops);
    send(state, op, result)
}

#[inline(always)]
fn send(state: &mut State, op: &Op, result: Value) -> Next {
    if op.stores == 0 {
        state.stack.push(result);
        return Next::Done;
    }
    if op.stores == 2 {
        state.stack.push(result.clone());
    }
    release(state.registers.get_mut(op.target).top.value.replace(result));
    Next::Done
}
