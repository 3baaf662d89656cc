//! Generated programs against GNU dc.

#![no_main]

use std::sync::{LazyLock, Mutex};

use dc9_fuzz::differential::{Tally, check};
use dc9_fuzz::gnu;

const PROGRAMS_PER_REPORT: u64 = 5000;

static TALLY: LazyLock<Mutex<Tally>> = LazyLock::new(Mutex::default);

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let tally = &mut *TALLY.lock().unwrap();
    check(
        bytes,
        gnu::find().expect("GNU dc 1.4.1 is on PATH"),
        None,
        tally,
    );
    if tally.programs % PROGRAMS_PER_REPORT == 0 {
        eprintln!("{:.2}% excused: {tally:?}", 100.0 * tally.share_excused());
        assert!(
            tally.share_excused() < 0.1,
            "too many programs are excused to trust the rest"
        );
    }
});
