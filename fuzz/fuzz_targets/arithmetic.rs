//! Arithmetic of every length against the plain algorithms.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| dc9_fuzz::properties::arithmetic::check(bytes));
