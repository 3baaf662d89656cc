//! `q` and `Q` in each dialect, against a model that recurses for every call.

use dc9::{Dialect, Machine, Memory, Outcome, Settings};

use super::super::choices::Choices;
use super::super::dialects::{DIALECTS, is_extended};
use super::super::outcome::end;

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

/// A macro and the tail calls that followed it.
struct Frame {
    calls: usize,
    /// What those count for.
    levels: usize,
}

struct Model<'a> {
    dialect: Dialect,
    registers: &'a [Vec<Action>],
    frames: Vec<Frame>,
    /// For each call in progress, whether it is a level.
    calls: Vec<bool>,
    fuel: u32,
    /// Whether a `Q` has asked for two or more levels too many.
    has_overshot: bool,
    output: String,
}

/// Calls still to end, and whether it was `q` that asked. With too few levels, more than there are.
type Leaving = Option<(usize, bool)>;

impl Model<'_> {
    fn act(&mut self, action: &Action, after: &[Action], is_macro: bool) -> Leaving {
        let is_tail = is_macro && after.iter().all(|action| matches!(action, Action::Blank(_)));
        let is_level = !(self.dialect == Dialect::Unix && is_tail && after.is_empty());
        match action {
            Action::Print(number) => self.output += &format!("{number}\n"),
            Action::Run(inner) => return self.call(inner, is_tail, is_level),
            Action::Call(name, by_x) => {
                self.fuel = self.fuel.saturating_sub(1);
                if self.fuel > 0 || *by_x {
                    let callee = if self.fuel > 0 { &self.registers[*name][..] } else { &[] };
                    return self.call(callee, is_tail, is_level);
                }
            }
            Action::Quit => return self.calls_in(2).map(|calls| (calls, true)),
            Action::Leave(count) => {
                self.has_overshot = *count > self.calls.len() + 1;
                return self.calls_in(*count).map(|calls| (calls, false));
            }
            Action::Blank(_) => {}
        }
        None
    }

    /// How many calls end when this many levels are left.
    fn calls_in(&mut self, levels: usize) -> Option<usize> {
        if !matches!(self.dialect, Dialect::Gnu | Dialect::Gnu14) {
            let mut places = self.calls.iter().rev().zip(1..).filter(|(is_level, _)| **is_level);
            return Some(places.nth(levels - 1).map_or(usize::MAX, |(_, calls)| calls));
        }
        let own = self.frames.last().map_or(0, |frame| frame.levels);
        if levels <= own && self.dialect == Dialect::Gnu14 {
            self.frames.last_mut().unwrap().levels -= levels - 1;
            return None;
        }
        let ending = self
            .frames
            .len()
            .checked_sub(1 + levels.saturating_sub(own))
            .map(|kept| &self.frames[kept..]);
        Some(ending.map_or(usize::MAX, |frames| frames.iter().map(|frame| frame.calls).sum()))
    }

    fn call(&mut self, actions: &[Action], is_tail: bool, is_level: bool) -> Leaving {
        if !is_tail {
            self.frames.push(Frame { calls: 0, levels: 0 });
        }
        let frame = self.frames.last_mut().unwrap();
        (frame.calls, frame.levels) = (frame.calls + 1, frame.levels + 1);
        self.calls.push(is_level);
        let leaving =
            (0..actions.len()).find_map(|at| self.act(&actions[at], &actions[at + 1..], true));
        self.calls.pop();
        if !is_tail {
            self.frames.pop();
        }
        leaving.map(|(calls, quits)| (calls - 1, quits)).filter(|&(calls, _)| calls > 0)
    }
}

/// A program, and what the model says of it.
pub struct Case {
    pub dialect: Dialect,
    pub program: String,
    pub as_file: bool,
    pub outcome: Outcome,
    pub output: String,
    pub errors: String,
}

pub fn case(bytes: &[u8], dialect: Dialect) -> Case {
    let choices = &mut Choices(bytes);
    let as_file = choices.one_in(2);
    let registers: Vec<_> = (0..REGISTERS).map(|_| actions(choices, 1)).collect();
    let top: Vec<_> = (0..3).flat_map(|_| actions(choices, 0)).collect();

    let (frames, calls, output) = Default::default();
    let mut model = Model {
        dialect,
        registers: &registers,
        frames,
        calls,
        fuel: FUEL,
        has_overshot: false,
        output,
    };
    let (mut outcome, mut errors) = (Outcome::Finished, String::new());
    let is_frame = matches!(dialect, Dialect::Gnu14 | Dialect::Gnu15) && !as_file;
    if is_frame {
        let leaving = model.call(&top, false, true);
        outcome = if matches!(leaving, Some((_, true))) { Outcome::Quit } else { outcome };
    }
    for action in top.iter().filter(|_| !is_frame) {
        let Some((_, quits)) = model.act(action, &[], false) else { continue };
        if !quits && dialect == Dialect::Busybox && model.has_overshot {
            errors += "dc: Q command argument exceeded string execution depth\n";
            outcome = Outcome::Failed(dc9::Error::TooFewLevels);
        } else if quits || is_extended(dialect) {
            outcome = Outcome::Quit;
        } else if as_file {
            errors += "dc: Q command argument exceeded string execution depth\n";
            continue;
        }
        break;
    }
    let stores =
        registers.iter().enumerate().map(|(name, body)| format!("[{}]s{name} ", spell(body)));
    let program = format!("{FUEL}sf {}{}", stores.collect::<Vec<_>>().concat(), spell(&top));
    Case { dialect, program, as_file, outcome, output: model.output, errors }
}

/// The count of the bytes picks the dialect.
pub fn check(bytes: &[u8]) {
    let case = case(bytes, DIALECTS[bytes.len() % DIALECTS.len()]);
    let (mut settings, mut host) = (Settings::default(), Memory::default());
    settings.dialect = case.dialect;
    let outcome = if case.as_file {
        Machine::new(settings).run_file("file", &mut case.program.as_bytes(), &mut host)
    } else {
        Machine::new(settings).run_expression("-e", case.program.as_bytes(), &mut host)
    };
    let text = |bytes| String::from_utf8(bytes).unwrap();
    assert_eq!(
        (end(&outcome).clone(), text(host.output), text(host.errors)),
        (case.outcome, case.output, case.errors),
        "{:?}: {}",
        case.dialect,
        case.program
    );
}
