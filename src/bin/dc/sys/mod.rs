//! All of the binary's `unsafe`, a file for each subject. Nothing here knows the rest of dc, except
//! that `start` calls it.

#![allow(unsafe_code)]

mod c;
mod memory;
mod shell;
mod signals;
mod start;
mod streams;
mod targets;
mod terminal;
#[cfg(test)]
mod tests;

pub use memory::Allocator;
pub use shell::run_shell;
pub use signals::{Disposition, Signal, any_caught, catch, is_caught, signal_self, take_caught};
pub use start::exit_at_once;
pub use streams::{Input, Standard, input_ready, wait_for_input};
pub use terminal::{
    EditingKeys, await_foreground, editing_keys, enter_editing_modes, is_foreground,
    restore_terminal, terminal_size,
};
