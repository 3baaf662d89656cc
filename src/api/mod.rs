//! The wrappers that only the library's users need. The binary uses none of them.

mod convert;
mod eval;
mod machine;
mod memory;
mod number;
mod operators;
mod places;
#[cfg_attr(feature = "fast", path = "fast/shared.rs")]
mod shared;
mod text;

pub use eval::eval;
pub use machine::Value;
pub use memory::Memory;
pub use number::Number;

type Result<T> = std::result::Result<T, crate::Error>;
