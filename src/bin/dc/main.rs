//! `dc`: the command line, and the process that the library runs in. Begin with `start`.

// The entry point is in `sys`, which says why.
#![cfg_attr(not(test), no_main)]
#![deny(unsafe_code)]

#[cfg(not(unix))]
compile_error!("the dc binary needs a Unix; the library alone builds with `cargo build --lib`");

#[cfg(unix)]
mod console;
#[cfg(unix)]
mod dialects;
#[cfg(all(unix, feature = "editor"))]
mod editor;
#[cfg(unix)]
mod environment;
#[cfg(all(unix, feature = "fast"))]
mod fast;
#[cfg(unix)]
mod getopt;
#[cfg(unix)]
mod options;
#[cfg(unix)]
mod output;
#[cfg(unix)]
mod session;
#[cfg(unix)]
mod start;
#[cfg(unix)]
mod sys;
