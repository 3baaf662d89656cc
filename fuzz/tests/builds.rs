//! The `builds` fuzz target, on its kept corpus and from fixed seeds. `DC9_PROGRAMS` sets how many.

mod both;

#[test]
fn the_default_build_agrees_with_the_plain_one() {
    let count = std::env::var("DC9_PROGRAMS").map_or(20_000, |count| count.parse().unwrap());
    let mut unseen = vec!["DigitLimit", "RecursionLimit", "StepLimit", "hint", "Quit", "Finished"];
    for seed in 0..count {
        let log = both::check(&dc9_fuzz::seeded_bytes(seed, 60 + seed as usize % 400));
        unseen.retain(|word| !String::from_utf8_lossy(&log).contains(word));
    }
    assert!(unseen.is_empty(), "no session came to {unseen:?}");
}

#[test]
fn they_agree_on_the_kept_corpus() {
    for bytes in dc9_fuzz::corpus::inputs(include_str!("../../tests/corpus/builds.hex")) {
        both::check(&bytes);
    }
}
