//! One session on the default build and on the plain one. All that a caller can see must agree, and
//! the default build must keep to the plain one's costs.

mod calls;
pub mod interrupts;
mod loops;
pub mod runner;
pub mod sessions;

use dc9_fuzz::counting::{self, Counting};
use runner::{Plan, default, plain};
use sessions::{Session, session};

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The default build may hold twice the plain one's memory, and this much more. The fuzzers' build has
/// next to no allowance, and short numbers keep few freed buffers.
const BYTES_MORE: usize = if cfg!(fuzzing) { 400_000 } else { 40_000_000 };

/// Returns what both gave.
pub fn check(bytes: &[u8]) -> Vec<u8> {
    let session = session(bytes);
    if let Some(poll) = session.interrupt {
        interrupts::check(&session, poll);
    }
    compare(&session)
}

pub fn compare(session: &Session) -> Vec<u8> {
    let (expected, core_peak) = counting::with_peak(|| plain(session, Plan::Whole(usize::MAX)).log);
    let (found, peak) = counting::with_peak(|| default(session, Plan::Whole(session.split)).log);
    if found != expected {
        let same = found.iter().zip(&expected).take_while(|(a, b)| a == b).count();
        let near = |log: &[u8]| {
            log[same.saturating_sub(200)..log.len().min(same + 200)].escape_ascii().to_string()
        };
        panic!("{session:?}\n{}\n\nplain:\n{}", near(&found), near(&expected));
    }
    assert!(peak <= 2 * core_peak + BYTES_MORE, "{session:?}\n{peak} bytes against {core_peak}");
    expected
}
