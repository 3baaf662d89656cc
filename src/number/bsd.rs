//! What only the `bsd` dialect asks of a number.

use super::Decimal;
use crate::error::{Error, Result};

impl Decimal {
    /// The number at scale 0, if its fraction is zero.
    pub fn to_whole(&self) -> Result<Self> {
        let whole = Self::new(self.negative, self.units_at(0).into_owned(), 0);
        if whole.compare(self).is_eq() { Ok(whole) } else { Err(Error::NotInteger) }
    }
}
