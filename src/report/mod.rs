//! All that dc words for a person: the place of a message, warnings, notes, hints and the trace.
//!
//! The machine tells the report what has happened, and writes the lines that it gets back to standard
//! error. The report sees the machine only through the shared references of a [`View`], and has no
//! host. So it can change nothing and read no input, and no result depends on it.

mod cell;
mod excerpt;
mod hint;
mod notes;
pub mod place;

use crate::error::Error;
use crate::settings::Settings;
use crate::store::{Frame, Registers, Value};
use crate::syntax::{Command, Name, Reader, Syntax};

/// What has happened, or is about to.
#[derive(Clone, Copy)]
pub enum Event<'a> {
    /// This command is about to run. Only a machine that is strict or traces says so.
    Command(&'a Command),
    /// In strict mode, `x` is about to run the top value.
    Execute,
    /// In strict mode, a conditional is about to run this register.
    Conditional(Name),
    /// The operand with this role should have been an integer, and has a scale.
    ScaledOperand(&'static str),
    /// An error after which the run goes on.
    Error(&'a Error),
    /// The error that has ended the run.
    Fatal(&'a Error),
}

/// What the report may look at.
pub struct View<'a> {
    pub settings: &'a Settings,
    pub syntax: &'a Syntax,
    pub stack: &'a [Value],
    pub registers: &'a Registers,
    pub input_radix: u32,
    pub frames: &'a [Frame],
    pub top_level: &'a Reader,
}

/// What the report remembers from one event to the next.
#[derive(Default)]
pub struct Report {
    /// The start of the top level's running command, which `?` may make its reader forget.
    command: Vec<u8>,
    /// The register of the top level's running command, and of the one before, if they are an `l`.
    load: Option<Name>,
    previous_load: Option<Name>,
    /// For each register, whether it has drawn the warning that it was never set.
    warned: Vec<bool>,
    has_hinted_at_strict: bool,
    /// Whether the next error is about an operand above its range.
    too_large: bool,
    /// For a bad cell that the next error is about: its hint, and the count of blanks before it.
    cell_hint: Option<String>,
    indent: usize,
}

impl Report {
    /// Notes that a command of the top level is over.
    #[inline]
    pub fn end_command(&mut self) {
        self.command.clear();
        self.indent = 0;
        self.previous_load = self.load.take();
    }

    /// Notes that a parameter or an index is above its range, which the next error is about.
    pub fn operand_too_large(&mut self) {
        self.too_large = true;
    }

    /// The lines that an event draws, each with its newline.
    pub fn lines(&mut self, event: Event, view: &View) -> Vec<String> {
        match event {
            Event::Command(command) => self.before_command(command, view),
            Event::Execute => self.warning_if_unset(self.register_just_loaded(view), view),
            Event::Conditional(name) => self.warning_if_unset(Some(name), view),
            Event::ScaledOperand(role) => {
                self.with_notes(format!("Runtime warning: non-zero scale in {role}\n"), true, view)
            }
            Event::Error(error) => self.error("", error, view),
            Event::Fatal(error) => self.error(&self.top_level_place(view), error, view),
        }
    }

    /// Remembers a command of the top level, and gives the line of `--trace`: the macro depth, the
    /// command, and the values that it is about to find.
    fn before_command(&mut self, command: &Command, view: &View) -> Vec<String> {
        if view.frames.is_empty() {
            self.command.extend(view.top_level.command().iter().take(excerpt::BYTES_SHOWN + 1));
            self.load = register_of_load(command);
        }
        if !view.settings.trace {
            return Vec::new();
        }
        let depth = view.frames.last().map_or(0, |frame| frame.depth);
        let shown = excerpt::command(command, view.running_command()[1]);
        vec![format!("{depth:>3} {shown:<12} |{}\n", excerpt::stack(view.stack))]
    }

    /// The register of the `l` that stands just before the running command, if one does.
    fn register_just_loaded(&self, view: &View) -> Option<Name> {
        let Some(frame) = view.frames.last() else { return self.previous_load };
        register_of_load(&frame.started().iter().nth_back(1)?.command)
    }

    /// To run a register that was never set is legal, but nearly always a slip.
    fn warning_if_unset(&mut self, name: Option<Name>, view: &View) -> Vec<String> {
        let unset = name.filter(|&name| view.registers.value(name).is_none());
        let Some(name) = unset else { return Vec::new() };
        self.warned.resize(self.warned.len().max(name as usize + 1), false);
        if std::mem::replace(&mut self.warned[name as usize], true) {
            return Vec::new();
        }
        let name = excerpt::bytes(&view.syntax.extended.spelling(name));
        self.with_notes(format!("dc: warning: register '{name}' was never set\n"), true, view)
    }

    /// `place` is empty, or ends in a colon and a space.
    fn error(&mut self, place: &str, error: &Error, view: &View) -> Vec<String> {
        let hint = hint::for_error(error, std::mem::take(&mut self.too_large), view);
        let hint = self.cell_hint.take().or(hint.map(String::from));
        let message = format!("dc: {place}{error}\n");
        let mut lines = match error {
            Error::Write(_) => return vec![message],
            Error::Interrupted => return self.with_notes(format!("{error}\n"), true, view),
            _ => self.with_notes(message, false, view),
        };
        lines.extend(hint.map(|hint| format!("dc: hint: {hint}\n")));
        let lacks_place = !view.frames.is_empty() && !view.settings.strict;
        if view.settings.hints && lacks_place && !self.has_hinted_at_strict {
            self.has_hinted_at_strict = true;
            lines.push("dc: hint: this was in a macro, and --strict says where\n".into());
        }
        lines
    }
}

fn register_of_load(command: &Command) -> Option<Name> {
    if let Command::Named(b'l', name) = command { Some(*name) } else { None }
}

impl View<'_> {
    /// The text before the running command, the command, and as much after it as has been read.
    fn running_command(&self) -> [&[u8]; 3] {
        let Some(frame) = self.frames.last() else {
            let (taken, command) = (self.top_level.taken(), self.top_level.command());
            return [&taken[..taken.len() - command.len()], command, self.top_level.untaken()];
        };
        let span = frame.started().last().map_or(0..0, |running| running.span.clone());
        let bytes = frame.text.bytes();
        [&bytes[..span.start], &bytes[span.clone()], &bytes[span.end..]]
    }
}
