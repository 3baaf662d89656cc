//! From the arguments to a session, the help or the version.

use dc9::Error;

use crate::dialects::{self, ProcessRules};
use crate::getopt::Argument;
use crate::options::{self, Answer, Options};
use crate::{output, session, sys};

#[global_allocator]
static ALLOCATOR: sys::Allocator = sys::Allocator { out_of_memory: output::out_of_memory };

/// Returns the exit status.
pub fn run(arguments: &[Argument]) -> u8 {
    if !cfg!(panics_abort_at_once) {
        output::end_cleanly_on_panic();
    }
    let (dialect, options) = options::parse(arguments);
    let rules = ProcessRules::of(dialect);
    output::set_fatal_status(rules.fatal_status);
    let text = match options {
        Ok(Options { answer: Some(Answer::Help), .. }) => include_str!("help.txt"),
        Ok(Options { answer: Some(Answer::Version), .. }) => &version(),
        Ok(options) => return session::run(options, &rules),
        Err(mistake) => {
            output::complain(&[&mistake, b"\nTry 'dc --help' for more information."]);
            return rules.fatal_status;
        }
    };
    let Err(error) = output::write(text.as_bytes()).and_then(|()| output::flush()) else {
        return 0;
    };
    output::complain(&[Error::Write(error.to_string().into()).to_string().as_bytes()]);
    rules.fatal_status
}

fn version() -> String {
    let mut text = String::from(concat!("dc (dc9) ", env!("CARGO_PKG_VERSION"), "\n"));
    if let Some(dialect) = dialects::built_in() {
        text += &format!("default dialect: {dialect}\n");
    }
    text += if cfg!(feature = "fast") { "build: fast\n" } else { "build: plain\n" };
    text + if cfg!(feature = "editor") { "line editor: yes\n" } else { "line editor: no\n" }
}
