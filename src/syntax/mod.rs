//! From bytes to instructions: one parser for files, standard input and macros.

mod bsd;
mod decode;
mod instruction;
mod literal;
mod parser;
mod reader;
mod source;
mod text;

pub use instruction::{Command, Condition, Instruction, Kind, Name, Operand};
pub use literal::LongLiteral;
pub use parser::{BATCH_MAX, Parser, Syntax};
pub use reader::{Position, Reader};
pub use source::Source;
pub use text::Text;
