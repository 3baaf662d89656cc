//! The kept corpus of each fuzz target, on whichever build is under test. That of `builds` needs
//! both at once, so `fuzz/tests/builds.rs` replays it.

use crate::helpers;
use crate::kit::corpus::inputs;
use crate::kit::oracles::{self, excuses::Tally};
use crate::kit::properties::{arithmetic, levels, number, raw};

#[test]
fn raw() {
    inputs(include_str!("../corpus/raw.hex")).iter().for_each(|bytes| raw::check(bytes));
}

#[test]
fn levels() {
    inputs(include_str!("../corpus/levels.hex")).iter().for_each(|bytes| levels::check(bytes));
}

#[test]
fn arithmetic() {
    for bytes in inputs(include_str!("../corpus/arithmetic.hex")) {
        arithmetic::check(&bytes);
    }
}

#[test]
fn number() {
    inputs(include_str!("../corpus/number.hex")).iter().for_each(|bytes| number::check(bytes));
}

#[test]
fn differential() {
    let mut tally = Tally::default();
    let inputs = inputs(include_str!("../corpus/differential.hex"));
    let each = Vec::from_iter(inputs.iter().map(|bytes| oracles::differential(bytes, &mut tally)));
    let all: Option<Vec<()>> = each.into_iter().collect();
    if helpers::or_say_so(all, "the kept corpus against GNU dc 1.4.1 or BusyBox 1.35").is_some() {
        assert!(tally.share_excused() < 0.03, "{tally:?}");
    }
}
