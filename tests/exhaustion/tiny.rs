//! Takes the place of `src/natural/mod.rs`, in the base of the module above.
//!
//! The core has no counters. Its files call each other through here, and those calls tell which
//! branches they take.

#![allow(dead_code, reason = "a base need not try every operation")]

#[path = "../../src/natural/buffer.rs"]
mod buffer;
#[path = "../../src/natural/add.rs"]
mod core_add;
#[path = "../../src/natural/mul.rs"]
mod core_mul;
#[path = "../../src/natural/div.rs"]
mod div;
#[path = "../../src/natural/limbs.rs"]
mod limbs;
#[path = "../../src/natural/sqrt.rs"]
mod sqrt;

use std::cell::RefCell;

use super::BASE;
use crate::error::Result;
use crate::watch::{Unwatched, Watch};
use core_add::add;
use div::div_rem;
use limbs::{Natural, compare, concat, high, low, shift, to_u128, trimmed};

type Limb = u32;
const LIMB_DIGITS: usize = 1;
const WIDE_BASE: u64 = BASE as u64;
const KARATSUBA_MIN: usize = 2;

/// The fast paths that the core would ask first. All decline.
#[cfg(feature = "fast")]
mod fast {
    use super::{Limb, Natural, Result, Watch};

    pub fn sub(_: &[Limb], _: &[Limb]) -> Option<Natural> {
        None
    }

    pub fn mul(_: &[Limb], _: &[Limb], _: &mut dyn Watch) -> Result<Option<Natural>> {
        Ok(None)
    }

    pub use {mul as div, sub as rem};
}

#[derive(Debug, Default)]
struct Seen {
    /// Calls of `add_into`: one to add back, and three for each step of Karatsuba's.
    additions: u64,
    /// Calls of `sub`: two for each step of Karatsuba's that needs three products.
    subtractions: u64,
    /// The last guess at a limb of a quotient, and the divisor's top limb.
    guess: (Limb, Limb),
    guesses_held_to_base: u64,
    /// By how much.
    guesses_lowered: [u64; 3],
    /// Newton steps that fall, stay and rise.
    steps: [u64; 3],
}

thread_local! {
    static SEEN: RefCell<Seen> = RefCell::default();
}

mod add {
    use super::{BASE, Limb, SEEN, core_add};

    pub fn add_into(limbs: &mut [Limb], addend: &[Limb]) -> Limb {
        SEEN.with_borrow_mut(|seen| seen.additions += 1);
        core_add::add_into(limbs, addend)
    }

    /// Only algorithm D calls this, just after it has multiplied the divisor by its guess.
    pub fn sub_from(window: &mut [Limb], multiple: &[Limb]) -> Limb {
        SEEN.with_borrow_mut(|seen| {
            let (guess, top) = seen.guess;
            let first = (window[window.len() - 1] * BASE + window[window.len() - 2]) / top;
            seen.guesses_held_to_base += u64::from(first >= BASE);
            seen.guesses_lowered[(first.min(BASE - 1) - guess) as usize] += 1;
        });
        core_add::sub_from(window, multiple)
    }
}

mod mul {
    use super::{Limb, Natural, SEEN, core_mul};

    pub fn mul_limb(limbs: &[Limb], factor: Limb) -> Natural {
        SEEN.with_borrow_mut(|seen| seen.guess = (factor, limbs[limbs.len() - 1]));
        core_mul::mul_limb(limbs, factor)
    }
}

fn sub(a: &[Limb], b: &[Limb]) -> Natural {
    SEEN.with_borrow_mut(|seen| seen.subtractions += 1);
    core_add::sub(a, b)
}

/// Only a Newton step calls this.
fn div(n: &[Limb], x: &[Limb], watch: &mut dyn Watch) -> Result<Natural> {
    let next = (value(x) + value(n) / value(x)) / 2;
    SEEN.with_borrow_mut(|seen| seen.steps[(next.cmp(&value(x)) as i8 + 1) as usize] += 1);
    div::div(n, x, watch)
}

/// Fails unless the limbs are in range, with no zero on top.
fn value(limbs: &[Limb]) -> u64 {
    assert!(limbs.iter().all(|&limb| limb < BASE) && limbs.last() != Some(&0), "{limbs:?}");
    limbs.iter().rfold(0, |high, &limb| high * WIDE_BASE + u64::from(limb))
}

/// Every number of up to this many limbs, with its value.
fn numbers(most: u32) -> impl Iterator<Item = (Vec<Limb>, u64)> {
    (0..WIDE_BASE.pow(most)).map(|value| {
        let rests = std::iter::successors(Some(value), |rest| Some(rest / WIDE_BASE));
        let limbs = rests.take_while(|&rest| rest > 0).map(|rest| (rest % WIDE_BASE) as Limb);
        (limbs.collect(), value)
    })
}

/// What has been seen since the last call.
fn seen() -> Seen {
    let seen = SEEN.take();
    println!("base {BASE}: {seen:?}");
    seen
}

pub fn sums_and_products(most: u32) {
    let all = Vec::from_iter(numbers(most));
    for ((a, x), (b, y)) in all.iter().flat_map(|a| all.iter().map(move |b| (a, b))) {
        assert_eq!(compare(a, b), x.cmp(y));
        assert_eq!(value(&add(a, b)), x + y, "{x} + {y}");
        assert!(x < y || value(&core_add::sub(a, b)) == x - y, "{x} - {y}");
        assert_eq!(value(&core_mul::schoolbook(a, b, &mut Unwatched).unwrap()), x * y, "{x} * {y}");
        assert_eq!(value(&core_mul::mul(a, b, &mut Unwatched).unwrap()), x * y, "{x} * {y}");
    }
    let seen = seen();
    let (steps, of_three_products) = (seen.additions / 3, seen.subtractions / 2);
    // A step has two products only where one factor is at most half as long as the other.
    assert!(of_three_products > 0 && (most < 3 || steps > of_three_products));
}

pub fn quotients(dividend_most: u32, divisor_most: u32) {
    let divisors = Vec::from_iter(numbers(divisor_most).skip(1));
    for (u, x) in numbers(dividend_most) {
        for (v, y) in &divisors {
            let (quotient, remainder) = div_rem(&u, v, &mut Unwatched).unwrap();
            assert_eq!((value(&quotient), value(&remainder)), (x / y, x % y), "{x} / {y}");
        }
    }
    let seen = seen();
    let (added_back, [_, lowered_once, lowered_twice]) = (seen.additions, seen.guesses_lowered);
    assert!(added_back > 0 && seen.guesses_held_to_base > 0 && lowered_once > 0);
    // A smaller base has no room for a guess that is 2 too large.
    assert!(lowered_twice > 0 || BASE <= 4);
}

pub fn roots(most: u32) {
    for (n, x) in numbers(most) {
        assert_eq!(value(&sqrt::sqrt(&n, &mut Unwatched).unwrap()), x.isqrt(), "{x}");
    }
    assert!(!seen().steps.contains(&0));
}
