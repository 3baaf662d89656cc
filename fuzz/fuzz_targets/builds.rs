//! The fast paths against the core.

#![no_main]

#[path = "../tests/both/mod.rs"]
#[allow(dead_code)]
mod both;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(both::check(bytes)));
