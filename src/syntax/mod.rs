//! From bytes to commands: one parser for files, standard input and macros.

pub mod bsd;
mod command;
mod decode;
#[cfg(feature = "fast")]
pub mod fast;
mod literal;
mod ordinary;
mod parser;
mod reader;
mod source;
mod text;

pub use command::{Command, Condition, Instruction, Name};
pub use parser::{Parser, Syntax, digit_value};
pub use reader::Reader;
pub use source::Source;
pub use text::Text;
