//! A number in a form that threads can share. The default build has `fast/shared.rs` in place of this
//! file, whose `quick` functions do not always decline.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use crate::number::{Decimal, Operator, Scale};

#[derive(Clone)]
pub struct Shared(Arc<Decimal>);

impl Shared {
    pub fn new(number: Decimal) -> Self {
        Self(Arc::new(number))
    }

    pub fn get(&self) -> Cow<'_, Decimal> {
        Cow::Borrowed(&self.0)
    }

    pub fn is_negative(&self) -> bool {
        self.0.negative
    }

    pub fn scale(&self) -> Scale {
        self.0.scale
    }

    pub fn digits(&self) -> u64 {
        self.0.digits()
    }

    pub fn negated(self) -> Self {
        Self::new(Arc::unwrap_or_clone(self.0).negated())
    }

    pub fn quick_new(_units: i128, _scale: Scale) -> Option<Self> {
        None
    }

    pub fn quick_parse(_text: &str) -> Option<Self> {
        None
    }

    pub fn quick_size<T>(&self, _show: impl FnOnce(&str) -> T) -> Option<T> {
        None
    }

    pub fn quick_compare(&self, _other: &Self) -> Option<Ordering> {
        None
    }

    pub fn quick_apply(&self, _: Operator, _other: &Self, _precision: Scale) -> Option<Self> {
        None
    }
}
