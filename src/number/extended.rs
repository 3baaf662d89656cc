//! What only a dialect with extensions asks of a number.

use super::Decimal;
use crate::error::{Error, Result, fail};
use crate::watch::Watch;

impl Decimal {
    /// The number at scale 0, if its fraction is zero.
    pub fn to_whole(&self, watch: &mut dyn Watch) -> Result<Self> {
        let whole = Self::new(self.negative, self.units_at(0, watch)?.into_owned(), 0);
        if whole.compare(self, watch)?.is_eq() { Ok(whole) } else { fail(Error::NotInteger) }
    }
}
