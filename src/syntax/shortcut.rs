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
    /// `p`
    Print,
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
    /// `;a`
    LoadElement(u8),
    /// `:a`
    StoreElement(u8),
    /// `5+`, and `5-` with the sign turned
    Add(Word),
    /// `la5+` and `la5-`
    LoadAdd(u8, Word),
    /// `5*`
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

pub fn compile(commands: impl Iterator<Item = Command>) -> Box<[Step]> {
    let mut steps: Box<[_]> =
        commands.map(|command| Step { shortcut: Shortcut::None, command }).collect();

    for start in 0..steps.len() {
        let command = |offset: usize| steps.get(start + offset).map(|step| &step.command);
        steps[start].shortcut = shortcut(&steps[start].command, command(1), command(2));
    }
    steps
}

fn shortcut(first: &Command, second: Option<&Command>, third: Option<&Command>) -> Shortcut {
    use Command::{Arithmetic, Decimal, If, Plain, Register};
    use RegisterVerb::{Load, LoadElement, Pop, Push, Store, StoreElement};
    if let Some(word) = addend(Some(first), second) {
        return Shortcut::Add(word);
    }
    if let (&Register(Load, name), Some(word)) = (first, addend(second, third)) {
        return Shortcut::LoadAdd(name, word);
    }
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
        (Plain(Verb::PrintLine), ..) => Shortcut::Print,
        (Plain(Verb::Swap), ..) => Shortcut::Swap,
        (&Register(Load, name), ..) => Shortcut::Load(name),
        (&Register(Store, name), ..) => Shortcut::Store(name),
        (&Register(Push, name), ..) => Shortcut::PushLevel(name),
        (&Register(Pop, name), ..) => Shortcut::PopLevel(name),
        (&Register(LoadElement, name), ..) => Shortcut::LoadElement(name),
        (&Register(StoreElement, name), ..) => Shortcut::StoreElement(name),
        (&Arithmetic(operator), ..) => Shortcut::Apply(operator),
        (&If(condition, name), ..) => Shortcut::If(condition, name),
        _ => Shortcut::None,
    }
}

/// What the two commands add to the top value, if that is what they do.
fn addend(first: Option<&Command>, second: Option<&Command>) -> Option<Word> {
    match (first?, second?) {
        (&Command::Decimal(word), Command::Arithmetic(Operator::Add)) => Some(word),
        (&Command::Decimal(word), Command::Arithmetic(Operator::Sub)) => {
            Some(Word { units: word.units.checked_neg()?, ..word })
        }
        _ => None,
    }
}
