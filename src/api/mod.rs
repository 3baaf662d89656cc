//! The wrappers that only the library's users need. The binary uses none of them.

mod convert;
mod machine;
mod memory;
mod number;

pub use machine::Value;
pub use memory::Memory;
pub use number::Number;

type Result<T> = std::result::Result<T, crate::Error>;
