//! Checks that turn any bytes into a test. `tests/generated.rs` feeds them seeded bytes, and the
//! fuzz targets feed them libFuzzer's.

pub mod arithmetic;
mod bsd_programs;
pub mod choices;
pub mod corpus;
mod dialects;
pub mod differential;
pub mod excuses;
pub mod gnu;
pub mod howard;
pub mod levels;
mod plain;
mod programs;
pub mod raw;
mod resident;

pub use choices::seeded_bytes;
pub use dialects::DIALECTS;
pub use programs::could_reach_shell;
