//! Shortcuts: what a macro's next few commands do when all goes well on word-sized numbers.
//!
//! Every command keeps its place. A shortcut is only an offer beside it, and where the machine
//! cannot take it, the command runs as usual. So shortcuts never change what a program does.

use super::{Command, Condition, RegisterVerb, Verb};
use crate::number::{Operator, Word};

pub struct Step {
    pub shortcut: Shortcut,
    pub command: Command,
}

/// Those with a [`Word`] hold only while the input radix is 10.
#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Shortcut {
    None,
    /// `5`
    Push(Word),
    /// `d`
    Duplicate,
    /// `r`
    Swap,
    /// `la`
    Load(u8),
    /// `sa`
    Store(u8),
    /// `dsa`
    Keep(u8),
    /// `Sa`
    PushLevel(u8),
    /// `La`
    PopLevel(u8),
    /// `+`
    Apply(Operator),
    /// `5+`
    ApplyDecimal(Operator, Word),
    /// `la+`
    ApplyRegister(Operator, u8),
    /// `lax`
    Call(u8),
    /// `<a`
    If(Condition, u8),
    /// `5<a`
    IfDecimal(Condition, u8, Word),
    /// `lb<a`
    IfRegister(Condition, u8, u8),
    /// `d5<a`
    KeepIfDecimal(Condition, u8, Word),
}

pub fn compile(commands: impl Iterator<Item = Command>) -> Vec<Step> {
    let mut steps: Vec<_> =
        commands.map(|command| Step { shortcut: Shortcut::None, command }).collect();
    steps.shrink_to_fit();
    for start in 0..steps.len() {
        let command = |offset: usize| steps.get(start + offset).map(|step| &step.command);
        steps[start].shortcut = shortcut(&steps[start].command, command(1), command(2));
    }
    steps
}

fn shortcut(first: &Command, second: Option<&Command>, third: Option<&Command>) -> Shortcut {
    use Command::{Arithmetic, Decimal, If, Plain, Register};
    use RegisterVerb::{Load, Pop, Push, Store};
    match (first, second, third) {
        (Plain(Verb::Duplicate), Some(&Decimal(word)), Some(&If(condition, name))) => {
            Shortcut::KeepIfDecimal(condition, name, word)
        }
        (Plain(Verb::Duplicate), Some(&Register(Store, name)), _) => Shortcut::Keep(name),
        (&Decimal(word), Some(&Arithmetic(operator)), _) => Shortcut::ApplyDecimal(operator, word),
        (&Decimal(word), Some(&If(condition, name)), _) => {
            Shortcut::IfDecimal(condition, name, word)
        }
        (&Register(Load, from), Some(&Arithmetic(operator)), _) => {
            Shortcut::ApplyRegister(operator, from)
        }
        (&Register(Load, from), Some(&If(condition, name)), _) => {
            Shortcut::IfRegister(condition, name, from)
        }
        (&Register(Load, name), Some(Plain(Verb::Execute)), _) => Shortcut::Call(name),
        (&Decimal(word), ..) => Shortcut::Push(word),
        (Plain(Verb::Duplicate), ..) => Shortcut::Duplicate,
        (Plain(Verb::Swap), ..) => Shortcut::Swap,
        (&Register(Load, name), ..) => Shortcut::Load(name),
        (&Register(Store, name), ..) => Shortcut::Store(name),
        (&Register(Push, name), ..) => Shortcut::PushLevel(name),
        (&Register(Pop, name), ..) => Shortcut::PopLevel(name),
        (&Arithmetic(operator), ..) => Shortcut::Apply(operator),
        (&If(condition, name), ..) => Shortcut::If(condition, name),
        _ => Shortcut::None,
    }
}
