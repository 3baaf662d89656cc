//! Runs the sources one after another, and finds the exit status.

use std::ffi::OsStr;
use std::mem::ManuallyDrop;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use dc9::{Error, Machine, Outcome};

use crate::console::Console;
use crate::dialects::ProcessRules;
use crate::options::{Options, Source};
use crate::sys::Input;
use crate::{environment, output};

/// Returns the exit status.
pub fn run(mut options: Options, rules: &ProcessRules) -> u8 {
    let console = &mut Console::new(&options, rules);
    options.settings.hints = console.is_watched();
    let strict = options.settings.strict;
    let goes_on = rules.errors_end_dc && console.interactive && !strict;
    // The end of the process frees its values sooner than a drop would.
    let mut machine = ManuallyDrop::new(Machine::new(options.settings));
    let (mut status, mut expressions, mut first_unread, mut is_decimal) = (0, 0, None, true);
    for source in &options.sources {
        let outcome = match source {
            Source::Startup => {
                let Some(path) = environment::startup_file() else { continue };
                let Ok(mut file) = open(&path, console.interactive) else { continue };
                is_decimal = false;
                machine.run_file(&String::from_utf8_lossy(&path), &mut file, console)
            }
            Source::Parameters => {
                machine.run_expression("options", &setter(&options.parameters, is_decimal), console)
            }
            Source::Expression(text) => {
                expressions += 1;
                let name = if expressions == 1 { "-e".into() } else { format!("-e#{expressions}") };
                machine.run_expression(&name, text, console)
            }
            Source::File(path) => {
                let Some(mut file) = open_or_complain(path, console) else {
                    first_unread = first_unread.or(Some(path));
                    if strict || rules.errors_end_dc { break } else { continue }
                };
                machine.run_file(&String::from_utf8_lossy(path), &mut file, console)
            }
            Source::Stdin => loop {
                match machine.run_input("stdin", console) {
                    Outcome::Failed(error) if goes_on && !ends_input_or_output(&error) => {}
                    outcome => break outcome,
                }
            },
            Source::Column(path) if push_column(&mut machine, path, console) => Outcome::Finished,
            Source::Column(_) => {
                console.end_source();
                return 1;
            }
        };
        console.end_source();
        let end = match outcome {
            Outcome::Recovered { refused, end, .. } => {
                status |= u8::from(refused || rules.errors_set_status && !console.interactive);
                *end
            }
            end => end,
        };
        match end {
            Outcome::Failed(error) => status = (rules.status)(&error),
            Outcome::Quit => {}
            _ => continue,
        }
        break;
    }
    if first_unread.is_some_and(|first| is_program(first, &options.sources)) {
        output::complain(&[b"hint: a program goes after -e, as in dc -e '2 3 + p'"]);
    }
    // All output is out, so only the message could fail.
    _ = console.report_interrupt();
    console.give_back(machine.unused_input());
    if first_unread.is_some() { rules.fatal_status } else { status }
}

/// The program that sets the parameters. Their values are decimal, so an input radix that `~/.dcrc` may
/// have set waits on the stack meanwhile.
fn setter([others @ .., radix]: &[Vec<u8>; 4], is_decimal: bool) -> Vec<u8> {
    let (before, after): (&[u8], &[u8]) = match &radix[..] {
        _ if is_decimal => (b"", radix),
        [] => (b"IAi", b"i"),
        _ => (b"Ai", radix),
    };
    [before, &others.concat(), after].concat()
}

fn ends_input_or_output(error: &Error) -> bool {
    use Error::{LengthLimit, ReadLine, ReadProgram, Write};
    matches!(error, ReadProgram(_) | ReadLine(_) | LengthLimit(_) | Write(_))
}

/// Says whether all of the column was pushed. If not, a message has said why.
fn push_column(machine: &mut Machine, path: &[u8], console: &mut Console) -> bool {
    if path == b"-" {
        return machine.push_column("stdin", None, console) == Outcome::Finished;
    }
    let Some(mut file) = open_or_complain(path, console) else { return false };
    machine.push_column(&String::from_utf8_lossy(path), Some(&mut file), console)
        == Outcome::Finished
}

fn open_or_complain(path: &[u8], console: &Console) -> Option<Input> {
    let complain = |problem: &&str| output::complain(&[problem.as_bytes(), &output::escaped(path)]);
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
fn is_program(name: &[u8], sources: &[Source]) -> bool {
    let files = sources.iter().filter(|source| matches!(source, Source::File(_) | Source::Stdin));
    let is_numeral = |byte: &u8| byte.is_ascii_digit() || b"._".contains(byte);
    let is_arithmetic = |byte: &u8| is_numeral(byte) || b" +-*/%~^vkiopf".contains(byte);
    name.iter().take(2).any(u8::is_ascii_digit)
        && (files.count() > 1 && name.iter().all(is_numeral)
            || name.contains(&b' ') && name.iter().all(is_arithmetic))
}
