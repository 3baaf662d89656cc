//! From bytes to commands: one parser for files, standard input and macros.

mod bytes;
pub mod cell;
mod command;
pub mod extended;
#[cfg(feature = "fast")]
pub mod fast;
mod literal;
mod ordinary;
mod parser;
mod reader;
mod source;
mod text;

use crate::dialect::Rules;
use crate::settings::Settings;

pub use command::{Command, Condition, Instruction, Name};
pub use parser::Parser;
pub use reader::{Purpose, Reader};
pub use source::Source;
pub use text::*;

/// What the parser knows, from one source to the next.
#[derive(Default)]
pub struct Syntax {
    pub rules: Rules,
    pub ordinary_numbers: bool,
    /// A digit that is too large for the radix is an error, unless it stands alone.
    pub checks_digits: bool,
    pub extended: extended::Syntax,
    /// A buffer for the digits of one literal.
    digits: Vec<u8>,
}

impl Syntax {
    pub fn new(settings: &Settings) -> Self {
        let Settings { ordinary_numbers, strict: checks_digits, .. } = *settings;
        let (rules, extended) = (settings.dialect.rules(), extended::Syntax::new(settings));
        Self { rules, ordinary_numbers, checks_digits, extended, digits: Vec::new() }
    }
}
