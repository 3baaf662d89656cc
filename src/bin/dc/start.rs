//! From the arguments to a session, the help or the version.

use crate::dialects::{self, ProcessRules};
use crate::getopt::Argument;
use crate::options::{self, Request};
use crate::{output, session, sys};

#[global_allocator]
static ALLOCATOR: sys::Allocator = sys::Allocator { out_of_memory: output::out_of_memory };

/// Returns the exit status.
pub fn run(arguments: &[Argument]) -> u8 {
    if !cfg!(panics_abort_at_once) {
        output::end_cleanly_on_panic();
    }
    let (dialect, request) = options::parse(arguments);
    let rules = ProcessRules::of(dialect);
    output::set_fatal_status(rules.fatal_status);
    let text = match request {
        Ok(Request::Run(options)) => return session::run(options, &rules),
        Ok(Request::Help) => include_str!("help.txt"),
        Ok(Request::Version) => &version(),
        Err(mistake) => {
            output::complain(&[&mistake, b"\nTry 'dc --help' for more information."]);
            return rules.fatal_status;
        }
    };
    let written = output::write(text.as_bytes()).and_then(|()| output::flush());
    written.inspect_err(output::complain_of_write).map_or(rules.fatal_status, |()| 0)
}

fn version() -> String {
    let mut text = String::from(concat!("dc (dc9) ", env!("CARGO_PKG_VERSION"), "\n"));
    if let Some((name, _)) = dialects::BUILT_IN {
        text = text + "default dialect: " + name + "\n";
    }
    text + if cfg!(feature = "fast") { "build: fast\n" } else { "build: plain\n" }
}
