//! What a running program keeps: values, the stack, registers, and the frames of its macros.

#[cfg_attr(feature = "fast", path = "../machine/fast/array.rs")]
mod array;
mod frame;
mod register;
mod value;

pub use array::Array;
pub use frame::Frame;
pub use register::*;
pub use value::{Plain, Stack, Value};
