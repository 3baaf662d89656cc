//! The binary's `unsafe` outside the editor, a file for each subject. Nothing here knows the rest of dc,
//! except that `start` calls it.

#![allow(unsafe_code)]

mod c;
mod memory;
mod shell;
pub mod signals;
mod start;
pub mod streams;

pub use memory::Allocator;
pub use shell::run_shell;
pub use start::exit_at_once;
pub use streams::{Input, Standard, wait_for_input};
