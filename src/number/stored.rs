//! A number as the stack and the registers keep it. Copies share their digits.
//!
//! The machine asks a stored number what it would ask a [`Decimal`]: its `digits` and its
//! `whole_part`, to `compare` or to `write` itself, and the operations.
//!
//! Here those go straight to the `Decimal`. The default build has `fast/stored.rs` in place of this
//! file, which first tries a short form.

use std::ops::Deref;
use std::rc::Rc;

use super::{Decimal, Scale};

#[derive(Clone)]
pub struct Stored(Rc<Decimal>);

impl Stored {
    pub fn new(number: Decimal) -> Self {
        Self(Rc::new(number))
    }

    pub fn integer(value: u64) -> Self {
        Self::new(Decimal::integer(value))
    }

    pub fn is_negative(&self) -> bool {
        self.0.negative
    }

    pub fn scale(&self) -> Scale {
        self.0.scale
    }

    /// For all other questions.
    pub fn get(&self) -> impl Deref<Target = Decimal> {
        &*self.0
    }
}

impl Deref for Stored {
    type Target = Decimal;

    fn deref(&self) -> &Decimal {
        &self.0
    }
}
