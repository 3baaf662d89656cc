//! Runs the sources one after another, and finds the exit status.

use std::ffi::OsStr;
use std::io::{IsTerminal, Read};
use std::mem::ManuallyDrop;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use dc9::{Error, Host, Machine, Outcome};

use crate::console::Console;
use crate::dialects::ProcessRules;
use crate::options::{Options, Source};
use crate::sys::{Input, Standard};
use crate::{environment, output};

pub fn run(mut options: Options, rules: &ProcessRules) -> u8 {
    let mut console = Console::new(&options, rules);
    options.settings.hints = console.is_watched();
    options.settings.levels_hint &= Standard::Error.file().is_terminal();
    let strict = options.settings.strict;
    // The end of the process frees its values sooner.
    let mut machine = ManuallyDrop::new(Machine::new(options.settings));
    let goes_on = rules.errors_end_dc && console.interactive && !strict;
    let is_forgiven = |outcome: &Outcome| match outcome {
        Outcome::Failed(Error::ReadProgram(_) | Error::ReadLine(_) | Error::Write(_)) => false,
        Outcome::Failed(_) => goes_on,
        _ => false,
    };

    let mut outcome = Outcome::Finished;
    let parameters = options.parameters.concat();
    if !parameters.is_empty() {
        outcome = machine.run_expression("options", &parameters, &mut console);
    }
    let wants_startup = outcome == Outcome::Finished && !options.sandbox && rules.has_startup_file;
    if let Some(path) = environment::startup_file().filter(|_| wants_startup) {
        if let Ok(mut file) = open(&path, console.interactive) {
            outcome = machine.run_file(&String::from_utf8_lossy(&path), &mut file, &mut console);
            console.end_source();
        }
    }
    let (mut first_unread, mut expressions) = (None, 0);
    for (index, source) in options.sources.iter().enumerate() {
        if outcome != Outcome::Finished || (strict || rules.errors_end_dc) && first_unread.is_some()
        {
            break;
        }
        console.program_follows = index + 1 < options.sources.len();
        match source {
            Source::Expression(text) => {
                expressions += 1;
                let name = if expressions == 1 { "-e".into() } else { format!("-e#{expressions}") };
                outcome = machine.run_expression(&name, text, &mut console);
            }
            Source::File(path) => match open_or_complain(path, &console) {
                Some(mut file) => {
                    outcome =
                        machine.run_file(&String::from_utf8_lossy(path), &mut file, &mut console)
                }
                None => first_unread = first_unread.or(Some(path)),
            },
            Source::Data(path) | Source::Column(path) => {
                let push = if let Source::Data(_) = source {
                    Machine::push_data
                } else {
                    Machine::push_column
                };
                if !push_numbers(push, &mut machine, path, &mut console) {
                    console.end_source();
                    return 1;
                }
            }
            Source::Stdin => loop {
                outcome = machine.run_input("stdin", &mut console);
                if !is_forgiven(&outcome) {
                    break;
                }
            },
        }
        console.end_source();
    }
    if first_unread.is_some_and(|first| is_program(first, options.sources.len())) {
        output::complain(&[b"hint: a program goes after -e, as in dc -e '2 3 + p'"]);
    }
    // All output is out, so only the message could fail.
    _ = console.report_interrupt();
    console.give_back(machine.unused_input());
    match &outcome {
        _ if first_unread.is_some() => rules.fatal_status,
        Outcome::Failed(error) => (rules.status)(error),
        _ => u8::from(machine.hit_limit() && !goes_on),
    }
}

type Push = fn(&mut Machine, &str, Option<&mut dyn Read>, &mut dyn Host) -> Outcome;

/// Says if all of it was pushed. If not, a message has said why.
fn push_numbers(push: Push, machine: &mut Machine, path: &[u8], console: &mut Console) -> bool {
    if path == b"-" {
        return push(machine, "stdin", None, console) == Outcome::Finished;
    }
    let Some(mut file) = open_or_complain(path, console) else { return false };
    push(machine, &String::from_utf8_lossy(path), Some(&mut file), console) == Outcome::Finished
}

fn open_or_complain(path: &[u8], console: &Console) -> Option<Input> {
    let complain = |problem: &&str| output::complain(&[problem.as_bytes(), path]);
    open(path, console.interactive).inspect_err(complain).ok()
}

fn open(path: &[u8], interactive: bool) -> Result<Input, &'static str> {
    let path = Path::new(OsStr::from_bytes(path));
    if path.is_dir() {
        return Err("Will not attempt to process directory ");
    }
    Input::open(path, interactive).map_err(|_| "Could not open file ")
}

/// Whether the name of a missing file is rather a number that more operands follow, or a whole
/// program.
fn is_program(name: &[u8], sources: usize) -> bool {
    let is_numeral = |byte: &u8| byte.is_ascii_digit() || b"._".contains(byte);
    let is_arithmetic = |byte: &u8| is_numeral(byte) || b" +-*/%~^vkiopf".contains(byte);
    name.iter().take(2).any(u8::is_ascii_digit)
        && (sources > 1 && name.iter().all(is_numeral)
            || name.contains(&b' ') && name.iter().all(is_arithmetic))
}
