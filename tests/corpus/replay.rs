//! The kept corpus of each fuzz target, on whichever build is under test. That of `builds` needs
//! both at once, so `fuzz/tests/builds.rs` replays it.

use crate::checks::corpus::inputs;
use crate::checks::excuses::Tally;
use crate::checks::{self, differential, gnu};
use crate::common;

#[test]
fn raw() {
    inputs(include_str!("raw.hex")).iter().for_each(|bytes| checks::raw::check(bytes));
}

#[test]
fn levels() {
    inputs(include_str!("levels.hex")).iter().for_each(|bytes| checks::levels::check(bytes));
}

#[test]
fn arithmetic() {
    for bytes in inputs(include_str!("arithmetic.hex")) {
        checks::arithmetic::check(&bytes);
    }
}

#[test]
fn differential() {
    let Some(gnu) = common::gnu_or_say_so(gnu::find(), "the kept corpus") else { return };
    let mut tally = Tally::default();
    for bytes in inputs(include_str!("differential.hex")) {
        differential::check(&bytes, differential::dialect_for(&bytes), gnu, None, &mut tally);
    }
    assert!(tally.share_excused() < 0.03, "{tally:?}");
}
