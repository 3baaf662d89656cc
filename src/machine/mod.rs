//! The interpreter: commands, calls and limits. Start with `run`, the loop.

mod arithmetic;
mod calls;
mod column;
mod commands;
mod extended;
#[cfg(feature = "fast")]
pub mod fast;
mod host;
mod port;
mod print;
mod program;
mod recover;
mod run;

use std::io::Read;

use crate::error::Error;
use crate::number::Scale;
use crate::report::Report;
use crate::settings::Settings;
use crate::store::{Frame, Registers, Stack};
use crate::syntax::{Reader, Syntax, Text};
use port::Port;
use program::Program;

pub use host::Host;

/// A dc interpreter. Its stack, registers and parameters persist from one run to the next.
///
/// Each run takes a `name`, which identifies the source in the messages of [`Settings::strict`].
pub struct Machine {
    pub(crate) state: State,
    pub(crate) settings: Settings,
    syntax: Syntax,
    report: Report,
    /// The host's input, which `?` and [`run_input`](Self::run_input) share.
    input: Reader,
}

/// How a run ended. Every error has been reported to the host by then.
///
/// ```
/// use dc9::{Error, Machine, Memory, Outcome};
///
/// let (mut machine, mut host) = (Machine::default(), Memory::default());
/// assert_eq!(machine.run_expression("example", b"6 7*", &mut host), Outcome::Finished);
/// let outcome = machine.run_expression("example", b"1 0/", &mut host);
/// assert!(matches!(outcome, Outcome::Recovered { first: Error::DivideByZero, .. }));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "the program may have met an error"]
#[non_exhaustive]
pub enum Outcome {
    /// The program ran to its end, or `Q` ended it. There was no error.
    Finished,
    /// `q` asked dc to exit. There was no error.
    Quit,
    /// [`Host::poll`] ended the run. There was no error.
    Interrupted,
    /// The program continued after one or more errors, as it does in most dialects.
    #[non_exhaustive]
    Recovered {
        /// The first error. [`Machine::run_input`] also goes on after [`Error::Interrupted`].
        first: Error,
        /// Whether any of the errors was an exceeded limit or a failed self-check.
        refused: bool,
        /// How the run then ended: `Finished`, `Quit` or `Interrupted`.
        end: Box<Outcome>,
    },
    /// This error ended the run.
    Failed(Error),
}

/// What a program can see and change.
#[derive(Default)]
pub(crate) struct State {
    pub stack: Stack,
    pub registers: Registers,
    pub precision: Scale,
    pub input_radix: u32,
    pub output_radix: u32,
    extended: extended::State,
    #[cfg(feature = "fast")]
    fast: fast::Fast,
}

/// A machine at work on one program, for one host.
struct Run<'a> {
    state: &'a mut State,
    settings: &'a Settings,
    syntax: &'a mut Syntax,
    report: &'a mut Report,
    port: Port<'a>,
    program: Program<'a>,
    /// The macros in progress. The last one is running.
    frames: Vec<Frame>,
    /// Set when the run is over.
    outcome: Option<Outcome>,
    /// The `first` and `refused` of [`Outcome::Recovered`], once there has been an error.
    errors: Option<(Error, bool)>,
    /// The last line that `?` read.
    line: Text,
    /// A buffer for the text of a number.
    scratch: Vec<u8>,
}

impl Machine {
    /// A machine with nothing on its stack or in its registers.
    pub fn new(mut settings: Settings) -> Self {
        settings.max_digits = settings.max_digits.min(i32::MAX as u32);
        let syntax = Syntax::new(&settings);
        let state = State { input_radix: 10, output_radix: 10, ..State::default() };
        Self { state, syntax, report: Report::default(), input: Reader::new(&settings), settings }
    }

    /// Runs `program` as dc runs the argument of `-e`.
    pub fn run_expression(&mut self, name: &str, program: &[u8], host: &mut dyn Host) -> Outcome {
        let mut unread = program;
        let mut run = self.start(name, Some(&mut unread), host);
        run.program.is_expression = true;
        run.run()
    }

    /// Runs `program` as dc runs a file: command by command as it is read.
    pub fn run_file(&mut self, name: &str, program: &mut dyn Read, host: &mut dyn Host) -> Outcome {
        self.start(name, Some(program), host).run()
    }

    /// Runs the host's own input as a program, as dc runs standard input.
    pub fn run_input(&mut self, name: &str, host: &mut dyn Host) -> Outcome {
        self.start(name, None, host).run()
    }

    /// How many bytes the machine has read from the host's input and not used.
    pub fn unused_input(&self) -> usize {
        self.input.unused()
    }

    fn start<'a>(
        &'a mut self,
        name: &str,
        file: Option<&'a mut dyn Read>,
        host: &'a mut dyn Host,
    ) -> Run<'a> {
        self.input.ended = false;
        self.report.end_command();
        let file = file.map(|file| (file, Reader::new(&self.settings)));
        let mut program = Program { file, input: &mut self.input, is_expression: false };
        if self.settings.strict {
            program.reader().tracker.get_or_insert_default().source = name.into();
        }
        Run {
            state: &mut self.state,
            settings: &self.settings,
            syntax: &mut self.syntax,
            report: &mut self.report,
            port: Port::new(host, &self.settings),
            program,
            frames: Vec::new(),
            outcome: None,
            errors: None,
            line: Text::new(Vec::new(), false),
            scratch: Vec::new(),
        }
    }
}
