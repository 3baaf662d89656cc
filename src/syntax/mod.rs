//! From bytes to commands: one parser for files, standard input and macros.

mod bytes;
mod command;
mod data;
mod decode;
pub mod extended;
#[cfg(feature = "fast")]
pub mod fast;
mod literal;
mod ordinary;
mod parser;
mod place;
mod reader;
mod source;
mod text;

use std::rc::Rc;

use crate::dialect::Rules;

pub use bytes::digit_value;
pub use command::{Command, Condition, Instruction, Name};
pub use data::Layout;
pub use parser::Parser;
pub use reader::Reader;
pub use source::Source;
pub use text::*;

/// What the parser knows, from one source to the next.
pub struct Syntax {
    pub rules: Rules,
    pub ordinary_numbers: bool,
    pub extended: extended::Syntax,
    /// That of the source that is being read, if strings are to know where they were written.
    pub source_name: Option<Rc<str>>,
    /// Room for the digits of one literal.
    digits: Vec<u8>,
}

impl Syntax {
    pub fn new(rules: Rules, ordinary_numbers: bool, extended: extended::Syntax) -> Self {
        Self { rules, ordinary_numbers, extended, source_name: None, digits: Vec::new() }
    }
}
