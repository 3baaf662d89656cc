//! dc, the reverse-Polish arbitrary-precision calculator, as a library.
//!
//! [`Number`] is dc's arithmetic. [`Machine`] runs dc programs against a [`Host`], which gives
//! it input and takes its output: the library itself never touches the process. A [`Value`]
//! goes onto a machine's stack, or comes back from it, without passing through text.
//!
//! A sum of prices, rounded and printed:
//!
//! ```
//! use dc9::Number;
//!
//! let prices: Vec<Number> = vec!["19.99".parse()?, "0.35".parse()?, Number::new(-1950, 2)?];
//! let total: Number = prices.iter().sum();
//! let with_tax = total * Number::new(1075, 3)?;
//! assert_eq!(with_tax.to_string(), ".90300");
//! assert_eq!(format!("{:#}", with_tax.round(2)?), "0.90");
//! # Ok::<(), dc9::Error>(())
//! ```
//!
//! As the oracle in a test of your own arithmetic:
//!
//! ```
//! use dc9::{Machine, Memory, Number, Outcome, Value};
//!
//! fn my_root(square: u64) -> u64 {
//!     square.isqrt()
//! }
//!
//! let (mut machine, mut host) = (Machine::default(), Memory::default());
//! for square in [0, 15, 16, u64::MAX] {
//!     machine.push(Number::from_u128(square.into()));
//!     assert_eq!(machine.run_expression("oracle", b"v", &mut host), Outcome::Finished);
//!     let mine = Number::from_u128(my_root(square).into());
//!     assert_eq!(machine.pop(), Some(Value::Number(mine)));
//! }
//! // After most errors a program goes on, so look at its messages too.
//! assert!(host.errors.is_empty());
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
