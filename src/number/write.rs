//! From a number to text, in any output radix, and to bytes.

use super::Number;
use super::long::View;
use crate::error::Result;
use crate::natural::{self, Digits, LIMB_DIGITS, Limb, Natural};
use crate::watch::Watch;

/// Limbs written between two looks at the watch.
const LIMBS_PER_LOOK: usize = 1 << 16;

/// Digits that a shortened number keeps at each end.
const ABRIDGED_END: u64 = 10;

impl Number {
    /// Appends the number as `p` writes it, without line breaks.
    pub(crate) fn write(&self, radix: u32, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
        let view = self.view();
        if view.negative {
            out.push(b'-');
        }
        if view.is_zero() {
            out.push(b'0');
            Ok(())
        } else if radix == 10 {
            write_decimal(&view, out, watch)
        } else {
            write_in_radix(&view, radix, out, watch)
        }
    }

    /// Appends the size of the whole part in radix 256, as `P` writes it.
    pub(crate) fn write_bytes(&self, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
        let digits = Digits::new(&self.view().whole_part(), 256, watch)?;
        digits.for_each(1, watch, |byte| out.push(byte as u8))
    }

    /// The number in decimal, with the middle left out if it is long. Takes constant time.
    pub(crate) fn abridged(&self) -> String {
        let view = self.view();
        let length = view.length();
        if length <= 3 * ABRIDGED_END || view.is_zero() {
            return self.to_string();
        }
        let mut text = String::from(if view.negative { "-" } else { "" });
        for place in (length - ABRIDGED_END..length).rev().chain((0..ABRIDGED_END).rev()) {
            if place + 1 == ABRIDGED_END {
                text.push('~');
            }
            if place + 1 == view.scale.into() {
                text.push('.');
            }
            text.push(char::from(b'0' + natural::digit_at(&view.magnitude, place)));
        }
        match view.scale {
            0 => format!("{text}({length} digits)"),
            scale => format!("{text}({length} digits, scale {scale})"),
        }
    }
}

fn write_decimal(view: &View, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
    let (digits, scale) = (view.digits() as usize, view.scale as usize);
    out.reserve(digits.max(scale) + LIMB_DIGITS);
    if digits <= scale {
        out.push(b'.');
        out.resize(out.len() + scale - digits, b'0');
    }
    let (lower, top) = view.magnitude.split_at(view.magnitude.len() - 1);
    out.extend_from_slice(&limb_text(top[0])[view.magnitude.len() * LIMB_DIGITS - digits..]);
    for limbs in lower.rchunks(LIMBS_PER_LOOK) {
        watch.spend(limbs.len())?;
        for &limb in limbs.iter().rev() {
            out.extend_from_slice(&limb_text(limb));
        }
    }
    if (1..digits).contains(&scale) {
        out.insert(out.len() - scale, b'.');
    }
    Ok(())
}

fn limb_text(limb: Limb) -> [u8; LIMB_DIGITS] {
    let three = |n: Limb| [n / 100, n / 10 % 10, n % 10].map(|digit| b'0' + digit as u8);
    let ([a, b, c], [d, e, f]) = (three(limb / 1_000_000), three(limb / 1000 % 1000));
    let [g, h, i] = three(limb % 1000);
    [a, b, c, d, e, f, g, h, i]
}

/// The fraction gets the fewest digits n with radix^n ≥ 10^scale. All digits are then those of
/// one integer, the value times radix^n, cut.
fn write_in_radix(view: &View, radix: u32, out: &mut Vec<u8>, watch: &mut dyn Watch) -> Result<()> {
    let (places, units) = match u64::from(view.scale) {
        0 => (0, Natural::from(&*view.magnitude)),
        scale => {
            let (places, power) = natural::power_reaching(radix, scale, watch)?;
            let mut units = natural::mul(&view.magnitude, &power, watch)?;
            units.shift_down(scale);
            (places, units)
        }
    };
    let digits = Digits::new(&units, radix, watch)?;
    let mut remaining = digits.count().max(places);
    let width = (radix - 1).ilog10() + 1;
    digits.for_each(places, watch, |digit| {
        if remaining == places {
            out.push(b'.');
        } else if radix > 16 {
            out.push(b' ');
        }
        remaining -= 1;
        if radix > 16 {
            out.extend((0..width).rev().map(|place| b'0' + (digit / 10u32.pow(place) % 10) as u8));
        } else {
            out.push(b"0123456789ABCDEF"[digit as usize]);
        }
    })
}
