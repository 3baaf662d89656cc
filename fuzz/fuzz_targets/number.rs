//! The library's `Number`, in both builds, against the plain algorithms.

#![no_main]

mod plain {
    dc9_fuzz::check_number!(dc9_plain, dc9_fuzz::properties::number);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    dc9_fuzz::properties::number::check(bytes);
    plain::check(bytes);
});
