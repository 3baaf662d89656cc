//! A number as the stack and the registers keep it. Copies share their digits.
//!
//! The default build has `fast/stored.rs` in place of this file, which keeps a short number without
//! allocating. The core only ever puts a [`Decimal`] in, and gets the same one back.

use std::rc::Rc;

use super::Decimal;

pub type Shared = Rc<Decimal>;

#[derive(Clone)]
pub struct Stored(Shared);

impl Stored {
    pub fn new(number: Decimal) -> Self {
        Self(Rc::new(number))
    }

    pub fn get(&self) -> Shared {
        self.0.clone()
    }
}
