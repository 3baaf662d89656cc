//! `q` and `Q` against a model with no tail calls.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| dc9_fuzz::properties::levels::check(bytes));
