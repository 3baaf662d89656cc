//! Decides which programs are fit to compare, and compares them.

use std::io;
use std::path::Path;
use std::process::Command;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use dc9::{Dialect, Error, Machine, Memory, Outcome, Settings, Value};

use super::cause::{Cause, Features};
use super::difference::{Difference, messages};
use super::options::Options;
use super::process::{self, Answer, End};
use super::symptom::Kind;
use super::tokens;

/// A run ends early once it has waited out the time limit this often.
pub const HANGS_MAX: u32 = 40;

pub struct Judge<'a> {
    pub options: &'a Options,
    dc9: &'a Path,
    hangs: AtomicU32,
}

impl<'a> Judge<'a> {
    pub fn new(options: &'a Options, dc9: &'a Path) -> Self {
        Self { options, dc9, hangs: AtomicU32::new(0) }
    }

    pub fn split<'t>(&self, program: &'t str) -> Vec<&'t str> {
        tokens::split(program, self.options.dialect == Dialect::Bsd)
    }

    /// What the other dc does wrong on the simplest program.
    pub fn first_contact(&self) -> io::Result<Option<Difference>> {
        match self.compare("1p")? {
            // That is how a wrapper says that it could not start its program.
            Some(Difference { theirs, .. }) if matches!(theirs.end, End::Status(126 | 127)) => {
                Err(io::Error::other(String::from_utf8_lossy(theirs.stderr.trim_ascii())))
            }
            difference => Ok(difference),
        }
    }

    /// Leaves out each phrase with which the program would be unfit, or meet a `known` cause.
    pub fn usable(&self, phrases: Vec<String>, known: &[Cause]) -> Vec<String> {
        let mut kept = Vec::new();
        for phrase in phrases {
            let features = Features::of(&phrase, self.options.dialect == Dialect::Bsd);
            kept.push(phrase);
            let said = self.fit(&kept.concat()).map(|host| messages(&host.errors));
            let is_met = |cause: &Cause| {
                let is_said = |ours| said.as_ref().is_some_and(|said| said.contains(ours));
                let is_telling =
                    cause.features != Features::default() && cause.kind != Kind::LineBreaks;
                is_telling
                    && cause.features.are_all_in(&features)
                    && cause.messages[0].as_ref().is_none_or(is_said)
            };
            if said.is_none() || known.iter().any(is_met) {
                kept.pop();
            }
        }
        kept
    }

    pub fn has_output(&self, program: &str) -> bool {
        self.in_memory(program)
            .is_some_and(|(_, host)| !host.output.is_empty() || !host.errors.is_empty())
    }

    /// The number that `program` leaves on top, as a literal.
    pub fn result(&self, program: &str) -> Option<String> {
        let Value::Number(number) = self.in_memory(program)?.0.pop()? else { return None };
        Some(match (number.to_string(), number.scale() as usize) {
            (text, scale @ 1..) if text == "0" => format!(".{text:0>scale$}"),
            (text, _) => text.replace('-', "_"),
        })
    }

    /// `None` also for a program that is unfit, which does not reach the other dc.
    pub fn compare(&self, program: &str) -> io::Result<Option<Difference>> {
        if self.hangs.load(Ordering::Relaxed) >= HANGS_MAX {
            return Err(io::ErrorKind::TimedOut.into());
        }
        if self.fit(program).is_none() {
            return Ok(None);
        }
        let (ours, theirs) = self.answers(program)?;
        let found = Difference::between(program, ours, theirs, self.options);
        let is_hang = found.as_ref().is_some_and(|found| found.cause.kind == Kind::Hang);
        self.hangs.fetch_add(is_hang.into(), Ordering::Relaxed);
        Ok(found)
    }

    /// All that the other dc gets goes through here.
    pub fn answers(&self, program: &str) -> io::Result<(Answer, Answer)> {
        assert!(!tokens::could_reach_shell(program, self.options.dialect == Dialect::Bsd));
        let Options { command, dialect_name, timeout, .. } = self.options;
        let ask = |command: &mut Command, limit| {
            process::run(command, program, limit).map_err(|error| match error.kind() {
                io::ErrorKind::Interrupted => error,
                _ => io::Error::other(format!("cannot run {:?}: {error}", command.get_program())),
            })
        };
        let arguments = ["--sandbox", "--dialect", dialect_name];
        let ours = ask(Command::new(self.dc9).args(arguments), Duration::from_secs(60))?;
        let theirs = ask(Command::new(&command[0]).args(&command[1..]), *timeout)?;
        Ok((ours, theirs))
    }

    /// What dc9 makes of the program, if it is fit to compare.
    pub fn fit(&self, program: &str) -> Option<Memory> {
        let (tokens, is_bsd) = (self.split(program), self.options.dialect == Dialect::Bsd);
        let is_left_out = |token: &&str| {
            let part = if tokens::is_number(token) { token } else { tokens::name(token) };
            part.contains(|command| self.options.without.contains(command))
        };
        // Random numbers can be compared only just after their seed.
        let is_unseeded = |(at, token): (usize, &&str)| {
            let mut before = tokens[..at].iter().rev();
            ["'", "\"", "J"].contains(token)
                && before.find(|token| ["j", "[", "]", "\n"].contains(token)) != Some(&"j")
        };
        let is_unfit = tokens::could_reach_shell(program, is_bsd)
            || tokens.iter().any(is_left_out)
            || is_bsd && tokens.iter().enumerate().any(is_unseeded);
        if is_unfit {
            return None;
        }
        let (_, host) = self.in_memory(program)?;
        (host.errors.is_empty() || !self.options.no_errors).then_some(host)
    }

    /// `None` if the program needs more than a slow dc can be asked to do.
    fn in_memory(&self, program: &str) -> Option<(Machine, Memory)> {
        let (mut settings, mut host) = (Settings::default(), Memory::default());
        (settings.max_digits, settings.max_recursion, settings.max_steps) =
            (1000, 50, Some(20_000));
        settings.dialect = self.options.dialect;
        let mut machine = Machine::new(settings);
        host.input.extend(program.bytes().chain(*b"\n"));
        let outcome = machine.run_input("stdin", &mut host);
        let is_cut = machine.hit_limit() || matches!(outcome, Outcome::Failed(Error::StepLimit(_)));
        (!is_cut).then_some((machine, host))
    }
}
