//! `q` and `Q` against a model that recurses for every call and knows nothing of tail calls.
//! GNU dc cannot be the judge here, as it miscounts.

use dc9::{Machine, Memory, Outcome, Settings};

use super::choices::Choices;

const REGISTERS: usize = 4;

/// Conditional calls that may be made in all. It lets macros call themselves and still end.
const FUEL: u32 = 40;

enum Action {
    Print(usize),
    Run(Vec<Action>),
    /// Calls a register while there is fuel, by a conditional or by `x`.
    Call(usize, bool),
    Quit,
    Leave(usize),
    Blank(&'static str),
}

fn actions(choices: &mut Choices, depth: usize) -> Vec<Action> {
    (0..1 + choices.below(4))
        .map(|_| match choices.below(16) {
            0..4 => Action::Print(choices.below(100)),
            4..8 if depth < 5 && !choices.is_spent() => Action::Run(actions(choices, depth + 1)),
            4..12 => Action::Call(choices.below(REGISTERS), choices.one_in(2)),
            12 => Action::Quit,
            13 => Action::Leave(1 + choices.pick(&[0, 1, 2, 3, 4, 7, 20])),
            _ => Action::Blank(choices.pick(&[" ", "\n", "# note\n", "\t\r\n"])),
        })
        .collect()
}

fn spell(actions: &[Action]) -> String {
    let spell_one = |action: &Action| match action {
        Action::Print(number) => format!("{number}ps."),
        Action::Run(inner) => format!("[{}]x", spell(inner)),
        Action::Call(name, false) => format!("lf1-dsf 0<{name}"),
        Action::Call(name, true) => format!("[]sg [l{name}sg]sh lf1-dsf 0<h lgx"),
        Action::Quit => "q".into(),
        Action::Leave(count) => format!("{count}Q"),
        Action::Blank(text) => text.to_string(),
    };
    actions.iter().map(spell_one).collect::<Vec<_>>().join(" ")
}

struct Model<'a> {
    registers: &'a [Vec<Action>],
    fuel: u32,
    output: String,
}

/// Levels still to leave, and whether it was `q` that asked.
type Leaving = Option<(usize, bool)>;

impl Model<'_> {
    fn act(&mut self, action: &Action) -> Leaving {
        match action {
            Action::Print(number) => self.output += &format!("{number}\n"),
            Action::Run(inner) => return self.call(inner),
            Action::Call(name, _) => {
                self.fuel = self.fuel.saturating_sub(1);
                if self.fuel > 0 {
                    return self.call(&self.registers[*name]);
                }
            }
            Action::Quit => return Some((2, true)),
            Action::Leave(count) => return Some((*count, false)),
            Action::Blank(_) => {}
        }
        None
    }

    fn call(&mut self, actions: &[Action]) -> Leaving {
        let (levels, quits) = actions.iter().find_map(|action| self.act(action))?;
        (levels > 1).then_some((levels - 1, quits))
    }
}

pub fn check(bytes: &[u8]) {
    let choices = &mut Choices(bytes);
    let as_file = choices.one_in(2);
    let registers: Vec<_> = (0..REGISTERS).map(|_| actions(choices, 1)).collect();
    let top: Vec<_> = (0..3).flat_map(|_| actions(choices, 0)).collect();

    let mut model = Model { registers: &registers, fuel: FUEL, output: String::new() };
    let (mut expected, mut errors) = (Outcome::Finished, String::new());
    for action in &top {
        match model.act(action) {
            None => {}
            Some((_, false)) if as_file => {
                errors += "dc: Q command argument exceeded string execution depth\n"
            }
            Some((_, quits)) => {
                expected = if quits { Outcome::Quit } else { Outcome::Finished };
                break;
            }
        }
    }

    let stores =
        registers.iter().enumerate().map(|(name, body)| format!("[{}]s{name} ", spell(body)));
    let program = format!("{FUEL}sf {}{}", stores.collect::<Vec<_>>().concat(), spell(&top));
    let (mut machine, mut host) = (Machine::new(Settings::default()), Memory::default());
    let outcome = if as_file {
        machine.run_file("file", &mut program.as_bytes(), &mut host)
    } else {
        machine.run_expression("-e", program.as_bytes(), &mut host)
    };
    let text = |bytes| String::from_utf8(bytes).unwrap();
    assert_eq!(
        (outcome, text(host.output), text(host.errors)),
        (expected, model.output, errors),
        "{program}"
    );
}
