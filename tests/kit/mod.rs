//! What the tests, the fuzz targets and `tools/compare` share. It needs only std and dc9.
//!
//! A generator or a property turns any bytes into a test. The suite feeds it seeded bytes, and a
//! fuzz target libFuzzer's.

pub mod choices;
pub mod corpus;
pub mod counting;
pub mod dialects;
pub mod folder;
pub mod installed;
pub mod oracles;
pub mod outcome;
pub mod programs;

/// What must hold for any input, and needs no other dc.
pub mod properties {
    pub mod arithmetic;
    pub mod levels;
    pub mod number;
    pub mod raw;
}

/// The runner of `tests/cases/`. It needs only std, since `tools/check` builds it from its `main.rs`.
pub mod recorded {
    pub mod cases;
    pub mod process;
}
