//! The value of a literal, with clamped digits and exponents such as `15e_1`.

use crate::error::Result;
use crate::number::{Context, Decimal};
use crate::syntax::Syntax;

impl Syntax {
    /// The value of a literal, with its exponent if it has one.
    pub fn extended_value(
        &mut self,
        text: &[u8],
        radix: u32,
        context: &mut Context,
    ) -> Result<Decimal> {
        let Some(mark) = text.iter().position(|&byte| byte == b'e') else {
            return self.clamped(text, radix, context);
        };
        let mantissa = self.clamped(&text[..mark], radix, context)?;
        let exponent = self.clamped(&text[mark + 1..], radix, context)?;
        mantissa.times_ten_to(exponent.whole_part(), context)
    }

    /// The value of a numeral. Where digits are clamped, one too large for the radix counts as its
    /// largest, unless it stands alone.
    fn clamped(&mut self, text: &[u8], radix: u32, context: &mut Context) -> Result<Decimal> {
        let places = self.pick_digits(text, radix, context)?;
        let clamps = if self.extensions().always_clamps {
            places > 0 || self.digits.iter().rev().skip(1).any(|&digit| digit > 0)
        } else {
            self.extended.clamp_digits && (self.digits.len() > 1 || text.contains(&b'.'))
        };
        if clamps {
            self.digits.iter_mut().for_each(|digit| *digit = (radix as u8 - 1).min(*digit));
        }
        let size = Decimal::read(&self.digits, places, radix, context)?;
        Ok(if matches!(text, [b'_' | b'-', ..]) { size.negated() } else { size })
    }
}
