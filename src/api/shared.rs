//! A number in a form that threads can share. The default build has `fast/shared.rs` in place of this
//! file, whose `quick` functions do not always decline.

use std::cmp::Ordering;
use std::sync::Arc;

use super::view::View;
use crate::number::{Decimal, Operator, Scale};

#[derive(Clone)]
pub struct Shared(Arc<Decimal>);

impl Shared {
    pub fn new(number: Decimal) -> Self {
        Self(Arc::new(number))
    }

    pub fn view<T>(&self, work: impl FnOnce(View) -> T) -> T {
        work(View { negative: self.0.negative, units: &self.0.units, scale: self.0.scale })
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
