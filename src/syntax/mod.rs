//! From bytes to commands: one parser for files, standard input and macros.

mod command;
mod decode;
mod parser;
mod reader;
mod shortcut;
mod text;

pub use command::{Command, Condition, Literal, RegisterVerb, Verb};
pub use parser::Parser;
pub use reader::{Position, Reader, Stream};
pub use shortcut::{Shortcut, Step};
pub use text::Text;
