//! Unsigned integers of any length, in base 10^9.
//!
//! A number is a list of limbs, lowest first, with no zero limb on top. So zero is the empty list,
//! and the longer of two numbers is the greater. An operand is a slice, and a result is a new
//! [`Natural`]. With a decimal base, reading, printing and cutting digits take linear time.
//!
//! Sums, products, quotients and roots take the base from here, and are right in any other.
//! `tests/exhaustion/` compiles them in tiny ones.
//!
//! "Knuth" is D. E. Knuth, The Art of Computer Programming, volume 2, third edition.

mod add;
#[cfg_attr(feature = "fast", path = "fast/buffer.rs")]
mod buffer;
#[cfg(feature = "fast")]
mod check;
mod div;
#[cfg(feature = "fast")]
pub mod fast;
mod limbs;
mod mul;
mod radix;
mod sqrt;
#[cfg(test)]
pub mod tests;

use limbs::{concat, high, low, trimmed};

pub use add::sub;
pub use div::{div, rem};
pub use limbs::{Natural, compare, cut, digit_count, to_u128};
pub use mul::mul;
pub use radix::{Digits, from_digits, power_reaching};

// These fast paths never decline. So the default build has them in place of the core's functions,
// which are dead code there.
#[cfg(feature = "fast")]
pub use fast::{add, div_rem, groups, pow, shift, sqrt};
#[cfg(not(feature = "fast"))]
pub use {add::add, div::div_rem, limbs::shift, mul::pow, radix::groups, sqrt::sqrt};

pub type Limb = u32;
pub const LIMB_DIGITS: usize = 9;
pub const BASE: Limb = 1_000_000_000;

/// BASE, for sums of products of limbs.
const WIDE_BASE: u64 = BASE as u64;

/// From this many limbs in the shorter factor, Karatsuba's method wins. Timing `3 2000000^` in the
/// plain build gives the same within a tenth from 12 to 32.
const KARATSUBA_MIN: usize = 24;
