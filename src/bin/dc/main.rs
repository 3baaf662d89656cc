//! `dc`: the command line, and the process that the library runs in.

// The entry point is in `sys`, which says why.
#![cfg_attr(not(test), no_main)]
#![deny(unsafe_code)]

mod console;
mod editor;
mod environment;
mod options;
mod output;
mod sys;

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::os::unix::ffi::OsStrExt;

use console::Console;
use dc9::{Machine, Outcome};
use options::{Options, Request, Source};

/// Returns whether dc succeeded.
fn run(arguments: Vec<OsString>) -> bool {
    output::end_cleanly_on_panic();
    let text = match options::parse(arguments, environment::options_come_first()) {
        Ok(Request::Run(options)) => return run_sources(options),
        Ok(Request::Help) => include_str!("help.txt"),
        Ok(Request::Version) => concat!("dc (dc9) ", env!("CARGO_PKG_VERSION"), "\n"),
        Err(mistake) => {
            output::complain(&[&mistake, b"\nTry 'dc --help' for more information."]);
            return false;
        }
    };
    let written = output::write(text.as_bytes()).and_then(|()| output::flush());
    written.map_err(|error| output::complain_of_write(&error)).is_ok()
}

fn run_sources(mut options: Options) -> bool {
    options.settings.line_length =
        environment::line_length().unwrap_or(options.settings.line_length);
    let reads_stdin = options.sources.contains(&Source::Stdin);
    let mut console = Console::new(options.interactive, reads_stdin);
    let strict = options.settings.strict;
    let mut machine = Machine::new(options.settings);

    let mut outcome = Outcome::Finished;
    if let Some(path) = environment::startup_file().filter(|_| !options.sandbox) {
        if let Ok(mut file) = File::open(&path) {
            outcome = machine.run_file(&path.to_string_lossy(), &mut file, &mut console);
        }
    }
    let (mut all_read, mut expressions) = (true, 0);
    for source in &options.sources {
        if outcome != Outcome::Finished || strict && !all_read {
            break;
        }
        match source {
            Source::Expression(text) => {
                expressions += 1;
                let name = if expressions == 1 { "-e".into() } else { format!("-e#{expressions}") };
                outcome = machine.run_expression(&name, text.as_bytes(), &mut console);
            }
            Source::File(path) => match open(path) {
                Ok(mut file) => {
                    outcome = machine.run_file(&path.to_string_lossy(), &mut file, &mut console)
                }
                Err(problem) => {
                    output::complain(&[problem.as_bytes(), path.as_bytes()]);
                    all_read = false;
                }
            },
            Source::Stdin => outcome = machine.run_input("stdin", &mut console),
        }
    }
    console.give_back(machine.unused_input());
    let succeeded = all_read && !machine.hit_limit() && !matches!(outcome, Outcome::Failed(_));
    // The process is about to end, which frees ten million values quicker than a walk over them.
    std::mem::forget(machine);
    succeeded
}

fn open(path: &OsStr) -> Result<File, &'static str> {
    let file = File::open(path).map_err(|_| "Could not open file ")?;
    if file.metadata().is_ok_and(|metadata| metadata.is_dir()) {
        return Err("Will not attempt to process directory ");
    }
    Ok(file)
}
