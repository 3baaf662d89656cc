//! The kept corpus of each fuzz target, on whichever build is under test. That of `builds` needs
//! both at once, so `fuzz/tests/builds.rs` replays it.

#[allow(dead_code, unused_imports)]
mod checks;
mod common;

use checks::corpus::inputs;
use checks::excuses::Tally;
use checks::{differential, gnu};

#[test]
fn raw() {
    inputs(include_str!("corpus/raw.hex")).iter().for_each(|bytes| checks::raw::check(bytes));
}

#[test]
fn levels() {
    inputs(include_str!("corpus/levels.hex")).iter().for_each(|bytes| checks::levels::check(bytes));
}

#[test]
fn arithmetic() {
    for bytes in inputs(include_str!("corpus/arithmetic.hex")) {
        checks::arithmetic::check(&bytes);
    }
}

#[test]
fn differential() {
    let Some(gnu) = common::gnu_or_say_so(gnu::find(), "the kept corpus") else { return };
    let mut tally = Tally::default();
    for bytes in inputs(include_str!("corpus/differential.hex")) {
        differential::check(&bytes, differential::dialect_for(&bytes), gnu, None, &mut tally);
    }
    assert!(tally.share_excused() < 0.03, "{tally:?}");
}
