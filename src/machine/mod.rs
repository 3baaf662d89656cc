//! The interpreter: values, the stack, registers, calls and limits.

mod array;
mod bsd;
mod calls;
mod commands;
mod exchange;
mod hint;
mod host;
mod io;
mod operands;
mod register;
mod run;
mod settings;
mod stack;
mod top_level;
mod trace;
mod value;

use std::fmt;
use std::io::Read;

use crate::error::{Error, Result};
use crate::number::{Context, Scale};
use crate::syntax::{Instruction, Reader, Syntax, Text};
use io::Io;
use register::Registers;
use stack::Stack;
use top_level::Program;

pub use exchange::Value;
pub use host::{Host, Memory};
pub use settings::Settings;

/// A dc: its stack, registers and parameters, which last from one run to the next.
///
/// Each run takes a `name`, which stands in the messages of [`Settings::strict`].
pub struct Machine {
    state: State,
    syntax: Syntax,
    settings: Settings,
    /// The host's input, which `?` and [`run_input`](Self::run_input) share.
    input: Reader,
    refused: bool,
}

/// How a run ended. Any error has been reported to the host by then.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The program ran to its end, or an interrupt or `Q` ended it.
    Finished,
    /// `q` asked dc to exit.
    Quit,
    /// An error after which dc exits with status 1.
    Failed(Error),
}

/// What a program can see and change.
#[derive(Default)]
struct State {
    stack: Stack,
    registers: Registers,
    precision: Scale,
    input_radix: u8,
    output_radix: u32,
    /// Whether any word is within the digit limit.
    words_fit: bool,
    bsd: bsd::State,
}

/// A machine at work for a host.
struct Run<'a> {
    /// Taken from `home` for the time of the run, which saves the loop a pointer to follow.
    state: State,
    home: &'a mut State,
    settings: &'a Settings,
    input: &'a mut Reader,
    refused: &'a mut bool,
    syntax: &'a mut Syntax,
    io: Io<'a>,
    in_expression: bool,
    /// That of the running frame.
    depth: u64,
    /// If a command of the top level has ended the loop, where it ends in the reader's buffer.
    resume_at: Option<u32>,
    /// The last integer that was out of range, and what is to follow the next error's message.
    rejected: i64,
    hint: Option<&'static str>,
    /// The last that `?` read.
    line: Text,
}

impl Machine {
    /// A machine with nothing on its stack or in its registers.
    pub fn new(mut settings: Settings) -> Self {
        settings.max_digits = settings.max_digits.min(i32::MAX as u32);
        let mut syntax = Syntax::new(settings.dialect.rules(), settings.max_digits);
        syntax.trace = settings.trace;
        syntax.long_names = settings.long_register_names;
        syntax.clamp_digits = settings.clamp_digits && syntax.rules.bsd_commands;
        let words_fit = syntax.words_fit;
        let state = State { input_radix: 10, output_radix: 10, words_fit, ..State::default() };
        Self { state, syntax, input: Reader::new(settings.strict), settings, refused: false }
    }

    /// Runs `program` as dc runs the argument of `-e`.
    pub fn run_expression(
        &mut self,
        name: &str,
        mut program: &[u8],
        host: &mut dyn Host,
    ) -> Outcome {
        let mut run = self.start(host);
        run.in_expression = true;
        run.top_level(name, Some(&mut program))
    }

    /// Runs `program` as dc runs a file: command by command as it is read.
    pub fn run_file(&mut self, name: &str, program: &mut dyn Read, host: &mut dyn Host) -> Outcome {
        self.start(host).top_level(name, Some(program))
    }

    /// Runs the host's own input as a program, as dc runs standard input.
    pub fn run_input(&mut self, name: &str, host: &mut dyn Host) -> Outcome {
        self.start(host).top_level(name, None)
    }

    /// Whether a limit has refused anything so far. dc then ends with status 1.
    pub fn hit_limit(&self) -> bool {
        self.refused
    }

    /// How many bytes the machine has read from the host's input and not used.
    pub fn unused_input(&self) -> usize {
        self.input.unused()
    }

    fn start<'a>(&'a mut self, host: &'a mut dyn Host) -> Run<'a> {
        crate::natural::prepare_thread();
        self.input.resume();
        let Self { state: home, syntax, settings, input, refused } = self;
        let state = std::mem::take(home);
        let (io, line) = (Io::new(host, settings), Text::default());
        Run {
            state,
            home,
            settings,
            input,
            refused,
            syntax,
            io,
            in_expression: false,
            depth: 0,
            resume_at: None,
            rejected: 0,
            hint: None,
            line,
        }
    }
}

/// A machine with the default [`Settings`].
///
/// ```
/// assert_eq!(dc9::Machine::default().stack().len(), 0);
/// ```
impl Default for Machine {
    fn default() -> Self {
        Self::new(Settings::default())
    }
}

/// Shows the stack, the parameters and the settings.
///
/// ```
/// assert!(format!("{:?}", dc9::Machine::default()).contains("stack: [], precision: 0"));
/// ```
impl fmt::Debug for Machine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Machine")
            .field("stack", &Vec::from_iter(self.stack()))
            .field("precision", &self.state.precision)
            .field("input_radix", &self.state.input_radix)
            .field("output_radix", &self.state.output_radix)
            .field("settings", &self.settings)
            .finish_non_exhaustive()
    }
}

impl Drop for Run<'_> {
    fn drop(&mut self) {
        std::mem::swap(self.home, &mut self.state);
    }
}

impl Run<'_> {
    /// The stack, and what arithmetic on it needs.
    #[inline]
    fn context(&mut self) -> (&mut Stack, Context<'_>) {
        let (precision, max_digits) = (self.state.precision, self.settings.max_digits);
        (&mut self.state.stack, Context { precision, max_digits, watch: &mut self.io })
    }

    /// Reports an error after which the program goes on, or passes on one that ends all macros.
    #[cold]
    fn recover(&mut self, error: Box<Error>) -> Result<()> {
        *self.refused |= matches!(*error, Error::DigitLimit(_));
        if matches!(*error, Error::Interrupted | Error::TooFewLevels) || self.is_fatal(&error) {
            return Err(error);
        }
        self.report("", &error)
    }

    /// The same for `instruction`, which stands in `text` or else in `program`.
    #[cold]
    fn recover_after(
        &mut self,
        instruction: &Instruction,
        text: &Text,
        program: &Program,
        error: Box<Error>,
    ) -> Result<()> {
        let is_top = text.is(&program.batch);
        let source =
            if is_top { program.reader().unwrap_or(self.input).buffer() } else { text.bytes() };
        let parts = source.split_at_checked(instruction.end as usize);
        self.hint = self.hint_for(&error, parts.unwrap_or_default());
        self.recover(error).inspect_err(|_| self.resume_at = is_top.then_some(instruction.end))
    }

    /// `place` is empty, or ends in a colon and a space.
    fn report(&mut self, place: &str, error: &Error) -> Result<()> {
        self.io.report_error(place, error)?;
        self.hint.take().map_or(Ok(()), |hint| self.io.report(&format!("dc: hint: {hint}\n")))
    }

    /// Whether the top level of a file or of the host's input is running.
    fn is_in_file(&self) -> bool {
        self.depth == 0 && !self.in_expression
    }

    fn is_fatal(&self, error: &Error) -> bool {
        match error {
            Error::EndOfFile
            | Error::StepLimit(_)
            | Error::ReadProgram(_)
            | Error::ReadLine(_)
            | Error::Write(_) => true,
            Error::Interrupted => false,
            _ => self.settings.strict || self.syntax.rules.errors_end_run,
        }
    }
}
