//! The core's own sums, products, quotients and roots, compiled in tiny bases, on every operand of
//! up to a few limbs. What base 10^9 meets twice in a billion limbs is then met all the time.
//!
//! `cargo test --release --test exhaustion -- --ignored --nocapture` is the longer run.

#![allow(clippy::duplicate_mod, reason = "the same source is compiled once for each base")]

#[path = "../../src/error.rs"]
#[allow(dead_code)]
mod error;
#[path = "../../src/watch.rs"]
#[allow(dead_code)]
mod watch;

#[path = "."]
mod base_3 {
    const BASE: u32 = 3;
    pub mod tiny;
}

#[path = "."]
mod base_4 {
    const BASE: u32 = 4;
    pub mod tiny;
}

#[path = "."]
mod base_6 {
    const BASE: u32 = 6;
    pub mod tiny;
}

#[path = "."]
mod base_10 {
    const BASE: u32 = 10;
    pub mod tiny;
}

// Each argument is the most limbs in an operand.

#[test]
fn sums_and_products() {
    base_3::tiny::sums_and_products(5);
    base_4::tiny::sums_and_products(4);
    base_10::tiny::sums_and_products(2);
}

#[test]
fn quotients() {
    base_4::tiny::quotients(6, 4);
    base_6::tiny::quotients(5, 3);
}

#[test]
fn roots() {
    base_3::tiny::roots(9);
    base_4::tiny::roots(8);
}

#[test]
#[ignore = "takes minutes"]
fn longer_sums_and_products() {
    base_3::tiny::sums_and_products(8);
    base_4::tiny::sums_and_products(6);
    base_10::tiny::sums_and_products(3);
}

#[test]
#[ignore = "takes minutes"]
fn longer_quotients() {
    base_3::tiny::quotients(10, 7);
    base_4::tiny::quotients(8, 6);
    base_6::tiny::quotients(6, 4);
    base_10::tiny::quotients(5, 3);
}

#[test]
#[ignore = "takes minutes"]
fn longer_roots() {
    base_3::tiny::roots(14);
    base_4::tiny::roots(12);
    base_10::tiny::roots(7);
}
