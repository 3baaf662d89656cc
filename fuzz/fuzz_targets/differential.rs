//! Generated programs against GNU dc.

#![no_main]

use std::sync::{LazyLock, Mutex};

use dc9_fuzz::differential::{check, dialect_for};
use dc9_fuzz::excuses::Tally;
use dc9_fuzz::gnu;
use libfuzzer_sys::{Corpus, fuzz_target};

const PROGRAMS_PER_REPORT: u64 = 5000;

static TALLY: LazyLock<Mutex<Tally>> = LazyLock::new(Mutex::default);

fuzz_target!(|bytes: &[u8]| -> Corpus {
    let tally = &mut *TALLY.lock().unwrap();
    let gnu = gnu::find().expect("GNU dc 1.4.1 is on PATH");
    let excused_before = tally.excused.clone();
    check(bytes, dialect_for(bytes), gnu, None, tally);
    if tally.programs % PROGRAMS_PER_REPORT == 0 {
        eprintln!("{:.2}% excused: {tally:?}", 100.0 * tally.share_excused());
        assert!(tally.share_excused() < 0.1, "too many phrases are excused to trust the rest");
    }
    // Breeding from an excused program would only make more of them.
    if tally.excused == excused_before { Corpus::Keep } else { Corpus::Reject }
});
