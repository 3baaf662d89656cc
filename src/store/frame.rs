//! A macro in progress.

use crate::syntax::{Instruction, Text};

/// A macro together with the tail calls that followed it. A tail call takes over its caller's frame,
/// so only the last macro of a frame has anything left to run.
pub struct Frame {
    pub text: Text,
    /// The index of the next instruction.
    pub next: usize,
    /// The count of calls from the top level to here, tail calls included.
    pub depth: u64,
}

impl Frame {
    /// The instructions that have been started. The last of them is running.
    pub fn started(&self) -> &[Instruction] {
        &self.text.instructions()[..self.next]
    }
}
