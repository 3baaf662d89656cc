//! Any bytes through the parser and the machine, whole and in pieces.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| dc9_fuzz::properties::raw::check(bytes));
