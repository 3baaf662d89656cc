//! Generated programs against GNU dc and BusyBox.

#![no_main]

use std::sync::{LazyLock, Mutex};

use dc9_fuzz::oracles::{differential, excuses::Tally};
use libfuzzer_sys::{Corpus, fuzz_target};

const PROGRAMS_PER_REPORT: u64 = 5000;

static TALLY: LazyLock<Mutex<Tally>> = LazyLock::new(Mutex::default);

fuzz_target!(|bytes: &[u8]| -> Corpus {
    let tally = &mut *TALLY.lock().unwrap();
    let excused_before = tally.excused.clone();
    differential(bytes, tally).expect("GNU dc 1.4.1 and BusyBox 1.35 are on PATH");
    if tally.programs % PROGRAMS_PER_REPORT == 0 {
        eprintln!("{:.2}% excused: {tally:?}", 100.0 * tally.share_excused());
        assert!(tally.share_excused() < 0.1, "too many phrases are excused to trust the rest");
    }
    // Breeding from an excused program would only make more of them.
    if tally.excused == excused_before { Corpus::Keep } else { Corpus::Reject }
});
