//! From the arguments to a session, the help or the version.

use std::ffi::OsString;

use crate::dialects::{self, Habits};
use crate::options::{self, Request};
use crate::{output, session, sys};

#[global_allocator]
static ALLOCATOR: sys::Allocator = sys::Allocator { out_of_memory: output::out_of_memory };

/// Returns the exit status.
pub fn run(arguments: Vec<OsString>) -> u8 {
    output::end_cleanly_on_panic();
    let (dialect, request) = options::parse(&arguments);
    let habits = Habits::of(dialect);
    output::set_fatal_status(habits.fatal_status);
    let version = concat!("dc (dc9) ", env!("CARGO_PKG_VERSION"), "\n");
    let text = match request {
        Ok(Request::Run(options)) => session::run(options, &habits),
        Ok(Request::Help) => include_str!("help.txt"),
        Ok(Request::Version) => match dialects::BUILT_IN {
            Some((name, _)) => &format!("{version}default dialect: {name}\n"),
            None => version,
        },
        Err(mistake) => {
            output::complain(&[&mistake, b"\nTry 'dc --help' for more information."]);
            return habits.fatal_status;
        }
    };
    let written = output::write(text.as_bytes()).and_then(|()| output::flush());
    written.inspect_err(output::complain_of_write).map_or(habits.fatal_status, |()| 0)
}
