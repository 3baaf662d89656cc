//! dc, the reverse-Polish arbitrary-precision calculator, as a library.
//!
//! [`eval`] runs a dc program and returns its stack. [`Number`] is dc's arithmetic. For more
//! control, a [`Machine`] runs programs against a [`Host`], which supplies input and receives
//! output; the library does no I/O of its own. A [`Value`] is pushed onto a machine's stack, or
//! popped from it, without conversion to text.
//!
//! As the oracle in a test of your own arithmetic:
//!
//! ```
//! fn my_root(square: u64) -> u64 {
//!     square.isqrt()
//! }
//!
//! for square in [0, 15, 16, u64::MAX] {
//!     assert_eq!(dc9::eval(&format!("{square} v"))?, [my_root(square).into()]);
//! }
//! # Ok::<(), dc9::Error>(())
//! ```
//!
//! A sum of prices, rounded and printed:
//!
//! ```
//! use dc9::Number;
//!
//! let prices: Vec<Number> = vec!["19.99".parse()?, "0.35".parse()?, Number::new(-1950, 2)?];
//! let total: Number = prices.iter().sum();
//! let with_tax = total * Number::new(1075, 3)?;
//! assert_eq!(with_tax.to_string(), "0.90300");
//! assert_eq!(format!("{with_tax:.2}"), "0.90");
//! # Ok::<(), dc9::Error>(())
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
mod report;
mod settings;
mod store;
mod syntax;
mod watch;

pub use api::{Memory, Number, Value, eval};
pub use dialect::Dialect;
pub use error::Error;
pub use machine::{Host, Machine, Outcome};
pub use settings::Settings;
pub use syntax::Purpose;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
