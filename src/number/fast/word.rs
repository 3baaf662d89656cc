//! One word: the numbers of most loops.

use std::cmp::Ordering;

use super::POWERS_OF_TEN;
use crate::natural::fast::rarely;
use crate::number::arithmetic::{product_scale, sum_scale};
use crate::number::{Operator, Scale};

/// `units` / 10^`scale`.
#[derive(Clone, Copy)]
pub struct Word {
    pub units: i64,
    pub scale: Scale,
}

impl Word {
    /// With scales bounded, no short number can break a digit limit of at least this much.
    pub const SCALE_MAX: Scale = 64;

    #[inline(always)]
    pub fn apply(self, operator: Operator, other: Self, precision: Scale) -> Option<Self> {
        let (a, b, are_whole) = (self.units, other.units, self.scale | other.scale == 0);
        let (units, scale) = match operator {
            Operator::Add => self.aligned(other).map(|(a, b, scale)| (a.checked_add(b), scale))?,
            Operator::Sub => self.aligned(other).map(|(a, b, scale)| (a.checked_sub(b), scale))?,
            Operator::Mul if are_whole => (a.checked_mul(b), 0),
            Operator::Mul => {
                let scale = product_scale(self.scale, other.scale, precision);
                let cut = ten_to(self.scale + other.scale - scale)?;
                (a.checked_mul(b)?.checked_div(cut), (scale <= Self::SCALE_MAX).then_some(scale)?)
            }
            Operator::Div if are_whole && precision == 0 => (a.checked_div(b), 0),
            Operator::Rem if are_whole && precision == 0 => (a.checked_rem(b), 0),
            _ => return None,
        };
        Some(Self { units: units?, scale })
    }

    #[inline(always)]
    pub fn compare(self, other: Self) -> Option<Ordering> {
        self.aligned(other).map(|(a, b, _)| a.cmp(&b))
    }

    /// The units of both at the scale of their sum, and that scale.
    #[inline(always)]
    fn aligned(self, other: Self) -> Option<(i64, i64, Scale)> {
        if self.scale == other.scale {
            return Some((self.units, other.units, self.scale));
        }
        rarely();
        let (scale, lift) =
            (sum_scale(self.scale, other.scale), ten_to(self.scale.abs_diff(other.scale))?);
        match self.scale < other.scale {
            true => Some((self.units.checked_mul(lift)?, other.units, scale)),
            false => Some((self.units, other.units.checked_mul(lift)?, scale)),
        }
    }
}

#[inline]
fn ten_to(places: Scale) -> Option<i64> {
    POWERS_OF_TEN[..19].get(places as usize).map(|&power| power as i64)
}
