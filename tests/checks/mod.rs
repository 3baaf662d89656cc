//! Checks that turn any bytes into a test. `tests/generated.rs` feeds them seeded bytes, and the
//! fuzz targets feed them libFuzzer's.

pub mod arithmetic;
mod choices;
pub mod differential;
pub mod gnu;
pub mod levels;
mod plain;
mod programs;
pub mod raw;

pub use choices::seeded_bytes;
