//! dc9's side: what the library makes of a program on stdin, and which programs are fit to compare.

use dc9::{Dialect, Machine, Memory, Outcome, Settings, Value};

use super::binary::dialects::ProcessRules;
use super::fixed::Fixed;
use super::kit::outcome::is_cut;
use super::kit::recorded::process::{Answer, End};
use super::options::Options;
use super::tokens;

pub struct Reference<'a> {
    options: &'a Options,
    settings: Settings,
}

impl<'a> Reference<'a> {
    pub fn new(options: &'a Options) -> Self {
        let mut settings = Settings::default();
        settings.dialect = options.dialect;
        settings.line_length = options.line_length.unwrap_or(settings.line_length);
        Self { options, settings }
    }

    /// What the binary would give.
    pub fn answer(&self, program: &str) -> Answer {
        let (_, host, outcome) = run(program, self.settings.clone());
        let rules = ProcessRules::of(self.options.dialect);
        let status = match outcome {
            Outcome::Failed(error) => (rules.status)(&error),
            Outcome::Recovered { refused, .. } => (refused || rules.errors_set_status).into(),
            _ => 0,
        };
        Answer { stdout: host.output, stderr: host.errors, end: End::Status(status.into()) }
    }

    pub fn has_output(&self, program: &str) -> bool {
        self.within_limits(program)
            .is_some_and(|(_, host)| !host.output.is_empty() || !host.errors.is_empty())
    }

    /// The number that `program` leaves on top, as a literal.
    pub fn result(&self, program: &str) -> Option<String> {
        let Value::Number(number) = self.within_limits(program)?.0.pop()? else { return None };
        Some(match (number.to_str_radix(10).ok()?, number.scale() as usize) {
            (text, scale @ 1..) if text == "0" => format!(".{text:0>scale$}"),
            (text, _) => text.replace('-', "_"),
        })
    }

    /// What dc9 makes of the program, if it is fit to compare.
    pub fn fit(&self, program: &str) -> Option<Memory> {
        let dialect = self.options.dialect;
        if !program.is_ascii() || tokens::could_reach_shell(program, dialect) {
            return None;
        }
        let tokens = tokens::split(program, dialect);
        // Random numbers can be compared only just after their seed.
        let is_unseeded = |(at, token): (usize, &&str)| {
            let mut before = tokens[..at].iter().rev();
            ["'", "\"", "J"].contains(token)
                && before.find(|token| ["j", "[", "]", "\n"].contains(token)) != Some(&"j")
        };
        let is_random = dialect == Dialect::Bsd && tokens.iter().enumerate().any(is_unseeded);
        if is_random || self.has_unwanted(&tokens) {
            return None;
        }
        let (_, host) = self.within_limits(program)?;
        (host.errors.is_empty() || !self.options.no_errors).then_some(host)
    }

    /// Whether the options leave this case in.
    pub fn wants(&self, case: &Fixed) -> bool {
        let has_unwanted = |text: &[u8]| {
            let ascii = String::from_iter(text.iter().map(|&byte| char::from(byte.min(0x7F))));
            self.has_unwanted(&tokens::split(&ascii, self.options.dialect))
        };
        let is_left_out = self.options.skips(case.id)
            || self.options.no_errors && !case.answer.stderr.is_empty()
            || !self.options.without.is_empty() && case.programs().any(has_unwanted);
        !is_left_out
    }

    fn has_unwanted(&self, tokens: &[&str]) -> bool {
        tokens.iter().any(|token| {
            let part = if tokens::is_number(token) { token } else { tokens::name(token) };
            part.contains(|command| self.options.without.contains(&command))
        })
    }

    /// `None` if the program needs more than a slow dc can be asked to do.
    fn within_limits(&self, program: &str) -> Option<(Machine, Memory)> {
        let mut settings = self.settings.clone();
        settings.max_digits = 1000;
        settings.max_recursion = 50;
        settings.max_steps = Some(20_000);
        let (machine, host, outcome) = run(program, settings);
        (!is_cut(&outcome)).then_some((machine, host))
    }
}

fn run(program: &str, settings: Settings) -> (Machine, Memory, Outcome) {
    let mut machine = Machine::new(settings);
    let mut host = Memory::default();
    host.input.extend(program.bytes().chain(*b"\n"));
    let outcome = machine.run_input("stdin", &mut host);
    (machine, host, outcome)
}
