//! dc, the reverse-Polish arbitrary-precision calculator, as a library.
//!
//! [`Number`] is dc's arithmetic. [`Machine`] runs dc programs against a [`Host`], which gives
//! it input and takes its output: the library itself never touches the process. A [`Value`]
//! goes onto a machine's stack, or comes back from it, without passing through text.
//!
//! ```
//! use dc9::{Machine, Memory, Outcome, Settings};
//!
//! let mut machine = Machine::new(Settings::default());
//! let mut host = Memory::default();
//! let outcome = machine.run_expression("example", b"5k 2v p 1 0/", &mut host);
//!
//! assert_eq!(outcome, Outcome::Finished);
//! assert_eq!(host.output, b"1.41421\n");
//! assert_eq!(host.errors, b"dc: divide by zero\n");
//! ```

#![deny(unsafe_code)]
#![cfg_attr(not(feature = "fast"), forbid(unsafe_code))]
#![warn(missing_docs)]

mod api;
mod dialect;
mod error;
mod machine;
mod natural;
mod number;
mod syntax;
mod watch;

pub use api::{Memory, Number, Value};
pub use dialect::Dialect;
pub use error::Error;
pub use machine::{Host, Machine, Outcome, Settings};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
