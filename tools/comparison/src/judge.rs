//! Runs the other dc, and compares its answers with dc9's.

use std::io;
use std::process::Command;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::Duration;

use super::cause::{Cause, Features};
use super::difference::{Difference, messages};
use super::entry::Subject;
use super::fixed::{self, Fixed};
use super::kit::folder::Folder;
use super::kit::programs;
use super::kit::recorded::process::{self, Answer, End};
use super::options::Options;
use super::reference::Reference;
use super::symptom::Kind;
use super::tokens;

/// A run ends early once it has waited out the time limit this often.
pub const HANGS_MAX: u32 = 40;

/// A case of size may take this many times the time limit.
const TIME_FOR_SIZE: u32 = 10;

pub struct Judge<'a> {
    pub options: &'a Options,
    pub reference: Reference<'a>,
    hangs: AtomicU32,
}

impl<'a> Judge<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self { options, reference: Reference::new(options), hangs: 0.into() }
    }

    pub fn split<'t>(&self, program: &'t str) -> Vec<&'t str> {
        tokens::split(program, self.options.dialect)
    }

    /// Fails if the other dc cannot be started.
    pub fn make_contact(&self) -> io::Result<()> {
        match self.answers("1p")?.1 {
            // That is how a wrapper says that it could not start its program.
            Answer { end: End::Status(126 | 127), stderr, .. } => {
                Err(io::Error::other(String::from_utf8_lossy(stderr.trim_ascii())))
            }
            _ => Ok(()),
        }
    }

    /// Leaves out each phrase with which the program would be unfit, or meet a `known` cause.
    pub fn usable(&self, phrases: Vec<String>, known: &[Cause]) -> Vec<String> {
        let mut program = String::new();
        let mut keeps = |phrase: &String| {
            let Some(host) = self.reference.fit(&format!("{program}{phrase}")) else {
                return false;
            };
            let features = Features::of(phrase, self.options.dialect);
            let said = messages(&host.errors);
            let is_met = known.iter().any(|cause| {
                cause.features != Features::default()
                    && !matches!(cause.kind, Kind::Status | Kind::LineBreaks)
                    && cause.features.are_all_in(&features)
                    && cause.messages[0].as_ref().is_none_or(|ours| said.contains(ours))
            });
            program += if is_met { "" } else { phrase };
            !is_met
        };
        phrases.into_iter().filter(|phrase| keeps(phrase)).collect()
    }

    /// `None` also for a program that is unfit.
    pub fn compare(&self, program: &str) -> io::Result<Option<Difference>> {
        if self.reference.fit(program).is_none() { Ok(None) } else { self.difference(program) }
    }

    /// The program must be fit.
    pub fn difference(&self, program: &str) -> io::Result<Option<Difference>> {
        if self.hangs.load(Relaxed) >= HANGS_MAX {
            return Err(io::ErrorKind::TimedOut.into());
        }
        let (ours, theirs) = self.answers(program)?;
        self.hangs.fetch_add((theirs.end == End::Hang).into(), Relaxed);
        Ok(Difference::between(program, ours, theirs, self.options))
    }

    /// How the answers differ for what an entry names. The outer `None` is for a subject that is unfit,
    /// or that the options leave out.
    pub fn examine(&self, subject: &Subject) -> io::Result<Option<Option<Difference>>> {
        match subject {
            Subject::Program(program) => {
                self.reference.fit(program).map(|_| self.difference(program)).transpose()
            }
            Subject::Case(id) => {
                let mut cases = fixed::cases(self.options.dialect).into_iter();
                let case = cases.find(|case| case.id == id && self.reference.wants(case));
                case.map(|case| self.compare_case(case)).transpose()
            }
        }
    }

    pub fn compare_case(&self, case: Fixed) -> io::Result<Option<Difference>> {
        let theirs = self.answer_to(&case)?;
        Ok(Difference::in_case(case, theirs, self.options))
    }

    /// Every generated program and edge case that the other dc gets goes through here.
    pub fn answers(&self, program: &str) -> io::Result<(Answer, Answer)> {
        assert!(!tokens::could_reach_shell(program, self.options.dialect));
        let stdin = format!("{program}\n");
        let mut command = self.command();
        command.envs(self.options.line_length.map(|length| ("DC_LINE_LENGTH", length.to_string())));
        let theirs = ask(&mut command, stdin.as_bytes(), 0, self.options.timeout)?;
        Ok((self.reference.answer(program), theirs))
    }

    /// And every fixed case through here.
    fn answer_to(&self, case: &Fixed) -> io::Result<Answer> {
        assert!(!case.programs().any(programs::could_reach_shell));
        // The command may name its program by a relative path, so the files get absolute ones.
        let folder = Folder::create()?;
        let prefix = format!("{}/", folder.0.display());
        for (name, text) in &case.files {
            std::fs::write(folder.0.join(name), text)?;
        }
        let mut command = self.command();
        command.envs(case.variables());
        for argument in &case.arguments {
            let name = fixed::FILES.iter().find(|&name| argument.ends_with(name));
            command.arg(name.map_or(argument.to_string(), |name| {
                argument.replace(name, &format!("{prefix}{name}"))
            }));
        }
        let awaited = if case.stays_open { case.answer.stdout.len() } else { 0 };
        let times = if case.id.starts_with("size") { TIME_FOR_SIZE } else { 1 };
        let mut answer = ask(&mut command, &case.stdin, awaited, self.options.timeout * times)?;
        if let Ok(said) = std::str::from_utf8(&answer.stderr) {
            answer.stderr = said.replace(&prefix, "").into();
        }
        Ok(answer)
    }

    fn command(&self) -> Command {
        let mut command = Command::new(&self.options.command[0]);
        command.args(&self.options.command[1..]).env("HOME", "/nonexistent");
        // A start-up file or a setting would change the answers, and could hold a shell command.
        let settings = ["DC_ENV_ARGS", "DC_DIALECT", "DC_DIGIT_CLAMP", "DC_EXPR_EXIT", "DC_PROMPT"];
        for name in settings.into_iter().chain(["DC_LINE_LENGTH", "POSIXLY_CORRECT"]) {
            command.env_remove(name);
        }
        command
    }
}

fn ask(command: &mut Command, stdin: &[u8], awaited: usize, limit: Duration) -> io::Result<Answer> {
    process::run(command, stdin, awaited, limit).map_err(|error| match error.kind() {
        io::ErrorKind::Interrupted => error,
        _ => io::Error::other(format!("cannot run {:?}: {error}", command.get_program())),
    })
}
