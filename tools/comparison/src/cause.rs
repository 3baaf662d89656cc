//! A guess at what causes a difference, from the program that shows it.

use std::collections::BTreeSet;

use dc9::Dialect;

use super::edges::{is_long, is_zero};
use super::symptom::{Kind, Symptom};
use super::tokens;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cause {
    pub kind: Kind,
    /// The first of dc9 and of the other dc. A silent difference is the worse, and sorts first.
    pub messages: [Option<String>; 2],
    pub symptom: Symptom,
    pub features: Features,
}

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Features {
    /// Those that do more than prepare or show a value.
    pub commands: BTreeSet<String>,
    /// What is special about the operands.
    pub traits: BTreeSet<&'static str>,
}

impl Features {
    pub fn of(program: &str, dialect: Dialect) -> Self {
        let (mut commands, mut traits) = (BTreeSet::new(), BTreeSet::new());
        let tokens = tokens::split(program, dialect);
        if tokens.windows(2).any(|pair| pair.iter().all(|token| tokens::is_number(token))) {
            traits.insert("no blank");
        }
        for token in tokens {
            match tokens::name(token) {
                _ if ["_", ".", "_."].contains(&token) => _ = commands.insert(token.into()),
                _ if tokens::is_number(token) => {
                    let all = [
                        ("a zero", is_zero(token)),
                        ("a sign", token.starts_with('_')),
                        ("a point", token.contains('.')),
                        ("many digits", is_long(token)),
                        ("A-F", token.contains(['A', 'B', 'C', 'D', 'E', 'F'])),
                    ];
                    traits.extend(all.iter().filter(|(_, is)| *is).map(|(name, _)| *name));
                }
                "[" => _ = traits.insert("a string"),
                "k" => _ = traits.insert("k"),
                "X" => _ = traits.insert("X"),
                "p" | "f" | "d" | "]" => {}
                "<" | "=" | ">" | "!<" | "!=" | "!>" => _ = commands.insert("<=>".into()),
                _ if tokens::is_blank(token) => {}
                name => _ = commands.insert(name.into()),
            }
        }
        Self { commands, traits }
    }

    pub fn are_all_in(&self, other: &Self) -> bool {
        self.commands.is_subset(&other.commands) && self.traits.is_subset(&other.traits)
    }
}

impl Cause {
    /// Whether `other` is this again, with more commands, or operands that are special in more ways.
    pub fn explains(&self, other: &Self) -> bool {
        (self.kind, &self.messages, self.symptom) == (other.kind, &other.messages, other.symptom)
            && self.features.are_all_in(&other.features)
            // A wrong value has too many causes to be put down to another command.
            && (self.symptom != Symptom::Value || self.features.commands == other.features.commands)
    }

    /// Causes with the same title are reported as one.
    pub fn title(&self) -> String {
        let kind = self.kind.title();
        if self.kind == Kind::LineBreaks {
            return kind.into();
        }
        let symptom = match self.symptom {
            Symptom::Places => " in scale",
            Symptom::Sign => " in sign",
            Symptom::Value => " in value",
            Symptom::Missing => " by less output",
            Symptom::Text | Symptom::None => "",
        };
        let Features { commands, traits } = &self.features;
        let commands =
            Vec::from_iter(commands.iter().map(|name| name.escape_default().to_string()));
        let mut parts = vec![commands.join(" ")];
        parts.extend(traits.iter().map(|name| name.to_string()));
        parts.retain(|part| !part.is_empty());
        let with = if parts.is_empty() { "numbers alone".into() } else { parts.join(", ") };
        let said = match &self.messages {
            [Some(ours), Some(theirs)] if ours != theirs => {
                format!("dc9 says \"{ours}\" and the other \"{theirs}\"")
            }
            [Some(ours), _] => format!("dc9 says \"{ours}\""),
            [_, Some(theirs)] => format!("the other says \"{theirs}\""),
            [None, None] => return format!("{kind}{symptom} with {with}"),
        };
        // What follows an error is one matter for all commands. A wrong number is not.
        match self.symptom {
            Symptom::Places | Symptom::Sign | Symptom::Value => {
                format!("{kind}{symptom} with {with}, where {said}")
            }
            _ => format!("{kind}{symptom} where {said}"),
        }
    }
}
