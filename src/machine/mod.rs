//! The interpreter: values, the stack, registers, calls and limits. Start with `run`, the loop.

mod arithmetic;
#[cfg_attr(feature = "fast", path = "fast/array.rs")]
mod array;
mod calls;
mod commands;
mod data;
mod extended;
#[cfg(feature = "fast")]
pub mod fast;
mod hint;
mod host;
mod notes;
mod port;
mod print;
mod program;
mod prompt;
mod recover;
mod register;
mod run;
mod settings;
mod trace;
mod value;

use std::io::Read;

use crate::dialect::Dialect;
use crate::error::Error;
use crate::number::Scale;
use crate::syntax::{self, Name, Reader, Syntax, Text};
use array::Array;
use calls::Frame;
use port::Port;
use program::{File, Program};
use prompt::Awaited;
use register::Registers;

pub use host::Host;
pub use settings::Settings;
pub use value::{Plain, Stack, Value};

/// A dc: its stack, registers and parameters, which last from one run to the next.
///
/// Each run takes a `name`, which stands in the messages of [`Settings::strict`].
pub struct Machine {
    pub(crate) state: State,
    pub(crate) settings: Settings,
    syntax: Syntax,
    /// The host's input, which `?` and [`run_input`](Self::run_input) share.
    input: Reader,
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
pub(crate) struct State {
    pub stack: Stack,
    pub registers: Registers,
    pub precision: Scale,
    pub input_radix: u32,
    pub output_radix: u32,
    /// Whether a limit or the self-check has withheld a result.
    refused: bool,
    /// Whether the hint about levels is asked for, and has not been given.
    owes_levels_hint: bool,
    /// How often `?` has found the end of the input.
    ends_found: u64,
    /// Whether the hint that `--strict` says where has been given.
    has_hinted_at_strict: bool,
    /// The registers that were run and never set.
    warned_of: Vec<Name>,
    extended: extended::State,
    #[cfg(feature = "fast")]
    fast: fast::Fast,
}

/// A machine at work on one program, for one host.
struct Run<'a> {
    state: &'a mut State,
    settings: &'a Settings,
    syntax: &'a mut Syntax,
    port: Port<'a>,
    program: Program<'a>,
    /// The macros in progress. The last one is running.
    frames: Vec<Frame>,
    /// Set when the run is over.
    outcome: Option<Outcome>,
    /// The last line that `?` read.
    line: Text,
    /// Room for the text of a number or of a line.
    scratch: Vec<u8>,
    /// Whether the last parameter or index was above its range, which deserves a hint.
    too_large: bool,
    /// In strict mode, the start of the top level's running command, and its register if it is an `l`.
    top_command: Vec<u8>,
    last_load: Option<Name>,
    /// What a line that is read now would be for.
    awaited: Awaited,
}

impl Machine {
    /// A machine with nothing on its stack or in its registers.
    pub fn new(mut settings: Settings) -> Self {
        settings.max_digits = settings.max_digits.min(i32::MAX as u32);
        let extended =
            syntax::extended::Syntax::new(settings.long_register_names, settings.clamp_digits);
        let syntax = Syntax::new(settings.dialect.rules(), settings.ordinary_numbers, extended);
        let owes_levels_hint = settings.levels_hint && settings.dialect == Dialect::Gnu;
        let state =
            State { input_radix: 10, output_radix: 10, owes_levels_hint, ..State::default() };
        Self { state, syntax, input: Reader::new(settings.strict), settings }
    }

    /// Runs `program` as dc runs the argument of `-e`.
    pub fn run_expression(&mut self, name: &str, program: &[u8], host: &mut dyn Host) -> Outcome {
        let mut unread = program;
        let read = &mut |buffer: &mut [u8]| unread.read(buffer);
        let mut run = self.start(Some(read), host);
        run.program.is_expression = true;
        run.run(name)
    }

    /// Runs `program` as dc runs a file: command by command as it is read.
    pub fn run_file(&mut self, name: &str, program: &mut dyn Read, host: &mut dyn Host) -> Outcome {
        self.start(Some(&mut |buffer| program.read(buffer)), host).run(name)
    }

    /// Runs the host's own input as a program, as dc runs standard input.
    pub fn run_input(&mut self, name: &str, host: &mut dyn Host) -> Outcome {
        self.start(None, host).run(name)
    }

    /// Whether a limit has refused anything so far, or a result has failed its self-check. dc then
    /// ends with status 1.
    pub fn hit_limit(&self) -> bool {
        self.state.refused
    }

    /// How many bytes the machine has read from the host's input and not used.
    pub fn unused_input(&self) -> usize {
        self.input.unused()
    }

    fn start<'a>(&'a mut self, file: Option<File<'a>>, host: &'a mut dyn Host) -> Run<'a> {
        self.input.ended = false;
        let file = file.map(|file| (file, Reader::new(self.settings.strict)));
        Run {
            state: &mut self.state,
            settings: &self.settings,
            syntax: &mut self.syntax,
            port: Port::new(host, &self.settings),
            program: Program { file, input: &mut self.input, is_expression: false },
            frames: Vec::new(),
            outcome: None,
            line: Text::new(Vec::new()),
            scratch: Vec::new(),
            too_large: false,
            top_command: Vec::new(),
            last_load: None,
            awaited: Awaited::Other,
        }
    }
}
