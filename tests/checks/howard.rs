//! Generated programs in the `bsd` dialect against Gavin Howard's dc, on stdout and status.

use std::path::Path;
use std::process::Command;

use dc9::Dialect;

use super::choices::Choices;
use super::excuses::{Ran, Tally};
use super::gnu::{Answer, answer};
use super::programs::{Program, program};

struct Both<'a> {
    program: &'a Program,
    howard: &'a Path,
    binary: &'a Path,
}

pub fn check(bytes: &[u8], howard: &Path, binary: &Path, tally: &mut Tally) {
    let program = &program(&mut Choices(bytes), Dialect::Bsd);
    let both = Both { program, howard, binary };
    tally.compare(
        &program.phrases,
        |text| !both.agree(text),
        |needed| {
            both.rule_for(needed).unwrap_or_else(|| {
                let text = needed.concat();
                panic!(
                    "{text:?} with {:?} {:?}",
                    program.options,
                    (both.ours(&text, &[]), both.his(&text))
                )
            })
        },
    );
}

impl Both<'_> {
    fn ask(&self, command: &mut Command, text: &str) -> Answer {
        let length = self.program.line_length.to_string();
        answer(command.env_clear().env("DC_LINE_LENGTH", length), text.as_bytes())
    }

    /// `more` options come last.
    fn ours(&self, text: &str, more: &[&str]) -> Answer {
        let mut command = Command::new(self.binary);
        command.args(["--dialect=bsd", "--sandbox"]).args(self.program.options).args(more);
        self.ask(&mut command, text)
    }

    fn his(&self, text: &str) -> Answer {
        self.ask(Command::new(self.howard).args(self.program.options), text)
    }

    fn agree(&self, text: &str) -> bool {
        let (ours, his) = (self.ours(text, &[]), self.his(text));
        // His dc parses a whole line before it runs any of it.
        let is_cut_short = his.status == Some(2) && ours.stdout.starts_with(&his.stdout);
        ours.status == his.status && (ours.stdout == his.stdout || is_cut_short)
    }

    /// Whether both print the same values in radix 10, at any scale, if neither is asked for one.
    fn agree_in_value(&self, text: &str) -> bool {
        let text = text.replace(['X', 'Z'], "").replace('o', "R").replace(" n", " pR");
        let values = |answer: Answer| {
            let text = String::from_utf8_lossy(&answer.stdout).replace("\\\n", "");
            let value = |line: &str| match line.split_once('.') {
                Some((whole, places)) => format!("{whole}.{}", places.trim_end_matches('0')),
                None => format!("{line}."),
            };
            (Vec::from_iter(text.lines().map(value)), answer.status)
        };
        values(self.ours(&text, &[])) == values(self.his(&text))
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
        let meets_zero =
            |r: &Ran| r.operand(0) == "0" || r.operand(1) == "0" || r.then.ends_with(" 0");
        let has_exponent = |r: &Ran| r.command.contains('e') && r.then.ends_with(" 0");
        let stores_over_loaded = ran.iter().enumerate().any(|(at, load)| {
            let is_same =
                |r: &Ran| (&r.command[1..], r.operand(0)) == (&load.command[1..], load.operand(0));
            load.is(";") && ran[at..].iter().any(|r| r.is(":") && is_same(r))
        });
        // `d` makes a copy, which is a value of its own in his dc too.
        let copied = ran.iter().filter(|r| r.is(";")).fold(text.clone(), |text, load| {
            text.replace(&format!("{} ", load.command), &format!("{} drR ", load.command))
        });

        let rules: [(_, &dyn Fn() -> bool); 7] = [
            ("B1: scale of a zero", &|| {
                (any("+-*/%~^hH@", &meets_zero) || any("_0.", &has_exponent))
                    && self.agree_in_value(text)
            }),
            ("B2: NUL for an empty string", &|| {
                let visible =
                    |answer: &Answer| String::from_utf8_lossy(&answer.stdout).replace('\0', "");
                any("pnPf", &|r| r.is("f") || r.operand(0) == "[]")
                    && his.stdout.contains(&0)
                    && (visible(&ours), ours.status) == (visible(&his), his.status)
            }),
            ("B3: decimal digits not clamped", &|| {
                self.program.options == ["-c"]
                    && any("i", &|r| r.operand(0).len() == 1)
                    && self.agree(&text.replace("2i", "Ai").replace("7i", "Ai"))
            }),
            ("B4: an element changes on the stack", &|| stores_over_loaded && self.agree(&copied)),
            ("B5: bytes of a fraction", &|| {
                any("P", &|r| r.operand(0).contains('.')) && self.agree(&text.replace(" P", " $P"))
            }),
            ("B7: bad syntax that is never reached", &|| {
                his.status == Some(2)
                    && ours.status != Some(2)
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
