//! Generated programs in the `bsd` dialect against Gavin Howard's dc, on stdout and status.

use std::path::Path;
use std::process::Command;

use dc9::Dialect;

use super::super::choices::{Choices, seeded_bytes};
use super::super::programs::{Program, program};
use super::super::recorded::process::{Answer, End, answer};
use super::excuses::{
    Ran, Tally, differs_by_nuls, stores_over_loaded, values, with_elements_copied,
};

/// His status for bad syntax. He parses a whole line before he runs any of it, so his output may then
/// be only the start of ours.
const BAD_SYNTAX: End = End::Status(2);

struct Both<'a> {
    program: &'a Program,
    howard: &'a Path,
    binary: &'a Path,
}

pub fn check(bytes: &[u8], howard: &Path, binary: &Path, tally: &mut Tally) {
    Both { program: &program(&mut Choices(bytes), Dialect::Bsd), howard, binary }.compare(tally);
}

fn seeded(seed: u64) -> Program {
    program(&mut Choices(&seeded_bytes(seed, 40 + seed as usize % 200)), Dialect::Bsd)
}

/// FNV-1a.
fn digest(bytes: &[u8]) -> String {
    let add = |sum: u32, &byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    format!("{:08x}", bytes.iter().fold(0x811C_9DC5, add))
}

/// His answer to the program of this seed, without the phrases that need an excuse, as a line of
/// `tests/howard.txt`.
pub fn record(seed: u64, howard: &Path, binary: &Path, tally: &mut Tally) -> String {
    let program = &seeded(seed);
    let both = Both { program, howard, binary };
    let kept = both.compare(tally);
    let text = String::from_iter(kept.iter().map(|&at| &program.phrases[at][..]));
    let Answer { stdout, end, .. } = both.his(&text);
    let End::Status(status) = end else { panic!("{text:?}: {end:?}") };
    let left_out = (0..program.phrases.len()).filter(|at| !kept.contains(at));
    let left_out = String::from_iter(left_out.map(|at| format!(" {at}")));
    let (asked, length) = (digest(text.as_bytes()), stdout.len());
    format!("{seed} {asked} {status} {length} {}{left_out}\n", digest(&stdout))
}

/// Panics unless `binary` gives the answer of that line.
pub fn replay(line: &str, binary: &Path) {
    let fields = Vec::from_iter(line.split(' '));
    let [seed, asked, status, length, printed, left_out @ ..] = &fields[..] else {
        panic!("{line}")
    };
    let program = &seeded(seed.parse().unwrap());
    let phrases = program.phrases.iter().enumerate();
    let kept = phrases.filter(|(at, _)| !left_out.contains(&&at.to_string()[..]));
    let text = String::from_iter(kept.map(|(_, phrase)| &phrase[..]));
    assert_eq!(digest(text.as_bytes()), *asked, "the generator has changed, so record again");
    let mut ours = ours(binary, program, &text, &[]);
    if ours.end == BAD_SYNTAX {
        ours.stdout.truncate(length.parse().unwrap());
    }
    let his = (End::Status(status.parse().unwrap()), printed.to_string());
    assert_eq!(
        (ours.end, digest(&ours.stdout)),
        his,
        "{text:?} with {:?}{ours:?}",
        program.options
    );
}

fn ask(command: &mut Command, program: &Program, text: &str) -> Answer {
    let length = program.line_length.to_string();
    answer(command.env_clear().env("DC_LINE_LENGTH", length), text.as_bytes())
}

/// `more` options come last.
fn ours(binary: &Path, program: &Program, text: &str, more: &[&str]) -> Answer {
    let mut command = Command::new(binary);
    command.args(["--dialect=bsd", "--sandbox"]).args(program.options).args(more);
    ask(&mut command, program, text)
}

impl Both<'_> {
    /// Gives the places of the phrases that need no excuse.
    fn compare(&self, tally: &mut Tally) -> Vec<usize> {
        let rule_for = |needed: &[&str]| {
            self.rule_for(needed).unwrap_or_else(|| {
                let text = needed.concat();
                let answers = (self.ours(&text, &[]), self.his(&text));
                panic!("{text:?} with {:?} {answers:?}", self.program.options)
            })
        };
        tally.compare(&self.program.phrases, |text| !self.agree(text), rule_for)
    }

    fn ours(&self, text: &str, more: &[&str]) -> Answer {
        ours(self.binary, self.program, text, more)
    }

    fn his(&self, text: &str) -> Answer {
        ask(Command::new(self.howard).args(self.program.options), self.program, text)
    }

    fn agree(&self, text: &str) -> bool {
        let (ours, his) = (self.ours(text, &[]), self.his(text));
        let is_cut_short = his.end == BAD_SYNTAX && ours.stdout.starts_with(&his.stdout);
        ours.end == his.end && (ours.stdout == his.stdout || is_cut_short)
    }

    /// Whether both print the same values in radix 10, at any scale, if neither is asked for one.
    fn agree_in_value(&self, text: &str) -> bool {
        let text = text.replace(['X', 'Z'], "").replace('o', "R").replace(" n", " pR");
        values(&self.ours(&text, &[])) == values(&self.his(&text))
    }

    /// The row of `docs/compatibility.md` whose cause is seen in this run, if there is one. Where it
    /// can, a rule also takes the cause away, and wants the difference to go with it.
    fn rule_for(&self, phrases: &[&str]) -> Option<&'static str> {
        let text = &phrases.concat();
        let (ours, his) = (self.ours(text, &[]), self.his(text));
        let trace = String::from_utf8_lossy(&self.ours(text, &["--trace"]).stderr).into_owned();
        let ran = Ran::all(&trace);
        let any =
            |commands, test: &dyn Fn(&Ran) -> bool| ran.iter().any(|r| r.is(commands) && test(r));
        let is_bad_syntax = |word| ["w", "1e", ".", "!", "g"].contains(&word);
        let has_exponent = |r: &Ran| r.command.contains('e') && r.gives_zero();

        let rules: [(_, &dyn Fn() -> bool); 7] = [
            ("B1: scale of a zero", &|| {
                (any("+-*/%~^hH@", &|r| r.meets_zero()) || any("_0.", &has_exponent))
                    && self.agree_in_value(text)
            }),
            ("B2: NUL for an empty string", &|| {
                any("pnPf", &|r| r.is("f") || r.operand(0) == "[]") && differs_by_nuls(&ours, &his)
            }),
            ("B3: decimal digits not clamped", &|| {
                self.program.options == ["-c"]
                    && any("i", &|r| r.operand(0).len() == 1)
                    && self.agree(&text.replace("2i", "Ai").replace("7i", "Ai"))
            }),
            ("B4: an element changes on the stack", &|| {
                stores_over_loaded(&ran) && self.agree(&with_elements_copied(text, &ran))
            }),
            ("B5: bytes of a fraction", &|| {
                any("P", &|r| r.operand(0).contains(['.', '~']))
                    && self.agree(&text.replace(" P", " $P"))
            }),
            ("B7: bad syntax that is never reached", &|| {
                his.end == BAD_SYNTAX
                    && ours.end != BAD_SYNTAX
                    && text.split([' ', '[', ']', '\n']).any(is_bad_syntax)
            }),
            ("B8: signs of ~", &|| {
                let is_negative =
                    |r: &Ran| r.operand(0).starts_with('-') || r.operand(1).starts_with('-');
                any("~", &is_negative) && self.agree(&text.replace("~R", "/").replace("~rR", "%"))
            }),
        ];
        rules.into_iter().find_map(|(rule, applies)| applies().then_some(rule))
    }
}
