//! Numbers that fit one or two machine words.
//!
//! Every operation gives the core's exact answer, or `None`: for an error, and for an answer or a
//! step that does not fit. Each takes its scale from the core's rule.

mod operations;
#[cfg(test)]
mod tests;
mod text;
mod wide;
mod word;

use super::{Context, Decimal};
use crate::error::Result;
use crate::natural::{self, Digits};

pub use text::write;
pub use wide::Wide;
pub use word::Word;

pub const POWERS_OF_TEN: [i128; 39] = {
    let (mut powers, mut i) = ([1; 39], 1);
    while i < powers.len() {
        powers[i] = powers[i - 1] * 10;
        i += 1;
    }
    powers
};

/// `|` on integers at precision 0, where the order of the steps does not matter.
pub fn modpow(
    base: &Decimal,
    bits: &Digits,
    modulus: &Decimal,
    context: &mut Context,
) -> Result<Option<Decimal>> {
    if context.precision > 0 || base.scale > 0 || modulus.scale > 0 {
        return Ok(None);
    }
    let units = natural::fast::modpow(&base.units, bits, &modulus.units, context.watch)?;
    Ok(Some(Decimal::new(base.negative && bits.get(0) == 1, units, 0)))
}
